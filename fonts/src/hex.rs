//! Unifont's `.hex`: on each line a code point, a colon and the rows, all in hexadecimal.

use nom::character::complete::{char, hex_digit1, space0};
use nom::combinator::{all_consuming, map_res};
use nom::sequence::separated_pair;
use nom::{IResult, Parser};

use crate::glyph::Glyphs;
use crate::{Error, Glyph};

fn entry(line: &str) -> IResult<&str, (u32, &str)> {
    let code = map_res(hex_digit1, |digits| u32::from_str_radix(digits, 16));
    all_consuming(separated_pair(code, (space0, char(':'), space0), hex_digit1)).parse(line)
}

/// The lines that are neither empty nor comments, with their numbers.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..)
        .zip(text.lines().map(str::trim))
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}

pub(crate) fn recognises(text: &str) -> bool {
    lines(text).take(5).any(|(_, line)| entry(line).is_ok_and(|(_, (_, dots))| dots.len() >= 16))
}

pub(crate) fn read(text: &str) -> Result<Glyphs, Error> {
    let mut glyphs = Glyphs::new();
    for (number, line) in lines(text) {
        let (_, (code, dots)) = entry(line).map_err(|_| Error::BadLine(number))?;
        let (digits, shift) = match dots.len() {
            32 => (2, 4),
            64 => (4, 0),
            // The format also has glyphs 24 and 32 dots wide, which CP16 can't send.
            96 | 128 => continue,
            _ => return Err(Error::BadLine(number)),
        };
        let rows = std::array::from_fn(|row| {
            u16::from_str_radix(&dots[row * digits..][..digits], 16).unwrap_or(0) << shift
        });
        glyphs.extend(char::from_u32(code).map(|ch| (ch, Glyph::new(rows))));
    }
    Ok(glyphs)
}
