//! Reads a PACE `.gr` file and decomposes it, or reads a `.td` file. It prints the decomposition.
#![allow(clippy::print_stdout, clippy::print_stderr)]

use std::error::Error;
use std::process::ExitCode;

use orthoext_treedec::{
    Options, decompose, pace_decomposition, read_pace_decomposition, read_pace_graph,
};

fn main() -> ExitCode {
    match decomposition() {
        Ok(text) => {
            print!("{text}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn decomposition() -> Result<String, Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("name a .gr or .td file")?;
    // A comment may be in any encoding.
    let bytes = std::fs::read(&path)?;
    let text = String::from_utf8_lossy(&bytes);
    let tree = if path.to_lowercase().ends_with(".gr") {
        decompose(&read_pace_graph(&text)?, &Options::default())
    } else {
        read_pace_decomposition(&text)?
    };
    Ok(pace_decomposition(&tree))
}
