//! The arithmetic that the receivers share. Phases are in turns.

mod filter;
mod phase;
mod smooth;
mod spectrum;
mod stats;

pub use filter::{add_filtered, hann, low_pass, sinc, windowed_sinc};
pub use phase::{cis, mixed, phase, sine};
pub use smooth::{Curve, around, boxcar, decays, moving_mean, others, smoothed};
pub use spectrum::{ShortTime, spectrum};
pub use stats::{
    best_by, best_run, distinct, log_sum, mean, median, overlap, parabola_top, quantile,
};

/// The bandwidth in which every signal-to-noise ratio is stated.
pub const SNR_WIDTH_HZ: f64 = 2500.0;
