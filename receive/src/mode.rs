//! What to listen for.

use serde::Deserialize;

/// A mode that a machine can receive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Mode {
    /// Dot-matrix Chinese.
    Cp16,
    /// Morse.
    Cw,
    /// Pictures.
    Sstv,
}

impl Mode {
    /// The modes that carry text.
    pub const TEXT: &[Self] = &[Self::Cp16, Self::Cw];

    /// As operators write it, in any language.
    pub fn title(self) -> &'static str {
        match self {
            Self::Cp16 => "CP16",
            Self::Cw => "CW",
            Self::Sstv => "SSTV",
        }
    }

    /// The mode that a kind of drill is sent in, unless it is spoken.
    pub fn of(kind: baowen_key::Kind) -> Option<Self> {
        let mut all = Self::TEXT.iter().copied().chain([Self::Sstv]);
        all.find(|mode| kind.receiver().is_some_and(|name| mode.title().eq_ignore_ascii_case(name)))
    }
}

/// Hints for each receiver. None is needed.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// For CP16.
    pub cp16: baowen_cp16::DecodeOptions,
    /// For Morse.
    pub cw: baowen_cw::DecodeOptions,
    /// For pictures.
    pub sstv: baowen_sstv::DecodeOptions,
}
