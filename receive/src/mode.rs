//! What to listen for.

use serde::Deserialize;

baowen_lang::named! {
    /// A mode that a machine can receive.
    #[derive(Deserialize)]
    #[serde(rename_all = "lowercase")]
    Mode {
        /// Dot-matrix Chinese.
        Cp16 = "cp16",
        /// Morse.
        Cw = "cw",
        /// Pictures.
        Sstv = "sstv",
    }
}

impl Mode {
    /// The modes that carry text.
    pub const TEXT: &[Self] = &[Self::Cp16, Self::Cw];

    /// The mode that a kind of drill is sent in, unless it is spoken.
    pub fn of(kind: baowen_key::Kind) -> Option<Self> {
        Self::from_name(kind.rule_and_receiver().1?)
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
