//! Many copies: files, folders, and their ranking.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use baowen_key::points;
use baowen_lang::{Explain, Message, msg};
use rayon::prelude::*;

use super::{Error, Grade, Grader, MAX_BYTES, Rule, read, recording};
use crate::rank::{self, Ties};

const CUT_SHORT: &str = "grade-machine-cut-short";

/// The copies that were marked, in the order given, and those that could not be.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Batch {
    /// The marked copies.
    pub grades: Vec<Grade>,
    /// The copies that were not marked.
    pub unread: Vec<Unread>,
    /// The files on disk that they came from.
    pub files: Vec<PathBuf>,
}

/// A copy that could not be marked.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Unread {
    /// Its file, and its name within the file if that holds several.
    pub name: String,
    /// Why.
    pub error: Error,
}

impl Explain for Unread {
    fn explain(&self) -> Message {
        match self.error.explain() {
            what if what.id() == CUT_SHORT => msg!("files-about", path = self.name, what = what),
            problem => msg!("grade-unread", name = self.name, problem = problem),
        }
    }
}

impl From<Vec<Grade>> for Batch {
    fn from(grades: Vec<Grade>) -> Self {
        Self { grades, ..Self::default() }
    }
}

impl Batch {
    fn of(name: &str, result: Result<Grade, Error>) -> Self {
        match result {
            Ok(grade) => {
                // Half a recording is marked, and still counts as a file that could not be read.
                let cut_short = grade.warnings.iter().find(|it| it.id() == CUT_SHORT);
                let rest = cut_short.map(|cause| Self::of(name, Err(Error::new(cause.clone()))));
                Self { grades: vec![grade], ..rest.unwrap_or_default() }
            }
            Err(error) => {
                Self { unread: vec![Unread { name: name.to_owned(), error }], ..Self::default() }
            }
        }
    }

    fn joined(batches: Vec<Self>) -> Self {
        let mut all = Self::default();
        batches.into_iter().for_each(|batch| all.append(batch));
        all.warn_of_namesakes();
        all
    }

    /// Adds another batch after this one.
    pub fn append(&mut self, mut other: Self) {
        self.grades.append(&mut other.grades);
        self.unread.append(&mut other.unread);
        self.files.append(&mut other.files);
    }

    /// Two copies of one message under one name would be ranked as two entrants.
    fn warn_of_namesakes(&mut self) {
        let identity =
            |grade: &Grade| (grade.name.clone(), grade.header.team.clone(), grade.message);
        let mut counts = HashMap::new();
        for grade in &self.grades {
            *counts.entry(identity(grade)).or_insert(0) += 1;
        }
        let warning = msg!("grade-namesake");
        for grade in &mut self.grades {
            if counts[&identity(grade)] > 1 && !grade.warnings.contains(&warning) {
                grade.warnings.push(warning.clone());
            }
        }
    }

    /// Whether ranks are within classes: the Shanghai events do so, if every copy names its class.
    pub(super) fn ranks_by_class(&self) -> bool {
        let classed = |grade: &Grade| {
            matches!(grade.rule, Rule::Groups | Rule::Callsigns) && grade.header.class.is_some()
        };
        self.grades.iter().all(classed)
    }

    /// Each grade's rank: by score, then by CW callsigns (Shanghai §2.4.2), then by time. Equal
    /// results share a rank, and an invalid one has none.
    pub fn ranks(&self) -> Vec<Option<u32>> {
        let key = |grade: &Grade| {
            let millis = grade.time_secs.map_or(u64::MAX, |secs| (secs * 1000.0) as u64);
            // The camp pays both modes alike, and breaks ties by time alone.
            let is_camp = grade.max_score as usize == grade.total * points::CAMP as usize;
            let cw = grade.cw_correct.filter(|_| !is_camp);
            grade.valid.then_some((Reverse(grade.score), Reverse(cw), millis))
        };
        let by_class = self.ranks_by_class();
        let mut classes: BTreeMap<_, Vec<usize>> = BTreeMap::new();
        for (index, grade) in self.grades.iter().enumerate() {
            classes
                .entry(grade.header.class.as_ref().filter(|_| by_class))
                .or_default()
                .push(index);
        }
        let mut ranks = vec![None; self.grades.len()];
        for members in classes.values() {
            let keys: Vec<_> = members.iter().map(|&index| key(&self.grades[index])).collect();
            for (&index, rank) in members.iter().zip(rank::ranks(&keys, Ties::Skip)) {
                ranks[index] = rank;
            }
        }
        ranks
    }
}

impl Grader {
    /// Marks every copy in a file: text, a table, a Word file or a recording, known by its content.
    pub fn grade_file(&self, file_name: &str, bytes: &[u8]) -> Batch {
        let name = stem(file_name);
        if recording::is_recording(bytes) {
            let audio = baowen_signal::AudioReader::from_bytes(bytes.to_vec()).map_err(Error::new);
            return Batch::of(file_name, audio.and_then(|audio| self.grade_recording(name, audio)));
        }
        match read::copies(file_name, name, bytes, self) {
            Ok(copies) => Batch::joined(
                (copies.into_par_iter())
                    .map(|copy| {
                        let place = if copy.name == name {
                            file_name.to_owned()
                        } else {
                            format!("{file_name}: {}", copy.name)
                        };
                        Batch::of(&place, self.grade(copy))
                    })
                    .collect(),
            ),
            Err(error) => Batch::of(file_name, Err(error)),
        }
    }

    /// Marks files, and the files in folders. Within a folder, it passes over those in `skip`,
    /// our own reports, and the hidden files that systems and office programs leave.
    pub fn grade_paths(&self, paths: &[PathBuf], skip: &[PathBuf]) -> Batch {
        let skip: Vec<PathBuf> = skip.iter().filter_map(|path| path.canonicalize().ok()).collect();
        let mut files = Vec::new();
        for path in paths {
            if !path.is_dir() {
                files.push((path.clone(), None));
                continue;
            }
            match files_in(path, &skip) {
                Ok(found) => files.extend(found.into_iter().map(|file| (file, None))),
                Err(error) => files.push((path.clone(), Some(error))),
            }
        }
        let grade = |(path, error): (PathBuf, Option<Error>)| {
            let name = path.display().to_string();
            let batch = error.map_or_else(|| self.grade_path(&name, &path), Err);
            let batch = batch.unwrap_or_else(|error| Batch::of(&name, Err(error)));
            let is_report = batch
                .unread
                .iter()
                .any(|unread| unread.error == Error::new(msg!("grade-is-report")));
            if is_report && !paths.contains(&path) {
                Batch::default()
            } else {
                Batch { files: vec![path], ..batch }
            }
        };
        Batch::joined(files.into_par_iter().map(grade).collect())
    }

    fn grade_path(&self, name: &str, path: &Path) -> Result<Batch, Error> {
        if recording::is_recording_at(path) {
            let audio = baowen_signal::AudioReader::open(path).map_err(Error::new)?;
            return Ok(Batch::of(name, self.grade_recording(stem(name), audio)));
        }
        Ok(self.grade_file(name, &baowen_files::read(path, MAX_BYTES).map_err(Error::new)?))
    }
}

/// A file's name without its folder and its extension. A dot within a team's name stays.
fn stem(file_name: &str) -> &str {
    let name = file_name.rsplit(['/', '\\']).next().unwrap_or(file_name);
    let is_extension = |end: &str| {
        end.len() <= 4
            && end.starts_with(|ch: char| ch.is_ascii_alphabetic())
            && end.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    // Windows hides extensions, so people add a second one.
    let name = name.strip_suffix(".txt").filter(|rest| rest.ends_with(".txt")).unwrap_or(name);
    name.rsplit_once('.')
        .filter(|(stem, end)| !stem.is_empty() && is_extension(end))
        .map_or(name, |(stem, _)| stem)
}

/// The copies in a folder, in the order of their names, with `team2` before `team10`. A folder
/// within it is listed too, so that it is reported and not passed over.
fn files_in(folder: &Path, skip: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    let listing =
        std::fs::read_dir(folder).and_then(|entries| entries.collect::<Result<Vec<_>, _>>());
    let entries =
        listing.map_err(|error| Error::new(msg!("grade-damaged", detail = error.to_string())))?;
    let is_litter = |name: &str| {
        name.starts_with(['.', '~'])
            || ["thumbs.db", "desktop.ini", "__macosx"].contains(&name.to_lowercase().as_str())
    };
    let is_skipped = |path: &Path| {
        skip.iter().any(|other| {
            other.file_name() == path.file_name()
                && path.canonicalize().is_ok_and(|path| path == *other)
        })
    };
    let mut files: Vec<PathBuf> = (entries.iter())
        .filter(|entry| {
            !is_litter(&entry.file_name().to_string_lossy()) && !is_skipped(&entry.path())
        })
        .map(std::fs::DirEntry::path)
        .collect();
    files.sort_by_cached_key(|path| {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { usize::MAX }, run.to_vec()))
            .collect::<Vec<_>>()
    });
    if files.is_empty() { Err(Error::new(msg!("grade-no-copies"))) } else { Ok(files) }
}
