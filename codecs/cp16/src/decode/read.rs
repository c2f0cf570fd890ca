//! Reading one signal: from a rough grid and a first reading, outwards to both its ends.

mod report;

use std::ops::Range;

use baowen_signal::dsp::{best_by, best_run, log_sum, mean, median, quantile};
use rayon::prelude::*;

use super::bank::Entry;
use super::fit::Prior;
use super::grid::DENSITY;
use super::model::{Model, Sample};
use super::refine::refine;
use super::rough::{Form, LANES, with_scorer};
use super::search::Settings;
use super::window::Band;
use crate::scan::{Lines, SIDE};

/// The most cells that the model and the grid are learnt from.
const LESSONS: usize = 32;
/// How many readings of a cell are kept.
const CHOICES: usize = 12;
/// What a glyph must earn over an empty cell to make up for the size of the bank.
const GLYPH_COST: f32 = 10.0;
/// A pause after which a signal counts as ended.
pub const PAUSE_SECS: f64 = 4.0;

/// One reading of a cell.
#[derive(Clone, Copy)]
struct Pick {
    entry: Entry,
    lines: Lines,
    loudness: f32,
    evidence: f32,
}

/// How a cell was read. The picks are best first.
#[derive(Clone, Default)]
struct Verdict {
    picks: Vec<Pick>,
    /// The noise power that the best pick leaves, with interference on some carriers left out.
    residue: f32,
    /// The same with all of it.
    whole_residue: f32,
}

pub struct Reader<'a> {
    band: &'a Band,
    settings: Settings,
    /// The time that no other signal on this frequency has claimed.
    free: Range<f64>,
    /// The dots that the sender leaves out.
    lost: Lines,
    model: Model,
    /// The cell of the first sample and verdict.
    first: i32,
    samples: Vec<Sample>,
    verdicts: Vec<Verdict>,
}

impl<'a> Reader<'a> {
    /// Starts from a reading, right or wrong, of consecutive cells.
    pub fn new(
        band: &'a Band,
        settings: Settings,
        free: Range<f64>,
        reading: &[(i32, Lines)],
    ) -> Option<Self> {
        let first = reading.first()?.0;
        let sample = |&(cell, lines): &(i32, Lines)| Sample {
            lines,
            is_trusted: true,
            ..unread(band, &settings, cell)
        };
        let samples: Vec<_> = reading.iter().map(sample).collect();
        let (model, verdicts) = (Model::guess(&samples), vec![Verdict::default(); samples.len()]);
        let mut reader =
            Self { band, settings, free, lost: [0; SIDE], model, first, samples, verdicts };
        for _ in 0..2 {
            reader.learn(reader.settings.is_locked);
            reader.match_all()?;
            reader.tune();
        }
        Some(reader)
    }

    /// Follows the signal as far as it goes, and reads it with all that was learnt on the way.
    pub fn follow(&mut self) -> Option<()> {
        self.learn(false);
        self.find_lost_row();
        self.match_all()?;
        self.learn(false);
        self.tune();
        for _ in 0..10 {
            if !self.grow() {
                break;
            }
            self.match_cells(|verdict| verdict.picks.is_empty())?;
            self.tune();
        }
        self.learn(false);
        self.tune();
        self.match_all()?;
        if self.model.dot_power < 2.0 * self.model.noise {
            // A weak signal's gains and glyphs go on improving each other.
            self.learn(false);
            self.match_all()?;
        }
        Some(())
    }

    fn trusted(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        (0..self.samples.len()).filter(|&at| self.samples[at].is_trusted)
    }

    fn cell(&self, at: usize) -> i32 {
        self.first + at as i32
    }

    /// Trusted samples that hold a glyph: some short stretches, spread over the signal.
    fn lessons(&self) -> Vec<usize> {
        let all: Vec<usize> =
            self.trusted().filter(|&at| self.samples[at].lines != [0; SIDE]).collect();
        if all.len() <= LESSONS {
            return all;
        }
        let length = LESSONS / 4;
        (0..4).flat_map(|part| &all[(all.len() - length) * part / 3..][..length]).copied().collect()
    }

    fn learn(&mut self, is_steady: bool) {
        let lessons: Vec<_> =
            self.lessons().into_iter().map(|at| self.samples[at].clone()).collect();
        if !lessons.is_empty() {
            self.model.learn(&lessons, is_steady);
        }
    }

    /// Refines the grid, and observes every cell again.
    fn tune(&mut self) {
        let lessons = self.lessons();
        let Some((first, last)) = lessons.first().zip(lessons.last()) else { return };
        let middle = self.cell((first + last) / 2);
        self.first -= middle;
        let cells: Vec<_> = lessons.iter().map(|&at| (self.cell(at), &self.samples[at])).collect();
        self.settings.grid = refine(
            self.band,
            self.settings.grid.centred_on(middle),
            &self.model,
            &cells,
            self.settings.is_locked,
        );
        for (cell, sample) in (self.first..).zip(&mut self.samples) {
            sample.cell = self.settings.grid.observe(self.band, cell);
        }
    }

    /// Some senders drop each glyph's top row.
    fn find_lost_row(&mut self) {
        let mut rows = [0; SIDE];
        rows[0] = u16::MAX;
        let top = self.settings.orientation.lines(rows);
        let whole: Vec<_> = self.lessons().into_iter().map(|at| self.samples[at].clone()).collect();
        let cut: Vec<_> = whole
            .iter()
            .map(|sample| Sample { lines: without(&sample.lines, &top), ..sample.clone() })
            .collect();
        let priors = self.model.priors(&cut);
        let gains = whole
            .iter()
            .zip(&cut)
            .zip(priors)
            .filter(|((whole, cut), _)| whole.lines != cut.lines)
            .map(|((whole, cut), prior)| {
                let cell = self.model.scaled(&whole.cell);
                prior.evidence(&cell, &cut.lines, cut.loudness)
                    - prior.evidence(&cell, &whole.lines, whole.loudness)
            });
        let gains: Vec<f32> = gains.collect();
        if gains.len() >= 2 && gains.iter().sum::<f32>() > 3.0 && quantile(gains, 0.3) > 0.0 {
            self.lost = top;
            self.samples.iter_mut().for_each(|sample| sample.lines = without(&sample.lines, &top));
        }
    }

    /// Adds cells at each end that the signal comes near. False if there is none.
    fn grow(&mut self) -> bool {
        let Some((first, last)) = self.trusted().next().zip(self.trusted().next_back()) else {
            return false;
        };
        let grid = &self.settings.grid;
        let pause = (PAUSE_SECS / grid.period_secs).ceil().max(3.0) as i32;
        // A cell that the recording cuts short is still read, if a third of it is there.
        let reach = 3.0 * grid.line_secs;
        let allowed = grid.cells_in(&(self.free.start - reach..self.free.end + reach));
        let (held, stride) =
            (self.first..self.cell(self.samples.len()), ((last - first) as i32 + 1).max(3));
        let start = if self.cell(first) - held.start < pause {
            (held.start - stride).max(allowed.start)
        } else {
            held.start
        };
        let end = if held.end - self.cell(last) <= pause {
            (held.end + stride).min(allowed.end)
        } else {
            held.end
        };
        let (before, after) = (start..held.start, held.end..end);
        let sample = |cell| unread(self.band, &self.settings, cell);
        self.samples.splice(..0, before.clone().map(sample));
        self.samples.extend(after.clone().map(sample));
        self.verdicts.splice(..0, before.clone().map(|_| Verdict::default()));
        self.verdicts.resize(self.samples.len(), Verdict::default());
        self.first = start.min(held.start);
        !before.is_empty() || !after.is_empty()
    }

    fn match_all(&mut self) -> Option<()> {
        self.match_cells(|_| true)
    }

    /// Reads cells, and decides again which belong to the signal. `None` if none does.
    fn match_cells(&mut self, wanted: impl Fn(&Verdict) -> bool) -> Option<()> {
        let priors = self.model.priors(&self.samples);
        let cells: Vec<usize> =
            (0..self.samples.len()).filter(|&at| wanted(&self.verdicts[at])).collect();
        let shortlists: Vec<_> = cells
            .par_chunks(LANES / 2)
            .flat_map_iter(|cells| self.shortlists(cells, &priors))
            .collect();
        let picks: Vec<_> = cells
            .par_iter()
            .zip(shortlists)
            .map(|(&at, shortlist)| self.picks(at, &priors[at], shortlist))
            .collect();
        for (at, picks) in cells.into_iter().zip(picks) {
            let best = best_by(&picks, |pick| {
                pick.evidence - if pick.entry.ch == ' ' { 0.0 } else { GLYPH_COST - 3.0 }
            })?
            .0;
            (self.samples[at].lines, self.samples[at].loudness) = (best.lines, best.loudness);
            let account = self.model.account(&self.samples[at], &priors[at]);
            self.verdicts[at] =
                Verdict { picks, residue: account.even_noise, whole_residue: account.mean_noise };
        }
        // The cells that fit best set the standard, in case many are of another transmission.
        let glyphs = self.trusted().filter(|&at| self.samples[at].lines != [0; SIDE]);
        let typical = quantile(glyphs.map(|at| self.verdicts[at].residue), 0.25);
        let run = best_run(self.belongings(typical));
        for at in 0..self.samples.len() {
            self.samples[at].is_trusted = run.contains(&at) && self.excess(at, typical) < 0.5;
        }
        self.trusted().next().map(drop)
    }

    /// For each cell, the glyphs worth an exact look.
    fn shortlists(&self, cells: &[usize], priors: &[Prior]) -> Vec<Vec<usize>> {
        let bank = self.settings.face.full();
        let blur = self.samples[cells[0]].cell.spill();
        let mut jobs = Vec::new();
        for (list, &at) in cells.iter().enumerate() {
            let (sample, cell) = (&self.samples[at], self.model.scaled(&self.samples[at].cell));
            let mut blind = (40.0 * blur * blur).min(500.0);
            if let Prior::Carriers { mean: gains, variance, common_variance } = &priors[at] {
                let guess = sample.is_trusted.then_some(&sample.lines);
                jobs.push((list, Form::coherent(&cell, gains, 1.0, guess), 12.0 + 8.0 * blur));
                let doubt = median(variance) / self.model.dot_power + common_variance;
                blind *= (4.0 * doubt).clamp(0.05, 1.0);
            }
            jobs.push((list, Form::blind(&cell), blind));
        }
        let (places, mut forms): (Vec<_>, Vec<_>) =
            jobs.into_iter().map(|(list, form, count)| ((list, count as usize), form)).unzip();
        forms.iter_mut().for_each(|form| form.ignore(&self.lost));
        let glyphs = bank.lines(self.settings.orientation);
        let mut lists = vec![Vec::new(); cells.len()];
        with_scorer(|scorer| {
            scorer.load(&forms);
            scorer.score(glyphs);
            for (lane, (list, count)) in places.into_iter().enumerate() {
                lists[list].extend(scorer.shortlist(lane, glyphs.len(), count));
                lists[list].extend(scorer.shortlist(lane, bank.narrow, 2 + count / 12));
            }
        });
        lists
    }

    fn picks(&self, at: usize, prior: &Prior, mut shortlist: Vec<usize>) -> Vec<Pick> {
        let bank = self.settings.face.full();
        let (glyphs, cell) =
            (bank.lines(self.settings.orientation), self.model.scaled(&self.samples[at].cell));
        shortlist.sort_unstable();
        shortlist.dedup();
        let pick = |glyph: usize| {
            let lines = without(&glyphs[glyph], &self.lost);
            let evidence = prior.evidence(&cell, &lines, 1.0);
            // Some senders make half-width glyphs twice as loud.
            let loud = if glyph < bank.narrow {
                prior.evidence(&cell, &lines, 2.0) - 1.0
            } else {
                f32::MIN
            };
            Pick {
                entry: bank.entries[glyph],
                lines,
                loudness: if loud > evidence { 2.0 } else { 1.0 },
                evidence: evidence.max(loud),
            }
        };
        let mut picks: Vec<_> =
            shortlist.into_iter().map(pick).filter(|pick| pick.lines != [0; SIDE]).collect();
        picks.sort_by(|a, b| b.evidence.total_cmp(&a.evidence));
        picks.truncate(CHOICES);
        picks.push(Pick { entry: Entry::SPACE, lines: [0; SIDE], loudness: 1.0, evidence: 0.0 });
        picks.sort_by(|a, b| b.evidence.total_cmp(&a.evidence));
        picks
    }

    /// How much more than `usual` a cell's reading leaves unexplained, beyond chance, as a share
    /// of a glyph's power. A wrong glyph leaves about 1.
    fn excess(&self, at: usize, usual: f32) -> f32 {
        let cell = &self.samples[at].cell;
        let chance = 3.0 / (cell.lines().count().max(1) as f32 * cell.freedom()).sqrt();
        let typical = DENSITY * self.model.dot_power * cell.spill();
        let power = (cell.mean_power() - usual).max(0.08 * typical);
        (self.verdicts[at].residue - usual * (1.0 + chance)) / power
    }

    /// For each cell, the case for its being part of the signal.
    fn belongings(&self, usual: f32) -> Vec<f32> {
        let cells: Vec<usize> = (0..self.samples.len()).collect();
        let is_blank = |&at: &usize| self.samples[at].lines == [0; SIDE];
        // Another transmission starts after a pause, and then fits worse throughout.
        let stretches = || cells.chunk_by(|a, b| !is_blank(a) && !is_blank(b));
        let misfit = |stretch: &[usize]| mean(stretch.iter().map(|&at| self.excess(at, usual)));
        let least = stretches().filter(|stretch| stretch.len() > 2).map(misfit).reduce(f32::min);
        let pause = self.settings.grid.period_secs.max(0.5) as f32;
        let case = |at: usize, worse: f32| {
            let glyphs = self.verdicts[at].picks.iter().filter(|pick| pick.entry.ch != ' ');
            let worth = log_sum(glyphs.map(|pick| pick.evidence)) - GLYPH_COST;
            let case = if worth > 0.0 { worth.min(8.0) - 1.0 } else { -pause };
            let doubt = (self.excess(at, usual) - 0.35).max(worse - 0.08).max(0.0);
            (case - 45.0 * doubt).max(-5.0)
        };
        let cases = stretches().flat_map(|stretch| {
            let worse = misfit(stretch) - least.unwrap_or(0.0).max(0.0);
            stretch.iter().map(move |&at| case(at, worse))
        });
        cases.collect()
    }
}

fn unread(band: &Band, settings: &Settings, cell: i32) -> Sample {
    let (secs, cell) = (settings.grid.middle(cell) as f32, settings.grid.observe(band, cell));
    Sample { secs, cell, lines: [0; SIDE], loudness: 1.0, is_trusted: false }
}

fn without(lines: &Lines, mask: &Lines) -> Lines {
    std::array::from_fn(|line| lines[line] & !mask[line])
}
