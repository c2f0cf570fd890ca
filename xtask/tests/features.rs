//! The README's commands, `cargo xtask` and every crate's tests, share one build of the dependencies.

use std::collections::BTreeSet;
use std::process::Command;

/// Each package that Cargo would build, with its features.
fn tree(arguments: &[&str]) -> BTreeSet<String> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir("..").args(["tree", "--locked", "--prefix=none", "--format={p} [{f}]"]);
    let output = cargo.args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let lines = String::from_utf8(output.stdout).unwrap();
    lines.lines().filter(|line| !line.is_empty()).map(|line| line.replace(" (*)", "")).collect()
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "the features are listed for Linux")]
fn no_dependency_is_built_twice() {
    let name = |line: &str| line.split(' ').next().unwrap().to_owned();
    let shared = tree(&["--workspace"]);
    let mut other = tree(&["--edges=no-dev"]);
    other.extend(tree(&["--edges=no-dev", "--package=xtask"]));
    for member in tree(&["--workspace", "--depth=0"]).iter().map(|line| name(line)) {
        if member != "baowen-features" {
            other.extend(tree(&["--package", &member]));
        }
    }
    let differing: Vec<_> = other.difference(&shared).map(|line| name(line)).collect();
    let wanted: Vec<_> = shared.iter().filter(|line| differing.contains(&name(line))).collect();
    assert!(wanted.is_empty(), "turn these on in support/features/Cargo.toml: {wanted:#?}");
}
