//! ADIF and Cabrillo logs.

mod adif;
mod cabrillo;
mod file;

use baowen_lang::{Message, msg};

use self::file::File;
pub(in crate::score) use self::file::{Contest, Draft, gap};

/// Reads the text as a log, if it is one.
pub(super) fn read(
    text: &str,
    name: &str,
    contest: Option<Contest>,
) -> Result<Option<File>, Message> {
    let is_adif = adif::is_adif(text);
    if !is_adif && !cabrillo::is_cabrillo(text) {
        return Ok(None);
    }
    let contest = contest.ok_or_else(|| msg!("score-log-unwanted"))?;
    let file =
        if is_adif { adif::read(text, name, contest) } else { cabrillo::read(text, contest) };
    match file.rows.is_empty() && file.faults.is_empty() {
        true => Err(msg!("score-log-empty")),
        false => Ok(Some(file)),
    }
}
