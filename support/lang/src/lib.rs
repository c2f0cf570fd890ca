//! Messages as data, and their wording in Chinese and English.
//!
//! Libraries describe what happened with a [`Message`]: an id and its arguments. Whoever shows it
//! to a person picks the language. The wording is in the Fluent files under `locales/`.
//!
//! ```
//! use baowen_lang::{Lang, msg};
//!
//! let message = msg!("files-missing", path = "a.txt");
//! assert!(message.text(Lang::Zh).contains("找不到"));
//! ```

mod catalog;
mod locales;
mod macros;
mod message;

pub use catalog::lookup;
pub use message::{Argument, Explain, Message, Value};

/// A language that users can choose.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Lang {
    /// Simplified Chinese.
    #[default]
    Zh,
    /// English.
    En,
}

impl Lang {
    /// The language of a tag such as `zh`, `zh_TW.UTF-8` or `en-GB`, if it is one of ours.
    pub fn from_tag(tag: &str) -> Option<Self> {
        let primary = tag.trim().split(['-', '_', '.']).next()?;
        [Self::Zh, Self::En].into_iter().find(|lang| primary.eq_ignore_ascii_case(lang.tag()))
    }

    /// `zh` or `en`.
    pub fn tag(self) -> &'static str {
        match self {
            Self::Zh => "zh",
            Self::En => "en",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn system_locales_map_to_a_language() {
        for tag in ["zh", "ZH", "zh-CN", "zh_TW.UTF-8", "zh-Hans-CN"] {
            assert_eq!(Lang::from_tag(tag), Some(Lang::Zh), "{tag}");
        }
        assert_eq!(Lang::from_tag("en_GB.UTF-8"), Some(Lang::En));
        assert_eq!(Lang::from_tag("th-TH"), None);
    }
}
