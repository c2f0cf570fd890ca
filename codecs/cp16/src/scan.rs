//! How a glyph is cut into the lines that are sent.

use std::str::FromStr;

use crate::Error;

/// Carriers in a signal, and lines in a glyph.
pub(crate) const SIDE: usize = 16;

/// A glyph as it is sent: its lines in order of time, bit `k` of each keying carrier `k`.
pub(crate) type Lines = [u16; SIDE];

baowen_lang::named! {
    /// The order in which a glyph's dots are sent.
    #[derive(Default)]
    Scan {
        /// Rows from the bottom. Glyphs stand upright on a waterfall whose newest line is at the top.
        #[default]
        Up = "up",
        /// Rows from the top. Glyphs stand upright on a waterfall whose newest line is at the bottom.
        Down = "down",
        /// Columns from the left, the top dot highest. Text reads along a spectrogram's time axis.
        Columns = "columns",
    }
}

impl FromStr for Scan {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::from_name(name.trim()).ok_or_else(|| Error::UnknownScan(name.to_owned()))
    }
}

/// One of the eight ways to lay a glyph on time and frequency. With nothing set, rows go from the
/// top and the left dot is the lowest carrier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Orientation {
    /// Lines are columns from the left, with the top dot lowest.
    pub columns: bool,
    pub flip_time: bool,
    pub flip_freq: bool,
}

impl Orientation {
    pub const ALL: [Self; 8] = {
        let mut all = [Self { columns: false, flip_time: false, flip_freq: false }; 8];
        let mut index = 0;
        while index < 8 {
            all[index] = Self {
                columns: index & 4 != 0,
                flip_time: index & 2 != 0,
                flip_freq: index & 1 != 0,
            };
            index += 1;
        }
        all
    };

    /// Its place in [`Orientation::ALL`].
    pub fn index(self) -> usize {
        4 * usize::from(self.columns)
            + 2 * usize::from(self.flip_time)
            + usize::from(self.flip_freq)
    }

    pub fn scan(self) -> Scan {
        match (self.columns, self.flip_time) {
            (true, _) => Scan::Columns,
            (false, true) => Scan::Up,
            (false, false) => Scan::Down,
        }
    }

    pub fn is_mirrored(self) -> bool {
        self.flip_freq != self.columns
    }

    /// How much likelier than the others it is beforehand, in nats. It decides for symmetric text.
    pub fn log_prior(self) -> f32 {
        let is_usual = self == self.scan().into();
        if is_usual { 3.0 + f32::from(self.flip_time) } else { 0.0 }
    }

    /// The row and the column of the dot on a line and a carrier.
    pub fn place(self, line: usize, carrier: usize) -> (usize, usize) {
        let line = if self.flip_time { SIDE - 1 - line } else { line };
        let carrier = if self.flip_freq { SIDE - 1 - carrier } else { carrier };
        if self.columns { (carrier, line) } else { (line, carrier) }
    }

    pub fn lines(self, rows: [u16; SIDE]) -> Lines {
        let mut lines = rows.map(u16::reverse_bits);
        if self.columns {
            transpose(&mut lines);
        }
        if self.flip_time {
            lines.reverse();
        }
        if self.flip_freq { lines.map(u16::reverse_bits) } else { lines }
    }
}

impl From<Scan> for Orientation {
    fn from(scan: Scan) -> Self {
        let columns = scan == Scan::Columns;
        Self { columns, flip_time: scan == Scan::Up, flip_freq: columns }
    }
}

/// Swaps bit `k` of line `l` with bit `l` of line `k`, by exchanging ever smaller blocks.
fn transpose(lines: &mut Lines) {
    for (size, mask) in [(8, 0x00ff), (4, 0x0f0f), (2, 0x3333), (1, 0x5555)] {
        for line in (0..SIDE).filter(|line| line & size == 0) {
            let differ = (lines[line] >> size ^ lines[line + size]) & mask;
            lines[line + size] ^= differ;
            lines[line] ^= differ << size;
        }
    }
}

/// The carriers that a line keys, lowest first.
pub(crate) fn keyed(mut line: u16) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let carrier = (line != 0).then(|| line.trailing_zeros() as usize % SIDE)?;
        line &= line - 1;
        Some(carrier)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_scan_puts_a_dot_where_its_description_says() {
        // The dot in row 1, column 3.
        let mut rows = [0; SIDE];
        rows[1] = 0x8000 >> 3;
        for (scan, line, carrier) in [(Scan::Up, 14, 3), (Scan::Down, 1, 3), (Scan::Columns, 3, 14)]
        {
            let mut expected = [0; SIDE];
            expected[line] = 1 << carrier;
            assert_eq!(Orientation::from(scan).lines(rows), expected, "{scan:?}");
        }
    }
}
