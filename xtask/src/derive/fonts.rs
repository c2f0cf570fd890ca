//! The fonts in `fonts/data` and their licences, from Debian packages. Needs `pcf2bdf`.

use std::collections::BTreeMap;
use std::fs;
use std::ops::RangeInclusive;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use baowen_fonts::{DotFont, Glyph};

use crate::registry::debian;

/// What is kept of Unifont: the scripts and signs that Chinese text uses, without combining marks
/// and invisible characters, which have no shape of their own to send.
const UNIFONT_RANGES: &[RangeInclusive<char>] = &[
    '!'..='~',
    '\u{a1}'..='\u{ac}',
    '\u{ae}'..='\u{2ff}',
    '\u{391}'..='\u{3c9}',
    '\u{400}'..='\u{45f}',
    '\u{2010}'..='\u{2027}',
    '\u{2030}'..='\u{205e}',
    '\u{20a0}'..='\u{20bf}',
    '\u{2100}'..='\u{27bf}',
    '\u{3001}'..='\u{3029}',
    '\u{3041}'..='\u{3096}',
    '\u{309b}'..='\u{312f}',
    '\u{3200}'..='\u{9fff}',
    '\u{f900}'..='\u{fa6d}',
    '\u{fe10}'..='\u{fe19}',
    '\u{fe30}'..='\u{fe6b}',
    '\u{ff01}'..='\u{ff9f}',
    '\u{ffe0}'..='\u{ffe6}',
];

pub fn run() -> Result<()> {
    let out = crate::shell::root().join("fonts");
    let write = |name: &str, bytes: &[u8]| fs::write(out.join(name), bytes);
    let (unifont, base) = (debian("unifont")?, debian("xfonts-base")?);
    let (chinese, outline) = (debian("xfonts-intl-chinese")?, debian("fonts-wqy-microhei")?);

    let hex = fs::read(unifont.join("usr/share/unifont/unifont.hex"))?;
    let mut glyphs = DotFont::from_bytes("unifont", &hex)?.own_glyphs();
    glyphs.retain(|(ch, _)| UNIFONT_RANGES.iter().any(|range| range.contains(ch)));
    write("data/unifont.dots", &table(glyphs))?;

    // The double-byte fonts have no ASCII. Sony's has serifs, as they do.
    let mut ascii = pcf(&base, "8x16")?;
    ascii.retain(|(ch, _)| ch.is_ascii_graphic());
    for (name, package, file) in
        [("song", &base, "gb16st"), ("fangsong", &base, "gb16fs"), ("ming", &chinese, "taipei16")]
    {
        write(&format!("data/{name}.dots"), &table([pcf(package, file)?, ascii.clone()].concat()))?;
    }

    let collection = fs::read(outline.join("usr/share/fonts/truetype/wqy/wqy-microhei.ttc"))?;
    write("data/wqy-microhei.ttf", &first_face(&collection).context("damaged font collection")?)?;

    let notices = fs::read_to_string(base.join("usr/share/doc/xfonts-base/copyright"))?;
    for (name, upstream) in
        [("isas-song-fangsong", "font-isas-misc"), ("sony-8x16", "font-sony-misc")]
    {
        let (_, notice) =
            notices.split_once(&format!("{upstream}/COPYING:\n")).context(upstream)?;
        let notice = notice.split("\nfont-").next().unwrap_or(notice);
        write(&format!("licenses/{name}.txt"), notice.as_bytes())?;
    }
    Ok(())
}

fn pcf(package: &Path, name: &str) -> Result<Vec<(char, Glyph)>> {
    let path = package.join(format!("usr/share/fonts/X11/misc/{name}.pcf.gz"));
    let bdf = Command::new("pcf2bdf").arg(&path).output().context("install pcf2bdf")?;
    ensure!(bdf.status.success(), "pcf2bdf failed on {}", path.display());
    Ok(DotFont::from_bytes(name, &bdf.stdout)?.own_glyphs())
}

/// Records in order of code point: the code point, then the rows, all big-endian and of two bytes.
fn table(glyphs: Vec<(char, Glyph)>) -> Vec<u8> {
    let sorted: BTreeMap<u16, Glyph> = glyphs
        .into_iter()
        .filter(|(ch, _)| !ch.is_whitespace())
        .filter_map(|(ch, glyph)| Some((u16::try_from(ch).ok()?, glyph)))
        .collect();
    sorted
        .into_iter()
        .flat_map(|(code, glyph)| [code].into_iter().chain(glyph.rows()))
        .flat_map(u16::to_be_bytes)
        .collect()
}

fn number(bytes: &[u8], at: usize) -> Option<u32> {
    Some(u32::from_be_bytes(*bytes.get(at..)?.first_chunk()?))
}

/// The first font of a TrueType collection as a file of its own, with an honest character map.
fn first_face(collection: &[u8]) -> Option<Vec<u8>> {
    let start = number(collection, 12)? as usize;
    let count = number(collection, start + 4)? as usize >> 16;
    let mut tables = BTreeMap::new();
    for entry in (start + 12..).step_by(16).take(count) {
        let (offset, length) = (number(collection, entry + 8)?, number(collection, entry + 12)?);
        let table = collection.get(offset as usize..)?.get(..length as usize)?;
        tables.insert(collection.get(entry..entry + 4)?, table.to_vec());
    }
    let table = |tag: &[u8]| tables.get(tag);
    let cmap = drawn_only(table(b"cmap")?, table(b"loca")?, table(b"glyf")?)?;
    tables.insert(b"cmap", cmap);
    // The head table's checksum is taken with its checksum of the whole file at zero.
    tables.get_mut(&b"head"[..])?.get_mut(8..12)?.fill(0);

    let mut directory = collection.get(start..start + 12)?.to_vec();
    let mut body = Vec::new();
    for (tag, table) in tables {
        let offset = body.len();
        body.extend(&table);
        body.resize(body.len().next_multiple_of(4), 0);
        let words = body[offset..].as_chunks().0.iter().map(|word| u32::from_be_bytes(*word));
        let entry = [
            words.fold(0, u32::wrapping_add),
            (12 + 16 * count + offset) as u32,
            table.len() as u32,
        ];
        directory.extend(tag);
        directory.extend(entry.into_iter().flat_map(u32::to_be_bytes));
    }
    Some([directory, body].concat())
}

/// A character map without the visible characters, such as ǎ and ℃, that the font maps to an empty
/// glyph. They would print as a silent blank instead of being reported as missing.
fn drawn_only(cmap: &[u8], loca: &[u8], glyf: &[u8]) -> Option<Vec<u8>> {
    /// Platform and encoding of the subtables that cover all of Unicode, in format 12.
    const FULL_UNICODE: [u32; 2] = [0x0000_0004, 0x0003_000a];
    let mut records = (4..).step_by(8).take(number(cmap, 0)? as usize);
    let record = records.find(|&at| number(cmap, at) == Some(FULL_UNICODE[1]))?;
    let subtable = cmap.get(number(cmap, record + 4)? as usize..)?;
    let mut groups: Vec<[u32; 3]> = Vec::new();
    for at in (16..).step_by(12).take(number(subtable, 12)? as usize) {
        let codes = number(subtable, at)?..=number(subtable, at + 4)?;
        for (code, glyph) in codes.zip(number(subtable, at + 8)?..) {
            let (from, to) =
                (number(loca, 4 * glyph as usize)?, number(loca, 4 * glyph as usize + 4)?);
            let has_contours = from < to && number(glyf, from as usize)? >> 16 != 0;
            let is_invisible = char::from_u32(code)?.is_whitespace()
                || matches!(code, 0x200b..=0x200f | 0x202a..=0x202e | 0xfeff);
            match groups.last_mut() {
                _ if !has_contours && !is_invisible => {}
                Some([first, last, base])
                    if code == *last + 1 && glyph == *base + (code - *first) =>
                {
                    *last = code
                }
                _ => groups.push([code, code, glyph]),
            }
        }
    }
    let count = groups.len() as u32;
    let header = [2, FULL_UNICODE[0], 20, FULL_UNICODE[1], 20, 12 << 16, 16 + 12 * count, 0, count];
    Some(header.into_iter().chain(groups.into_flattened()).flat_map(u32::to_be_bytes).collect())
}
