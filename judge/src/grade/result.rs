//! The marks of one copy.

use baowen_lang::{Message, msg};
use baowen_paper::Mark;

use super::{Header, Rule, Step};

/// One marked copy.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Grade {
    /// Whose copy it is: the name of its file, or the name in its row of a table.
    pub name: String,
    /// The number of the message that it was marked against.
    pub message: u32,
    /// The fields at the head of the paper.
    pub header: Header,
    /// Characters, groups, callsigns or bands that are right.
    pub correct: usize,
    /// Those copied as something else.
    pub wrong: usize,
    /// Those sent and not copied.
    pub missed: usize,
    /// Those copied and not sent.
    pub extra: usize,
    /// How many were sent.
    pub total: usize,
    /// The points.
    pub score: u32,
    /// The points of a faultless copy.
    pub max_score: u32,
    /// An invalid result is not ranked.
    pub valid: bool,
    /// Whether the copy is a machine's reading of a recording.
    pub machine_read: bool,
    /// Callsigns: the voice ones that are right, if the key tells the modes.
    pub voice_correct: Option<usize>,
    /// Callsigns: the CW ones that are right, if the key tells the modes.
    pub cw_correct: Option<usize>,
    /// The time taken, for the caller to fill in. It is shown, and breaks ties.
    pub time_secs: Option<f64>,
    /// What was sent beside what was copied, in order.
    pub steps: Vec<Step>,
    /// What the judge must look at before trusting the score.
    pub warnings: Vec<Message>,
    /// How the copy was read.
    pub notes: Vec<Message>,
    pub(super) rule: Rule,
    /// Beside each thing sent, by its index: a callsign's mode, or a confirmation's band.
    pub(super) labels: Vec<String>,
}

impl Grade {
    pub(super) fn blank(name: &str, message: u32, rule: Rule, header: Header) -> Self {
        Self {
            name: name.to_owned(),
            message,
            header,
            correct: 0,
            wrong: 0,
            missed: 0,
            extra: 0,
            total: 0,
            score: 0,
            max_score: 0,
            valid: true,
            machine_read: false,
            voice_correct: None,
            cw_correct: None,
            time_secs: None,
            steps: Vec::new(),
            warnings: Vec::new(),
            notes: Vec::new(),
            rule,
            labels: Vec::new(),
        }
    }

    /// Counts the steps. `points` is what the thing with an index is worth.
    pub(super) fn tally(&mut self, steps: Vec<Step>, points: impl Fn(usize) -> u32) {
        let count = |mark| steps.iter().filter(|step| step.mark == mark).count();
        [self.correct, self.wrong, self.missed, self.extra] =
            [Mark::Correct, Mark::Wrong, Mark::Missed, Mark::Extra].map(count);
        self.total = self.correct + self.wrong + self.missed;
        let worth = |step: &Step| step.index.map_or(0, &points);
        self.max_score = steps.iter().map(worth).sum();
        self.score = steps.iter().filter(|step| step.mark == Mark::Correct).map(worth).sum();
        self.steps = steps;
    }

    pub(super) fn invalidate(&mut self, reason: Message) {
        self.valid = false;
        self.warnings.push(reason);
    }

    /// Puts a judge's decision in place of the score. The old score and the reason stay on record.
    pub fn overrule(&mut self, score: u32, valid: bool, reason: &str) {
        let verdict = |score: u32, valid: bool| match valid {
            true => msg!("grade-verdict-valid", score = score),
            false => msg!("grade-verdict-invalid", score = score),
        };
        let (old, new) = (verdict(self.score, self.valid), verdict(score, valid));
        self.warnings.insert(0, msg!("grade-overruled", old = old, new = new, reason = reason));
        (self.score, self.valid) = (score, valid);
    }

    /// Confirmations: a tenth for each band confirmed (Chongqing §5(8)).
    pub fn band_factor(&self) -> Option<f64> {
        (self.rule == Rule::Confirm).then(|| f64::from(self.score) / 10.0)
    }

    /// The warnings, the notes, and each fault that has a cause worth naming.
    pub fn all_notes(&self) -> Vec<Message> {
        let remarks = self.steps.iter().filter(|step| step.is_remarkable()).filter_map(|step| {
            let place = self.place(step)?;
            Some(msg!("grade-remark", place = place, reason = step.reason()?))
        });
        self.warnings.iter().chain(&self.notes).cloned().chain(remarks).collect()
    }

    /// Where a step is in the message, in words.
    pub(super) fn place(&self, step: &Step) -> Option<Message> {
        let index = step.index?;
        Some(match self.rule {
            Rule::Chars => msg!("grade-place-char", place = index + 1),
            Rule::Groups => msg!("grade-place-group", place = index + 1),
            Rule::Callsigns => msg!("grade-place-callsign", place = index + 1),
            Rule::Confirm => msg!("grade-place-band", band = self.labels.get(index)?),
        })
    }
}
