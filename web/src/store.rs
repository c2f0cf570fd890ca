//! The SQLite database, on a thread of its own.
//!
//! A job's result is handed back only after its changes are on disk. Jobs that arrive together
//! share one transaction, so a class that hands in all at once waits for a few disk flushes and not
//! for one each.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::mpsc;
use std::{fs, iter, thread};

use rusqlite::types::{Type, ValueRef};
use rusqlite::{Connection, Row, Transaction, TransactionBehavior};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use tokio::sync::oneshot;

use crate::Error;
use crate::http::{Failure, Reply};

pub const FILE_NAME: &str = "baowen.sqlite";

/// "BAOW", which tells our database from another program's.
const APPLICATION_ID: u32 = 0x4241_4f57;
/// Entry `n` takes the schema from version `n` to `n + 1`. A released entry never changes.
const MIGRATIONS: &[&str] = &[include_str!("schema.sql")];
/// Keeps the first job of a long queue from waiting for the last.
const JOBS_PER_COMMIT: usize = 256;

/// Does its work, and returns what to call once the fate of the transaction is known.
type Job = Box<dyn FnOnce(Reply<&mut Transaction>) -> Answer + Send>;
type Answer = Box<dyn FnOnce(Reply<()>)>;

pub struct Store {
    jobs: mpsc::Sender<Job>,
}

impl Store {
    pub fn open(path: &Path) -> Result<Self, Error> {
        let connection = connect(path)?;
        let (jobs, queue) = mpsc::channel();
        thread::Builder::new()
            .name("store".into())
            .spawn(move || work(connection, &queue))
            .map_err(Error::system)?;
        Ok(Self { jobs })
    }

    /// Runs a job by itself: all of its changes are kept if it succeeds, and none if it fails.
    pub async fn run<T: Send + 'static>(
        &self,
        job: impl FnOnce(&Connection) -> Reply<T> + Send + 'static,
    ) -> Reply<T> {
        let (sender, receiver) = oneshot::channel();
        let job: Job = Box::new(|transaction| {
            let outcome = transaction.and_then(|transaction| {
                let savepoint = transaction.savepoint()?;
                let value = job(&savepoint)?;
                savepoint.commit()?;
                Ok(value)
            });
            Box::new(|committed| drop(sender.send(committed.and(outcome))))
        });
        self.jobs.send(job).map_err(Failure::fault)?;
        receiver.await.map_err(Failure::fault)?
    }
}

fn work(mut connection: Connection, queue: &mpsc::Receiver<Job>) {
    while let Ok(first) = queue.recv() {
        let mut transaction = connection
            .transaction_with_behavior(TransactionBehavior::Immediate)
            .map_err(Failure::from);
        let answers: Vec<Answer> = iter::once(first)
            .chain(queue.try_iter().take(JOBS_PER_COMMIT))
            .filter_map(|job| {
                let transaction = transaction.as_mut().map_err(|failure| failure.clone());
                catch_unwind(AssertUnwindSafe(|| job(transaction))).ok()
            })
            .collect();
        let committed = transaction.and_then(|transaction| Ok(transaction.commit()?));
        for answer in answers {
            answer(committed.clone());
        }
    }
}

fn connect(path: &Path) -> Result<Connection, Error> {
    let fault = |detail: String| Error::Database { path: path.to_owned(), detail };
    let sql = |cause: rusqlite::Error| fault(cause.to_string());
    let mut folder = fs::DirBuilder::new();
    // It holds exam keys, and school machines are shared.
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut folder, 0o700);
    let parent = path.parent().unwrap_or(Path::new(""));
    folder.recursive(true).create(parent).map_err(|cause| fault(cause.to_string()))?;

    let mut connection = Connection::open(path).map_err(sql)?;
    let transaction =
        connection.transaction_with_behavior(TransactionBehavior::Immediate).map_err(sql)?;
    let number = |query| transaction.query_row(query, [], |row| row.get::<_, u32>(0)).map_err(sql);
    let is_empty = number("SELECT count(*) FROM sqlite_schema")? == 0;
    if !is_empty && number("PRAGMA application_id")? != APPLICATION_ID {
        return Err(Error::ForeignDatabase { path: path.to_owned() });
    }
    let version = number("PRAGMA user_version")?;
    let Some(due) = MIGRATIONS.get(version as usize..) else {
        return Err(Error::NewerDatabase { path: path.to_owned(), version });
    };
    let stamp = format!(
        "PRAGMA application_id = {APPLICATION_ID}; PRAGMA user_version = {}",
        MIGRATIONS.len()
    );
    for script in due.iter().copied().chain([&*stamp]) {
        transaction.execute_batch(script).map_err(sql)?;
    }
    transaction.commit().map_err(sql)?;
    connection
        .execute_batch(
            "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON",
        )
        .map_err(sql)?;
    Ok(connection)
}

/// All the rows of a query.
pub fn rows<T>(
    db: &Connection,
    query: &str,
    parameters: impl rusqlite::Params,
    read: impl FnMut(&Row) -> rusqlite::Result<T>,
) -> Reply<Vec<T>> {
    Ok(db.prepare_cached(query)?.query_map(parameters, read)?.collect::<Result<_, _>>()?)
}

/// The first row of a query, if there is one.
pub fn row<T>(
    db: &Connection,
    query: &str,
    parameters: impl rusqlite::Params,
    read: impl FnMut(&Row) -> rusqlite::Result<T>,
) -> Reply<Option<T>> {
    Ok(db.prepare_cached(query)?.query_map(parameters, read)?.next().transpose()?)
}

/// A row as a struct whose fields are named after its columns.
pub fn named<T: DeserializeOwned>(row: &Row) -> rusqlite::Result<T> {
    let field = |name: &str| {
        let value = match (name, row.get_ref(name)?) {
            // SQLite has no type for these.
            ("copy" | "copied", _) => json_column(row, name)?,
            ("valid", _) => Value::Bool(row.get(name)?),
            (_, ValueRef::Integer(number)) => number.into(),
            _ => row.get::<_, Option<String>>(name)?.into(),
        };
        Ok((name.to_owned(), value))
    };
    let fields = row.as_ref().column_names().map(field);
    serde_json::from_value(fields.collect::<rusqlite::Result<_>>()?).map_err(damaged)
}

pub fn to_json(value: &impl Serialize) -> Reply<String> {
    serde_json::to_string(value).map_err(Failure::fault)
}

/// A column that holds JSON. NULL reads as `null`.
pub fn json_column<T: DeserializeOwned>(row: &Row, name: &str) -> rusqlite::Result<T> {
    let json: Option<String> = row.get(name)?;
    serde_json::from_str(json.as_deref().unwrap_or("null")).map_err(damaged)
}

pub fn damaged(cause: impl std::error::Error + Send + Sync + 'static) -> rusqlite::Error {
    rusqlite::Error::FromSqlConversionFailure(0, Type::Text, Box::new(cause))
}

#[cfg(test)]
mod tests {
    use super::*;

    const ADD: &str = "INSERT INTO exams VALUES (NULL, ?, '', 0, '', '', 0)";

    #[tokio::test]
    async fn a_job_that_fails_or_panics_loses_only_its_own_changes() {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::open(&folder.path().join(FILE_NAME)).unwrap();
        let add = |title: &'static str| {
            store.run(move |db| {
                db.execute(ADD, [title])?;
                assert_ne!(title, "panics");
                if title == "fails" { Err(Failure::fault("on purpose")) } else { Ok(()) }
            })
        };
        let (a, b, c, d) = tokio::join!(add("first"), add("fails"), add("panics"), add("last"));
        assert_eq!([a, b, c, d].map(|outcome| outcome.is_ok()), [true, false, false, true]);

        // Another connection sees only what is committed.
        let other = Connection::open(folder.path().join(FILE_NAME)).unwrap();
        let titles: Vec<String> =
            rows(&other, "SELECT title FROM exams", [], |row| row.get(0)).unwrap();
        assert_eq!(titles, ["first", "last"]);
    }

    #[tokio::test]
    async fn a_full_disk_is_never_acknowledged() {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::open(&folder.path().join(FILE_NAME)).unwrap();
        store.run(|db| Ok(db.execute_batch("PRAGMA max_page_count = 1")?)).await.unwrap();
        let add = |bytes| store.run(move |db| Ok(db.execute(ADD, ["x".repeat(bytes)])?));
        assert!(add(1 << 20).await.is_err());
        assert_eq!(add(1).await.unwrap(), 1);
    }

    #[test]
    fn a_newer_or_foreign_or_damaged_database_is_refused_and_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let [newer, foreign, damaged] = ["a", "b", "c"].map(|name| folder.path().join(name));
        connect(&newer).unwrap().execute_batch("PRAGMA user_version = 99").unwrap();
        Connection::open(&foreign).unwrap().execute_batch("CREATE TABLE t (x)").unwrap();
        fs::write(&damaged, "no database, but long enough to be taken for one".repeat(9)).unwrap();
        let before = [&newer, &foreign, &damaged].map(|path| fs::read(path).unwrap());

        assert!(matches!(connect(&newer), Err(Error::NewerDatabase { version: 99, .. })));
        assert!(matches!(connect(&foreign), Err(Error::ForeignDatabase { .. })));
        assert!(matches!(connect(&damaged), Err(Error::Database { .. })));
        assert!(before == [&newer, &foreign, &damaged].map(|path| fs::read(path).unwrap()));
    }
}
