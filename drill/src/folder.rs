//! Writing a drill's folder: all of it, or none.

use std::fs;
use std::path::{Path, PathBuf};

use baowen_files::{Outputs, Problem, Staged};
use baowen_key::{FILE_NAME, Key};
use baowen_lang::{Explain, msg};
use baowen_signal::write_wav;
use rayon::prelude::*;

use crate::papers::PAPERS;
use crate::{Drill, Error, audio_name};

/// Far more than the largest key.
const MAX_KEY_BYTES: u64 = 16 << 20;

impl Drill {
    /// Writes the key, the papers and the audio, calling `progress` after each message.
    ///
    /// Where `outputs` lets it replace another drill, that drill's key is kept under a new name,
    /// which is returned.
    pub fn write(
        &self,
        folder: &Path,
        outputs: &Outputs,
        progress: impl Fn() + Sync,
    ) -> Result<Option<PathBuf>, Error> {
        let key_path = folder.join(FILE_NAME);
        let has_key = key_path.is_file();
        if has_key && !outputs.replaces() {
            return Err(Error::FolderInUse { path: folder.to_owned() });
        }
        let numbers: Vec<u32> = self.key.messages.iter().map(|message| message.number).collect();
        let names = PAPERS
            .iter()
            .map(|(name, _)| (*name).to_owned())
            .chain(numbers.iter().copied().map(audio_name));
        for name in names.chain((!has_key).then(|| FILE_NAME.to_owned())) {
            outputs.check(&folder.join(name))?;
        }

        let stage_papers = || -> Result<Vec<Staged>, Error> {
            let stage =
                |&(name, paper)| Ok(outputs.stage_bytes(&folder.join(name), &self.print(paper)?)?);
            PAPERS.iter().map(stage).collect()
        };
        let stage_audio = |&number: &u32| {
            let (path, audio) = (folder.join(audio_name(number)), self.audio(number)?);
            let about = |error: baowen_signal::Error| {
                Error::other(msg!("files-about", path = path, what = error.explain()))
            };
            outputs.stage(&path, |file| write_wav(audio, file).map(|_| progress()).map_err(about))
        };
        let (papers, audio) = rayon::join(stage_papers, || {
            numbers.par_iter().map(stage_audio).collect::<Result<Vec<_>, _>>()
        });
        let staged = papers?.into_iter().chain(audio?);

        // From here to the end the folder has no key, so one can never be used with the wrong papers.
        let json = self.key.to_json();
        let old = has_key.then(|| baowen_files::read(&key_path, MAX_KEY_BYTES)).transpose()?;
        let is_same = old.as_deref() == Some(json.as_bytes());
        let kept = (has_key && !is_same).then(|| set_aside(&key_path)).transpose()?;
        let key =
            (!is_same).then(|| outputs.stage_bytes(&key_path, json.as_bytes())).transpose()?;
        staged.chain(key).try_for_each(Staged::commit)?;

        let old = old.and_then(|bytes| Key::from_json(&String::from_utf8_lossy(&bytes)).ok());
        let old_numbers = old.iter().flat_map(|key| &key.messages).map(|message| message.number);
        for number in old_numbers.filter(|number| !numbers.contains(number)) {
            // It would be a message that the new key doesn't have. It may be gone already.
            let _ = fs::remove_file(folder.join(audio_name(number)));
        }
        Ok(kept)
    }
}

fn set_aside(key: &Path) -> Result<PathBuf, Error> {
    let mut names = (1..).map(|number| key.with_file_name(format!("key-replaced-{number}.json")));
    let kept = names.find(|path| path.symlink_metadata().is_err()).expect("some name is free");
    fs::rename(key, &kept).map_err(|error| baowen_files::Error::new(key, Problem::Write(error)))?;
    Ok(kept)
}
