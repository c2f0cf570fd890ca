//! A photo and its text, as the picture that would be sent or as SSTV audio.

use axum::extract::Request;
use axum::response::Response;
use baowen_signal::wav_bytes;
use baowen_sstv::{EncodeOptions, Fit, Mode, Picture, Place};
use serde::Deserialize;

use crate::app::Shared;
use crate::http::{Caller, Failure, Form, Path, Reply, bytes};
use crate::limits;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum What {
    Preview,
    Audio,
}

fn options(form: &Form) -> Reply<EncodeOptions> {
    let place = |name: &str| match name {
        "top" => Some(Place::Top),
        "middle" => Some(Place::Middle),
        "bottom" => Some(Place::Bottom),
        _ => None,
    };
    let mut options = EncodeOptions::default();
    options.mode = form.choice("mode", Mode::from_name)?.unwrap_or_default();
    options.place = form.choice("place", place)?.unwrap_or_default();
    options.text = form.text("text")?.unwrap_or_default().replace("\r\n", "\n");
    options.fit = if form.has("whole") { Fit::Pad } else { Fit::Crop };
    options.vox = form.has("vox");
    Ok(options)
}

pub async fn render(
    app: Shared,
    caller: Caller,
    Path(what): Path<What>,
    request: Request,
) -> Reply<Response> {
    let place = app.workers.long(caller.is_judge).enter()?;
    let form = Form::read(request, limits::PHOTO_BYTES).await?;
    let work = move || {
        let picture = match form.first("photo") {
            Some(photo) => Picture::from_bytes(&photo.bytes)
                .map_err(|error| Failure::in_file(&photo.name, error))?,
            None => Picture::test_card(0),
        };
        let sent = baowen_sstv::encode(&picture, &options(&form)?).map_err(Failure::refused)?;
        Ok(match what {
            What::Preview => bytes("image/png", sent.picture().to_png()),
            What::Audio => bytes("audio/wav", wav_bytes(sent).map_err(Failure::refused)?),
        })
    };
    place.run(work).await
}
