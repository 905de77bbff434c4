//! Links the command at a fixed address on Linux.
//!
//! Most runs take two or three milliseconds, and relocating the tables of the font and text crates is a tenth of that.

#![allow(clippy::print_stdout)]

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is_dynamic = !std::env::var("CARGO_CFG_TARGET_FEATURE")
        .is_ok_and(|features| features.contains("crt-static"));
    if is_dynamic
        && std::env::var("TARGET").is_ok_and(|target| target == "x86_64-unknown-linux-gnu")
    {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
}
