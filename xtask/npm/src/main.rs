//! Builds the npm package into `target/npm`: `cargo xtask js [--quick]`.
#![allow(clippy::print_stdout)]

mod compiler;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail};
use wasm_bindgen_cli_support::Bindgen;

use crate::compiler::{Compiler, Formats, Profile};

fn main() -> Result<()> {
    let profile = match std::env::args().nth(1).as_deref() {
        None => Profile::Small,
        Some("--quick") => Profile::Quick,
        Some(other) => bail!("{other} is no flag; there is only --quick"),
    };
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2);
    let root = root.context("this crate is not in its workspace")?;
    let compiler = Compiler::find(root, profile)?;

    let full = Module::bind(&compiler.build(Formats::All)?, profile)?;
    let json = if profile == Profile::Quick {
        full.clone()
    } else {
        Module::bind(&compiler.build(Formats::Json)?, profile)?
    };

    let package = root.join("target/npm");
    if package.exists() {
        fs::remove_dir_all(&package)?;
    }
    fs::create_dir_all(package.join("wasm"))?;
    json.save(&package.join("wasm/json"))?;
    full.save(&package.join("wasm/full"))?;
    copy_sources(root, &package)?;
    println!("{}", package.display());
    Ok(())
}

/// WebAssembly, and the JavaScript that talks to it.
#[derive(Clone)]
struct Module {
    wasm: Vec<u8>,
    glue: String,
}

impl Module {
    fn bind(compiled: &Path, profile: Profile) -> Result<Self> {
        let mut output = Bindgen::new()
            .input_path(compiled)
            .no_modules(true)?
            .omit_default_module_path(true)
            .remove_name_section(profile == Profile::Small)
            .remove_producers_section(true)
            .generate_output()?;
        // The glue serves one instance for good. Inside a function, it can be had anew after a trap.
        let glue = format!(
            "export function bind() {{\n{}\nreturn wasm_bindgen;\n}}\n",
            output.js()
        );
        let wasm = output.wasm_mut().emit_wasm();
        Ok(Self { wasm, glue })
    }

    fn save(&self, stem: &Path) -> Result<()> {
        fs::write(stem.with_extension("wasm"), &self.wasm)?;
        fs::write(stem.with_extension("js"), &self.glue)?;
        Ok(())
    }
}

fn copy_sources(root: &Path, package: &Path) -> Result<()> {
    for entry in fs::read_dir(root.join("crates/orthoext-js/package"))? {
        let entry = entry?;
        if entry.path().is_file() {
            fs::copy(entry.path(), package.join(entry.file_name()))?;
        }
    }
    for licence in ["LICENSE-APACHE", "LICENSE-MIT"] {
        fs::copy(root.join(licence), package.join(licence))?;
    }
    fs::copy(root.join("docs/javascript.md"), package.join("README.md"))?;
    Ok(())
}
