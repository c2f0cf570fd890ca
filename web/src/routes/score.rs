//! Scores and ranks an event by its rulebook.

use axum::Json;
use axum::extract::Request;
use axum::response::Response;
use baowen_judge::score::{Input, MAX_RULEBOOK_BYTES, NAMES, Rulebook};
use baowen_lang::msg;
use baowen_paper::Format;
use serde::Serialize;

use crate::app::Shared;
use crate::http::{Caller, Failure, Form, Path, Query, Reply, Wanted, bytes};
use crate::limits;

fn built_in(name: &str) -> Reply<Rulebook> {
    Rulebook::built_in(name).map_err(Failure::refused)
}

#[derive(Serialize)]
pub struct Entry {
    name: &'static str,
    title: String,
}

pub async fn rulebooks(caller: Caller) -> Reply<Json<Vec<Entry>>> {
    let entry = |&name| Ok(Entry { name, title: built_in(name)?.title(caller.lang).into() });
    NAMES.iter().map(entry).collect::<Reply<_>>().map(Json)
}

pub async fn template(app: Shared, caller: Caller, Path(name): Path<String>) -> Reply<Response> {
    let make = move || built_in(&name)?.template(caller.lang).map_err(Failure::refused);
    Ok(bytes(Format::Xlsx.mime(), app.workers.short.run(make).await?))
}

pub async fn rules(Path(name): Path<String>) -> Reply<Response> {
    Ok(bytes("application/toml", built_in(&name)?.toml().to_owned()))
}

fn rulebook(form: &Form) -> Reply<Rulebook> {
    let Some(file) = form.first("rules") else {
        return built_in(form.text("rulebook")?.unwrap_or_default());
    };
    if file.bytes.len() as u64 > MAX_RULEBOOK_BYTES {
        return Err(Failure::too_big(MAX_RULEBOOK_BYTES as usize));
    }
    let text = baowen_hanzi::decode_text(&file.bytes)
        .map_err(|error| Failure::in_file(&file.name, error))?;
    Rulebook::from_toml(&text).map_err(|error| Failure::in_file(&file.name, error))
}

pub async fn score(
    app: Shared,
    caller: Caller,
    Query(wanted): Query<Wanted>,
    request: Request,
) -> Reply<Response> {
    let place = app.workers.long(true).enter()?;
    let form = Form::read(request, limits::FILES_BYTES).await?;
    let work = move || {
        let typed_name = msg!("web-typed-table").text(caller.lang);
        let files = form.all("tables").map(|file| Input::new(&file.name, &file.bytes));
        let inputs: Vec<_> = files
            .chain(form.all("typed").map(|typed| Input::new(&typed_name, &typed.bytes)))
            .collect();
        if inputs.is_empty() {
            return Err(Failure::refused(msg!("web-no-tables")));
        }
        let standings = rulebook(&form)?.score(&inputs).map_err(Failure::refused)?;
        wanted.answer(|| standings.report(caller.lang), || standings.to_json(caller.lang))
    };
    place.run(work).await
}
