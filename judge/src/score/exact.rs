//! Exact arithmetic, so that rounding never makes or breaks a tie.
//!
//! Cells and settings are bounded in size and in decimals where they are read, which keeps every
//! rulebook's arithmetic far inside 128 bits.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Div, Mul, Neg, Sub};

use baowen_lang::{Argument, Value};
use num_rational::Ratio;
use num_traits::{Signed, ToPrimitive};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// Decimals beyond these are the noise of a spreadsheet's binary fractions.
const CELL_DECIMALS: u32 = 9;
const CELL_DIGITS: usize = 12;
const SETTING_DECIMALS: u32 = 3;
const MAX_SETTING: f64 = 100_000.0;

/// A rational number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Exact(Ratio<i128>);

impl Exact {
    pub const ZERO: Self = Self::fraction(0, 1);
    pub const ONE: Self = Self::fraction(1, 1);

    /// The denominator must be positive.
    pub const fn fraction(numerator: i128, denominator: i128) -> Self {
        Self(Ratio::new_raw(numerator, denominator))
    }

    /// Reads a plain decimal such as `-12.5`.
    pub fn parse(text: &str) -> Option<Self> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (whole, decimals) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = || whole.bytes().chain(decimals.bytes());
        if whole.len() > CELL_DIGITS || !digits().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        digits().next()?;
        let kept = decimals.len().min(20);
        let value = (digits().take(whole.len() + kept))
            .fold(0, |value: i128, digit| value * 10 + i128::from(digit - b'0'));
        let value = match kept {
            0 => Self::fraction(value, 1),
            _ => Self(Ratio::new(value, 10_i128.pow(kept as u32))).round(CELL_DECIMALS),
        };
        Some(if text.starts_with('-') { -value } else { value })
    }

    fn round(self, decimals: u32) -> Self {
        let scale = 10_i128.pow(decimals);
        Self((self.0 * scale).round() / scale)
    }

    pub fn abs(self) -> Self {
        Self(self.0.abs())
    }

    pub fn to_integer(self) -> Option<i64> {
        self.0.is_integer().then(|| self.0.numer().to_i64()).flatten()
    }

    pub fn to_f64(self) -> f64 {
        *self.0.numer() as f64 / *self.0.denom() as f64
    }

    /// In full if it is a short decimal, otherwise to three decimals. For tables of results.
    pub fn rounded(self) -> String {
        let shown = if self.round(6) == self { self } else { self.round(3) };
        shown.to_string()
    }
}

/// Never rounds: what is no decimal is written as a whole number and a fraction, `43 1/3`.
impl fmt::Display for Exact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.0.is_negative() { "-" } else { "" };
        let (whole, part) = (self.0.abs().to_integer(), self.0.abs().fract().reduced());
        let scale = 10_i128.pow(CELL_DECIMALS);
        match (*part.numer(), *part.denom()) {
            (0, _) => write!(f, "{sign}{whole}"),
            (over, under) if scale % under == 0 => {
                let decimals = format!("{:09}", scale / under * over);
                write!(f, "{sign}{whole}.{}", decimals.trim_end_matches('0'))
            }
            _ if whole == 0 => write!(f, "{sign}{part}"),
            _ => write!(f, "{sign}{whole} {part}"),
        }
    }
}

impl Default for Exact {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Argument for Exact {
    fn value(&self) -> Value {
        Value::Text(self.to_string())
    }
}

macro_rules! from_integers {
    ($($type:ty),+) => {
        $(impl From<$type> for Exact {
            fn from(value: $type) -> Self {
                Self::fraction(value as i128, 1)
            }
        })+
    };
}

from_integers!(u16, u32, u64, i32, i64, usize);

macro_rules! operators {
    ($($name:ident $method:ident),+) => {
        $(impl<T: Into<Exact>> $name<T> for Exact {
            type Output = Self;

            fn $method(self, other: T) -> Self {
                Self(self.0.$method(other.into().0))
            }
        })+
    };
}

operators!(Add add, Sub sub, Mul mul, Div div);

impl Neg for Exact {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Sum for Exact {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

/// A whole number is written without a point.
impl Serialize for Exact {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.to_integer() {
            Some(whole) => serializer.serialize_i64(whole),
            None => serializer.serialize_f64(self.to_f64()),
        }
    }
}

/// A rulebook's `0.1` is one tenth: the decimal as it was written, not the nearest binary fraction.
impl<'de> Deserialize<'de> for Exact {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let written = f64::deserialize(deserializer)?;
        let value = Self::parse(&written.to_string())
            .filter(|value| (0.0..=MAX_SETTING).contains(&written) && value.to_f64() == written)
            .filter(|value| value.round(SETTING_DECIMALS) == *value);
        value.ok_or_else(|| {
            de::Error::custom(format!(
                "expected a number from 0 to {MAX_SETTING} with at most {SETTING_DECIMALS} decimals"
            ))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_are_exact() {
        let read = |text| Exact::parse(text).unwrap();
        assert_eq!(read("0.1") + read("0.2"), read("0.3"));
        assert_eq!(read("7.000000000000001"), 7.into());
        assert_eq!(read("-.50").to_string(), "-0.5");
        for text in ["", ".", "-", "1e3", "NaN", "1.2.3", "9999999999999"] {
            assert_eq!(Exact::parse(text), None, "{text}");
        }
    }

    #[test]
    fn thirds_are_shown_as_thirds() {
        assert_eq!((Exact::from(260) / 6).to_string(), "43 1/3");
        assert_eq!((Exact::from(-1) / 6).to_string(), "-1/6");
        assert_eq!((Exact::from(262) / 6).rounded(), "43.667");
    }
}
