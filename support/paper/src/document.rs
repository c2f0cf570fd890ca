//! Pages become a PDF.

use std::collections::BTreeSet;

use baowen_fonts::face;
use krilla::color::rgb;
use krilla::geom::{self, PathBuilder, Point, Size, Transform};
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use krilla::paint::{self, Fill, LineJoin, StrokeDash};
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph};

use crate::page::Shape;
use crate::style::MM_PER_PT;
use crate::{Color, Error, Page, Rect, Stroke, Style, font};

/// The short side of a page.
pub const A4_WIDTH_MM: f32 = 210.0;
/// The long side of a page.
pub const A4_HEIGHT_MM: f32 = 297.0;

/// The margin at each side of the footer.
pub(crate) const MARGIN_MM: f32 = 16.0;
/// The baseline lies this far below the middle of a line, in type sizes: it centres hanzi.
const BASELINE_EM: f32 = 0.35;
/// The font has one weight, so bold is an outline of this width. Wider clogs dense hanzi.
const BOLD_EM: f32 = 0.03;

/// A4 pages that become a PDF with an embedded subset of the font, and text that can be copied.
#[derive(Debug, Clone)]
pub struct Document {
    title: String,
    pub(crate) size_mm: (f32, f32),
    pages: Vec<Page>,
    footer: Option<String>,
}

impl Document {
    /// An upright document with no pages yet. `title` is what a PDF viewer calls it.
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            size_mm: (A4_WIDTH_MM, A4_HEIGHT_MM),
            pages: Vec::new(),
            footer: None,
        }
    }

    /// A document whose pages lie on their side.
    pub fn landscape(title: impl Into<String>) -> Self {
        Self { size_mm: (A4_HEIGHT_MM, A4_WIDTH_MM), ..Self::new(title) }
    }

    /// Starts a page.
    pub fn add_page(&mut self) -> &mut Page {
        self.pages.push(Page::default());
        self.last_page()
    }

    /// The newest page, which is started if there is none.
    pub fn last_page(&mut self) -> &mut Page {
        if self.pages.is_empty() {
            self.pages.push(Page::default());
        }
        let last = self.pages.len() - 1;
        &mut self.pages[last]
    }

    /// Puts `footer` and the page number at the foot of every page, within the bottom 18 mm.
    pub fn number_pages(&mut self, footer: impl Into<String>) {
        self.footer = Some(footer.into());
    }

    /// The characters used so far that the font lacks. Each prints as its code, as in `[U+20BB7]`.
    pub fn missing_chars(&self) -> Vec<char> {
        let texts =
            self.pages.iter().flat_map(|page| &page.shapes).filter_map(|shape| match shape {
                Shape::Text { text, .. } => Some(text),
                _ => None,
            });
        let used: BTreeSet<char> =
            texts.chain(&self.footer).flat_map(|text| text.chars()).collect();
        used.into_iter().filter(|&ch| font::lacks(ch)).collect()
    }

    /// The PDF file. The same pages always give the same bytes.
    pub fn finish(mut self) -> Result<Vec<u8>, Error> {
        self.last_page();
        self.draw_footers();
        let font =
            Font::new(baowen_fonts::outline().into(), 0).expect("the built-in font is valid");
        let settings =
            PageSettings::from_wh(pt(self.size_mm.0), pt(self.size_mm.1)).unwrap_or_default();
        let mut pdf = krilla::Document::new();
        pdf.set_metadata(Metadata::new().title(self.title).creator("baowen".to_owned()));
        for page in self.pages {
            let mut sheet = pdf.start_page_with(settings.clone());
            let mut surface = sheet.surface();
            for shape in &page.shapes {
                draw(&mut surface, &font, shape);
            }
        }
        pdf.finish().map_err(|error| Error::write("pdf", format!("{error:?}")))
    }

    fn draw_footers(&mut self) {
        let Some(footer) = &self.footer else { return };
        let (width, height) = self.size_mm;
        let style = Style::new(8.0).color(Color::GREY);
        let place = Rect::new(MARGIN_MM, height - 14.0, width - 2.0 * MARGIN_MM, 5.0);
        let count = self.pages.len();
        for (index, page) in self.pages.iter_mut().enumerate() {
            page.cell(Rect { width: place.width - 22.0, ..place }, footer, style);
            page.cell(place, &format!("{} / {count}", index + 1), style.right());
        }
    }
}

fn pt(mm: f32) -> f32 {
    mm / MM_PER_PT
}

fn ink(Color([red, green, blue]): Color) -> paint::Paint {
    rgb::Color::new(red, green, blue).into()
}

fn set_paint(surface: &mut Surface, fill: Option<Color>, stroke: Option<Stroke>) {
    surface.set_fill(fill.map(|color| Fill { paint: ink(color), ..Fill::default() }));
    surface.set_stroke(stroke.map(|stroke| paint::Stroke {
        paint: ink(stroke.color),
        width: pt(stroke.width_mm),
        line_join: if fill.is_some() { LineJoin::Round } else { LineJoin::Miter },
        dash: stroke.dashed.then(|| StrokeDash { array: vec![4.0, 3.0], offset: 0.0 }),
        ..paint::Stroke::default()
    }));
}

fn draw(surface: &mut Surface, font: &Font, shape: &Shape) {
    match shape {
        Shape::Text { left, top, text, style } => {
            draw_text(surface, font, (*left, *top), text, *style)
        }
        Shape::Line(from, to, stroke) => draw_line(surface, *from, *to, *stroke),
        Shape::Frame(rect, stroke) => draw_box(surface, *rect, None, Some(*stroke)),
        Shape::Fill(rect, color) => draw_box(surface, *rect, Some(*color), None),
        Shape::Image(rect, picture) => {
            if let Some(size) = Size::from_wh(pt(rect.width), pt(rect.height)) {
                surface.push_transform(&Transform::from_translate(pt(rect.x), pt(rect.y)));
                surface.draw_image(picture.image.clone(), size);
                surface.pop();
            }
        }
    }
}

fn draw_line(surface: &mut Surface, from: (f32, f32), to: (f32, f32), stroke: Stroke) {
    let mut path = PathBuilder::new();
    path.move_to(pt(from.0), pt(from.1));
    path.line_to(pt(to.0), pt(to.1));
    if let Some(path) = path.finish() {
        set_paint(surface, None, Some(stroke));
        surface.draw_path(&path);
    }
}

fn draw_box(surface: &mut Surface, rect: Rect, fill: Option<Color>, stroke: Option<Stroke>) {
    let mut path = PathBuilder::new();
    if let Some(rect) =
        geom::Rect::from_xywh(pt(rect.x), pt(rect.y), pt(rect.width), pt(rect.height))
    {
        path.push_rect(rect);
    }
    if let Some(path) = path.finish() {
        set_paint(surface, fill, stroke);
        surface.draw_path(&path);
    }
}

fn draw_text(
    surface: &mut Surface,
    font: &Font,
    (left, top): (f32, f32),
    text: &str,
    style: Style,
) {
    let text = font::printable(text);
    let size = style.size_mm();
    let baseline = top + style.line_mm() / 2.0 + BASELINE_EM * size;
    let (mut glyphs, mut zeros, mut pen) = (Vec::new(), Vec::new(), left);
    for (at, ch) in text.char_indices() {
        let id = face::glyph(ch).unwrap_or(0);
        let width_em = face::advance_em(ch);
        if style.slashed && ch == '0' {
            zeros.push((pen, width_em * size));
        }
        let step_em = width_em + style.spacing_mm / size;
        let bytes = at..at + ch.len_utf8();
        glyphs.push(KrillaGlyph::new(GlyphId::new(id.into()), step_em, 0.0, 0.0, 0.0, bytes, None));
        pen += step_em * size;
    }
    let pen_of = |width_em: f32| Stroke::new(width_em * size).color(style.color);
    set_paint(surface, Some(style.color), style.bold.then(|| pen_of(BOLD_EM)));
    let start = Point::from_xy(pt(left), pt(baseline));
    surface.draw_glyphs(start, &glyphs, font.clone(), &text, style.size_pt, false);
    // The slash juts out at both ends, so that a small zero is not taken for an 8.
    for (x, width) in zeros {
        let (from, to) =
            ((x + 0.1 * width, baseline + 0.05 * size), (x + 0.9 * width, baseline - 0.77 * size));
        draw_line(surface, from, to, pen_of(if style.bold { 0.08 } else { 0.055 }));
    }
}
