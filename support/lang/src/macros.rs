//! Making messages, and declaring errors and choices so that each variant is written once.

/// Makes a [`Message`](crate::Message) from its id and named arguments, which are borrowed.
#[macro_export]
macro_rules! msg {
    ($id:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::Message::new($id)$(.with(stringify!($name), &$value))*
    };
}

/// Implements `Display`, in English, and `std::error::Error` for a type that has
/// [`Explain`](crate::Explain).
#[macro_export]
macro_rules! error {
    ($type:ty) => {
        impl ::std::fmt::Display for $type {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                f.write_str(&$crate::Explain::explain(self).text($crate::Lang::En))
            }
        }

        impl ::std::error::Error for $type {}
    };
}

/// Declares an error: each variant with its message, then the variants that are wrong calls.
/// A tuple's fields are given names, for the message's sake.
#[doc(hidden)]
#[macro_export]
macro_rules! errors {
    (
        $(#[$about:meta])*
        $visibility:vis enum $type:ident {$(
            $(#[$doc:meta])*
            $variant:ident
            $(($($part:ident: $part_type:ty),+))?
            $({ $($(#[$field_doc:meta])* $field:ident: $field_type:ty),+ $(,)? })?
            => $message:expr,
        )+}
        $(wrong calls: $wrong:pat)?
    ) => {
        $(#[$about])*
        #[non_exhaustive]
        #[allow(missing_docs, reason = "the fields are named for what they hold")]
        $visibility enum $type {$(
            $(#[$doc])*
            $variant $(($($part_type),+))? $({ $($(#[$field_doc])* $field: $field_type),+ })?,
        )+}

        impl $crate::Explain for $type {
            #[allow(unused_variables, reason = "a message need not name every field")]
            fn explain(&self) -> $crate::Message {
                match self {
                    $(Self::$variant $(($($part),+))? $({ $($field),+ })? => $message,)+
                }
            }

            $(fn is_wrong_call(&self) -> bool {
                matches!(self, $wrong)
            })?
        }

        $crate::error!($type);
    };
}

/// Declares a choice whose variants have names on the command line and in JSON.
#[doc(hidden)]
#[macro_export]
macro_rules! named {
    ($(#[$about:meta])* $type:ident { $($(#[$doc:meta])* $variant:ident = $name:literal,)+ }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $type {
            $($(#[$doc])* $variant,)+
        }

        impl $type {
            /// Every choice.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// The name on the command line.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }

            /// The choice with this name, in any letter case.
            pub fn from_name(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|choice| choice.name().eq_ignore_ascii_case(name))
            }
        }
    };
}
