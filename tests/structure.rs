//! Imports point one way: no modules import each other in a circle, and no stage imports a later one.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

type Module = Vec<String>;

/// Adds each module under `path`, with the paths that its code names from `crate` or `super`.
fn collect(path: &Path, module: Module, imports: &mut Vec<(Module, Module)>) {
    if path.is_dir() {
        for entry in fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()) {
            let name = entry.file_stem().unwrap().to_str().unwrap().to_string();
            let inner =
                module.iter().cloned().chain(Some(name).filter(|name| name != "mod" && name != "lib"));
            collect(&entry, inner.collect(), imports);
        }
    } else if path.extension().is_some_and(|it| it == "rs") && !path.ends_with("tests.rs") {
        let text = fs::read_to_string(path).unwrap();
        let lines = text.lines().take_while(|line| *line != "mod tests {");
        let code = lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join(" ");
        for (start, base) in [("crate::", &[][..]), ("super::", &module[..module.len().saturating_sub(1)])] {
            for named in code.split(start).skip(1).flat_map(paths_at) {
                imports.push((module.clone(), base.iter().cloned().chain(named).collect()));
            }
        }
    }
}

/// The paths that `a::b` or `a::{b, c}` at the start of `text` stands for.
fn paths_at(text: &str) -> Vec<Module> {
    let end = text.find(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).unwrap_or(text.len());
    let members = text[end..].strip_prefix('{').map_or("", |list| list.split('}').next().unwrap());
    let path =
        |member: &str| format!("{}{}", &text[..end], member.trim()).split("::").map(String::from).collect();
    members.split(',').map(path).collect()
}

/// For each module, the modules beside it that it, or anything inside it, imports.
fn imports_between_siblings(folder: &str) -> BTreeMap<Module, BTreeSet<Module>> {
    let mut imports = Vec::new();
    collect(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), Vec::new(), &mut imports);
    let mut graph: BTreeMap<Module, BTreeSet<Module>> = BTreeMap::new();
    for (from, to) in imports {
        if let Some(fork) = from.iter().zip(&to).position(|(a, b)| a != b) {
            graph.entry(from[..=fork].to_vec()).or_default().insert(to[..=fork].to_vec());
        }
    }
    graph
}

#[test]
fn no_modules_import_each_other() {
    for folder in ["ir/src", "passes/src", "src"] {
        let mut graph = imports_between_siblings(folder);
        assert!(graph.len() > 10, "the imports of {folder} were not found");
        // Peels off the modules that import none that is left.
        while let Some(leaf) = graph.iter().find(|(_, to)| to.iter().all(|it| !graph.contains_key(it))) {
            graph.remove(&leaf.0.clone());
        }
        assert!(graph.is_empty(), "in {folder} there is a circle among {graph:?}");
    }
}

#[test]
fn no_stage_imports_a_later_one() {
    let graph = imports_between_siblings("passes/src");
    let imported_by = |stage: &str| -> Vec<&str> {
        graph.get(&vec![stage.to_string()]).into_iter().flatten().map(|module| &*module[0]).collect()
    };
    assert_eq!(imported_by("shared"), [""; 0]);
    assert_eq!(imported_by("front"), ["shared"]);
    assert_eq!(imported_by("middle"), ["shared"]);
    // The C output counts references to strings as the front does.
    assert_eq!(imported_by("back"), ["front", "shared"]);
    assert_eq!(imported_by("pipeline"), ["back", "front", "middle", "shared"]);
}
