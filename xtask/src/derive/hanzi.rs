//! Derives the tables of `baowen-hanzi` and the telegraph code books from registry packages.

mod classes;
mod lexicon;
mod ngram;
mod packages;
mod readings;
mod table;
mod telegraph;
mod variants;

use std::fs;

use anyhow::Result;

use packages::Packages;

/// Rewrites the derived files in `codecs/hanzi/data` and `codecs/cw/data`, and their licences.
pub fn run() -> Result<()> {
    let root = crate::shell::root();
    let data = root.join("codecs/hanzi/data");
    let packages = Packages::fetch()?;
    packages.copy_licences(&root.join("codecs"))?;

    telegraph::write(&packages, &root.join("codecs/cw/data"))?;
    let traditional = variants::write(&packages, &data)?;

    let corrections = fs::read_to_string(data.join("reading-corrections.txt"))?;
    let dictionary = readings::Dictionary::load(&packages, &corrections, &traditional)?;
    let model = ngram::Model::load(&packages)?;
    let lexicon = lexicon::Lexicon::build(&packages, &dictionary, &model, &traditional)?;
    dictionary.table(&lexicon.uses()).write(&data.join("readings.bin"))?;
    lexicon.table().write(&data.join("words.bin"))?;
    model.word_pairs().write(&data.join("word-pairs.bin"))?;
    model.char_pairs().write(&data.join("char-pairs.bin"))
}
