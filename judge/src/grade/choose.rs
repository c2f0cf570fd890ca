//! Settling which message a copy is of. The wrong one must never pass without a word.

use baowen_lang::{Message, msg};

use super::read::Copy;
use super::rule::{Likeness, Reading};
use super::{Error, Grader, Rule, fold};

/// The message to mark against, and how it was settled.
pub(super) struct Choice {
    pub index: usize,
    pub notes: Vec<Message>,
    pub warnings: Vec<Message>,
}

/// Who says which message it is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Claim {
    Judge,
    Paper,
    Team,
    /// A number in the file's name that is marked as a message's: `报文3`, `msg3`.
    FileName,
    /// A bare number in the file's name, which may as well be the team's.
    FileNumber,
}

pub(super) fn message(grader: &Grader, copy: &Copy, reading: &Reading) -> Result<Choice, Error> {
    let likeness: Vec<Likeness> = grader.sent.iter().map(|sent| reading.likeness(sent)).collect();
    let best = (0..likeness.len())
        .rev()
        .max_by_key(|&index| (likeness[index].common, likeness[index].exact))
        .unwrap_or(0);
    let is_clear = |rival: usize| likeness[best].clearly_beats(likeness[rival]);
    let mut rivals =
        (0..likeness.len()).filter(|&index| !grader.sent[index].is_like(&grader.sent[best]));
    let nearest = (rivals.all(is_clear) && likeness[best].is_fair()).then_some(best);
    let title = |index: usize| grader.sent[index].title();

    let (mut notes, mut warnings) = (Vec::new(), Vec::new());
    let index = match claim(grader, copy, &mut warnings) {
        _ if grader.sent.len() == 1 => 0,
        Some((claim, index)) if is_clear(index) && likeness[best].is_fair() => {
            let (stated, found) = (title(index), title(best));
            let is_reply = grader.sent[best].is_reply_to(&grader.sent[index]);
            let (warning, used) = match (claim, nearest) {
                (Claim::Judge, _) => (msg!("grade-nearer", used = stated, nearest = found), index),
                (Claim::FileNumber, Some(_)) => {
                    (msg!("grade-file-number-ignored", stated = stated, nearest = found), best)
                }
                // Shanghai §1.4.1(6) can be read as asking for the number of the pupil's own sheet.
                (Claim::Paper, Some(_)) if is_reply => {
                    (msg!("grade-own-number", stated = stated, nearest = found), best)
                }
                _ => {
                    return Err(Error::new(msg!(
                        "grade-conflict",
                        stated = stated,
                        nearest = found
                    )));
                }
            };
            warnings.push(warning);
            used
        }
        Some((claim, stated)) => {
            if likeness[best].common > likeness[stated].common && likeness[best].is_fair() {
                warnings.push(msg!("grade-nearer", used = title(stated), nearest = title(best)));
            }
            notes.extend(match claim {
                Claim::Judge => None,
                Claim::Paper => Some(msg!("grade-chosen-by-paper", message = title(stated))),
                Claim::Team => Some(msg!("grade-chosen-by-team", message = title(stated))),
                Claim::FileName | Claim::FileNumber => {
                    Some(msg!("grade-chosen-by-file", message = title(stated)))
                }
            });
            stated
        }
        None => {
            let nearest = nearest.ok_or(Error::new(msg!("grade-unclear")))?;
            notes.push(msg!("grade-chosen-as-nearest", message = title(nearest)));
            nearest
        }
    };
    if warnings.is_empty() && likeness[index].is_doubtful() {
        warnings.push(msg!("grade-unlike", message = title(index)));
    }
    Ok(Choice { index, notes, warnings })
}

/// The strongest claim that names a message of the key.
fn claim(grader: &Grader, copy: &Copy, warnings: &mut Vec<Message>) -> Option<(Claim, usize)> {
    let find = |number: u32| grader.sent.iter().position(|sent| sent.has_number(number));
    let judge = grader.options.message.and_then(find);
    // A text key that has no number of its own can't be contradicted.
    let written = copy
        .header
        .number
        .as_ref()
        .filter(|_| grader.sent[0].numbered && grader.rule != Rule::Confirm);
    let paper = written.and_then(|text| find(first_number(text)?));
    if let Some(written) =
        written.filter(|_| paper.is_none() || judge.is_some_and(|judge| Some(judge) != paper))
    {
        warnings.push(match judge.or((grader.sent.len() == 1).then_some(0)) {
            Some(used) => {
                msg!("grade-other-number", written = written, message = grader.sent[used].title())
            }
            None => msg!("grade-unknown-number", written = written),
        });
    }
    let team =
        [copy.header.team.as_ref(), Some(&copy.name)].into_iter().flatten().find_map(|name| {
            let mut theirs = (0..grader.sent.len()).filter(|&index| {
                grader.sent[index].team.as_ref().is_some_and(|team| same_team(team, name))
            });
            theirs.next().filter(|_| theirs.next().is_none())
        });
    let file = number_in_name(&copy.file_stem).filter(|_| grader.rule != Rule::Confirm);
    let claims = [
        judge.map(|index| (Claim::Judge, index)),
        paper.map(|index| (Claim::Paper, index)),
        team.map(|index| (Claim::Team, index)),
        file.and_then(|(claim, number)| Some((claim, find(number)?))),
    ];
    claims.into_iter().flatten().next()
}

pub(super) fn same_team(a: &str, b: &str) -> bool {
    let bare =
        |name: &str| fold::group(name).trim_end_matches("代表队").trim_end_matches('队').to_owned();
    bare(a) == bare(b)
}

pub(super) fn first_number(text: &str) -> Option<u32> {
    fold::group(text)
        .split(|ch: char| !ch.is_ascii_digit())
        .find(|digits| !digits.is_empty())?
        .parse()
        .ok()
}

/// The message number in a file's name. The digits of `BG1AAA`, `team2` or `3队` are none.
fn number_in_name(name: &str) -> Option<(Claim, u32)> {
    const MARKS: [&str; 9] = ["报文", "電文", "电文", "编号", "MESSAGE", "MSG", "NO", "#", "SHEET"];
    const TEAM_WORDS: [&str; 5] = ["TEAM", "GROUP", "CLASS", "PUPIL", "COPY"];
    let name: String = name.chars().map(fold::fold).collect();
    let (mut bare, mut at) = (Vec::new(), 0);
    for run in name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        let (before, after) = (&name[..at], &name[at + run.len()..]);
        let number =
            name[at..at + run.len()].parse::<u32>().ok().filter(|_| run[0].is_ascii_digit());
        at += run.len();
        let Some(number) = number else { continue };
        let word = before.trim_end_matches([' ', '-', '_', '.']);
        let is_marked = |mark: &&str| {
            word.strip_suffix(*mark)
                .is_some_and(|rest| !rest.ends_with(|ch: char| ch.is_ascii_alphabetic()))
        };
        if MARKS.iter().any(is_marked)
            || ["号报", "号电"].iter().any(|mark| after.starts_with(mark))
        {
            return Some((Claim::FileName, number));
        }
        // Three digits with a leading zero are how the papers print a message's number.
        let printed = run.len() == 3 && run[0] == b'0';
        let joins = |ch: char| ch.is_ascii_alphabetic() || ch.is_alphabetic() && !printed;
        let apart = !before.ends_with('(') && !before.ends_with(joins) && !after.starts_with(joins);
        let counts_teams = TEAM_WORDS.iter().any(|team| word.ends_with(team));
        if apart && !counts_teams {
            bare.push(number);
        }
    }
    if let [number] = bare[..] { Some((Claim::FileNumber, number)) } else { None }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_some_digits_in_a_name_are_a_message_number() {
        for (name, number) in [
            ("002", 2),
            ("红星队-3", 3),
            ("红星队003", 3),
            ("team7_msg12", 12),
            ("3队 报文４", 4),
            ("5号报文", 5),
        ] {
            assert_eq!(number_in_name(name).map(|(_, number)| number), Some(number), "{name}");
        }
        for name in ["BG1AAA", "team2", "team-2", "3队", "第2组", "红星 (2)", "2023-05-18", "红星2"]
        {
            assert_eq!(number_in_name(name).map(|(_, number)| number), None, "{name}");
        }
    }
}
