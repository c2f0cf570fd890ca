//! Puts a copy of the wording into the program.

#[path = "src/locales.rs"]
mod locales;

use std::path::Path;
use std::{env, fs};

fn main() -> std::io::Result<()> {
    // Every crate depends on this one, so watching the wording rebuilds them all at each change.
    // A development build doesn't need to: it reads the wording from the checkout when it runs.
    let is_development = env::var_os("CARGO_CFG_DEBUG_ASSERTIONS").is_some();
    println!("cargo::rerun-if-changed={}", if is_development { "build.rs" } else { locales::PATH });
    for tag in ["en", "zh"] {
        let copy = Path::new(&env::var_os("OUT_DIR").expect("Cargo sets it")).join(tag);
        fs::write(copy, locales::read(tag)?)?;
    }
    Ok(())
}
