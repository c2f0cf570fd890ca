//! Several streams on one timeline.

use baowen_signal::{Error, Source};

const BLOCK_SAMPLES: u64 = 16_384;

pub(crate) struct Mix {
    rate_hz: u32,
    parts: Vec<Part>,
    position: u64,
    total: u64,
}

struct Part {
    source: Box<dyn Source + Send>,
    gain: f32,
    /// Where on the timeline its next sample goes.
    position: u64,
    block: Vec<f32>,
    used: usize,
    has_ended: bool,
}

impl Mix {
    pub fn new(rate_hz: u32) -> Self {
        Self { rate_hz, parts: Vec::new(), position: 0, total: 0 }
    }

    fn sample_at(&self, secs: f64) -> u64 {
        (secs * f64::from(self.rate_hz)).round() as u64
    }

    /// The samples are taken as they come: a stream made at another rate changes pitch and speed.
    pub fn add(&mut self, start_secs: f64, gain: f32, source: impl Source + Send + 'static) {
        let (source, position, block) = (Box::new(source), self.sample_at(start_secs), Vec::new());
        self.parts.push(Part { source, gain, position, block, used: 0, has_ended: false });
    }

    pub fn end_at(&mut self, secs: f64) {
        self.total = self.sample_at(secs);
    }
}

impl Source for Mix {
    fn rate_hz(&self) -> u32 {
        self.rate_hz
    }

    fn read(&mut self, block: &mut Vec<f32>) -> Result<bool, Error> {
        let (start, end) = (self.position, self.total.min(self.position + BLOCK_SAMPLES));
        block.clear();
        block.resize((end - start) as usize, 0.0);
        for part in &mut self.parts {
            while part.position < end && !part.has_ended {
                if part.used == part.block.len() {
                    part.has_ended = !part.source.read(&mut part.block)?;
                    part.used = 0;
                }
                let (mixed, samples) =
                    (&mut block[(part.position - start) as usize..], &part.block[part.used..]);
                let count = mixed.len().min(samples.len());
                for (mixed, sample) in mixed.iter_mut().zip(samples) {
                    *mixed += sample * part.gain;
                }
                part.used += count;
                part.position += count as u64;
            }
        }
        self.parts.retain(|part| !part.has_ended);
        self.position = end;
        Ok(!block.is_empty())
    }

    fn total_samples(&self) -> Option<u64> {
        Some(self.total)
    }
}
