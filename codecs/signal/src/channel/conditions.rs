//! The settings of a channel, and their presets.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::Error;

/// What to do to a signal. Whatever is `None` is left out.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Conditions {
    /// Signal power over the power of the added noise in 2500 Hz.
    pub snr_db: Option<f64>,
    /// Which power of the signal that is; `None` tells it from the signal.
    pub reference: Option<Reference>,
    /// Ionospheric fading.
    pub fading: Option<Fading>,
    /// Static crashes, on average.
    pub crashes_per_min: Option<f64>,
    /// A Morse station a few hundred hertz away, this much stronger than the signal.
    pub neighbour_db: Option<f64>,
    /// How far every tone is moved up.
    pub mistuning_hz: Option<f64>,
    /// The receiver.
    pub link: Option<Link>,
    /// The same seed gives the same noise.
    pub seed: u64,
}

impl Conditions {
    /// These conditions, with whatever they leave open taken from `preset`.
    #[must_use]
    pub fn or(&self, preset: &Self) -> Self {
        Self {
            snr_db: self.snr_db.or(preset.snr_db),
            reference: self.reference.or(preset.reference),
            fading: self.fading.or(preset.fading),
            crashes_per_min: self.crashes_per_min.or(preset.crashes_per_min),
            neighbour_db: self.neighbour_db.or(preset.neighbour_db),
            mistuning_hz: self.mistuning_hz.or(preset.mistuning_hz),
            link: self.link.or(preset.link),
            seed: self.seed,
        }
    }

    /// Whether nothing at all is asked for.
    pub fn is_clean(&self) -> bool {
        *self == Self { seed: self.seed, reference: self.reference, ..Self::default() }
    }

    /// Refuses a value outside its range.
    pub fn check(&self) -> Result<(), Error> {
        for (value, flag, min, max) in [
            (self.snr_db, "--snr", -40.0, 80.0),
            (self.crashes_per_min, "--static", 0.0, 600.0),
            (self.neighbour_db, "--neighbour", -60.0, 30.0),
            (self.mistuning_hz, "--mistune", -1000.0, 1000.0),
        ] {
            if value.is_some_and(|value| !(min..=max).contains(&value)) {
                return Err(Error::Condition { flag, min, max });
            }
        }
        Ok(())
    }
}

baowen_lang::named! {
    /// Which power of a signal its signal-to-noise ratio counts.
    Reference {
        /// The mean while a transmission lasts, gaps included: for CP16 and SSTV.
        Mean = "mean",
        /// The power with the key down: for Morse.
        KeyDown = "key-down",
        /// The mean without the pauses: for speech.
        Active = "active",
    }
}

baowen_lang::named! {
    /// A receiver.
    Link {
        /// No filter.
        Direct = "direct",
        /// Single sideband: 300 to 2700 Hz.
        Ssb = "ssb",
        /// Narrow FM: 300 to 3000 Hz, and a squelch tail.
        Fm = "fm",
    }
}

baowen_lang::named! {
    /// The test channels of ITU-R F.1487, Annex 3.
    Fading {
        /// No fading, whatever a level would have.
        None = "none",
        /// Middle latitudes, quiet.
        Quiet = "quiet",
        /// Middle latitudes, moderate.
        Moderate = "moderate",
        /// Middle latitudes, disturbed.
        Disturbed = "disturbed",
        /// Middle latitudes, disturbed, at near-vertical incidence.
        Nvis = "nvis",
        /// Low latitudes, quiet.
        LowQuiet = "low-quiet",
        /// Low latitudes, moderate.
        LowModerate = "low-moderate",
        /// Low latitudes, disturbed.
        LowDisturbed = "low-disturbed",
        /// High latitudes, quiet.
        HighQuiet = "high-quiet",
        /// High latitudes, moderate.
        HighModerate = "high-moderate",
        /// High latitudes, disturbed.
        HighDisturbed = "high-disturbed",
    }
}

impl Fading {
    /// The delay between the two paths in milliseconds, and each one's frequency spread in hertz.
    pub(super) fn delay_and_spread(self) -> Option<(f64, f64)> {
        Some(match self {
            Self::None => return None,
            Self::Quiet => (0.5, 0.1),
            Self::Moderate => (1.0, 0.5),
            Self::Disturbed => (2.0, 1.0),
            Self::Nvis => (7.0, 1.0),
            Self::LowQuiet => (0.5, 0.5),
            Self::LowModerate => (2.0, 1.5),
            Self::LowDisturbed => (6.0, 10.0),
            Self::HighQuiet => (1.0, 0.5),
            Self::HighModerate => (3.0, 10.0),
            Self::HighDisturbed => (7.0, 30.0),
        })
    }
}

baowen_lang::named! {
    /// Band conditions for a coach who doesn't think in decibels.
    Level {
        /// A little hiss.
        Easy = "easy",
        /// An ordinary day.
        Normal = "normal",
        /// A weak signal on a bad day.
        Hard = "hard",
    }
}

impl Level {
    /// What this level means on a link.
    pub fn conditions(self, link: Link) -> Conditions {
        let clear = Conditions { link: Some(link), ..Conditions::default() };
        match (self, link) {
            (Self::Easy, _) => Conditions { snr_db: Some(25.0), ..clear },
            // Lightning, mistuning and a weaker neighbour don't get through an FM receiver.
            (Self::Normal, Link::Fm) => Conditions { snr_db: Some(16.0), ..clear },
            (Self::Hard, Link::Fm) => {
                Conditions { snr_db: Some(10.0), fading: Some(Fading::Moderate), ..clear }
            }
            (Self::Normal, _) => Conditions {
                snr_db: Some(16.0),
                fading: Some(Fading::Quiet),
                crashes_per_min: Some(4.0),
                ..clear
            },
            (Self::Hard, _) => Conditions {
                snr_db: Some(10.0),
                fading: Some(Fading::Moderate),
                crashes_per_min: Some(12.0),
                neighbour_db: Some(-15.0),
                mistuning_hz: Some(40.0),
                ..clear
            },
        }
    }
}

/// Each effect draws from its own stream, so that adding one leaves the others as they were.
#[derive(Clone, Copy)]
pub(super) enum Stream {
    Noise,
    Fading,
    Crashes,
    Neighbour,
}

impl Stream {
    pub(super) fn rng(self, conditions: &Conditions) -> ChaCha8Rng {
        let mut rng = ChaCha8Rng::seed_from_u64(conditions.seed);
        rng.set_stream(self as u64);
        rng
    }
}
