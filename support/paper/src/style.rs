//! Places, colours, pens and type.

use crate::{font, wrap};

/// Millimetres in a printer's point.
pub(crate) const MM_PER_PT: f32 = 25.4 / 72.0;

/// Line height over type size. Hanzi fill their square, so they need more than Latin's 1.2.
const LEADING: f32 = 1.4;

/// A box on a page, in millimetres from the top left corner.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Rect {
    /// The left edge.
    pub x: f32,
    /// The top edge.
    pub y: f32,
    /// The width.
    pub width: f32,
    /// The height.
    pub height: f32,
}

impl Rect {
    /// A box from its top left corner and its size.
    pub const fn new(x: f32, y: f32, width: f32, height: f32) -> Self {
        Self { x, y, width, height }
    }

    /// The right edge.
    pub const fn right(self) -> f32 {
        self.x + self.width
    }

    /// The bottom edge.
    pub const fn bottom(self) -> f32 {
        self.y + self.height
    }

    /// The box with a margin taken off every side.
    pub const fn inset(self, mm: f32) -> Self {
        Self::new(self.x + mm, self.y + mm, self.width - 2.0 * mm, self.height - 2.0 * mm)
    }
}

/// An ink.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Color(pub(crate) [u8; 3]);

impl Color {
    /// Black.
    pub const BLACK: Self = Self::rgb(0, 0, 0);
    /// White.
    pub const WHITE: Self = Self::rgb(255, 255, 255);
    /// For secondary text: dark enough to survive a photocopier.
    pub const GREY: Self = Self::rgb(0x55, 0x5c, 0x66);
    /// For light lines.
    pub const RULE: Self = Self::rgb(0xb8, 0xbe, 0xc6);
    /// For the background of a heading.
    pub const SHADE: Self = Self::rgb(0xec, 0xef, 0xf3);

    /// An ink from its red, green and blue.
    pub const fn rgb(red: u8, green: u8, blue: u8) -> Self {
        Self([red, green, blue])
    }
}

/// A pen.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Stroke {
    pub(crate) width_mm: f32,
    pub(crate) color: Color,
    pub(crate) dashed: bool,
}

impl Stroke {
    /// For the lines inside a table.
    pub const THIN: Self = Self::new(0.2);
    /// For a table's border.
    pub const THICK: Self = Self::new(0.5);

    /// A solid black pen.
    pub const fn new(width_mm: f32) -> Self {
        Self { width_mm, color: Color::BLACK, dashed: false }
    }

    /// The pen in another ink.
    pub const fn color(self, color: Color) -> Self {
        Self { color, ..self }
    }

    /// The pen, drawing dashes.
    pub const fn dashed(self) -> Self {
        Self { dashed: true, ..self }
    }
}

/// How text is set.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Style {
    pub(crate) size_pt: f32,
    pub(crate) color: Color,
    pub(crate) bold: bool,
    pub(crate) slashed: bool,
    pub(crate) spacing_mm: f32,
    /// The part of a line that lies left of its anchor: 0, a half or 1.
    pub(crate) anchor: f32,
}

impl Style {
    /// Plain black text, aligned left.
    pub const fn new(size_pt: f32) -> Self {
        Self {
            size_pt,
            color: Color::BLACK,
            bold: false,
            slashed: false,
            spacing_mm: 0.0,
            anchor: 0.0,
        }
    }

    /// Heavier strokes.
    pub const fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    /// Centred.
    pub const fn centred(self) -> Self {
        Self { anchor: 0.5, ..self }
    }

    /// Aligned right.
    pub const fn right(self) -> Self {
        Self { anchor: 1.0, ..self }
    }

    /// Zeros get a slash in print; text copied from the page still has `0`.
    pub const fn slashed(self) -> Self {
        Self { slashed: true, ..self }
    }

    /// In another ink.
    pub const fn color(self, color: Color) -> Self {
        Self { color, ..self }
    }

    /// With more room between characters.
    pub const fn spaced(self, spacing_mm: f32) -> Self {
        Self { spacing_mm, ..self }
    }

    /// The height of a line.
    pub const fn line_mm(self) -> f32 {
        self.size_mm() * LEADING
    }

    /// The width of `text` set on one line.
    pub fn width_mm(self, text: &str) -> f32 {
        let advances: f32 = text.chars().map(|ch| self.advance_mm(ch)).sum();
        (advances - self.spacing_mm).max(0.0)
    }

    /// `text` broken into lines no wider than `width_mm`.
    pub fn wrap(self, text: &str, width_mm: f32) -> Vec<String> {
        // The slack lets text fit a box that was made to its measure, whatever the rounding.
        wrap::lines(text, width_mm + self.spacing_mm + 0.01, |ch| self.advance_mm(ch))
    }

    pub(crate) const fn size_mm(self) -> f32 {
        self.size_pt * MM_PER_PT
    }

    fn advance_mm(self, ch: char) -> f32 {
        font::printable(ch.encode_utf8(&mut [0; 4]))
            .chars()
            .map(|ch| baowen_fonts::face::advance_em(ch) * self.size_mm() + self.spacing_mm)
            .sum()
    }
}
