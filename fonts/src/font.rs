//! A 16-dot font: built in, or read from a user's file.

use std::fmt;
use std::sync::Arc;

use crate::glyph::Glyphs;
use crate::{Error, Glyph, MAX_FILE_BYTES, bdf, hex, hzk};

/// The names of the built-in fonts. The first is the default.
pub const BUILT_IN: &[&str] = &["unifont", "song", "fangsong", "ming"];

/// Records in order of code point: the code point in two bytes, then the rows, all big-endian.
#[derive(Clone, Copy)]
struct Table(&'static [u8]);

const RECORD_BYTES: usize = 34;

static UNIFONT: Table = Table(include_bytes!("../data/unifont.dots"));
static SONG: Table = Table(include_bytes!("../data/song.dots"));
static FANGSONG: Table = Table(include_bytes!("../data/fangsong.dots"));
static MING: Table = Table(include_bytes!("../data/ming.dots"));

impl Table {
    fn records(self) -> &'static [[u8; RECORD_BYTES]] {
        self.0.as_chunks().0
    }

    fn glyph(self, ch: char) -> Option<Glyph> {
        let code = u16::try_from(ch).ok()?.to_be_bytes();
        let at =
            self.records().binary_search_by_key(&code, |record| [record[0], record[1]]).ok()?;
        Some(Glyph::from_bytes(&self.records()[at][2..]))
    }

    fn glyphs(self) -> impl Iterator<Item = (char, Glyph)> {
        self.records().iter().filter_map(|record| {
            let ch = char::from_u32(u16::from_be_bytes([record[0], record[1]]).into())?;
            Some((ch, Glyph::from_bytes(&record[2..])))
        })
    }
}

#[derive(Clone)]
enum Store {
    /// The font's own table, then those that fill its holes.
    BuiltIn(Vec<Table>),
    File(Arc<Glyphs>),
}

/// A font of 16 by 16 dots. Cloning is cheap.
#[derive(Clone)]
pub struct DotFont {
    name: Arc<str>,
    store: Store,
}

impl DotFont {
    /// The font with one of the names in [`BUILT_IN`], in any letter case.
    ///
    /// Each covers GB2312 and Big5: what its own typeface lacks comes from the most similar one.
    pub fn built_in(name: &str) -> Option<Self> {
        let name = name.trim().to_ascii_lowercase();
        let tables = match name.as_str() {
            "unifont" => vec![UNIFONT],
            "song" => vec![SONG, MING, UNIFONT],
            "fangsong" => vec![FANGSONG, MING, UNIFONT],
            "ming" => vec![MING, SONG, UNIFONT],
            _ => return None,
        };
        Some(Self { name: name.into(), store: Store::BuiltIn(tables) })
    }

    /// Reads an HZK16, BDF or Unifont `.hex` file, recognised by its content.
    ///
    /// HZK16 and other double-byte fonts have no ASCII, so a font takes what it lacks of that
    /// from Unifont.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        if bytes.len() as u64 > MAX_FILE_BYTES {
            return Err(Error::TooLarge);
        }
        let glyphs = if hzk::recognises(bytes) {
            hzk::read(bytes)
        } else {
            // A byte-order mark overrides UTF-8. Only comments hold anything but ASCII.
            let mut text = encoding_rs::UTF_8.decode(bytes).0;
            if !text.contains('\n') {
                text = text.replace('\r', "\n").into();
            }
            if bdf::recognises(&text) {
                bdf::read(&text)?
            } else if hex::recognises(&text) {
                hex::read(&text)?
            } else if [b"\0\x01\0\0", b"OTTO", b"ttcf"].iter().any(|tag| bytes.starts_with(*tag)) {
                return Err(Error::Outline);
            } else {
                return Err(Error::UnknownFormat);
            }
        };
        // Fonts fill their unused places with empty cells, which would send nothing.
        let glyphs: Glyphs = glyphs
            .into_iter()
            .filter(|(ch, glyph)| !glyph.is_blank() && !ch.is_control())
            .collect();
        if glyphs.is_empty() {
            return Err(Error::Empty);
        }
        Ok(Self { name: name.into(), store: Store::File(Arc::new(glyphs)) })
    }

    /// The built-in name, or the one given to [`DotFont::from_bytes`].
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether this is one of [`BUILT_IN`].
    pub fn is_built_in(&self) -> bool {
        matches!(self.store, Store::BuiltIn(_))
    }

    /// The dots of a character, if the font has any for it. White space has none.
    pub fn glyph(&self, ch: char) -> Option<Glyph> {
        match &self.store {
            Store::BuiltIn(tables) => tables.iter().find_map(|table| table.glyph(ch)),
            Store::File(glyphs) => {
                glyphs.get(&ch).copied().or_else(|| UNIFONT.glyph(ch).filter(|_| ch.is_ascii()))
            }
        }
    }

    /// The glyphs of the typeface itself, without the borrowed ones, in order of code point.
    pub fn own_glyphs(&self) -> Vec<(char, Glyph)> {
        match &self.store {
            Store::BuiltIn(tables) => tables[0].glyphs().collect(),
            Store::File(glyphs) => glyphs.iter().map(|(&ch, &glyph)| (ch, glyph)).collect(),
        }
    }
}

impl Default for DotFont {
    fn default() -> Self {
        Self { name: BUILT_IN[0].into(), store: Store::BuiltIn(vec![UNIFONT]) }
    }
}

impl fmt::Debug for DotFont {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("DotFont").field(&self.name).finish()
    }
}
