//! Marks typed and uploaded copies.

use axum::extract::Request;
use axum::response::Response;
use baowen_judge::grade::{Batch, Grade, Grader, Options, Rule};
use baowen_key::Key;
use baowen_lang::{Explain, Lang, msg};
use serde::{Deserialize, Serialize};

use super::exams;
use crate::app::Shared;
use crate::http::{Caller, Failure, Form, Query, Reply, Wanted, line_of_name, texts};
use crate::limits;
use crate::mark::Mark;

#[derive(Deserialize)]
struct Typed {
    name: String,
    text: String,
}

pub async fn grade(
    app: Shared,
    caller: Caller,
    Query(wanted): Query<Wanted>,
    request: Request,
) -> Reply<Response> {
    let place = app.workers.long(true).enter()?;
    let form = Form::read(request, limits::FILES_BYTES).await?;
    let key = match form.whole_number("exam")? {
        Some(id) => Some(exams::load(&app, id).await?.key),
        None => None,
    };
    let work = move || {
        let grader = grader(&form, key)?;
        let (batch, lang) = (grade_all(&grader, &form)?, caller.lang);
        wanted.answer(|| grader.report(&batch, lang), || graded(&grader, &batch, lang))
    };
    place.run(work).await
}

fn grader(form: &Form, stored: Option<Key>) -> Reply<Grader> {
    let mut options = Options::default();
    options.rule = form.choice("rule", Rule::from_name)?;
    options.message = form.whole_number("message")?;
    options.punctuation = form.has("punctuation");
    options.accept_variants = form.has("accept_variants");
    match (stored, form.first("key"), form.first("sent")) {
        (Some(key), ..) => Grader::new(&key, &options).map_err(Failure::refused),
        (_, Some(file), _) => Grader::from_bytes(&file.bytes, &options)
            .map_err(|error| Failure::in_file(&file.name, error)),
        (_, _, Some(sent)) => Grader::from_bytes(&sent.bytes, &options).map_err(Failure::refused),
        _ => Err(Failure::refused(msg!("web-no-key"))),
    }
}

fn grade_all(grader: &Grader, form: &Form) -> Reply<Batch> {
    let typed: Vec<Typed> =
        serde_json::from_str(form.text("typed")?.unwrap_or("[]")).map_err(Failure::malformed)?;
    if typed.is_empty() && !form.has("copies") {
        return Err(Failure::refused(msg!("web-no-copies")));
    }
    let mut batch = Batch::default();
    for file in form.all("copies") {
        batch.append(grader.grade_file(&file.name, &file.bytes));
    }
    for Typed { name, text } in typed {
        let name = line_of_name(&name, limits::TITLE_CHARS)?;
        let grade =
            grader.grade_text(&name, &text).map_err(|error| Failure::in_file(&name, error))?;
        batch.append(vec![grade].into());
    }
    Ok(batch)
}

#[derive(Serialize)]
struct Graded<'a> {
    results: Vec<Line<'a>>,
    failures: Vec<String>,
}

#[derive(Serialize)]
struct Line<'a> {
    name: &'a str,
    class: Option<&'a str>,
    message: u32,
    rank: Option<u32>,
    mark: Mark,
}

fn graded<'a>(grader: &Grader, batch: &'a Batch, lang: Lang) -> Graded<'a> {
    let mut ranked: Vec<_> = batch.grades.iter().zip(batch.ranks()).collect();
    // Each class is ranked by itself.
    ranked.sort_by_key(|&(grade, rank)| (&grade.header.class, rank.is_none(), rank));
    let line = |(grade, rank): (&'a Grade, _)| {
        let mark = Mark::new(grade, grader.rule(), None, lang);
        let class = grade.header.class.as_deref();
        Line { name: &grade.name, class, message: grade.message, rank, mark }
    };
    let unread = batch.unread.iter().map(|unread| unread.explain());
    let failures: Vec<_> = grader.warnings().iter().cloned().chain(unread).collect();
    Graded { results: ranked.into_iter().map(line).collect(), failures: texts(&failures, lang) }
}
