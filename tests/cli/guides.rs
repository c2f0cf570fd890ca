//! The manual is true: the guides' commands run, and its links lead somewhere.

use std::fs;
use std::path::{Path, PathBuf};

use crate::common::*;

/// Splits a command at its spaces, but not at those in quotes.
fn words(command: &str) -> Vec<&str> {
    let parts = command.split('"').enumerate();
    parts
        .flat_map(
            |(at, part)| if at % 2 == 1 { vec![part] } else { part.split_whitespace().collect() },
        )
        .collect()
}

/// Saves each `text` block under the name just before it, and runs each line of each `sh` block.
/// Returns all that was printed.
fn follow(guide: &str) -> String {
    let lang = if guide.contains("zh") { "--lang=zh" } else { "--lang=en" };
    let text = fs::read_to_string(root().join("docs/guide").join(guide)).unwrap();
    let (dir, mut printed) = (Sandbox::new(), String::new());
    image::RgbImage::from_fn(400, 300, |x, y| image::Rgb([x as u8, y as u8, 90]))
        .save(dir.path("photo.jpg"))
        .unwrap();
    for [prose, block] in text.split("```").collect::<Vec<_>>().as_chunks().0 {
        match block.split_once('\n').unwrap() {
            ("text", contents) => dir.write(prose.rsplit('`').nth(1).unwrap(), contents),
            ("sh", commands) => {
                for command in commands.lines() {
                    printed +=
                        &dir.ok(&[&words(command.strip_prefix("baowen ").unwrap())[..], &[lang]]
                            .concat());
                }
            }
            (other, _) => panic!("{guide}: a block of {other}"),
        }
    }
    printed
}

#[test]
fn the_organizers_guides_make_their_exams() {
    assert!(follow("organizers.md").contains("2 message(s) to own-exam"));
    assert!(follow("organizers.zh-CN.md").contains("2 份报文写入 自编试题"));
}

#[test]
fn the_teams_guides_get_their_messages_back() {
    for guide in ["teams.md", "teams.zh-CN.md"] {
        let printed = follow(guide);
        let count = |message| printed.lines().filter(|&line| line == message).count();
        assert_eq!((count("急需饮用水"), count("道路中断急需帐篷")), (2, 1), "{printed}");
    }
}

#[test]
fn the_judges_guides_mark_and_rank_their_teams() {
    assert!(follow("judges.md").contains("North School"));
    assert!(follow("judges.zh-CN.md").contains("北校队"));
}

fn pages(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.flat_map(|path| if path.is_dir() { pages(&path) } else { vec![path] });
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "md")).collect()
}

#[test]
fn every_link_in_the_manual_leads_to_a_file() {
    let mut broken = Vec::new();
    for page in pages(&root().join("docs"))
        .into_iter()
        .chain(["README.md", "README.zh-CN.md"].map(|name| root().join(name)))
    {
        for link in fs::read_to_string(&page).unwrap().split("](").skip(1) {
            let target = link.split([')', '#']).next().unwrap();
            if !target.starts_with("http") && !page.parent().unwrap().join(target).exists() {
                broken.push(format!("{}: {target}", page.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}
