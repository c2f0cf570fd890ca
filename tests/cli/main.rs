//! The binary, driven as its users drive it. These tests need nothing but Rust.

#[path = "../common/mod.rs"]
mod common;

mod chinese;
mod conventions;
mod cp16;
mod cw;
mod drill;
mod fuzz;
mod grade;
mod guides;
mod released;
mod score;
mod sstv;
mod voice;
mod web;
