//! Help in the user's language, from the ids `help-COMMAND` and `help-COMMAND-FLAG`.

use baowen_lang::{Lang, lookup, msg};
use clap::{Arg, ArgAction, Command, CommandFactory};

/// The whole command line, worded in `lang`.
pub fn command<Cli: CommandFactory>(lang: Lang) -> Command {
    let help = Arg::new("help").short('h').long("help").global(true).action(ArgAction::Help);
    let version = Arg::new("version").short('V').long("version").action(ArgAction::Version);
    let root = Cli::command().disable_help_flag(true).disable_version_flag(true);
    word_command(root.bin_name("baowen").arg(help).arg(version), "help", lang)
}

fn word_command(command: Command, id: &str, lang: Lang) -> Command {
    let text = lookup(lang, id).unwrap_or_default();
    let (summary, more) = text.split_once('\n').unwrap_or((&text, ""));
    let usage = msg!("cli-usage").text(lang);
    let style = *command.get_styles().get_usage();
    let command = command
        .about(summary.to_owned())
        .long_about(None)
        .help_template(format!(
            "{{about}}\n\n{style}{usage}{style:#} {{usage}}\n\n{{all-args}}{{after-help}}"
        ))
        .subcommand_help_heading(msg!("cli-commands").text(lang))
        .disable_help_subcommand(true)
        .mut_args(|argument| word_argument(argument, id, lang))
        .mut_subcommands(|inner| {
            let id = format!("{id}-{}", inner.get_name());
            word_command(inner, &id, lang)
        });
    if more.is_empty() {
        command
    } else {
        command.after_help(more.trim_start_matches('\n').to_owned())
    }
}

fn word_argument(argument: Arg, command_id: &str, lang: Lang) -> Arg {
    let name = argument.get_id().as_str().replace('_', "-");
    // A drill takes its sender's flags, and some flags mean the same everywhere.
    let sender_id = command_id.replace("-drill-", "-encode-").replace("-sheet", "-voice");
    let sender_id = sender_id.replace("-confirm", "-voice");
    let parent_id = command_id.rsplit_once('-').map_or(command_id, |(parent, _)| parent);
    let drill_id = if parent_id == "help-drill" { parent_id } else { command_id };
    let mut help = [command_id, drill_id, &sender_id, "help-flag"]
        .iter()
        .find_map(|id| lookup(lang, &format!("{id}-{name}")))
        .unwrap_or_default();
    let heading = match (argument.is_positional(), argument.is_global_set()) {
        (true, _) => msg!("cli-arguments"),
        (_, true) => msg!("cli-common-options"),
        _ => msg!("cli-options"),
    };
    let mut argument = argument.help_heading(heading.text(lang)).long_help(None);
    if argument.get_action().takes_values() {
        let values = argument.get_possible_values();
        let values: Vec<_> =
            values.iter().filter(|v| !v.is_hide_set()).map(|v| v.get_name()).collect();
        if !help.is_empty() && !values.iter().all(|value| help.contains(value)) {
            help = msg!("cli-help-values", help = help, values = values).text(lang);
        }
        if let (Some(value), false) = (argument.get_default_values().first(), help.is_empty()) {
            help =
                msg!("cli-help-default", help = help, value = value.to_string_lossy()).text(lang);
        }
        argument = argument
            .hide_possible_values(true)
            .hide_default_value(true)
            .allow_negative_numbers(true);
    }
    argument.help(help)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Cli;

    fn unworded(command: &Command, path: &str, found: &mut Vec<String>) {
        if command.get_about().is_none_or(|about| about.to_string().is_empty()) {
            found.push(path.to_owned());
        }
        for argument in command.get_arguments() {
            if argument.get_help().is_none_or(|help| help.to_string().is_empty()) {
                found.push(format!("{path} {}", argument.get_id()));
            }
        }
        for inner in command.get_subcommands() {
            unworded(inner, &format!("{path} {}", inner.get_name()), found);
        }
    }

    #[test]
    fn every_command_and_flag_has_help_in_both_languages() {
        for lang in [Lang::Zh, Lang::En] {
            let mut found = Vec::new();
            unworded(&command::<Cli>(lang), "baowen", &mut found);
            assert!(found.is_empty(), "{lang:?}: {found:#?}");
            command::<Cli>(lang).debug_assert();
        }
    }
}
