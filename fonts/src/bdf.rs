//! Adobe's Glyph Bitmap Distribution Format, version 2.1.

use nom::Parser;
use nom::character::complete::{i32 as integer, space0};
use nom::multi::fill;
use nom::sequence::preceded;

use crate::glyph::Glyphs;
use crate::{Error, Glyph, legacy};

/// No dimension of a real font comes near this.
const MAX_DOTS: i32 = 4096;

/// A glyph as the file gives it.
#[derive(Default)]
struct Drawn {
    code: i32,
    advance: i32,
    width: i32,
    /// The left edge, from the origin.
    left: i32,
    /// The upper edge, from the baseline.
    top: i32,
    /// The first 64 dots of each row, from the highest bit.
    rows: Vec<u64>,
}

pub(crate) fn recognises(text: &str) -> bool {
    text.trim_start().starts_with("STARTFONT")
}

pub(crate) fn read(text: &str) -> Result<Glyphs, Error> {
    let (mut name, mut registry, mut encoding, mut ascent) = ("", None, "", 14);
    let mut drawn = Vec::new();
    let mut glyph = Drawn::default();
    let (mut in_bitmap, mut height) = (false, 0);
    for (number, line) in (1..).zip(text.lines().map(str::trim)) {
        let bad = || Error::BadLine(number);
        let (keyword, rest) = line.split_once([' ', '\t']).unwrap_or((line, ""));
        match keyword {
            "" | "COMMENT" => {}
            "ENDCHAR" if glyph.rows.len() != height => return Err(bad()),
            "ENDCHAR" => {
                drawn.push(std::mem::take(&mut glyph));
                (in_bitmap, height) = (false, 0);
            }
            _ if in_bitmap => {
                glyph.rows.push(row(line).filter(|_| glyph.rows.len() < height).ok_or_else(bad)?)
            }
            "FONT" => name = rest,
            "CHARSET_REGISTRY" => registry = Some(rest.trim().trim_matches('"')),
            "CHARSET_ENCODING" => encoding = rest.trim().trim_matches('"'),
            "FONT_ASCENT" => [ascent] = dimensions(rest).ok_or_else(bad)?,
            "ENCODING" => [glyph.code] = integers(rest).ok_or_else(bad)?,
            "DWIDTH" => [glyph.advance] = dimensions(rest).ok_or_else(bad)?,
            "BBX" => {
                let [width, rows, left, bottom] = dimensions(rest).ok_or_else(bad)?;
                height = usize::try_from(rows).map_err(|_| bad())?;
                (glyph.width, glyph.left, glyph.top) = (width, left, bottom + rows);
            }
            "BITMAP" => in_bitmap = true,
            "ENDFONT" => {
                // An X font name ends with the registry and the encoding.
                let charset = match registry {
                    Some(registry) => format!("{registry}-{encoding}"),
                    None => name.splitn(14, '-').nth(13).unwrap_or("ISO10646").to_owned(),
                };
                return place_all(&drawn, &charset, ascent);
            }
            _ => {}
        }
    }
    Err(Error::CutOff)
}

fn integers<const N: usize>(text: &str) -> Option<[i32; N]> {
    let mut values = [0; N];
    let one = |text| preceded(space0::<_, ()>, integer).parse(text);
    fill(one, &mut values).parse(text).ok()?;
    Some(values)
}

fn dimensions<const N: usize>(text: &str) -> Option<[i32; N]> {
    integers(text)
        .filter(|values| values.iter().all(|value| (-MAX_DOTS..=MAX_DOTS).contains(value)))
}

fn row(line: &str) -> Option<u64> {
    if !line.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return None;
    }
    let digits = &line[..line.len().min(16)];
    Some(u64::from_str_radix(digits, 16).ok()? << (64 - 4 * digits.len()))
}

fn place_all(drawn: &[Drawn], charset: &str, ascent: i32) -> Result<Glyphs, Error> {
    let to_char = mapping(charset).ok_or_else(|| Error::UnknownCharset(charset.to_owned()))?;
    // A font's ascent and descent often add up to more than 16, so the cell goes where it holds
    // the most glyphs.
    let holds = |top: i32| {
        drawn
            .iter()
            .filter(|glyph| glyph.top <= top && glyph.top - glyph.rows.len() as i32 >= top - 16)
            .count()
    };
    let top = (8..=18).max_by_key(|&top| (holds(top), -(top - ascent).abs())).unwrap_or(ascent);
    let placed: Vec<_> =
        drawn.iter().filter_map(|glyph| Some((glyph.code, glyph.place(top)?))).collect();
    if placed.len() * 2 < drawn.len() {
        return Err(Error::WrongSize);
    }
    Ok(placed
        .into_iter()
        .filter_map(|(code, glyph)| Some((to_char(u32::try_from(code).ok()?)?, glyph)))
        .collect())
}

fn mapping(charset: &str) -> Option<fn(u32) -> Option<char>> {
    fn double(encoding: &'static encoding_rs::Encoding, code: u32, high_bits: u16) -> Option<char> {
        match code {
            0..0x80 => char::from_u32(code),
            _ => legacy::character(encoding, (u16::try_from(code).ok()? | high_bits).to_be_bytes()),
        }
    }
    let charset = charset.to_ascii_uppercase();
    let is = |prefixes: &[&str]| prefixes.iter().any(|prefix| charset.starts_with(prefix));
    if is(&["ISO10646", "UNICODE", "ISO646", "ASCII"]) || charset == "ISO8859-1" {
        Some(char::from_u32)
    } else if is(&["GB2312"]) {
        Some(|code| double(encoding_rs::GBK, code, 0x8080))
    } else if is(&["GBK", "GB18030"]) {
        Some(|code| double(encoding_rs::GBK, code, 0))
    } else if is(&["BIG5"]) {
        Some(|code| double(encoding_rs::BIG5, code, 0))
    } else {
        None
    }
}

impl Drawn {
    /// The glyph in a cell whose upper edge is `cell_top` above the baseline. One that sticks out
    /// is moved in; one that is too large is `None`.
    fn place(&self, cell_top: i32) -> Option<Glyph> {
        let height = self.rows.len() as i32;
        if height > 16 || !(0..=16).contains(&self.width) {
            return None;
        }
        let advance = if self.advance > 0 { self.advance } else { self.width };
        let left = (self.left + (16 - advance).max(0) / 2).clamp(0, 16 - self.width);
        let first = (cell_top - self.top).clamp(0, 16 - height) as usize;
        let inside = !(0xffff_u32 >> self.width) as u16;
        let mut rows = [0; 16];
        for (row, dots) in rows[first..].iter_mut().zip(&self.rows) {
            *row = (u32::from((dots >> 48) as u16 & inside) >> left) as u16;
        }
        Some(Glyph::new(rows))
    }
}
