//! One model of a report, and a renderer for each format.

mod comparison;
mod csv;
mod html;
mod model;
mod pdf;
mod table;
mod text;
mod xlsx;

use std::path::Path;

pub use comparison::{Mark, Pair};
pub use model::{Figure, Report};
pub use table::{Cell, Table};

use crate::Error;

/// The width of a report saved as a text file, in columns.
const TEXT_FILE_COLUMNS: usize = 120;

/// A file format for a report.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Plain UTF-8 text.
    Text,
    /// One web page that needs no other file.
    Html,
    /// An Excel workbook.
    Xlsx,
    /// Comma-separated UTF-8, with the byte-order mark that Excel needs.
    Csv,
    /// A4 pages.
    Pdf,
}

impl Format {
    /// The format with this extension, in any letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        let name = if name == "htm" { "html" } else { &name };
        [Self::Text, Self::Html, Self::Xlsx, Self::Csv, Self::Pdf]
            .into_iter()
            .find(|format| format.extension() == name)
    }

    /// The format that a file's name asks for.
    pub fn from_path(path: &Path) -> Result<Self, Error> {
        (path.extension().and_then(|name| Self::from_name(name.to_str()?)))
            .ok_or_else(|| Error::UnknownFormat { name: path.display().to_string() })
    }

    /// The usual extension, without its dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Text => "txt",
            Self::Html => "html",
            Self::Xlsx => "xlsx",
            Self::Csv => "csv",
            Self::Pdf => "pdf",
        }
    }

    /// The media type, for a `Content-Type` header.
    pub fn mime(self) -> &'static str {
        match self {
            Self::Text => "text/plain; charset=utf-8",
            Self::Html => "text/html; charset=utf-8",
            Self::Xlsx => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            Self::Csv => "text/csv; charset=utf-8",
            Self::Pdf => "application/pdf",
        }
    }
}

impl Report {
    /// The report as a file.
    pub fn render(&self, format: Format) -> Result<Vec<u8>, Error> {
        match format {
            Format::Text => Ok(text::render(self, TEXT_FILE_COLUMNS, false).into_bytes()),
            Format::Html => html::render(self),
            Format::Xlsx => xlsx::render(self).map_err(|error| Error::write("xlsx", error)),
            Format::Csv => csv::render(self).map_err(|error| Error::write("csv", error)),
            Format::Pdf => pdf::lay_out(self).finish(),
        }
    }

    /// The report for a terminal this many columns wide, with ANSI colours that say nothing the
    /// text does not.
    pub fn terminal(&self, columns: usize) -> String {
        text::render(self, columns, true)
    }

    /// The characters that a PDF of the report shows by their codes, as its font lacks them.
    pub fn missing_chars(&self) -> Vec<char> {
        pdf::lay_out(self).missing_chars()
    }
}
