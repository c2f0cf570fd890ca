//! Audio as a stream of blocks, and audio held in memory.

use crate::{BLOCK_SAMPLES, Error};

/// A stream of mono samples, with full scale at ±1.
pub trait Source {
    /// Samples a second.
    fn rate_hz(&self) -> u32;

    /// Replaces `block` with the next samples. At the end it is left empty and the result is false.
    fn read(&mut self, block: &mut Vec<f32>) -> Result<bool, Error>;

    /// The length of the whole stream, if known. For a file this is only what its header claims.
    fn total_samples(&self) -> Option<u64> {
        None
    }
}

macro_rules! forward {
    ($($pointer:ty),+) => {$(
        impl<S: Source + ?Sized> Source for $pointer {
            fn rate_hz(&self) -> u32 {
                (**self).rate_hz()
            }

            fn read(&mut self, block: &mut Vec<f32>) -> Result<bool, Error> {
                (**self).read(block)
            }

            fn total_samples(&self) -> Option<u64> {
                (**self).total_samples()
            }
        }
    )+};
}

forward!(&mut S, Box<S>);

/// Hands all of `source` to `take`, and on an error all that came before it. Reading a file is as
/// much work as searching it, so each batch is taken while the next is read.
#[doc(hidden)]
pub fn pump(source: &mut dyn Source, take: &mut (dyn FnMut(&[f32]) + Send)) -> Result<(), Error> {
    let (mut batch, mut next, mut block) = (Vec::new(), Vec::new(), Vec::new());
    let mut has_more = Ok(true);
    while matches!(has_more, Ok(true)) {
        // On the pool, and not on a thread of its own: `take` may need the pool that we run on.
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| take(&batch));
            while matches!(has_more, Ok(true)) && next.len() < 8 * BLOCK_SAMPLES {
                has_more = source.read(&mut block);
                next.extend_from_slice(if has_more.is_ok() { &block } else { &[] });
            }
        });
        std::mem::swap(&mut batch, &mut next);
        next.clear();
    }
    take(&batch);
    has_more.map(drop)
}

/// Mono audio in memory.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Audio {
    /// Samples a second.
    pub rate_hz: u32,
    /// The samples, with full scale at ±1.
    pub samples: Vec<f32>,
}

impl Audio {
    /// Audio with these samples.
    pub fn new(rate_hz: u32, samples: Vec<f32>) -> Self {
        Self { rate_hz, samples }
    }

    /// Reads `source` to its end.
    pub fn collect(mut source: impl Source) -> Result<Self, Error> {
        let (mut samples, mut block) = (Vec::new(), Vec::new());
        while source.read(&mut block)? {
            samples.extend_from_slice(&block);
        }
        Ok(Self::new(source.rate_hz(), samples))
    }

    /// How long it lasts.
    pub fn secs(&self) -> f64 {
        self.samples.len() as f64 / f64::from(self.rate_hz)
    }

    /// A stream that borrows the samples.
    pub fn source(&self) -> impl Source + Clone + Send + '_ {
        Cursor { rate_hz: self.rate_hz, samples: self.samples.as_slice(), next: 0 }
    }

    /// A stream that owns the samples.
    pub fn into_source(self) -> impl Source + Clone + Send + 'static {
        Cursor { rate_hz: self.rate_hz, samples: self.samples, next: 0 }
    }
}

#[derive(Clone)]
struct Cursor<T> {
    rate_hz: u32,
    samples: T,
    next: usize,
}

impl<T: AsRef<[f32]>> Source for Cursor<T> {
    fn rate_hz(&self) -> u32 {
        self.rate_hz
    }

    fn read(&mut self, block: &mut Vec<f32>) -> Result<bool, Error> {
        let rest = &self.samples.as_ref()[self.next..];
        block.clear();
        block.extend_from_slice(&rest[..rest.len().min(BLOCK_SAMPLES)]);
        self.next += block.len();
        Ok(!block.is_empty())
    }

    fn total_samples(&self) -> Option<u64> {
        Some(self.samples.as_ref().len() as u64)
    }
}
