//! Nothing in the workspace depends on itself: no module through its siblings, and no crate, not
//! even in its tests, through other crates.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// What each node refers to.
type Graph = BTreeMap<String, BTreeSet<String>>;

/// The text of each file of a crate, by its module path.
type Modules<'a> = BTreeMap<Vec<&'a str>, &'a str>;

/// The references that lie on a circle.
fn circles(graph: &Graph) -> Vec<String> {
    let reaches = |from: &String, to: &String| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![from]);
        while let Some(node) = pending.pop() {
            pending.extend(graph.get(node).into_iter().flatten().filter(|&next| seen.insert(next)));
        }
        seen.contains(to)
    };
    let references = graph.iter().flat_map(|(from, all)| all.iter().map(move |to| (from, to)));
    let circular = references.filter(|(from, to)| reaches(to, from));
    circular.map(|(from, to)| format!("{from} → {to}")).collect()
}

/// Adds the paths of the `use` tree that `text` begins with, and returns what follows it.
fn read_tree<'a>(text: &'a str, mut path: Vec<&'a str>, paths: &mut Vec<Vec<&'a str>>) -> &'a str {
    let mut rest = text.trim_start();
    if rest.starts_with('{') {
        while rest.starts_with(['{', ',']) {
            rest = read_tree(&rest[1..], path.clone(), paths);
            rest = rest.trim_start_matches(|it| !",}".contains(it));
        }
        return &rest[1..];
    }
    let (name, rest) = rest.split_at(rest.find(|it| !is_in_name(it)).unwrap_or(rest.len()));
    path.push(name);
    rest.strip_prefix("::").map(|rest| read_tree(rest, path.clone(), paths)).unwrap_or_else(|| {
        paths.push(path);
        rest
    })
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || "_$".contains(character)
}

/// Every path in some code that begins right after `before`, or with it if it is a path's root.
fn paths<'a>(code: &'a str, before: &str) -> Vec<Vec<&'a str>> {
    let mut paths = Vec::new();
    for (at, _) in code.match_indices(before) {
        if !code[..at].ends_with(|it| is_in_name(it) || it == ':') {
            let skipped = if before.ends_with("::") { 0 } else { before.len() };
            read_tree(&code[at + skipped..], Vec::new(), &mut paths);
        }
    }
    paths
}

/// The file that defines what `path` names in the module `from`, through any re-exports.
fn resolve<'a>(modules: &Modules<'a>, from: &[&'a str], path: &[&'a str]) -> Vec<&'a str> {
    let mut at = from.to_vec();
    for &name in path {
        match name {
            "crate" => at.clear(),
            "super" => drop(at.pop()),
            // `internal` is written out in its crate's root.
            "self" | "internal" => {}
            _ if modules.contains_key(&[&at[..], &[name]].concat()) => at.push(name),
            _ => {
                let imports = paths(modules[&at], "use ");
                let is_own = |first| {
                    ["crate", "super", "self"].contains(&first)
                        || modules.contains_key(&[&at[..], &[first]].concat())
                };
                // In the root, `use crate::Name` passes on what is defined or imported there.
                let mut own = imports.iter().filter(|it| is_own(it[0]) && it.ends_with(&[name]));
                let import = own.find(|it| !at.is_empty() || **it != ["crate", name]);
                return import.map_or(at.clone(), |import| resolve(modules, &at, import));
            }
        }
    }
    at
}

/// The circles among the modules of a crate, given each file's path within `src` and its text.
fn module_circles(files: &[(impl AsRef<str>, impl AsRef<str>)]) -> Vec<String> {
    let code = |text: &str| -> String {
        let lines = text.lines().take_while(|&line| line != "mod tests {");
        lines.flat_map(|line| [line.split("//").next().unwrap(), "\n"]).collect()
    };
    let codes: Vec<String> = files.iter().map(|(_, text)| code(text.as_ref())).collect();
    let mut modules = Modules::new();
    for ((file, _), code) in files.iter().zip(&codes) {
        let parts = file.as_ref().trim_end_matches(".rs").split(['/', '\\']);
        modules.insert(parts.filter(|it| !["lib", "main", "mod"].contains(it)).collect(), code);
    }
    let mut graph = Graph::new();
    for (from, code) in &modules {
        for path in ["crate::", "super::"].into_iter().flat_map(|root| paths(code, root)) {
            let to = resolve(&modules, from, &path);
            // Files in different folders stand for their ancestors that are siblings.
            if let Some(depth) = from.iter().zip(&to).position(|(a, b)| a != b) {
                graph.entry(from[..=depth].join("/")).or_default().insert(to[..=depth].join("/"));
            }
        }
    }
    circles(&graph)
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

fn crates() -> impl Iterator<Item = (String, PathBuf)> {
    let folders = entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("..")).into_iter();
    let folders = folders.filter(|folder| folder.join("Cargo.toml").exists());
    folders.map(|folder| (folder.file_name().unwrap().to_str().unwrap().to_owned(), folder))
}

#[test]
fn no_modules_import_each_other() {
    let mut found = Vec::new();
    for (name, folder) in crates() {
        let source = folder.join("src");
        let (mut files, mut pending) = (Vec::new(), vec![source.clone()]);
        while let Some(path) = pending.pop() {
            let within = path.strip_prefix(&source).unwrap().to_str().unwrap().to_owned();
            if path.is_dir() {
                pending.extend(entries(&path));
            } else if within.ends_with(".rs") {
                files.push((within, fs::read_to_string(path).unwrap()));
            }
        }
        found.extend(module_circles(&files).iter().map(|step| format!("{name}: {step}")));
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn a_circle_is_found_behind_re_exports_and_across_folders() {
    let files = |last| {
        [
            ("lib.rs", "pub use a::{A, Other as B}; pub use b::Deep;"),
            ("a.rs", "use crate::{\n    Deep,\n    c::{self, C},\n};"),
            ("b/mod.rs", "pub use inner::Deep;"),
            ("c.rs", "// crate::A"),
            ("b/inner.rs", last),
        ]
    };
    assert_eq!(module_circles(&files("fn f(_: crate::A) {}")), ["a → b", "b → a"]);
    assert_eq!(module_circles(&files("use super::super::c::C;")), [""; 0]);
}

#[test]
fn no_crate_or_its_tests_depend_on_a_crate_above_it() {
    let mut graph = Graph::new();
    for (name, folder) in crates() {
        let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap();
        let keys = manifest.lines().filter_map(|line| line.split([' ', '.']).next());
        let own = keys.filter(|key| key.starts_with("fewray"));
        // A crate may name itself, to turn on its features for its tests.
        let used = own.map(|key| key.trim_start_matches("fewray-")).filter(|&key| key != name);
        graph.insert(name.clone(), used.map(str::to_owned).collect());
    }
    // Testkit makes maps, so it stands on these two, whose tests need maps too. It is allowed no
    // other circle: that keeps its references independent of the algorithms.
    assert!(graph["testkit"].contains("map") && graph["map"].contains("exact"));
    for base in ["exact", "map"] {
        graph.get_mut(base).unwrap().remove("testkit");
    }
    assert_eq!(circles(&graph), [""; 0]);
}
