//! Compiling to WebAssembly, with whichever toolchain can.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};

const TARGET: &str = "wasm32-unknown-unknown";
const DEBIAN_CARGO: &str = "/usr/bin/cargo";
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_LINKER: &str = "/usr/bin/wasm-ld-22";
/// As much as a program's main thread has.
const STACK_BYTES: usize = 8 << 20;

/// What a module reads and writes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Formats {
    Json,
    All,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Profile {
    Quick,
    Small,
}

impl Profile {
    /// In the workspace's `Cargo.toml`.
    fn name(self) -> &'static str {
        match self {
            Self::Quick => "wasm-quick",
            Self::Small => "wasm",
        }
    }
}

#[derive(PartialEq)]
enum Toolchain {
    /// The one in use, which has the source of the standard library.
    Own,
    /// Debian's.
    Debian,
}

pub(crate) struct Compiler<'a> {
    root: &'a Path,
    profile: Profile,
    toolchain: Toolchain,
}

impl<'a> Compiler<'a> {
    pub(crate) fn find(root: &'a Path, profile: Profile) -> Result<Self> {
        let debian = [DEBIAN_CARGO, DEBIAN_RUSTC, DEBIAN_LINKER];
        let toolchain = if has_library_source()? {
            Toolchain::Own
        } else if debian.iter().all(|tool| Path::new(tool).exists()) {
            Toolchain::Debian
        } else {
            bail!(
                "no compiler here makes WebAssembly; run `rustup component add rust-src`, or on Debian \
                 `apt-get install rustc-web cargo-web rust-web-src lld-22`"
            );
        };
        Ok(Self {
            root,
            profile,
            toolchain,
        })
    }

    /// Returns the module's path, which the next build overwrites.
    pub(crate) fn build(&self, formats: Formats) -> Result<PathBuf> {
        // In a folder of its own, one toolchain does not outdate what the other has built.
        let folder = self.root.join("target/wasm");
        let mut cargo = self.cargo_rustc();
        cargo
            .current_dir(self.root)
            .args(["--locked", "--package", "orthoext-js"])
            .args(["--target", TARGET, "--profile", self.profile.name()])
            .arg("--target-dir")
            .arg(&folder)
            // Allows the flags that start with -Z.
            .env("RUSTC_BOOTSTRAP", "1");
        cargo.env("CARGO_ENCODED_RUSTFLAGS", self.rust_flags().join("\x1f"));
        if formats == Formats::Json {
            cargo.arg("--no-default-features");
        }
        cargo.args(["--", &format!("-Clink-arg=-zstack-size={STACK_BYTES}")]);
        if self.toolchain == Toolchain::Debian {
            cargo.arg(format!("-Clinker={DEBIAN_LINKER}"));
        }
        let status = cargo.status().context("cargo did not start")?;
        ensure!(status.success(), "the WebAssembly did not compile");
        let products = folder.join(TARGET).join(self.profile.name());
        Ok(products.join("orthoext_js.wasm"))
    }

    fn rust_flags(&self) -> Vec<&'static str> {
        // Without vectors, the dynamic program's bound is written out lane by lane.
        let mut flags = vec!["-Ctarget-feature=+simd128"];
        if self.profile == Profile::Small {
            // The places and messages of panics would be a good part of the download.
            flags.extend([
                "-Zlocation-detail=none",
                "-Zunstable-options",
                "-Cpanic=immediate-abort",
            ]);
        }
        flags
    }

    fn cargo_rustc(&self) -> Command {
        let mut cargo = match self.toolchain {
            Toolchain::Own => Command::new(env::var_os("CARGO").unwrap_or("cargo".into())),
            Toolchain::Debian => {
                let mut cargo = Command::new(DEBIAN_CARGO);
                cargo.env("RUSTC", DEBIAN_RUSTC);
                cargo
            }
        };
        // The standard library's fast sorts would be a seventh of the download, so it is compiled with its small ones.
        // Those order ties differently, which is why no unstable sort in the workspace may have any.
        cargo.args([
            "rustc",
            "-Zbuild-std=std,panic_abort",
            "-Zbuild-std-features=optimize_for_size",
        ]);
        cargo
    }
}

fn has_library_source() -> Result<bool> {
    let output = Command::new("rustc")
        .args(["--print", "sysroot"])
        .output()
        .context("rustc did not start")?;
    let root = String::from_utf8(output.stdout)?;
    let source = Path::new(root.trim()).join("lib/rustlib/src/rust/library");
    Ok(source.is_dir())
}
