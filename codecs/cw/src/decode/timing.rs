//! A sender's timing, learnt from a list of marks: the speed as it changes, and the fist.

use baowen_signal::dsp::{Curve, mean, median, quantile};

use super::frame::Span;
use crate::keying::ElementKind::{self, CharacterGap, Dash, Dot, ElementGap, WordGap};

pub(super) const MARKS: [ElementKind; 2] = [Dot, Dash];
pub(super) const GAPS: [ElementKind; 3] = [ElementGap, CharacterGap, WordGap];
/// The log of how often each kind is met, among marks or among gaps.
pub(super) const LN_SHARES: [f32; 5] = [-0.69, -0.69, -0.36, -1.43, -2.8];

/// Speeds and spacings are searched on a logarithmic grid with this step.
const GRID: f32 = 0.04;
const GRID_STATES: usize = 88;
/// The grid of dots starts at 70 words a minute, and ends under 2.5.
const SHORTEST_DOT_SECS: f32 = 0.017;
const SHORTEST_CHARACTER_GAP_DOTS: f32 = 2.0;

/// How fast the sender is going at one moment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Pace {
    /// The mean of a dot and the gap after it, which no weighting of the key changes.
    pub dot_secs: f32,
    pub character_gap_dots: f32,
}

/// What stays the same throughout.
#[derive(Clone, Copy, Debug)]
pub(super) struct Habit {
    /// What each mark takes from the gap after it, in dots.
    weight: f32,
    dash_dots: f32,
    /// A word gap over a character gap.
    word_ratio: f32,
    /// The standard deviation of each kind's length, as a share of it.
    spreads: [f32; 5],
}

impl Habit {
    fn standard(weight: f32) -> Self {
        Self { weight, dash_dots: 3.0, word_ratio: 7.0 / 3.0, spreads: [0.18; 5] }
    }

    pub fn mean_secs(&self, kind: ElementKind, pace: Pace) -> f32 {
        pace.dot_secs
            * match kind {
                Dot => 1.0 + self.weight,
                Dash => self.dash_dots + self.weight,
                ElementGap => 1.0 - self.weight,
                CharacterGap => pace.character_gap_dots - self.weight,
                WordGap => pace.character_gap_dots * self.word_ratio - self.weight,
            }
    }

    /// The log density of the log of an element's length, measured to within `step_secs`.
    ///
    /// The square root of a length is taken as normal, which lies between the two usual models of a
    /// hand. A wider bell and a long tail allow for slips, and for pauses between words.
    pub fn ln_density(&self, kind: ElementKind, secs: f32, pace: Pace, step_secs: f32) -> f32 {
        let mean = self.mean_secs(kind, pace);
        let ratio = secs / mean;
        let spread =
            (self.spreads[kind as usize].powi(2) + (0.45 * step_secs / mean).powi(2)).sqrt();
        let (error, ln_ratio) = (2.0 * (ratio.sqrt() - 1.0), ratio.ln());
        let bell =
            |spread: f32| 0.5 * ln_ratio - 0.5 * (error / spread).powi(2) - (2.507 * spread).ln();
        let slips = if spread < 0.07 { -5.0 } else { -3.5 };
        let tail = if kind == WordGap && ratio > 1.0 {
            -2.5 - 0.7 * ln_ratio
        } else {
            -8.0 - 2.0 * ln_ratio.abs()
        };
        bell(spread).max(slips + bell((1.5 * spread).max(0.22))).max(tail)
    }

    /// The likeliest of `kinds` for a length, and the log density of the length.
    pub fn classify(&self, kinds: &[ElementKind], secs: f32, pace: Pace) -> (ElementKind, f32) {
        let score = |&kind: &ElementKind| {
            (kind, LN_SHARES[kind as usize] + self.ln_density(kind, secs, pace, 0.0))
        };
        kinds.iter().map(score).max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((Dot, 0.0))
    }
}

pub(super) struct Timing {
    pub habit: Habit,
    marks: Vec<Span>,
    paces: Vec<Pace>,
}

/// About how far noise moves a length, in dots, for a dot's energy over the noise density.
pub(super) fn blur_dots(dot_snr: f32) -> f32 {
    (2.2 / dot_snr).min(0.3)
}

fn grid_index(ratio: f32) -> i32 {
    (ratio.max(1e-6).ln() / GRID).round() as i32
}

fn grid_ratio(index: usize) -> f32 {
    (index as f32 * GRID).exp()
}

/// A log density of length over scale, tabulated so that one slice covers every scale on the grid.
struct Table(Vec<f32>);

impl Table {
    const REACH: i32 = 2 * GRID_STATES as i32;

    fn new(density: impl Fn(f32) -> f32) -> Self {
        Self(
            (-Self::REACH..Self::REACH)
                .map(|index| density((-index as f32 * GRID).exp()))
                .collect(),
        )
    }

    /// Adds the density of a length, given as a multiple of the smallest scale.
    fn add(&self, length: f32, scores: &mut [f32; GRID_STATES]) {
        let first = Self::REACH - grid_index(length).clamp(-(GRID_STATES as i32), Self::REACH);
        scores
            .iter_mut()
            .zip(&self.0[first as usize..])
            .for_each(|(score, density)| *score += density);
    }
}

/// The likeliest path of a scale that creeps, and now and then jumps, by Viterbi's algorithm.
/// `observe` adds each observation's scores and returns the cost of a jump after it.
fn follow_scale(
    count: usize,
    creep_cost: f32,
    prior: impl Fn(f32) -> f32,
    observe: impl Fn(usize, &mut [f32; GRID_STATES]) -> f32,
) -> (Vec<usize>, f32) {
    let prior: [f32; GRID_STATES] = std::array::from_fn(|state| prior(grid_ratio(state)));
    let best = |scores: &[f32; GRID_STATES]| {
        (0..GRID_STATES).fold(0, |a, b| if scores[b] > scores[a] { b } else { a })
    };
    let (mut scores, mut rows) = (prior, Vec::with_capacity(count));
    for index in 0..count {
        let jump_cost = observe(index, &mut scores);
        let leader = best(&scores);
        rows.push((scores, leader, jump_cost));
        let (jump, old) = (scores[leader] - jump_cost, scores);
        scores.iter_mut().zip(prior).for_each(|(score, prior)| *score = score.max(jump + prior));
        scores
            .iter_mut()
            .zip(&old[1..])
            .for_each(|(score, above)| *score = score.max(above - creep_cost));
        scores[1..]
            .iter_mut()
            .zip(old)
            .for_each(|(score, below)| *score = score.max(below - creep_cost));
    }
    let mut state = best(&scores);
    let total = scores[state];
    let step_back = |(scores, leader, jump_cost): &([f32; GRID_STATES], usize, f32)| {
        let (below, above) = (state.saturating_sub(1), (state + 1).min(GRID_STATES - 1));
        let ways = [
            (*leader, jump_cost - prior[state]),
            (below, creep_cost),
            (above, creep_cost),
            (state, 0.0),
        ];
        let way =
            ways.into_iter().max_by(|a, b| (scores[a.0] - a.1).total_cmp(&(scores[b.0] - b.1)));
        state = way.map_or(state, |way| way.0);
        state
    };
    let mut path: Vec<usize> = rows.iter().rev().map(step_back).collect();
    path.reverse();
    (path, total)
}

/// The median of `values` and three more at `usual`, so that a few cannot move it far.
fn middle_with(values: impl Iterator<Item = f32>, usual: f32) -> f32 {
    let values: Vec<f32> = values.collect();
    let count = values.len() as f32;
    let middle = (quantile(&values, 0.35) + quantile(&values, 0.5) + quantile(&values, 0.65)) / 3.0;
    (count * middle + 0.5 * usual) / (count + 0.5)
}

impl Timing {
    /// Learns from `marks`, of which there is at least one. Noise has moved each of their lengths by
    /// about `blur_dots`, which is not the sender's doing.
    pub fn learn(marks: &[Span], blur_dots: f32) -> Self {
        let start = |weight: f32| {
            let mut timing =
                Self { habit: Habit::standard(weight), marks: marks.to_vec(), paces: Vec::new() };
            timing.follow_speed();
            timing.learn_weights();
            let score = timing.follow_speed();
            let oddness = (timing.habit.weight / 0.15).powi(2)
                + ((timing.habit.dash_dots - 3.0) / 0.5).powi(2);
            (timing, score - 0.5 * oddness)
        };
        let better = |a: (Self, f32), b: (Self, f32)| if b.1 > a.1 { b } else { a };
        let (mut timing, _) = better(better(start(0.0), start(0.45)), start(-0.35));
        timing.learn_weights();
        timing.learn_spreads(0.0);
        timing.follow_speed();
        for _ in 0..2 {
            timing.smooth_speed();
            timing.learn_weights();
        }
        timing.follow_spacing();
        timing.learn_spreads(blur_dots);
        timing
    }

    fn gap_secs(&self, index: usize) -> Option<f32> {
        Some((self.marks.get(index + 1)?.start - self.marks[index].end).max(1e-3))
    }

    pub fn mark_pace(&self, index: usize) -> Pace {
        self.paces[index]
    }

    /// Where the speed jumps, the gap is judged by the faster side: senders change between words.
    pub fn gap_pace(&self, index: usize) -> Pace {
        let (own, next) = (self.paces[index], self.paces[(index + 1).min(self.paces.len() - 1)]);
        if next.dot_secs < 0.85 * own.dot_secs { next } else { own }
    }

    /// The index of the mark nearest to a moment.
    pub fn nearest(&self, secs: f32) -> usize {
        let next = self.marks.partition_point(|mark| mark.end < secs).min(self.marks.len() - 1);
        let earlier_is_nearer =
            next > 0 && secs - self.marks[next - 1].end < self.marks[next].start - secs;
        next - usize::from(earlier_is_nearer)
    }

    pub fn dot_secs(&self, share: f32) -> f32 {
        quantile(self.paces.iter().map(|pace| pace.dot_secs), share)
    }

    /// Each mark and each gap: the index of its mark, its likeliest kind, and its length.
    pub fn elements(&self) -> impl Iterator<Item = (usize, ElementKind, f32)> {
        (0..self.marks.len()).flat_map(move |index| {
            let secs = self.marks[index].secs();
            let mark = (index, self.habit.classify(&MARKS, secs, self.paces[index]).0, secs);
            let gap =
                |secs| (index, self.habit.classify(&GAPS, secs, self.gap_pace(index)).0, secs);
            std::iter::once(mark).chain(self.gap_secs(index).map(gap))
        })
    }

    /// Finds the speed at each mark to within the grid, assuming little about the longer gaps.
    fn follow_speed(&mut self) -> f32 {
        const STRAY: f32 = -5.0;
        let unit = Pace { dot_secs: 1.0, character_gap_dots: 3.0 };
        let habit =
            Habit { spreads: self.habit.spreads.map(|spread| spread.max(0.1)), ..self.habit };
        let marks = Table::new(|dots| habit.classify(&MARKS, dots, unit).1.max(STRAY));
        let gaps = Table::new(|dots| {
            habit.classify(&GAPS, dots, unit).1.max(if dots > 2.2 { -2.8 } else { STRAY })
        });
        let prior = |scale: f32| -0.5 * ((scale * SHORTEST_DOT_SECS / 0.07).ln() / 0.6).powi(2);
        let (path, score) = follow_scale(self.marks.len(), 1.5, prior, |index, scores| {
            let secs = self.marks[index].secs();
            marks.add(secs / SHORTEST_DOT_SECS, scores);
            let gap_secs =
                self.gap_secs(index).inspect(|gap| gaps.add(gap / SHORTEST_DOT_SECS, scores));
            if gap_secs.is_some_and(|gap| gap > 1.6 * secs) { 9.0 } else { 13.0 }
        });
        self.paces = path
            .iter()
            .map(|&state| Pace { dot_secs: SHORTEST_DOT_SECS * grid_ratio(state), ..unit })
            .collect();
        score
    }

    /// Refines the speed between its jumps.
    fn smooth_speed(&mut self) {
        let mut sums = vec![(0.0, 0.0); self.marks.len()];
        for (index, kind, secs) in
            self.elements().filter(|element| !matches!(element.1, CharacterGap | WordGap))
        {
            let pace = self.paces[index];
            let error = (secs / self.habit.mean_secs(kind, pace) - 1.0).clamp(-0.4, 0.4);
            let weight = (self.habit.spreads[kind as usize].powi(2) + 0.001).recip();
            sums[index].0 += weight * pace.dot_secs * (1.0 + error);
            sums[index].1 += weight;
        }
        let mut first = 0;
        for run in self.paces.chunk_by_mut(|a, b| (a.dot_secs / b.dot_secs).ln().abs() < 3.0 * GRID)
        {
            let (values, weights): (Vec<f32>, Vec<f32>) = sums[first..first + run.len()]
                .iter()
                .map(|(sum, weight)| (sum / weight, weight))
                .unzip();
            let places = (0..run.len()).map(|place| place as f32).collect();
            let (curve, _) = Curve::fit(places, &values, &weights, &[100.0, 25.0, 8.0, 3.0]);
            run.iter_mut()
                .zip(curve.values())
                .for_each(|(pace, &dot_secs)| pace.dot_secs = dot_secs);
            first += run.len();
        }
    }

    fn learn_weights(&mut self) {
        let elements: Vec<_> = self.elements().collect();
        let [dot, dash, gap] = [Dot, Dash, ElementGap].map(|wanted| {
            let lengths = elements.iter().filter(|element| element.1 == wanted);
            let usual =
                self.habit.mean_secs(wanted, Pace { dot_secs: 1.0, character_gap_dots: 3.0 });
            middle_with(lengths.map(|&(index, _, secs)| secs / self.paces[index].dot_secs), usual)
        });
        let unit = (dot + gap) / 2.0;
        self.habit.weight = (dot / unit - 1.0).clamp(-0.55, 0.65);
        self.habit.dash_dots = (dash / unit - self.habit.weight).clamp(2.1, 5.5);
        self.paces.iter_mut().for_each(|pace| pace.dot_secs *= unit);
    }

    fn learn_spreads(&mut self, blur_dots: f32) {
        let mut errors: [Vec<f32>; 5] = Default::default();
        for (index, kind, secs) in self.elements() {
            errors[kind as usize]
                .push((secs / self.habit.mean_secs(kind, self.paces[index])).ln().abs());
        }
        // Four fifths of a normal distribution lie within 1.28 standard deviations.
        let variances = [Dot, Dash, ElementGap, CharacterGap, WordGap].map(|kind| {
            let errors = &errors[kind as usize];
            let variance = (quantile(errors, 0.8) / 1.28).powi(2)
                - (blur_dots / kind.standard_dots() as f32).powi(2);
            (variance.max(0.0), errors.len() as f32)
        });
        let (dash, _) = variances[Dash as usize];
        for (kind, (variance, count)) in variances.into_iter().enumerate() {
            let variance =
                (count * variance.max(0.5 * dash) + 2.0 * 0.15_f32.powi(2)) / (count + 2.0);
            self.habit.spreads[kind] = variance.sqrt().clamp(0.02, 0.33);
        }
    }

    /// Tells character gaps from word gaps, which Farnsworth spacing and beginners both stretch.
    fn follow_spacing(&mut self) {
        let dots = |index| {
            Some((index, self.gap_secs(index)? / self.gap_pace(index).dot_secs + self.habit.weight))
        };
        let gaps: Vec<(usize, f32)> =
            (0..self.marks.len()).filter_map(dots).filter(|gap| gap.1 > 1.8).collect();
        let prior = |scale: f32| {
            (-0.5 * ((scale * SHORTEST_CHARACTER_GAP_DOTS / 3.0).ln() / 0.2).powi(2)).max(-3.0)
        };
        let mut best = (f32::MIN, Vec::new(), self.habit);
        for (word_ratio, oddness) in [(7.0 / 3.0, 0.0), (1.7, 4.0), (3.2, 3.0), (4.6, 3.0)] {
            for spread in [0.06, 0.15, 0.3] {
                let habit = Habit { weight: 0.0, word_ratio, spreads: [spread; 5], ..self.habit };
                let unit = Pace { dot_secs: 1.0, character_gap_dots: 1.0 };
                let table = Table::new(|ratio| habit.classify(&GAPS[1..], ratio, unit).1.max(-7.0));
                let (path, score) = follow_scale(gaps.len(), 2.5, prior, |index, scores| {
                    table.add(gaps[index].1 / SHORTEST_CHARACTER_GAP_DOTS, scores);
                    12.0
                });
                if score - oddness > best.0 {
                    best = (score - oddness, path, habit);
                }
            }
        }
        let (_, path, habit) = best;
        let mut scales: Vec<f32> =
            path.iter().map(|&state| SHORTEST_CHARACTER_GAP_DOTS * grid_ratio(state)).collect();
        let ratios = || gaps.iter().zip(&scales).map(|(gap, scale)| gap.1 / scale);
        let boundary = habit.word_ratio.sqrt();
        let character = middle_with(ratios().filter(|&ratio| ratio < boundary), 1.0);
        let words =
            || ratios().filter(|&ratio| ratio >= boundary && ratio < 1.6 * habit.word_ratio);
        self.habit.word_ratio = (middle_with(words(), habit.word_ratio) / character).max(1.6);
        self.habit.spreads[CharacterGap as usize..].fill(habit.spreads[0]);
        // Gaps that are all the standard's word gap part one-letter words, not Farnsworth letters.
        let all_words = words().count() == 0
            && (median(gaps.iter().map(|gap| gap.1)) - 7.0).abs()
                < 0.3 + 5.0 * self.habit.spreads[Dot as usize];
        if all_words {
            scales.fill(3.0 / character);
        }
        let mut next = 0;
        for (index, pace) in self.paces.iter_mut().enumerate().filter(|_| !gaps.is_empty()) {
            next += usize::from(gaps[next].0 < index && next + 1 < gaps.len());
            pace.character_gap_dots = scales[next] * character;
        }
    }

    /// How much better Morse explains the lengths of marks and short gaps than chance does, in nats
    /// for each of them.
    pub fn regularity(&self, blur_dots: f32) -> f32 {
        /// The log density of lengths spread evenly over a factor of twelve.
        const CHANCE: f32 = -0.91;
        let gain = |(index, kind, secs): (usize, ElementKind, f32)| {
            let share = if kind.is_mark() { LN_SHARES[kind as usize] } else { -0.4 };
            (share
                + self.habit.ln_density(
                    kind,
                    secs,
                    self.paces[index],
                    0.005 + 2.2 * blur_dots * self.paces[index].dot_secs,
                ))
            .max(-4.0)
                - CHANCE
        };
        mean(self.elements().filter(|e| !matches!(e.1, CharacterGap | WordGap)).map(gain))
    }
}
