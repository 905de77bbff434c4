//! One engine against the other.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use orthoext::{Answer, Drawing, Engine, Options, Status, solve};
use orthoext_formats::{Document, Format};
use orthoext_samples::{island, mixed, room, scattered};

const TIME_LIMIT: Duration = Duration::from_secs(10);

pub(crate) fn run(seeds: Range<u64>, export: Option<&Path>) -> Result<()> {
    let mut tally: BTreeMap<String, usize> = BTreeMap::new();
    for seed in seeds {
        let (instance, cap) = sample(seed);
        let answer = |engine: Engine| {
            let mut options = Options::default();
            options.engine = engine;
            options.max_bends_per_edge = cap;
            options.time_limit = Some(TIME_LIMIT);
            solve(&instance, &options).with_context(|| format!("seed {seed}, {engine:?}"))
        };
        let dp = answer(Engine::Dp)?;
        let search = answer(Engine::Search)?;
        let auto = answer(Engine::Auto)?;
        for drawn in [&dp, &search, &auto] {
            for claim in [&dp, &search, &auto] {
                ensure!(
                    !refutes(drawn, claim),
                    "seed {seed}: the engines disagree:\n{drawn:?}\n{claim:?}"
                );
            }
        }
        let outcome = format!("dp {}, search {}", dp.status, search.status);
        if dp.status != search.status || dp.interruption.is_some() {
            println!("seed {seed}: {outcome}");
        }
        *tally.entry(outcome).or_default() += 1;
        if let Some(folder) = export {
            let name = format!("{seed}-{}-{}.json", shown(cap), shown(dp.bends));
            let bytes = Document::export(&instance, Format::Json, None)?.bytes;
            std::fs::write(folder.join(name), bytes)?;
        }
    }
    for (outcome, count) in tally {
        println!("{count:6} {outcome}");
    }
    Ok(())
}

/// Mostly small ones. A few have enough links for windows and plunges, or enough holes for the parity bound.
fn sample(seed: u64) -> (Drawing, Option<usize>) {
    let size = (seed / 50 % 12) as usize;
    match seed % 50 {
        7 => (room(seed, 8 + size), None),
        23 => (island(seed, 6 + size), None),
        34 | 49 => (scattered(seed, 3 + size / 4), None),
        _ => mixed(seed),
    }
}

/// Whether one answer has a drawing that the other claims cannot exist.
fn refutes(drawn: &Answer, claim: &Answer) -> bool {
    let Some(bends) = drawn.bends else {
        return false;
    };
    claim.status == Status::Infeasible || bends < claim.lower_bound
}

fn shown(number: Option<usize>) -> String {
    match number {
        Some(number) => number.to_string(),
        None => "none".to_owned(),
    }
}
