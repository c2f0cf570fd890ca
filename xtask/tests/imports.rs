//! The files of a crate point one way: no chain of imports leads back to the file it started from.
//!
//! A name counts as imported from the file that defines it. `mod`, and a `pub use` that only passes
//! a name on, are no imports. Tests are left out.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Item, UseTree, Visibility};

/// Circles are tolerated among the files whose paths start so.
const TANGLED: [&str; 2] = ["judge/src/grade", "codecs/cp16/src/decode"];

type Names = Vec<String>;

#[derive(Default)]
struct Module {
    file: PathBuf,
    /// What each `use` calls a path.
    bindings: BTreeMap<String, Names>,
    /// Every path that it imports or spells out.
    paths: BTreeSet<Names>,
}

#[derive(Default)]
struct Crate(BTreeMap<Names, Module>);

fn flatten(tree: &UseTree, prefix: &[String], found: &mut Vec<(String, Names)>) {
    let with = |name: &syn::Ident| [prefix, &[name.to_string()]].concat();
    match tree {
        UseTree::Path(path) => flatten(&path.tree, &with(&path.ident), found),
        UseTree::Name(name) if name.ident == "self" => {
            found.push((prefix[prefix.len() - 1].clone(), prefix.to_vec()));
        }
        UseTree::Name(name) => found.push((name.ident.to_string(), with(&name.ident))),
        UseTree::Rename(name) => found.push((name.rename.to_string(), with(&name.ident))),
        UseTree::Glob(_) => found.push(("*".to_owned(), [prefix, &["*".to_owned()]].concat())),
        UseTree::Group(group) => group.items.iter().for_each(|tree| flatten(tree, prefix, found)),
    }
}

/// Each `a::b::c` among the tokens, and each name that stands alone, macros' arguments included.
fn spelled(tokens: TokenStream, found: &mut BTreeSet<Names>) {
    let (mut path, mut colons, mut is_member) = (Names::new(), 0, false);
    for token in tokens {
        let is_colon = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == ':');
        if !is_colon && (colons != 2 || !matches!(token, TokenTree::Ident(_))) {
            found.insert(std::mem::take(&mut path));
        }
        match &token {
            TokenTree::Ident(name) if !is_member => path.push(name.to_string()),
            TokenTree::Group(group) => spelled(group.stream(), found),
            _ => {}
        }
        colons = if is_colon { colons + 1 } else { 0 };
        is_member = matches!(&token, TokenTree::Punct(punct)
            if punct.as_char() == '.' && punct.spacing() == Spacing::Alone);
    }
    found.insert(path);
}

impl Crate {
    /// Adds the module in `file`, whose children are in `folder`.
    fn read(&mut self, at: Names, file: PathBuf, folder: &Path) {
        let source = syn::parse_file(&fs::read_to_string(&file).unwrap()).unwrap();
        let mut module = Module { file, ..Module::default() };
        for item in source.items {
            let tokens = item.to_token_stream();
            match item {
                _ if tokens.to_string().contains("cfg (test)] mod ") => {}
                Item::Mod(child) if child.content.is_none() => {
                    let folder = folder.join(child.ident.to_string());
                    let files = [folder.with_extension("rs"), folder.join("mod.rs")];
                    if let Some(file) = files.into_iter().find(|file| file.exists()) {
                        self.read([&at[..], &[child.ident.to_string()]].concat(), file, &folder);
                    }
                }
                Item::Use(import) => {
                    let mut found = Vec::new();
                    flatten(&import.tree, &[], &mut found);
                    if matches!(import.vis, Visibility::Inherited) {
                        module.paths.extend(found.iter().map(|(_, path)| path.clone()));
                    }
                    module.bindings.extend(found);
                }
                _ => spelled(tokens, &mut module.paths),
            }
        }
        self.0.insert(at, module);
    }

    /// The module that defines what `path` names in the module `from`. For a path into another
    /// crate, it is the module that names that crate.
    fn home(&self, from: &[String], path: &[String]) -> Option<Names> {
        let [first, rest @ ..] = path else { return Some(from.to_vec()) };
        let child = [from, std::slice::from_ref(first)].concat();
        match first.as_str() {
            // As in `pub(super)`.
            "crate" | "super" if rest.is_empty() => None,
            "crate" => self.home(&[], rest),
            "super" => self.home(from.split_last()?.1, rest),
            "self" => self.home(from, rest),
            _ if !rest.is_empty() && self.0.contains_key(&child) => self.home(&child, rest),
            _ => match self.0[from].bindings.get(first) {
                Some(bound)
                    if bound[0] != *first || self.0.contains_key(&child) && bound.len() > 1 =>
                {
                    self.home(from, &[bound, rest].concat())
                }
                // A module's name alone imports nothing yet.
                _ => (!self.0.contains_key(&child)).then(|| from.to_vec()),
            },
        }
    }

    fn imports(&self, from: &Names) -> BTreeSet<Names> {
        let homes = self.0[from].paths.iter().filter_map(|path| self.home(from, path));
        homes.filter(|home| home != from).collect()
    }

    /// Each import that lies on a circle, as a pair of files.
    fn circular_imports(&self) -> Vec<(&Path, &Path)> {
        let imports: BTreeMap<_, _> = self.0.keys().map(|at| (at, self.imports(at))).collect();
        let leads = |from: &Names, to: &Names| {
            let (mut seen, mut open) = (BTreeSet::new(), vec![from]);
            while let Some(at) = open.pop() {
                open.extend(imports[at].iter().filter(|next| seen.insert(*next)));
            }
            seen.contains(to)
        };
        let all = imports.iter().flat_map(|(&from, homes)| homes.iter().map(move |to| (from, to)));
        let circular = all.filter(|(from, to)| leads(to, from));
        circular.map(|(from, to)| (&*self.0[from].file, &*self.0[to].file)).collect()
    }
}

fn circles_of(root_file: &Path) -> Vec<(PathBuf, PathBuf)> {
    let mut found = Crate::default();
    found.read(Names::new(), root_file.to_owned(), root_file.parent().unwrap());
    found.circular_imports().into_iter().map(|(a, b)| (a.to_owned(), b.to_owned())).collect()
}

#[test]
fn a_circle_is_found_through_a_name_that_is_passed_on() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    write("lib.rs", "mod a; mod b; pub use a::A; pub use b::B;");
    write("a.rs", "use crate::B; pub struct A(B);");
    write("b.rs", "pub struct B;");
    assert_eq!(circles_of(&folder.path().join("lib.rs")), []);
    write("b.rs", "pub struct B; fn f() { dbg!(size_of::<crate::A>()); }");
    assert_eq!(circles_of(&folder.path().join("lib.rs")).len(), 2);
}

#[test]
fn no_files_of_a_crate_import_each_other() {
    let root = std::env::current_dir().unwrap().parent().unwrap().to_owned();
    let inside = |folder: &Path| fs::read_dir(folder).into_iter().flatten().flatten();
    let folders = inside(&root).flat_map(|top| inside(&top.path()).chain([top]));
    let roots: Vec<_> = folders
        .flat_map(|folder| ["src/lib.rs", "src/main.rs"].map(|name| folder.path().join(name)))
        .chain([root.join("cli/main.rs")])
        .filter(|file| file.exists())
        .collect();
    assert!(roots.len() > 15, "{roots:?}");
    let name = |file: &Path| file.strip_prefix(&root).unwrap().to_string_lossy().replace('\\', "/");
    let circles: Vec<_> = (roots.iter().flat_map(|file| circles_of(file)))
        .map(|(from, to)| (name(&from), name(&to)))
        .filter(|(a, b)| !TANGLED.iter().any(|start| a.starts_with(start) && b.starts_with(start)))
        .map(|(from, to)| format!("{from} imports {to}"))
        .collect();
    assert!(circles.is_empty(), "{}", circles.join("\n"));
}
