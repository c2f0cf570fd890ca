//! How much one file may put in memory.

/// The largest file that is read.
pub(crate) const MAX_BYTES: u64 = 64 << 20;

/// The most cells in one file, counting the gaps to the left of a value. A million contacts fit.
pub(super) const MAX_CELLS: usize = 12_000_000;

/// The most text in one workbook. A cell can repeat a long string at no cost in file size.
pub(super) const MAX_TEXT_BYTES: usize = 128 << 20;

/// The most that one archive may unpack to. A workbook of 500,000 contacts fits.
pub(super) const MAX_UNPACKED_BYTES: u64 = 256 << 20;
