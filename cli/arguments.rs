//! Parsing the command line, and saying in the user's language what is wrong with it.

use std::error::Error as _;
use std::ffi::OsString;

use baowen_lang::{Lang, Message, msg};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::{ContextKind, ContextValue, Error, ErrorKind};

use crate::context::Context;
use crate::failure::Failure;
use crate::help;

/// The language of `--lang`, else the system's. It is needed before parsing, to word the help.
pub fn language(words: &[OsString]) -> Lang {
    let words: Vec<_> =
        words.iter().map(|word| word.to_string_lossy()).take_while(|word| word != "--").collect();
    let asked =
        words.iter().enumerate().find_map(|(at, word)| match word.strip_prefix("--lang")? {
            "" => words.get(at + 1).map(|next| &**next),
            joined => joined.strip_prefix('='),
        });
    (asked.and_then(|tag| Lang::from_tag(&baowen_hanzi::fold_width(tag))))
        .or_else(|| Lang::from_tag(&sys_locale::get_locale()?))
        .unwrap_or(Lang::En)
}

/// The parsed call, or nothing if it only asked for help or the version, which is then printed.
pub fn parse<Cli: clap::Parser>(
    mut words: Vec<OsString>,
    context: &Context,
) -> Result<Option<Cli>, Failure> {
    let error = loop {
        let matches = help::command::<Cli>(context.lang).try_get_matches_from(&words);
        match matches.and_then(|matches| Cli::from_arg_matches(&matches)) {
            Ok(cli) => return Ok(Some(cli)),
            Err(error) if tidy_refused_word(&mut words, &error) => {}
            Err(error) => break error,
        }
    };
    let help = || error.render().ansi().to_string().trim_end().to_owned();
    match error.kind() {
        ErrorKind::DisplayHelp | ErrorKind::DisplayVersion => context.print(&help()).map(|()| None),
        ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => {
            Err(Failure::wrong_call(msg!("cli-no-command", help = help())))
        }
        _ => Err(Failure::wrong_call(msg!("cli-see-help", what = explain(&error)))),
    }
}

/// Reads one of `all` by its name.
pub fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().copied().map(name)).map(move |typed| {
        let found = all.iter().find(|&&value| name(value).eq_ignore_ascii_case(&typed));
        *found.expect("clap lets only the listed names through")
    })
}

fn detail(error: &Error, kind: ContextKind) -> Vec<String> {
    match error.get(kind) {
        Some(ContextValue::String(one)) => vec![one.clone()],
        Some(ContextValue::Strings(many)) => many.clone(),
        _ => Vec::new(),
    }
}

/// A Chinese input method types ２０ for 20, and people write `CW` or `Robot36`. So where a word
/// was refused, try it in plain lower case. The user's own text is never refused, so never changed.
fn tidy_refused_word(words: &mut [OsString], error: &Error) -> bool {
    let (kind, is_value) = match error.kind() {
        ErrorKind::InvalidValue | ErrorKind::ValueValidation => (ContextKind::InvalidValue, true),
        ErrorKind::InvalidSubcommand => (ContextKind::InvalidSubcommand, false),
        _ => return false,
    };
    let refused = detail(error, kind).concat();
    let tidy = baowen_hanzi::fold_width(&refused).replace('。', ".").trim().to_ascii_lowercase();
    if tidy == refused {
        return false;
    }
    let flag = detail(error, ContextKind::InvalidArg).concat();
    let flag = flag.split(' ').next().filter(|flag| is_value && flag.starts_with('-'));
    for at in 1..words.len() {
        if words[at] == *refused && flag.is_none_or(|flag| words[at - 1] == flag) {
            words[at] = tidy.into();
            return true;
        } else if let Some(flag) = flag.filter(|flag| words[at] == *format!("{flag}={refused}")) {
            words[at] = format!("{flag}={tidy}").into();
            return true;
        }
    }
    false
}

fn explain(error: &Error) -> Message {
    let argument = detail(error, ContextKind::InvalidArg);
    let value = detail(error, ContextKind::InvalidValue).concat();
    let values = detail(error, ContextKind::ValidValue);
    let other = detail(error, ContextKind::PriorArg);
    let what = match error.kind() {
        ErrorKind::InvalidValue if value.is_empty() => msg!("cli-needs-value", argument = argument),
        ErrorKind::InvalidValue => {
            msg!("cli-not-one-of", value = value, argument = argument, values = values)
        }
        ErrorKind::ValueValidation => match error.source() {
            Some(cause) if cause.is::<std::num::ParseFloatError>() => {
                msg!("cli-not-number", value = value, argument = argument)
            }
            Some(cause) if cause.is::<std::num::ParseIntError>() => {
                msg!("cli-not-whole-number", value = value, argument = argument)
            }
            cause => {
                let detail = cause.map(ToString::to_string).unwrap_or_default();
                msg!("cli-bad-value", value = value, argument = argument, detail = detail)
            }
        },
        ErrorKind::UnknownArgument if argument.concat().starts_with('-') => {
            msg!("cli-unknown-flag", argument = argument)
        }
        ErrorKind::UnknownArgument => msg!("cli-extra-argument", argument = argument),
        ErrorKind::InvalidSubcommand => {
            msg!("cli-unknown-command", command = detail(error, ContextKind::InvalidSubcommand))
        }
        ErrorKind::MissingSubcommand => {
            msg!("cli-needs-command", commands = detail(error, ContextKind::ValidSubcommand))
        }
        ErrorKind::MissingRequiredArgument => msg!("cli-missing", argument = argument),
        ErrorKind::ArgumentConflict if other == argument => msg!("cli-twice", argument = argument),
        ErrorKind::ArgumentConflict => msg!("cli-conflict", argument = argument, other = other),
        ErrorKind::InvalidUtf8 => msg!("cli-not-unicode"),
        _ => msg!("cli-wrong-call", argument = argument),
    };
    let suggestions = [ContextKind::SuggestedArg, ContextKind::SuggestedSubcommand];
    match suggestions.iter().flat_map(|&kind| detail(error, kind)).last() {
        Some(suggestion) => msg!("cli-suggestion", what = what, suggestion = suggestion),
        None => what,
    }
}
