//! The numbers of CTARL's rulebook.

use serde::Deserialize;

use super::area::Areas;
use crate::score::exact::Exact;
use crate::score::log::{CrossCheck, Period};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::score::books) struct Ctarl {
    pub(super) once_per_band: bool,
    pub(super) least_multiplier: u16,
    pub(super) claim_percent: Exact,
    pub(super) single_hours: Exact,
    pub(super) rest_minutes: u16,
    pub(super) outside_period_disqualifies: bool,
    pub(super) period: Period,
    pub(super) cross_check: CrossCheck,
    pub(super) areas: Areas,
    pub(super) power: Power,
    pub(super) points: Points,
    pub(super) multipliers: Multipliers,
    pub(super) awards: Awards,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Awards {
    pub category_places: u16,
    pub area_places: u16,
    pub large_area_from: u16,
    pub large_area_places: u16,
}

/// The upper ends of the classes of power, each end included.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Power {
    pub lowest_w: Exact,
    pub low_w: Exact,
    pub medium_w: Exact,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Points {
    pub own_lowest: u16,
    pub own_low: u16,
    pub worked_lowest: ByArea,
    pub worked_low: ByArea,
    pub worked_medium: ByArea,
    pub worked_high: ByArea,
    pub bonus_factor: u16,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ByArea {
    pub same_area: u16,
    pub other_area: u16,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Multipliers {
    pub own_lowest: Multiplier,
    pub own_low: Multiplier,
    pub own_higher: Multiplier,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Multiplier {
    pub area: u16,
    pub island: u16,
}
