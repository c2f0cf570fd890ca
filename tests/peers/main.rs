//! The binary against what others made: peer programs, recordings and the rulebooks' own examples.
//!
//! These need `../shared`, `cargo xtask peers` and the system packages in `.ci/run`, so a plain
//! `cargo test` leaves them out. Run them with `cargo test --test peers`.

mod common;

mod audio;
mod chinese;
mod cp16;
mod cw;
mod grade;
mod hostile;
mod papers;
mod released;
mod sound;
mod sstv;
