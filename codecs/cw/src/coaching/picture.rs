//! The keying drawn like a paper tape, with its faults marked.

use std::fmt::Write;
use std::io::Cursor;

use baowen_fonts::face;
use baowen_lang::{Lang, msg};
use image::{ImageFormat, Rgb, RgbImage};

use super::{Coaching, Element, Fault};
use crate::keying::ElementKind;

const WIDTH: f32 = 1000.0;
const MARGIN: f32 = 20.0;
/// Where the tape starts, after each row's time.
const LEFT: f32 = 66.0;
const DOT_WIDTH: f32 = 8.0;
const ROW_HEIGHT: f32 = 62.0;
/// A longer gap or mark is drawn at this length, so that a pause does not fill a row.
const LONGEST_DOTS: f32 = 20.0;
/// About ten minutes at 20 words a minute. More would be too tall to look at.
const MOST_ROWS: usize = 100;

type Colour = [u8; 3];
const INK: Colour = [33, 37, 41];
const GREY: Colour = [108, 117, 125];
/// Okabe and Ito's vermilion and blue, which colour-blind readers can tell apart.
const LONG: Colour = [213, 94, 0];
const SHORT: Colour = [0, 114, 178];

enum Shape {
    Bar {
        x: f32,
        y: f32,
        width: f32,
        height: f32,
    },
    /// `y` is the baseline.
    Text {
        x: f32,
        y: f32,
        size: f32,
        text: String,
    },
}

#[derive(Default)]
struct Drawing {
    shapes: Vec<(Shape, Colour)>,
    height: f32,
}

impl Drawing {
    fn text(&mut self, x: f32, y: f32, size: f32, text: impl Into<String>, colour: Colour) {
        self.shapes.push((Shape::Text { x, y, size, text: text.into() }, colour));
    }

    /// Draws an element of the tape whose top is at `y`. A sound gap is left blank.
    fn element(&mut self, x: f32, y: f32, width: f32, is_mark: bool, fault: Option<Fault>) {
        let colour = fault.map_or(INK, |fault| if fault == Fault::Long { LONG } else { SHORT });
        if is_mark {
            self.shapes.push((Shape::Bar { x, y, width, height: 14.0 }, colour));
        } else if fault.is_some() {
            self.shapes.push((Shape::Bar { x, y: y + 15.0, width, height: 3.0 }, colour));
        }
        if let Some(fault) = fault {
            self.text(
                x + width / 2.0 - 4.5,
                y + 31.0,
                15.0,
                if fault == Fault::Long { "+" } else { "–" },
                colour,
            );
        }
    }

    fn new(coaching: &Coaching, lang: Lang) -> Self {
        let mut drawing = Self::default();
        let title = msg!("cw-picture-title", wpm = coaching.wpm, score = coaching.score);
        drawing.text(MARGIN, 32.0, 19.0, title.text(lang), INK);
        let legend = [
            (true, Fault::Long, msg!("cw-picture-long-mark")),
            (true, Fault::Short, msg!("cw-picture-short-mark")),
            (false, Fault::Long, msg!("cw-picture-long-gap")),
            (false, Fault::Short, msg!("cw-picture-short-gap")),
        ];
        for (index, (is_mark, fault, name)) in legend.into_iter().enumerate() {
            let x = MARGIN + 180.0 * index as f32;
            drawing.element(x, 48.0, 24.0, is_mark, Some(fault));
            drawing.text(x + 32.0, 64.0, 14.0, name.text(lang), GREY);
        }

        let width = |element: &Element| DOT_WIDTH * (element.dots as f32).clamp(0.15, LONGEST_DOTS);
        let is_inside = |element: &Element| {
            !matches!(element.kind, ElementKind::CharacterGap | ElementKind::WordGap)
        };
        let follows = |a: &Element, b: &Element| a.kind.is_mark() != b.kind.is_mark();
        let (mut x, mut y, mut rows) = (WIDTH, 120.0 - ROW_HEIGHT, 0);
        let mut labels = coaching.labels.iter().peekable();
        for character in coaching.elements.chunk_by(|a, b| is_inside(a) && follows(a, b)) {
            if x + character.iter().filter(|element| is_inside(element)).map(width).sum::<f32>()
                > WIDTH - MARGIN
            {
                (x, y, rows) = (LEFT, y + ROW_HEIGHT, rows + 1);
                if rows > MOST_ROWS {
                    drawing.text(MARGIN, y, 14.0, msg!("cw-picture-cut").text(lang), GREY);
                    break;
                }
                let secs = (character[0].start_secs - coaching.elements[0].start_secs) as u64;
                drawing.text(
                    MARGIN,
                    y + 12.0,
                    13.0,
                    format!("{}:{:02}", secs / 60, secs % 60),
                    GREY,
                );
            }
            if let Some((sign, _)) = labels.next_if(|label| label.1 <= character[0].start_secs) {
                drawing.text(x, y - 6.0, 16.0, sign, INK);
            }
            for element in character {
                let width = width(element).min(WIDTH - MARGIN / 2.0 - x).max(0.0);
                drawing.element(x, y, width, element.kind.is_mark(), element.fault);
                x += width;
            }
            // A rest is no element, but still parts words.
            x += if character.last().is_some_and(is_inside) { 7.0 * DOT_WIDTH } else { 0.0 };
        }
        drawing.height = y + 48.0;
        drawing
    }
}

fn blend(image: &mut RgbImage, x: f32, y: f32, colour: Colour, cover: f32) {
    if let Some(Rgb(pixel)) = image.get_pixel_mut_checked(x as u32, y as u32) {
        let mix = |n: usize| {
            f32::from(pixel[n]) + cover.min(1.0) * (f32::from(colour[n]) - f32::from(pixel[n]))
        };
        *pixel = [0, 1, 2].map(|n| mix(n).round() as u8);
    }
}

impl Coaching {
    /// The keying as SVG, with the faulty elements marked. It is safe to put inside a web page.
    pub fn svg(&self, lang: Lang) -> String {
        let Drawing { shapes, height } = Drawing::new(self, lang);
        let mut svg = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" role="img"><rect width="100%" height="100%" fill="white"/>"#
        );
        for (shape, [red, green, blue]) in shapes {
            let fill = format!("#{red:02x}{green:02x}{blue:02x}");
            let _ = match shape {
                Shape::Bar { x, y, width, height } => {
                    writeln!(
                        svg,
                        r#"<rect x="{x:.1}" y="{y}" width="{width:.1}" height="{height}" fill="{fill}"/>"#
                    )
                }
                Shape::Text { x, y, size, text } => {
                    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
                    writeln!(
                        svg,
                        r#"<text x="{x:.1}" y="{y}" font-size="{size}" fill="{fill}">{text}</text>"#
                    )
                }
            };
        }
        svg + "</svg>\n"
    }

    /// The same picture as [`svg`](Self::svg), as a PNG file.
    pub fn png(&self, lang: Lang) -> Vec<u8> {
        let Drawing { shapes, height } = Drawing::new(self, lang);
        let mut image = RgbImage::from_pixel(WIDTH as u32, height as u32, Rgb([255; 3]));
        for (shape, colour) in shapes {
            match shape {
                Shape::Bar { x, y, width, height } => {
                    for column in (x as u32..(x + width).ceil() as u32).map(|column| column as f32)
                    {
                        let cover = (column + 1.0).min(x + width) - column.max(x);
                        (0..height as u32).for_each(|row| {
                            blend(&mut image, column, y + row as f32, colour, cover)
                        });
                    }
                }
                Shape::Text { mut x, y, size, text } => {
                    for ch in text.chars() {
                        face::draw(ch, size, (x, y), |x, y, cover| {
                            blend(&mut image, x as f32, y as f32, colour, cover)
                        });
                        x += size * face::advance_em(ch);
                    }
                }
            }
        }
        let mut png = Cursor::new(Vec::new());
        image.write_to(&mut png, ImageFormat::Png).expect("writing to memory cannot fail");
        png.into_inner()
    }
}
