//! Puts `playground/` and the package in `target/npm` into one page, `target/playground/index.html`.
//!
//! A page from `file://` may load no module and no WebAssembly from other files, so all of them go inside it. The
//! template says where, in double braces, with paths from the workspace's root:
//!
//! | directive | becomes |
//! |---|---|
//! | `text FILE` | the file |
//! | `base64 FILE` | its bytes |
//! | `module FILE` | a `data:` address of a module and all that it imports, for a worker, which has no import map |
//! | `imports FOLDER` | an import map, in which each module there is `playground/NAME` |
#![allow(clippy::print_stdout)]

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail};
use base64::prelude::{BASE64_STANDARD, Engine};

fn main() -> Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2);
    let root = root.context("this crate is not in its workspace")?;
    let template = text(&root.join("playground/index.html"))?;

    let mut page = String::new();
    let mut rest = template.as_str();
    while let Some((before, after)) = rest.split_once("{{") {
        let (directive, after) = after.split_once("}}").context("a directive has no end")?;
        page += before;
        page += &expanded(root, directive)?;
        rest = after;
    }
    page += rest;

    let folder = root.join("target/playground");
    fs::create_dir_all(&folder)?;
    let path = folder.join("index.html");
    fs::write(&path, page)?;
    println!("{}", path.display());
    Ok(())
}

fn expanded(root: &Path, directive: &str) -> Result<String> {
    match directive.split_once(' ') {
        Some(("text", file)) => text(&root.join(file)),
        Some(("base64", file)) => Ok(BASE64_STANDARD.encode(bytes(&root.join(file))?)),
        Some(("module", file)) => self_contained(root, &root.join(file)),
        Some(("imports", folder)) => import_map(&root.join(folder)),
        _ => bail!("\"{directive}\" is no directive"),
    }
}

fn self_contained(root: &Path, module: &Path) -> Result<String> {
    address(module, &|name| match name.strip_prefix("orthoext/") {
        Some(entry) => self_contained(root, &root.join(format!("target/npm/{entry}.js"))),
        None => self_contained(root, &module.with_file_name(name)),
    })
}

fn import_map(folder: &Path) -> Result<String> {
    let mut entries = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.ends_with(".js") {
            // Nothing is relative to a `data:` address.
            let mapped = |name: &str| Ok(name.replacen("./", "playground/", 1));
            let address = address(&entry.path(), &mapped)?;
            entries.push(format!("\"playground/{name}\": \"{address}\""));
        }
    }
    entries.sort();
    Ok(format!("{{\"imports\": {{\n{}\n}}}}", entries.join(",\n")))
}

/// A module as a `data:` address, with other names for what it imports. Each import must end its line.
fn address(module: &Path, rename: &dyn Fn(&str) -> Result<String>) -> Result<String> {
    let mut source = String::new();
    for line in text(module)?.lines() {
        let is_import = ["import ", "export ", "} from "]
            .iter()
            .any(|start| line.starts_with(start));
        let parts = line
            .strip_suffix("\";")
            .and_then(|line| line.rsplit_once(" from \""));
        match parts {
            Some((names, name)) if is_import => {
                source += &format!("{names} from \"{}\";", rename(name)?)
            }
            _ => source += line,
        }
        source.push('\n');
    }
    // So that a debugger shows the file's name, and not its content.
    let name = module.file_name().unwrap_or_default().to_string_lossy();
    source += &format!("//# sourceURL={name}\n");
    Ok(format!(
        "data:text/javascript;base64,{}",
        BASE64_STANDARD.encode(source)
    ))
}

fn text(path: &Path) -> Result<String> {
    Ok(String::from_utf8(bytes(path)?)?)
}

fn bytes(path: &Path) -> Result<Vec<u8>> {
    let cure = "`cargo xtask playground` builds all that the page needs";
    fs::read(path).with_context(|| format!("{} cannot be read; {cure}", path.display()))
}
