//! A message and its arguments.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use fluent_bundle::{FluentArgs, FluentValue};

use crate::{Lang, catalog};

/// Something to tell a person, not yet in any language. Make one with [`msg!`](crate::msg).
#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    id: &'static str,
    arguments: Vec<(&'static str, Value)>,
}

impl Message {
    /// A message with no arguments.
    pub fn new(id: &'static str) -> Self {
        Self { id, arguments: Vec::new() }
    }

    /// Adds an argument.
    #[must_use]
    pub fn with(mut self, name: &'static str, value: &(impl Argument + ?Sized)) -> Self {
        self.arguments.push((name, value.value()));
        self
    }

    /// The id, which is the same in every language.
    pub fn id(&self) -> &'static str {
        self.id
    }

    /// The message in words.
    pub fn text(&self, lang: Lang) -> String {
        let mut arguments = FluentArgs::with_capacity(self.arguments.len());
        for (name, value) in &self.arguments {
            let value = match value {
                Value::Number(number) => FluentValue::from(*number),
                other => FluentValue::String(other.text(lang)),
            };
            arguments.set(*name, value);
        }
        catalog::format(lang, self.id, Some(&arguments)).unwrap_or_else(|| self.id.to_owned())
    }
}

/// An error, warning or note that can be put into words.
pub trait Explain {
    /// What happened and what to do about it.
    fn explain(&self) -> Message;

    /// Whether the caller asked for something impossible, such as an option out of range, rather
    /// than the work having failed.
    fn is_wrong_call(&self) -> bool {
        false
    }
}

impl Explain for Message {
    fn explain(&self) -> Message {
        self.clone()
    }
}

/// An argument's value.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// Shown as it is.
    Text(String),
    /// Can select a plural form.
    Number(f64),
    /// Worded in the same language.
    Message(Message),
    /// Joined with the language's list separator.
    List(Vec<Value>),
}

impl Value {
    fn text(&self, lang: Lang) -> Cow<'_, str> {
        match self {
            Self::Text(text) => text.into(),
            Self::Number(number) => number.to_string().into(),
            Self::Message(message) => message.text(lang).into(),
            Self::List(items) => {
                let separator = if lang == Lang::Zh { "、" } else { ", " };
                items.iter().map(|item| item.text(lang)).collect::<Vec<_>>().join(separator).into()
            }
        }
    }
}

/// What can be an argument of a [`Message`].
pub trait Argument {
    /// The value to store.
    fn value(&self) -> Value;
}

macro_rules! arguments {
    ($($($type:ty),+ => |$it:ident| $value:expr;)+) => {
        $($(impl Argument for $type {
            fn value(&self) -> Value {
                let $it = self;
                $value
            }
        })+)+
    };
}

arguments! {
    str, String, char, Cow<'_, str> => |text| Value::Text(text.to_string());
    Path, PathBuf => |path| Value::Text(path.display().to_string());
    u8, u16, u32, i8, i16, i32 => |number| Value::Number(f64::from(*number));
    f64 => |number| Value::Number(*number);
    // Through the decimal form, so that 0.1 does not become 0.10000000149.
    f32 => |number| Value::Number(number.to_string().parse().unwrap_or(f64::NAN));
    u64, i64, usize, isize => |number| match i32::try_from(*number) {
        Ok(small) => Value::Number(small.into()),
        Err(_) => Value::Text(number.to_string()),
    };
    Message => |message| Value::Message(message.clone());
}

impl<T: Argument + ?Sized> Argument for &T {
    fn value(&self) -> Value {
        (**self).value()
    }
}

impl<T: Argument> Argument for [T] {
    fn value(&self) -> Value {
        Value::List(self.iter().map(Argument::value).collect())
    }
}

impl<T: Argument> Argument for Vec<T> {
    fn value(&self) -> Value {
        self.as_slice().value()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_the_digits_they_were_given() {
        assert_eq!(0.1_f32.value().text(Lang::En), "0.1");
        assert_eq!(u64::MAX.value().text(Lang::En), "18446744073709551615");
    }

    #[test]
    fn lists_use_the_separator_of_the_language() {
        let list = vec!['甲', '乙'].value();
        assert_eq!(list.text(Lang::Zh), "甲、乙");
        assert_eq!(list.text(Lang::En), "甲, 乙");
    }
}
