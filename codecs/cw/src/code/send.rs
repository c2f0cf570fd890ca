//! Spelling a text in whichever code is asked for.

use baowen_hanzi::is_hanzi;
use baowen_lang::msg;

use super::{Code, CodeError, Script, SendOptions, capital, pinyin, telegraph};

/// Spells `text` in a code. In pinyin, `重{chong2}` overrides a reading.
///
/// A character that the code can't carry is an error; none is ever dropped or replaced in silence.
/// In [`Code::Plain`] only hanzi are refused here, and the rest is left to the Morse table.
pub fn send(text: &str, code: Code, options: &SendOptions) -> Result<Script, CodeError> {
    let chars: Vec<char> = text.chars().collect();
    let start = chars.iter().position(|ch| !ch.is_whitespace()).ok_or(CodeError::Empty)?;
    let span =
        start..chars.iter().rposition(|ch| !ch.is_whitespace()).map_or(start, |last| last + 1);
    let mut script = match (code, code.book()) {
        (_, Some(book)) => telegraph::send(&chars, span, book)?,
        (Code::Pinyin, _) => pinyin::send(&chars, span, options)?,
        _ => send_plain(&chars)?,
    };
    if options.short && code == Code::Pinyin {
        script.notes.push(msg!("chinese-short-in-pinyin"));
    } else if options.short {
        for word in &mut script.words {
            word.keyed = telegraph::shortened(&word.keyed).unwrap_or_else(|| word.keyed.clone());
        }
    }
    Ok(script)
}

fn send_plain(chars: &[char]) -> Result<Script, CodeError> {
    CodeError::check(
        Code::Plain,
        chars.iter().copied().enumerate().filter(|&(_, ch)| is_hanzi(ch)).collect(),
    )?;
    let (mut script, mut place) = (Script::default(), 0);
    for word in chars.split(|ch| ch.is_whitespace()) {
        if !word.is_empty() {
            script.push(
                word.iter().map(|&ch| capital(ch)).collect::<String>(),
                place..place + word.len(),
            );
        }
        place += word.len() + 1;
    }
    Ok(script)
}
