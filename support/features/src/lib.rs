//! No code: every crate has this one as a dev-dependency, for the features that it turns on.
//!
//! Cargo chooses a dependency's features from the crates that a command names. Without this,
//! `cargo test -p CRATE` would choose other ones than `cargo test --workspace`, and compile those
//! dependencies and everything above them again. A test in `xtask` says what to add.
