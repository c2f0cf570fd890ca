//! What a signal's gains and noise are like, learnt from the glyphs read so far.

use baowen_signal::dsp::{best_by, mean, quantile};

use super::fit::{Equations, Fit, Prior};
use super::grid::{Cell, Dots, Row};
use crate::scan::{Lines, SIDE, keyed};

/// The least noise assumed, as a share of a dot's power: no sender keys exactly as we model it.
const MIN_NOISE: f32 = 0.01;
const MEMORIES_SECS: [f32; 5] = [1000.0, 10.0, 3.0, 1.0, 0.4];
const SPREADS: [f32; 4] = [0.003, 0.02, 0.08, 0.3];

/// How long the sender and the path keep a carrier's phase.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Phases {
    /// From one character to the next, so that the neighbours foretell it.
    Steady {
        /// Over how long the neighbours are averaged.
        memory_secs: f32,
        /// The variance of each gain around that, as a share of a dot's power.
        spread: f32,
        /// The variance of a factor that all carriers share.
        common: f32,
    },
    /// While the carrier stays on.
    Runs,
    /// For one line.
    Dots,
}

/// A cell, and what is thought to be in it.
#[derive(Clone)]
pub struct Sample {
    pub secs: f32,
    pub cell: Cell,
    pub lines: Lines,
    pub loudness: f32,
    /// Whether to learn from it.
    pub is_trusted: bool,
}

/// A fit, and what it leaves over.
pub struct Account {
    pub fit: Fit,
    /// The noise power at each dot that the residue implies.
    pub noise: Dots<f32>,
    pub mean_noise: f32,
    /// The same with the noisier carriers scaled down to the rest.
    pub even_noise: f32,
}

#[derive(Clone, Debug)]
pub struct Model {
    pub phases: Phases,
    pub dot_power: f32,
    /// The noise power in one line of one carrier.
    pub noise: f32,
    /// The same for each carrier: more where another station intrudes.
    pub carrier_noise: [f32; SIDE],
}

impl Model {
    pub fn guess(samples: &[Sample]) -> Self {
        let power = mean(samples.iter().map(|sample| sample.cell.mean_power())) + 1e-20;
        let dots =
            mean(samples.iter().flat_map(|it| it.lines).map(|line| line.count_ones() as f32));
        let mut model = Self {
            phases: Phases::Runs,
            // Or the few strokes of a glyph such as 二 would be taken for static crashes.
            dot_power: power * (5.0 / (dots + 0.1)).max(1.0),
            noise: power / 2.0,
            carrier_noise: [power / 2.0; SIDE],
        };
        model.learn_power(samples);
        model
    }

    /// The cell scaled to a noise power of 1, with the lines that a static crash hit scaled down.
    pub fn scaled(&self, cell: &Cell) -> Cell {
        let weights = self.carrier_noise.map(|noise| noise.sqrt().recip());
        let mut scaled = cell.clone();
        for (line, (heard, unit)) in scaled.heard.iter_mut().zip(&mut scaled.unit).enumerate() {
            let trust = self.crash(cell, line).map_or(1.0, |power| (self.noise / power).sqrt());
            for k in 0..SIDE {
                heard[k] *= weights[k] * trust;
                unit[k] *= weights[k] * trust;
            }
        }
        scaled
    }

    /// A line's power, if it is more than any row of dots can give, even all in phase.
    fn crash(&self, cell: &Cell, line: usize) -> Option<f32> {
        let power = mean(cell.heard[line].iter().map(|value| value.norm_sqr()));
        (power > 2.5 * mean(self.carrier_noise) + 4.0 * self.dot_power * cell.spill().powi(2))
            .then_some(power)
    }

    /// For each sample, what the other samples say of its gains.
    pub fn priors(&self, samples: &[Sample]) -> Vec<Prior> {
        let variance = self.dot_power;
        match self.phases {
            Phases::Runs => vec![Prior::Runs { variance }; samples.len()],
            Phases::Dots => vec![Prior::Dots { variance }; samples.len()],
            Phases::Steady { memory_secs, spread, common } => {
                self.steady_priors(samples, &self.foretell(samples, memory_secs), spread, common)
            }
        }
    }

    fn steady_priors(
        &self,
        samples: &[Sample],
        foretold: &[(Row, [f32; SIDE])],
        spread: f32,
        common: f32,
    ) -> Vec<Prior> {
        let prior = |(sample, (mean, doubt)): (&Sample, &(Row, [f32; SIDE]))| Prior::Carriers {
            mean: *mean,
            variance: doubt.map(|doubt| doubt + spread * self.dot_power),
            // Beyond the cells that were read, an error in the frequency has had time to tell.
            common_variance: common + if sample.is_trusted { 0.0 } else { 0.1 },
        };
        samples.iter().zip(foretold).map(prior).collect()
    }

    /// Each sample's gains by least squares over its neighbours, leaving itself out, so that a
    /// wrong reading can't confirm itself.
    fn foretell(&self, samples: &[Sample], memory_secs: f32) -> Vec<(Row, [f32; SIDE])> {
        let own: Vec<_> = (samples.iter())
            .map(|sample| {
                sample.is_trusted.then(|| Equations::of(&self.scaled(&sample.cell), &sample.lines))
            })
            .collect();
        let mut others = vec![Equations::default(); samples.len()];
        let mut sweep = |order: &mut dyn Iterator<Item = usize>| {
            let (mut running, mut last_secs) = (Equations::default(), None);
            for at in order {
                let elapsed = last_secs.map_or(0.0, |last: f32| (samples[at].secs - last).abs());
                // Kept well above zero, where arithmetic turns slow.
                let kept =
                    if elapsed < 12.0 * memory_secs { (-elapsed / memory_secs).exp() } else { 0.0 };
                others[at].add(&running, kept, 1.0);
                if let Some(own) = &own[at] {
                    let mut next = Equations::default();
                    next.add(&running, kept, 1.0);
                    next.add(own, 1.0, samples[at].loudness);
                    (running, last_secs) = (next, Some(samples[at].secs));
                }
            }
        };
        sweep(&mut (0..samples.len()));
        sweep(&mut (0..samples.len()).rev());
        others.into_iter().map(|equations| equations.solve(self.dot_power)).collect()
    }

    /// The log-likelihood of the trusted samples' glyphs over that of empty cells.
    pub fn evidence(&self, samples: &[Sample]) -> f32 {
        self.total(samples, &self.priors(samples))
    }

    fn total(&self, samples: &[Sample], priors: &[Prior]) -> f32 {
        let trusted = samples.iter().zip(priors).filter(|(sample, _)| sample.is_trusted);
        trusted
            .map(|(sample, prior)| {
                prior.evidence(&self.scaled(&sample.cell), &sample.lines, sample.loudness)
            })
            .sum()
    }

    pub fn account(&self, sample: &Sample, prior: &Prior) -> Account {
        let fit = prior.fit(&self.scaled(&sample.cell), &sample.lines, sample.loudness);
        let lines = sample.cell.lines().count().max(1) as f32;
        // The fit takes up some of the noise with the signal.
        let left = (1.0 - fit.freedom / (lines * sample.cell.freedom())).max(0.25);
        let mut noise =
            fit.residue(&sample.cell, &sample.lines).map(|line| line.map(|power| power / left));
        for line in sample.cell.lines().filter(|&line| self.crash(&sample.cell, line).is_some()) {
            noise[line] = self.carrier_noise;
        }
        let mean_noise = noise.as_flattened().iter().sum::<f32>() / (lines * SIDE as f32);
        let even = |line: usize| {
            (0..SIDE).map(move |k| noise[line][k] * self.noise / self.carrier_noise[k])
        };
        Account { fit, noise, mean_noise, even_noise: mean(sample.cell.lines().flat_map(even)) }
    }

    /// Learns from samples that are all trusted. Wrong glyphs make any phases look unsteady, so
    /// while many may be wrong, what is known already must be said.
    pub fn learn(&mut self, samples: &[Sample], is_steady: bool) {
        self.learn_phases(samples, is_steady);
        for _ in 0..2 {
            self.learn_noise(samples);
            self.learn_power(samples);
        }
    }

    fn learn_phases(&mut self, samples: &[Sample], is_steady: bool) {
        let (spread, common) = match self.phases {
            Phases::Steady { spread, common, .. } => (spread, common),
            _ => (SPREADS[1], SPREADS[1]),
        };
        let total = |foretold: &[_], spread, common| {
            self.total(samples, &self.steady_priors(samples, foretold, spread, common))
        };
        let memories =
            MEMORIES_SECS.map(|memory_secs| (memory_secs, self.foretell(samples, memory_secs)));
        let Some(((memory_secs, foretold), _)) =
            best_by(memories, |(_, foretold)| total(foretold, spread, common))
        else {
            return;
        };
        let common = best_by(SPREADS, |&common| total(&foretold, spread, common))
            .map_or(common, |best| best.0);
        let steady = best_by(SPREADS, |&spread| total(&foretold, spread, common));
        let steady = steady
            .map(|(spread, evidence)| (Phases::Steady { memory_secs, spread, common }, evidence));
        let others = [Phases::Runs, Phases::Dots]
            .into_iter()
            .filter(|_| !is_steady)
            .map(|phases| (phases, Self { phases, ..self.clone() }.evidence(samples)));
        self.phases = best_by(steady.into_iter().chain(others), |tried| tried.1)
            .map_or(self.phases, |best| best.0.0);
    }

    fn learn_noise(&mut self, samples: &[Sample]) {
        let accounts: Vec<_> = samples
            .iter()
            .zip(self.priors(samples))
            .map(|(sample, prior)| self.account(sample, &prior))
            .collect();
        let by_carrier: [f32; SIDE] = std::array::from_fn(|k| {
            let in_cell = |(sample, account): (&Sample, &Account)| {
                mean(sample.cell.lines().map(|line| account.noise[line][k]))
            };
            quantile(samples.iter().zip(&accounts).map(in_cell), 0.55)
        });
        self.noise = quantile(by_carrier, 0.55).max(MIN_NOISE * self.dot_power).max(1e-20);
        // Only a clear excess counts. The estimates of a few cells scatter, and uneven weights
        // distort carriers that run together, which is worth it only against real interference.
        let scatter = (1.3 + 0.8 / (samples.len() as f32).sqrt()) * samples[0].cell.spill().powi(2);
        let least = (scatter * self.noise).max(0.2 * self.dot_power);
        self.carrier_noise = by_carrier.map(|noise| if noise > least { noise } else { self.noise });
    }

    fn learn_power(&mut self, samples: &[Sample]) {
        let (mut power, mut dots) = (0.0, 1e-3);
        for sample in samples {
            for line in sample.cell.lines().filter(|&line| self.crash(&sample.cell, line).is_none())
            {
                for k in (0..SIDE).filter(|&k| self.carrier_noise[k] < 4.0 * self.noise) {
                    power += sample.cell.heard[line][k].norm_sqr() - self.carrier_noise[k];
                    let leaks =
                        keyed(sample.lines[line]).map(|j| sample.cell.leak[k.abs_diff(j)].powi(2));
                    dots += leaks.sum::<f32>() * sample.loudness * sample.loudness;
                }
            }
        }
        self.dot_power = (power / dots).clamp(0.03 * self.noise, 1e4 * self.noise);
    }
}
