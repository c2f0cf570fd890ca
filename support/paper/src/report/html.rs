//! A report as one web page.

use askama::Template;
use baowen_lang::Lang;
use base64::Engine;

use super::comparison::Legend;
use super::model::{Block, Figure, Report, Role};
use super::{Cell, Mark};
use crate::Error;

#[derive(Template)]
#[template(path = "report.html", whitespace = "suppress")]
struct Html<'a> {
    report: &'a Report,
    language: &'static str,
    legend: Legend,
}

pub(super) fn render(report: &Report) -> Result<Vec<u8>, Error> {
    let language = if report.lang == Lang::Zh { "zh-Hans" } else { "en" };
    let html = Html { report, language, legend: Legend::new(report.lang) };
    html.render().map(String::into_bytes).map_err(|error| Error::write("html", error))
}

impl Cell {
    fn classes(&self) -> String {
        let flags = [(self.numeric, "number"), (self.bold, "bold"), (self.slashed, "code")];
        let names = flags.into_iter().filter_map(|(set, name)| set.then_some(name));
        names.chain(self.mark.map(Mark::name)).collect::<Vec<_>>().join(" ")
    }
}

impl Figure {
    fn data_url(&self) -> String {
        let data = base64::engine::general_purpose::STANDARD.encode(&*self.picture.bytes);
        format!("data:{};base64,{data}", self.picture.mime)
    }
}
