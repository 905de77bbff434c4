//! The npm package. The crate in `xtask/npm` builds it, so that the other chores need not compile its tools.

use std::process::Command;

use anyhow::{Result, ensure};

use crate::workspace::root;

/// Builds it into `target/npm`.
pub(crate) fn build(is_quick: bool) -> Result<()> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(root());
    cargo.args(["run", "--package=xtask-npm", "--features=bindgen", "--"]);
    if is_quick {
        cargo.arg("--quick");
    }
    ensure!(cargo.status()?.success(), "the npm package was not built");
    Ok(())
}
