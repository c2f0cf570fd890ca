//! The built-in 16-dot fonts, readers for users' own, and the outline font.
//!
//! ```
//! use baowen_fonts::DotFont;
//!
//! let song = DotFont::built_in("song").unwrap();
//! let one = song.glyph('一').unwrap();
//! assert!(one.rows().iter().any(|row| row.count_ones() >= 12));
//! ```
//!
//! `cargo xtask derive fonts` makes the files in `data/` and `licenses/`.

mod bdf;
mod error;
#[doc(hidden)]
pub mod face;
mod font;
mod glyph;
mod hex;
mod hzk;
mod legacy;

pub use error::Error;
pub use font::{BUILT_IN, DotFont};
pub use glyph::Glyph;

/// The largest font file that is read.
pub const MAX_FILE_BYTES: u64 = 32 << 20;

/// WenQuanYi Micro Hei as one TrueType file. It covers GB2312, Big5 and Latin.
pub fn outline() -> &'static [u8] {
    static FILE: &[u8] = include_bytes!("../data/wqy-microhei.ttf");
    FILE
}
