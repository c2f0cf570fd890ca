//! From each cell's likely glyphs to text: priors, the order of the message, and confidences.

use baowen_hanzi::pair_log_prob;
use baowen_signal::dsp::{best_by, log_sum};

use super::bank::{CLASSES, Class};
use super::piece::{Choice, Piece};
use super::signal::{Character, UNREADABLE};

/// About how many characters each class has, and its share of a message before any is seen.
const SIZES: [f32; CLASSES] = [1.0, 94.0, 18.0, 4400.0, 2400.0, 8700.0, 900.0, 5400.0];
const SHARES: [f32; CLASSES] = [0.02, 0.1, 0.06, 0.48, 0.25, 0.08, 0.007, 0.003];
/// How many characters it takes for a message's own shares to count as much as those.
const SHARES_WEIGHT: f32 = 4.0;
/// The chance that a character in running text is not what the word frequencies expect.
const SURPRISE: f32 = 0.1;
/// A reading this far below the best, in nats, is out of reach of any prior.
const CLEAR: f32 = 10.0;
/// What the backward order must win by, in nats.
const BACKWARD_COST: f32 = 4.0;
/// Below this confidence a character is shown as unreadable.
const MIN_CONFIDENCE: f32 = 0.5;
/// With a font that we do not carry, no character is more than likely, and the best reading is
/// given even when it is a long shot.
const STRANGE_CONFIDENCE: f32 = 0.7;
const STRANGE_MIN_CONFIDENCE: f32 = 0.1;
const RUNNERS_UP: usize = 3;

/// The log-probability of a character, by its class.
struct Classes {
    log_probs: [f32; CLASSES],
    /// What sets apart two forms of one word, which the word frequencies count as one.
    scripts: [f32; CLASSES],
}

impl Classes {
    fn learn(cells: &[Vec<Choice>]) -> Self {
        let mut shares = SHARES;
        for _ in 0..2 {
            let mut counts = SHARES.map(|share| share * SHARES_WEIGHT);
            for choices in cells {
                let log = |choice: &Choice| {
                    choice.evidence
                        + (shares[choice.class as usize] / SIZES[choice.class as usize]).ln()
                };
                let total = log_sum(choices.iter().map(log));
                choices.iter().for_each(|choice| {
                    counts[choice.class as usize] += (log(choice) - total).exp()
                });
            }
            // A long message must not rule any class out.
            shares = std::array::from_fn(|class| {
                (counts[class] / (cells.len() as f32 + SHARES_WEIGHT)).max(0.1 * SHARES[class])
            });
        }
        Self {
            log_probs: std::array::from_fn(|class| (shares[class] / SIZES[class]).ln()),
            scripts: shares.map(|share| (5.0 * share).min(1.0).ln()),
        }
    }

    fn alone(&self, choice: &Choice) -> f32 {
        self.log_probs[choice.class as usize]
    }

    fn after(&self, previous: char, choice: &Choice) -> f32 {
        if matches!(choice.class, Class::Space | Class::Ascii | Class::Punctuation | Class::Sign) {
            return self.alone(choice);
        }
        let in_words = pair_log_prob(previous, choice.ch) + self.scripts[choice.class as usize];
        log_sum([in_words + (1.0 - SURPRISE).ln(), self.alone(choice) + SURPRISE.ln()].into_iter())
    }
}

/// The log-likelihood of the cells as running text, and of each choice within it.
fn as_words(cells: &[&[Choice]], classes: &Classes) -> (f32, Vec<Vec<f32>>) {
    let mut logs: Vec<Vec<f32>> = Vec::with_capacity(cells.len());
    let mut total = 0.0;
    for (at, choices) in cells.iter().enumerate() {
        let reach = |choice: &Choice| match at.checked_sub(1) {
            None => classes.after('。', choice),
            Some(before) => log_sum(
                cells[before]
                    .iter()
                    .zip(&logs[before])
                    .map(|(from, log)| log + classes.after(from.ch, choice)),
            ),
        };
        let here: Vec<f32> = choices.iter().map(|choice| choice.evidence + reach(choice)).collect();
        let sum = log_sum(here.iter().copied());
        total += sum;
        logs.push(here.iter().map(|log| log - sum).collect());
    }
    let mut ahead = vec![0.0; cells.last().map_or(0, |choices| choices.len())];
    for at in (1..cells.len()).rev() {
        let onward = |from: &Choice| {
            log_sum(
                cells[at]
                    .iter()
                    .zip(&ahead)
                    .map(|(to, log)| log + to.evidence + classes.after(from.ch, to)),
            )
        };
        let before: Vec<f32> = cells[at - 1].iter().map(onward).collect();
        let sum = log_sum(before.iter().copied());
        ahead = before.iter().map(|log| log - sum).collect();
        logs[at - 1].iter_mut().zip(&ahead).for_each(|(log, ahead)| *log += ahead);
    }
    (total, logs)
}

/// The characters in the order in which they were sent, and whether the message runs backwards.
pub fn read(piece: &Piece) -> (Vec<Character>, bool) {
    let is_strange = piece.has_strange_font();
    let open = |choices: &[Choice]| -> Vec<Choice> {
        choices.iter().copied().take_while(|choice| choice.evidence > -CLEAR).collect()
    };
    let cells: Vec<_> = piece.slots.iter().map(|slot| open(&slot.choices)).collect();
    let classes = Classes::learn(&cells);

    // Three accounts of the message: random characters, as in a test; words; and words backwards.
    let random: Vec<Vec<f32>> = cells
        .iter()
        .map(|choices| {
            choices.iter().map(|choice| choice.evidence + classes.alone(choice)).collect()
        })
        .collect();
    let random = (random.iter().map(|logs| log_sum(logs.iter().copied())).sum::<f32>(), random);
    let forward = as_words(&cells.iter().map(Vec::as_slice).collect::<Vec<_>>(), &classes);
    let mut backward =
        as_words(&cells.iter().rev().map(Vec::as_slice).collect::<Vec<_>>(), &classes);
    backward.1.reverse();
    // Two senders' habits go with the backward order: columns from the right, and rows from the
    // bottom with the top one lost.
    let orientation = piece.settings.orientation;
    let is_expected =
        orientation.flip_time && (orientation.columns || (piece.lacks_top_row && !is_strange));
    let cost = if is_expected { -BACKWARD_COST / 2.0 } else { BACKWARD_COST };
    let accounts =
        [(random, is_expected, (-cost).max(0.0)), (forward, false, 0.0), (backward, true, -cost)];
    let Some((((_, logs), is_backward, _), _)) =
        best_by(accounts, |((total, _), _, prior)| total + prior)
    else {
        return (Vec::new(), false);
    };

    let characters = piece.slots.iter().zip(logs).map(|(slot, logs)| {
        let total = log_sum(logs.iter().copied());
        // What no glyph explains is perhaps none that we know, or was hit by interference.
        let fit = ((0.62 - slot.excess) / 0.44).clamp(0.0, 1.0);
        let ceiling = fit * if is_strange { STRANGE_CONFIDENCE } else { 1.0 };
        let mut ranked: Vec<(char, f32)> = Vec::new();
        for (at, choice) in slot.choices.iter().enumerate() {
            let chance = ceiling * logs.get(at).map_or(choice.evidence, |log| log - total).exp();
            match ranked.iter_mut().find(|(ch, _)| *ch == choice.ch) {
                Some(known) => known.1 += chance,
                None => ranked.push((choice.ch, chance)),
            }
        }
        ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
        let confidence = ranked[0].1.min(1.0);
        let is_read =
            confidence >= if is_strange { STRANGE_MIN_CONFIDENCE } else { MIN_CONFIDENCE };
        let ch = if is_read { ranked.remove(0).0 } else { UNREADABLE };
        ranked.truncate(RUNNERS_UP);
        Character {
            ch,
            confidence: if is_read { confidence } else { 0.0 },
            start_secs: slot.start_secs.max(0.0),
            runners_up: ranked,
        }
    });
    (characters.collect(), is_backward)
}
