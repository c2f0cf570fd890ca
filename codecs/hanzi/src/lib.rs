//! What the codecs and the grader need to know about Chinese text: its encodings, pinyin, the
//! frequencies of characters and words, and the two scripts.
//!
//! The large tables are read in place from the binary, so the first call costs no more than the rest.
//!
//! ```
//! use baowen_hanzi::{Slot, pinyin, transcribe};
//!
//! let syllables: Vec<_> = pinyin("重庆有人重伤").into_iter().flatten().collect();
//! assert_eq!(syllables[0].to_string(), "chong2");
//! assert_eq!(syllables[4].marked(), "zhòng");
//!
//! let slots: Vec<_> = syllables.into_iter().map(|it| Slot::heard(it.into())).collect();
//! let text: String = transcribe(&slots).iter().map(|choices| choices[0]).collect();
//! assert_eq!(text, "重庆有人重伤");
//! ```

mod encoding;
mod explanation;
mod frequency;
mod lattice;
mod lexicon;
mod segment;
mod syllable;
mod table;
mod transcribe;
mod variants;
mod vocabulary;
mod width;

pub use encoding::{TextError, decode_text};
pub use explanation::{Explanation, explain, explained};
pub use frequency::{char_log_prob, pair_log_prob};
pub use segment::{pinyin, text_log_prob, to_traditional, word_log_prob};
pub use syllable::{Sound, Syllable, are_homophones, readings, sound_alike};
pub use transcribe::{Slot, misread_places, transcribe};
pub use variants::{are_variants, simplified, to_simplified, traditional_forms};
pub use width::{fold_char, fold_width, is_hanzi};
