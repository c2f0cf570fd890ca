//! How much likelier the samples are if the key was down from one moment to another.

use std::f32::consts::{LN_2, TAU};

use baowen_signal::Complex32;

use super::channel::Channel;
use super::frame::{FRAME_SECS, Span};

/// Loops run this many lengths at a time, which the compiler turns into vector instructions.
pub(super) const LANES: usize = 8;
pub(super) const IMPOSSIBLE: f32 = -1e9;

/// Running sums of a matched filter, from which any mark's likelihood ratio takes a few operations.
pub(super) struct Evidence {
    /// The sums are kept at this many steps, and one more, and are then padded.
    pub steps: usize,
    pub step_secs: f32,
    re: Vec<f32>,
    im: Vec<f32>,
    energy: Vec<f32>,
    coherence: f32,
    level_variance: f32,
    offset: f32,
}

/// Within 0.03 of the natural logarithm.
#[inline(always)]
fn rough_ln(x: f32) -> f32 {
    (x.to_bits() as i32 as f32) * (LN_2 / (1 << 23) as f32) - 126.957 * LN_2
}

#[inline(always)]
pub(super) fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

impl Evidence {
    /// `limits` gives, for each frame, the least and the most signal-to-noise ratio to assume. The
    /// least keeps noise from being taken for a faint tone; the most allows for all that the model
    /// leaves out, such as edges and echoes, which in a strong signal outweigh the noise.
    pub fn new(
        channel: &Channel,
        samples: &[Complex32],
        stride: usize,
        padding: usize,
        limits: impl Fn(usize) -> (f32, f32),
    ) -> Self {
        let steps = samples.len() / stride;
        let (mut re, mut im, mut energy) = (vec![0.0], vec![0.0], vec![0.0]);
        let mut sums = [0.0_f64; 3];
        for (frame, sample) in samples.iter().enumerate() {
            let (least, most) = limits(frame);
            let (level, noise) = (channel.level[frame], channel.noise[frame]);
            let level = level.max((least * noise).sqrt().min(2.0 * level));
            let weight = level / (noise + level * level / most);
            for (sum, part) in sums.iter_mut().zip([2.0 * sample.re, 2.0 * sample.im, level]) {
                *sum += f64::from(weight * part);
            }
            if (frame + 1) % stride == 0 {
                [&mut re, &mut im, &mut energy]
                    .into_iter()
                    .zip(sums)
                    .for_each(|(all, sum)| all.push(sum as f32));
            }
        }
        for sums in [&mut re, &mut im, &mut energy] {
            sums.resize(steps + 1 + padding, sums[steps]);
        }
        let coherence = channel.coherence;
        Self {
            steps,
            step_secs: FRAME_SECS * stride as f32,
            re,
            im,
            energy,
            coherence,
            level_variance: channel.level_spread.powi(2),
            offset: 0.5 * (1.0 + TAU * coherence).ln(),
        }
    }

    /// The log likelihood ratio of a tone whose phase is von Mises and whose amplitude is normal,
    /// with ln I₀(x) taken as x − ½ ln(1 + 2πx).
    #[inline(always)]
    fn ratio(&self, re: f32, im: f32, energy: f32) -> f32 {
        let re = re + self.coherence;
        let length = (re * re + im * im).sqrt();
        let matched = length - self.coherence;
        let slack = 1.0 + 2.0 * energy * self.level_variance;
        let surplus = matched - 2.0 * energy;
        matched - energy + 0.5 * surplus * surplus * self.level_variance / slack + self.offset
            - 0.5 * rough_ln((1.0 + TAU * length) * slack)
    }

    #[inline(always)]
    pub fn mark(&self, start: usize, end: usize) -> f32 {
        self.ratio(
            self.re[end] - self.re[start],
            self.im[end] - self.im[start],
            self.energy[end] - self.energy[start],
        )
    }

    /// Writes the ratios of the marks from `start` that are 0, 1, 2… steps long.
    #[inline(always)]
    pub fn marks_from(&self, start: usize, ratios: &mut [f32]) {
        let ends = start..start + ratios.len();
        let (re, im, energy) = (&self.re[ends.clone()], &self.im[ends.clone()], &self.energy[ends]);
        let first = (re[0], im[0], energy[0]);
        for (((ratio, re), im), energy) in ratios.iter_mut().zip(re).zip(im).zip(energy) {
            *ratio = self.ratio(re - first.0, im - first.1, energy - first.2);
        }
    }

    /// The likeliest marks when nothing is known of the speed: any length is as good as any other.
    pub fn marks_at_any_speed(&self) -> Vec<Span> {
        /// What a mark must be worth. Less finds weaker dots, and more in the noise.
        const MARK_COST: f32 = 4.0;
        const SHORTEST: usize = 3;
        let longer =
            |&length: &usize| Some(length + 1 + length / 10).filter(|&length| length < 400);
        let lengths: Vec<usize> = std::iter::successors(Some(SHORTEST), longer).collect();
        // The best score of all that follows each step, and the length of the mark that starts there.
        let mut best = vec![(0.0, 0); self.steps + SHORTEST + 1];
        for start in (0..self.steps).rev() {
            let mut here = (best[start + 1].0, 0);
            let mut peak = 0.0;
            for &length in lengths.iter().take_while(|&length| start + length <= self.steps) {
                let ratio = self.mark(start, start + length);
                peak = larger(peak, ratio);
                if ratio < peak - 12.0 || ratio < -4.0 {
                    break;
                }
                let score = ratio - MARK_COST + best[start + length + SHORTEST - 1].0;
                if score > here.0 {
                    here = (score, length);
                }
            }
            best[start] = here;
        }
        let (mut marks, mut step) = (Vec::<Span>::new(), 0);
        while step < self.steps {
            let length = best[step].1;
            if length == 0 {
                step += 1;
                continue;
            }
            let span = Span {
                start: step as f32 * self.step_secs,
                end: (step + length) as f32 * self.step_secs,
            };
            match marks.last_mut() {
                // A tone that outlasts the longest length, or turns in phase, comes in pieces.
                Some(last) if span.start - last.end < (SHORTEST as f32 - 0.5) * self.step_secs => {
                    last.end = span.end
                }
                _ => marks.push(span),
            }
            step += length + SHORTEST - 1;
        }
        marks
    }
}
