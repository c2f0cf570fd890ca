//! Each message's audio: its sender, then the band.

pub(crate) mod mix;
pub(crate) mod sent;

use baowen_signal::Source;
use baowen_signal::channel::{Calibration, Conditions, Link};
use rand::RngExt;

use crate::seed::Purpose;
use crate::{Drill, Error, kinds};
use sent::{Band, Sent};

impl Drill {
    /// A message's audio, under the drill's band conditions.
    pub fn audio(&self, number: u32) -> Result<Box<dyn Source + Send>, Error> {
        let index = self.index_of(number)?;
        let conditions = self.conditions(index);
        if conditions.is_clean() {
            return Ok(Box::new(self.send(index)?.mix));
        }
        let calibration =
            Calibration::measure(self.send(index)?.mix, &conditions).map_err(Error::other)?;
        Ok(Box::new(calibration.apply(self.send(index)?.mix)))
    }

    /// When each character of a message starts in its audio; for spoken traffic, each group.
    pub fn cues_secs(&self, number: u32) -> Result<Vec<f64>, Error> {
        Ok(self.send(self.index_of(number)?)?.cues_secs)
    }

    fn index_of(&self, number: u32) -> Result<usize, Error> {
        let index = self.key.messages.iter().position(|message| message.number == number);
        index.ok_or(Error::NoSuchMessage { number })
    }

    pub(crate) fn send(&self, index: usize) -> Result<Sent, Error> {
        (kinds::of(self.key.kind).send)(self, index)
    }

    fn band(&self, index: usize) -> Band {
        (kinds::of(self.key.kind).band)(&self.options, &self.key.messages[index])
    }

    /// Whether a receiver's filter takes away tones that are sent.
    pub(crate) fn loses_its_tones(&self) -> bool {
        !self.key.messages.is_empty()
            && self.conditions(0).link.is_some_and(|link| link != Link::Direct)
            && self.band(0).tones_hz.iter().flatten().any(|hz| !(300.0..=2700.0).contains(hz))
    }

    pub(crate) fn conditions(&self, index: usize) -> Conditions {
        let (band, asked) = (self.band(index), &self.options.conditions);
        let link = asked.link.unwrap_or(band.link);
        let mut preset = self.options.level.map(|level| level.conditions(link)).unwrap_or_default();
        preset.snr_db = preset.snr_db.map(|snr_db| snr_db + band.offset_db);
        preset.reference = Some(band.reference);
        preset.neighbour_db = preset.neighbour_db.filter(|_| band.has_neighbour);
        let mut conditions = asked.or(&preset);
        conditions.seed = self.rng(Purpose::Channel, index).random();
        conditions
    }
}
