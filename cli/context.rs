//! The flags that every command shares, and the two output streams.

use std::io::{ErrorKind, Write};
use std::path::Path;

use anstyle::{AnsiColor, Style};
use baowen_files::Outputs;
use baowen_lang::{Explain, Lang, Message, msg};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;

use crate::failure::Failure;

pub struct Context {
    pub lang: Lang,
    pub json: bool,
    pub force: bool,
}

impl Context {
    pub fn outputs(&self) -> Outputs {
        Outputs::new(self.force)
    }

    pub fn text(&self, what: &impl Explain) -> String {
        what.explain().text(self.lang)
    }

    pub fn texts(&self, all: &[Message]) -> Vec<String> {
        all.iter().map(|message| message.text(self.lang)).collect()
    }

    /// Writes a line of results. A reader that has gone away, such as `head`, is no failure.
    pub fn print(&self, line: &str) -> Result<(), Failure> {
        let mut stdout = anstream::stdout().lock();
        match writeln!(stdout, "{line}").and_then(|()| stdout.flush()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(msg!("cli-stdout", detail = error.to_string()).into())
            }
            _ => Ok(()),
        }
    }

    pub fn print_json(&self, value: &impl Serialize) -> Result<(), Failure> {
        let json = serde_json::to_string_pretty(value)
            .map_err(|error| Failure::bug(msg!("cli-bug", detail = error.to_string())))?;
        self.print(&json)
    }

    /// Prints the answer to `--json`, if that was given.
    pub fn answer(&self, value: &impl Serialize) -> Result<(), Failure> {
        if self.json { self.print_json(value) } else { Ok(()) }
    }

    pub fn note(&self, what: &impl Explain) {
        let _ = writeln!(anstream::stderr(), "{}", self.text(what));
    }

    pub fn warn(&self, what: &impl Explain) {
        self.labelled(AnsiColor::Yellow, &msg!("cli-warning"), &what.explain());
    }

    pub fn report(&self, failure: &Failure) {
        self.labelled(AnsiColor::Red, &msg!("cli-error"), &failure.message);
    }

    pub fn wrote(&self, path: &Path) {
        self.note(&msg!("cli-wrote", path = path));
    }

    fn labelled(&self, colour: AnsiColor, label: &Message, message: &Message) {
        let style = Style::new().bold().fg_color(Some(colour.into()));
        let (label, text) = (self.text(label), self.text(message));
        let _ = writeln!(anstream::stderr(), "{style}{label}{style:#}{text}");
    }

    /// A bar on standard error, if that is a terminal. It clears itself when dropped.
    pub fn progress(&self, length: Option<u64>) -> ProgressBar {
        let (bar, template) = match length {
            Some(length) => (ProgressBar::new(length), "[{bar:30}] {percent:>3}% {wide_msg}"),
            None => (ProgressBar::no_length(), "{prefix} {wide_msg}"),
        };
        let style = ProgressStyle::with_template(template).expect("the template is well formed");
        // Block characters are double width in a Chinese console.
        bar.with_style(style.progress_chars("=> ")).with_finish(ProgressFinish::AndClear)
    }
}
