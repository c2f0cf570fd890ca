//! Turns the files of an event into tables with known columns, and collects all that is wrong with
//! them, so that one run names every bad cell.

mod column;
mod duration;
mod graded;
mod group;
mod headings;
mod log;
mod own;
mod quantity;
mod read;
mod record;
mod tables;

pub(super) use self::column::{
    CLASS, Column, DISQUALIFIED, Form, Kind, NAME, TEAM, TIME, choose, form, heading, spelling,
};
pub(super) use self::graded::Graded;
pub(super) use self::log::{Contest, Draft, gap};
pub(super) use self::quantity::Unit;
pub use self::read::Input;
pub(super) use self::read::Wanted;
pub(super) use self::record::Record;
pub(super) use self::tables::Tables;
