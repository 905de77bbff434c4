//! The solver and the checker against brute force, on tiny diagrams.

use std::collections::BTreeMap;
use std::ops::Range;

use anyhow::{Result, ensure};
use orthoext_formats::{Document, Format};
use orthoext_oracle::{Failure, audit, shrink};
use orthoext_samples::{Case, tiny};

pub(crate) fn run(seeds: Range<u64>) -> Result<()> {
    let mut tally = BTreeMap::new();
    let mut failures = 0;
    for seed in seeds {
        let case = tiny(seed);
        match audit(&case) {
            Ok(verdict) => *tally.entry(verdict).or_insert(0) += 1,
            Err(failure) => {
                failures += 1;
                println!("seed {seed}: {}", shrunk_report(&case, failure)?);
            }
        }
    }
    for (verdict, count) in tally {
        println!("{count:6} {verdict:?}");
    }
    ensure!(failures == 0, "{failures} of the diagrams failed");
    Ok(())
}

/// What goes wrong on a small case that fails in the same way, with its flags and its node-link JSON.
fn shrunk_report(case: &Case, mut failure: Failure) -> Result<String> {
    let mut small = shrink(case, |simpler| match audit(simpler) {
        Err(next) if next.kind == failure.kind => {
            failure = next;
            true
        }
        _ => false,
    });
    if let Some(disguise) = failure.disguise {
        small = small.disguised(disguise);
    }
    let written = Document::export(&small.instance, Format::Json, None)?;
    let mut report = format!("{failure}\nflags: {}\n", small.flags());
    for notice in &written.notices {
        report += &format!("note: {notice}\n");
    }
    Ok(report + str::from_utf8(&written.bytes)?)
}
