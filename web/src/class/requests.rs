//! What routes ask of class exams, answered from the cache, the database and the workers.

use std::sync::Arc;

use axum::http::StatusCode;
use baowen_lang::{Lang, msg};

use super::Class;
use super::standings::{self, Marked, Standings};
use crate::app::App;
use crate::http::{Caller, Failure, Reply};
use crate::recipe::Rendering;
use crate::store;

impl Class {
    pub async fn rendering(&self, app: &App) -> Reply<Arc<Rendering>> {
        let render = || {
            let exam = self.exam.clone();
            app.workers.short.run(move || exam.render().map(Arc::new))
        };
        app.classes.entry(self.id).rendering.get_or_try_init(render).await.cloned()
    }

    /// The ranking as of this revision, or a later one.
    pub async fn standings(&self, app: &App) -> Reply<Arc<Standings>> {
        let (entry, code) = (app.classes.entry(self.id), self.code.clone());
        let mut kept = entry.standings.lock().await;
        if let Some(standings) = kept.as_ref().filter(|it| it.class.revision >= self.revision) {
            return Ok(standings.clone());
        }
        let (class, records) = app.store.run(move |db| standings::read(db, &code)).await?;
        let standings = app.workers.short.run(|| Standings::new(class, records)).await?;
        Ok(kept.insert(Arc::new(standings)).clone())
    }

    pub async fn marked(&self, app: &App, pupil: i64, lang: Lang) -> Reply<Marked> {
        let timing = &self.rendering(app).await?.timing;
        self.standings(app).await?.marked(pupil, timing, lang)
    }
}

/// A decoder would read an exam's key out of its audio, so guests have none from the start of any
/// class exam until its results are released.
pub async fn refuse_during_exams(app: &App, caller: &Caller) -> Reply<()> {
    const OPEN: &str = "SELECT 1 FROM classes WHERE started_ms NOT NULL AND released_ms IS NULL";
    if !caller.is_judge && app.store.run(|db| store::row(db, OPEN, [], |_| Ok(()))).await?.is_some()
    {
        return Err(Failure::new(StatusCode::LOCKED, msg!("web-locked")));
    }
    Ok(())
}
