//! Reads text whose encoding nobody stated.
//!
//! A byte-order mark settles the matter. Without one, the bytes are read in every encoding that our
//! users' computers write, and the reading that is most like real text wins. Browsers' detectors
//! need a page of text; here a file may hold one name.

mod plausibility;

use baowen_lang::msg;
use encoding_rs::{
    BIG5, DecoderResult, Encoding, GB18030, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_874, WINDOWS_1252,
};

/// Each encoding, its everyday name, and the log odds of meeting it without a byte-order mark.
/// Legacy text is seldom valid UTF-8 by chance, hence the long lead of UTF-8.
static CANDIDATES: [(&Encoding, &str, f32); 7] = [
    (UTF_8, "UTF-8", 6.0),
    (GB18030, "GBK", 0.0),
    (BIG5, "Big5", -3.0),
    (UTF_16LE, "UTF-16", -6.0),
    (UTF_16BE, "UTF-16BE", -8.0),
    (WINDOWS_1252, "Windows-1252", -5.0),
    (WINDOWS_874, "Windows-874", -8.0),
];

/// The lead, in nats, that the best reading needs. More refuses more short files; less misreads them.
const DECISIVE_LEAD: f32 = 2.0;
/// How much of a long file is judged, from its first byte that is not plain ASCII.
const SAMPLE_BYTES: usize = 1 << 16;
/// Files that are often mistaken for text, by their first bytes.
const SIGNATURES: [&[u8]; 6] = [
    b"PK\x03\x04",
    b"%PDF-",
    b"\xD0\xCF\x11\xE0\xA1\xB1",
    b"\x89PNG\r\n",
    b"\xFF\xD8\xFF",
    b"{\\rtf",
];

baowen_lang::errors! {
    /// Why bytes could not be read as text.
    #[derive(Debug, Clone, PartialEq, Eq)]
    pub enum TextError {
        /// The bytes are not plain text in any encoding that we know.
        Binary => msg!("chinese-text-binary"),
        /// The encoding is clear, but the text is cut off or mixed with another encoding.
        #[non_exhaustive]
        Damaged {
            /// The encoding of the rest of the text.
            encoding: &'static str,
            /// The first line that can't be read, from 1.
            line: usize,
        } => msg!("chinese-text-damaged", encoding = encoding, line = line),
        /// Two encodings give different texts that are about equally likely.
        #[non_exhaustive]
        Ambiguous {
            /// Each encoding, with the start of what it gives.
            readings: [(&'static str, String); 2],
        } => {
            let [a, b] = readings;
            msg!("chinese-text-ambiguous", first = a.0, first_text = a.1,
                second = b.0, second_text = b.1)
        },
    }
}

/// Decodes UTF-8, UTF-16, UTF-32 with its mark, GBK, GB18030, Big5, or Windows Thai or Western text.
///
/// The byte-order mark is removed; line ends stay as they are.
///
/// ```
/// assert_eq!(baowen_hanzi::decode_text(b"\xBC\xB1\xD0\xE8\xCB\xAE").unwrap(), "急需水");
/// ```
pub fn decode_text(bytes: &[u8]) -> Result<String, TextError> {
    if SIGNATURES.iter().any(|start| bytes.starts_with(start)) {
        return Err(TextError::Binary);
    }
    let mut text = if let Some(rest) = bytes.strip_prefix(b"\xFF\xFE\0\0") {
        decode_utf32(rest, u32::from_le_bytes)?
    } else if let Some(rest) = bytes.strip_prefix(b"\0\0\xFE\xFF") {
        decode_utf32(rest, u32::from_be_bytes)?
    } else if let Some((encoding, mark_len)) = Encoding::for_bom(bytes) {
        decode_strictly(&bytes[mark_len..], encoding, encoding.name())?
    } else {
        let (encoding, name) = guess(bytes)?;
        decode_strictly(bytes, encoding, name)?
    };
    // DOS editors end a file with Ctrl-Z, and some programs pad one with zeros.
    text.truncate(text.trim_end_matches(['\x1A', '\0']).len());
    text.drain(..text.len() - text.trim_start_matches('\u{FEFF}').len());
    if text.bytes().any(is_binary_byte) {
        return Err(TextError::Binary);
    }
    Ok(text)
}

/// Control codes that no editor writes. Tabs, line and page ends, and escapes do occur in text.
fn is_binary_byte(byte: u8) -> bool {
    matches!(byte, 0..=8 | 0x0E..=0x1A | 0x1C..=0x1F)
}

fn decode_utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, TextError> {
    let mut text = String::new();
    for chunk in bytes.chunks(4) {
        match chunk.try_into().ok().map(unit).and_then(char::from_u32) {
            Some(ch) => text.push(ch),
            None => return Err(damaged_after(&text, "UTF-32")),
        }
    }
    Ok(text)
}

fn decode_strictly(
    bytes: &[u8],
    encoding: &'static Encoding,
    name: &'static str,
) -> Result<String, TextError> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.ok_or(TextError::Binary)?);
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
        (DecoderResult::InputEmpty, _) => Ok(text),
        _ => Err(damaged_after(&text, name)),
    }
}

fn damaged_after(readable: &str, encoding: &'static str) -> TextError {
    let line = readable.matches('\n').count() + 1;
    TextError::Damaged { encoding, line }
}

fn guess(bytes: &[u8]) -> Result<(&'static Encoding, &'static str), TextError> {
    let is_telling = |&byte: &u8| !byte.is_ascii() || is_binary_byte(byte);
    let Some(first) = bytes.iter().position(is_telling) else {
        return Ok((UTF_8, "UTF-8"));
    };
    // A little context comes along, from an even offset so that UTF-16 stays in step.
    let start = first.saturating_sub(16) & !1;
    let sample = &bytes[start..bytes.len().min(start + SAMPLE_BYTES)];
    if std::str::from_utf8(bytes).is_ok_and(is_surely_utf8) {
        return Ok((UTF_8, "UTF-8"));
    }

    let mut readings = CANDIDATES.map(|(encoding, name, odds)| {
        let text = encoding.decode_without_bom_handling(sample).0;
        (odds + plausibility::log_prob(&text), text, encoding, name)
    });
    readings.sort_by(|a, b| b.0.total_cmp(&a.0));
    let (score, text, encoding, name) = &readings[0];
    if !plausibility::is_text(*score, sample.len()) {
        return Err(TextError::Binary);
    }
    let rival = readings[1..].iter().find(|(rival_score, rival_text, ..)| {
        score - rival_score < DECISIVE_LEAD
            && rival_text != text
            && !rival_text.contains('\u{FFFD}')
    });
    match rival {
        Some((_, rival_text, _, rival_name)) => Err(TextError::Ambiguous {
            readings: [(name, excerpt(text)), (rival_name, excerpt(rival_text))],
        }),
        None => Ok((encoding, name)),
    }
}

/// Whether valid UTF-8 holds too many long sequences to be another encoding by chance.
fn is_surely_utf8(text: &str) -> bool {
    !text.bytes().any(is_binary_byte) && text.chars().filter(|ch| !ch.is_ascii()).nth(11).is_some()
}

fn excerpt(text: &str) -> String {
    let from_first_difference = text.chars().skip_while(char::is_ascii);
    from_first_difference.take_while(|ch| !ch.is_control()).take(8).collect()
}
