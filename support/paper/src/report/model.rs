//! What a report holds, whatever its format.

use baowen_lang::Lang;

use super::comparison::Pair;
use super::table::Table;
use crate::font::clean;
use crate::{Color, Picture};

/// The ink of titles and headings.
pub(super) const ACCENT: Color = Color::rgb(0x1f, 0x3a, 0x5f);

/// A picture with its caption.
#[derive(Debug, Clone)]
pub struct Figure {
    pub(super) picture: Picture,
    pub(super) caption: String,
}

impl Figure {
    /// A figure. The caption may have several lines; text and CSV show it alone.
    pub fn new(picture: Picture, caption: impl Into<String>) -> Self {
        Self { picture, caption: clean(caption) }
    }
}

/// The kinds of running text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Title,
    Heading,
    Subheading,
    Paragraph,
    Note,
    Warning,
}

impl Role {
    /// What marks the kind where there is no colour or type to do so.
    pub(super) fn bullet(self) -> &'static str {
        match self {
            Self::Note => "* ",
            Self::Warning => "! ",
            _ => "",
        }
    }

    pub(super) fn is_heading(self) -> bool {
        matches!(self, Self::Title | Self::Heading | Self::Subheading)
    }
}

#[derive(Debug, Clone)]
pub(super) enum Block {
    Text(Role, String),
    Sheet(String),
    Table(Table),
    Comparison(Vec<Pair>),
    Pictures(Vec<Figure>),
    Signatures(Vec<String>),
}

impl Block {
    /// Whether a format made of rows leaves an empty one between `self` and `next`.
    fn stands_apart_from(&self, next: &Self) -> bool {
        match (self, next) {
            (Self::Sheet(_), _) => false,
            (_, Self::Text(role, _)) if role.is_heading() => true,
            (Self::Text(..), Self::Text(..)) => false,
            (Self::Text(role, _), _) => !role.is_heading() || *role == Role::Title,
            _ => true,
        }
    }
}

/// A title and the blocks under it. Whatever text it is given stays text in every format.
#[derive(Debug, Clone)]
pub struct Report {
    pub(super) title: String,
    pub(super) lang: Lang,
    pub(super) first_sheet: Option<String>,
    pub(super) blocks: Vec<Block>,
}

impl Report {
    /// A report with only its title. `lang` words the few labels that the report adds itself.
    pub fn new(title: impl Into<String>, lang: Lang) -> Self {
        let title = clean(title);
        let blocks = vec![Block::Text(Role::Title, title.clone())];
        Self { title, lang, first_sheet: None, blocks }
    }

    /// Adds the heading of a section.
    pub fn heading(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Text(Role::Heading, clean(text)));
    }

    /// Adds a heading within a section.
    pub fn subheading(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Text(Role::Subheading, clean(text)));
    }

    /// Adds running text.
    pub fn paragraph(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Text(Role::Paragraph, clean(text)));
    }

    /// Adds a remark with a bullet.
    pub fn note(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Text(Role::Note, clean(text)));
    }

    /// Adds a remark that must not be overlooked.
    pub fn warning(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Text(Role::Warning, clean(text)));
    }

    /// Starts a worksheet in XLSX, and a page in PDF. Before any block, it names the first.
    pub fn sheet(&mut self, name: impl Into<String>) {
        if self.blocks.len() == 1 {
            self.first_sheet = Some(clean(name));
        } else {
            self.blocks.push(Block::Sheet(clean(name)));
        }
    }

    /// Adds a table.
    pub fn table(&mut self, table: Table) {
        self.blocks.push(Block::Table(table));
    }

    /// Adds what was sent over what was copied, character under character.
    pub fn comparison(&mut self, pairs: Vec<Pair>) {
        if !pairs.is_empty() {
            self.blocks.push(Block::Comparison(pairs));
        }
    }

    /// Adds pictures, side by side where there is room.
    pub fn pictures(&mut self, figures: Vec<Figure>) {
        if !figures.is_empty() {
            self.blocks.push(Block::Pictures(figures));
        }
    }

    /// Adds a line to sign on after each label. The terminal leaves it out.
    pub fn signatures(&mut self, labels: impl IntoIterator<Item = impl Into<String>>) {
        self.blocks.push(Block::Signatures(labels.into_iter().map(clean).collect()));
    }

    /// Each block, and whether an empty row goes before it.
    pub(super) fn spaced_blocks(&self) -> impl Iterator<Item = (bool, &Block)> {
        let gaps = self.blocks.windows(2).map(|pair| pair[0].stands_apart_from(&pair[1]));
        std::iter::once(false).chain(gaps).zip(&self.blocks)
    }
}

/// A line to sign on, for the formats that cannot draw one.
pub(super) fn signature_line(labels: &[String]) -> String {
    let lines: Vec<_> = labels.iter().map(|label| format!("{label} ________________")).collect();
    lines.join("    ")
}
