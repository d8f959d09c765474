//! Imports run one way: between the folders of `src`, and between its files.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use syn::visit::{self, Visit};

const CORE: [&str; 4] = ["logic", "encode", "solve", "proof"];

/// The other top-level modules that one may use.
fn may_use(layer: &str) -> Vec<&'static str> {
    match layer {
        "logic" => vec![],
        "encode" | "syntax" | "report" => vec!["logic"],
        "solve" => vec!["logic", "encode"],
        "proof" => vec!["logic", "encode", "solve"],
        "explain" => [&CORE[..], &["report"]].concat(),
        "session" => [&CORE[..], &["syntax", "report"]].concat(),
        "course" => [&CORE[..], &["syntax", "report", "explain", "session"]].concat(),
        "host" => vec!["logic", "solve", "report"],
        "commands" => [may_use("course"), vec!["course", "host"]].concat(),
        "render" => vec!["logic", "report"],
        "export" => vec!["logic", "report", "host", "render"],
        "editing" => vec!["syntax", "commands", "host"],
        "cli" | "api" | "page" => {
            let shown = ["logic", "solve", "syntax", "report", "session"];
            [&shown[..], &["commands", "render", "host", "export", "editing"]].concat()
        }
        _ => panic!("`{layer}` has no place among the layers"),
    }
}

/// A module or an item, from the crate's root.
type Name = Vec<String>;

/// The paths that one file mentions outside its tests.
#[derive(Default)]
struct Mentions {
    paths: Vec<Name>,
    /// What each imported name stands for.
    imports: BTreeMap<String, Name>,
}

impl Mentions {
    fn import(&mut self, tree: &syn::UseTree, prefix: &[String]) {
        let extended = |last: &syn::Ident| [prefix, &[last.to_string()]].concat();
        let (name, path) = match tree {
            syn::UseTree::Path(path) => return self.import(&path.tree, &extended(&path.ident)),
            syn::UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.import(tree, prefix));
            }
            syn::UseTree::Glob(_) => return self.paths.push(prefix.to_vec()),
            syn::UseTree::Name(name) if name.ident == "self" => {
                (prefix[prefix.len() - 1].clone(), prefix.to_vec())
            }
            syn::UseTree::Name(name) => (name.ident.to_string(), extended(&name.ident)),
            syn::UseTree::Rename(rename) => (rename.rename.to_string(), extended(&rename.ident)),
        };
        self.imports.insert(name, path.clone());
        self.paths.push(path);
    }
}

fn is_for_tests(attributes: &[syn::Attribute]) -> bool {
    attributes.iter().any(|attribute| match &attribute.meta {
        syn::Meta::List(list) => list.path.is_ident("cfg") && list.tokens.to_string() == "test",
        meta => meta.path().is_ident("test"),
    })
}

impl Visit<'_> for Mentions {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.import(&item.tree, &[]);
    }

    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        if !is_for_tests(&item.attrs) {
            visit::visit_item_mod(self, item);
        }
    }

    fn visit_item_fn(&mut self, item: &syn::ItemFn) {
        if !is_for_tests(&item.attrs) {
            visit::visit_item_fn(self, item);
        }
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.paths.push(path.segments.iter().map(|part| part.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }
}

struct Crate(BTreeMap<Name, Mentions>);

impl Crate {
    fn read() -> Self {
        let mut modules = Self(BTreeMap::new());
        modules.add(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src/lib.rs"), Name::new());
        modules
    }

    fn add(&mut self, file: &Path, module: Name) {
        let syntax = syn::parse_file(&std::fs::read_to_string(file).unwrap()).unwrap();
        let is_folder = file.ends_with("mod.rs") || module.is_empty();
        let folder =
            if is_folder { file.parent().unwrap().into() } else { file.with_extension("") };
        for item in &syntax.items {
            if let syn::Item::Mod(child) = item
                && child.content.is_none()
                && !is_for_tests(&child.attrs)
            {
                let name = child.ident.to_string();
                let flat = folder.join(format!("{name}.rs"));
                let file = if flat.exists() { flat } else { folder.join(&name).join("mod.rs") };
                self.add(&file, [&module[..], &[name]].concat());
            }
        }
        let mut mentions = Mentions::default();
        mentions.visit_file(&syntax);
        self.0.insert(module, mentions);
    }

    /// The module that defines what `path` names in `from`, through any re-exports.
    fn resolve(&self, from: &[String], path: &[String]) -> Name {
        let mut module = from.to_vec();
        for part in path {
            let child = [&module[..], std::slice::from_ref(part)].concat();
            match part.as_str() {
                "crate" => module.clear(),
                "self" => {}
                "super" => _ = module.pop(),
                _ if self.0.contains_key(&child) => module = child,
                _ => {
                    let Some(origin) =
                        self.0[&module].imports.get(part).filter(|origin| origin[0] != *part)
                    else {
                        break;
                    };
                    module = self.resolve(&module, origin);
                    if module.last() != origin.last() {
                        break;
                    }
                }
            }
        }
        module
    }

    fn uses(&self, module: &Name) -> BTreeSet<Name> {
        self.0[module].paths.iter().map(|path| self.resolve(module, path)).collect()
    }
}

#[test]
fn each_folder_uses_only_those_below_it() {
    let modules = Crate::read();
    let mut slips = Vec::new();
    let mut crossings = 0;
    for module in modules.0.keys().filter(|module| !module.is_empty()) {
        for used in modules.uses(module).iter().filter(|used| used.first() != module.first()) {
            crossings += 1;
            if !used.first().is_some_and(|layer| may_use(&module[0]).contains(&layer.as_str())) {
                slips.push(format!("{} uses {}", module.join("::"), used.join("::")));
            }
        }
    }
    assert!(crossings > 500, "the imports were not found");
    assert!(slips.is_empty(), "{}", slips.join("\n"));
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let modules = Crate::read();
    let mut imports: BTreeMap<&Name, BTreeSet<Name>> = BTreeMap::new();
    for module in modules.0.keys() {
        let mut uses = modules.uses(module);
        // A parent and its children are one unit.
        uses.retain(|used| !used.starts_with(module) && !module.starts_with(used));
        imports.insert(module, uses);
    }
    let mut slips = Vec::new();
    for (&module, uses) in &imports {
        for used in uses {
            let mut reached = BTreeSet::from([used]);
            let mut todo = vec![used];
            while let Some(next) = todo.pop() {
                todo.extend(imports[next].iter().filter(|&further| reached.insert(further)));
            }
            if reached.contains(module) {
                slips.push(format!("{} uses {}", module.join("::"), used.join("::")));
            }
        }
    }
    assert!(slips.is_empty(), "on a circle:\n{}", slips.join("\n"));
}

#[test]
fn only_the_host_and_the_program_reach_the_system() {
    const BARRED: [&str; 7] = ["fs", "env", "process", "Instant", "SystemTime", "stdin", "stdout"];
    let mut slips = Vec::new();
    for (module, mentions) in &Crate::read().0 {
        if module.first().is_some_and(|layer| layer == "host" || layer == "cli") {
            continue;
        }
        for path in mentions.paths.iter().filter(|path| ["std", "io"].contains(&path[0].as_str())) {
            if path.iter().any(|part| BARRED.contains(&part.as_str())) {
                slips.push(format!("{} uses {}", module.join("::"), path.join("::")));
            }
        }
    }
    assert!(slips.is_empty(), "{}", slips.join("\n"));
}
