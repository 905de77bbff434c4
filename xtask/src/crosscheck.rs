//! One engine against the other.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use orthoext::{Engine, Options, Status, solve};
use orthoext_formats::{Document, Format};
use orthoext_samples::mixed;

const TIME_LIMIT: Duration = Duration::from_secs(10);

pub(crate) fn run(seeds: Range<u64>, export: Option<&Path>) -> Result<()> {
    let mut tally: BTreeMap<String, usize> = BTreeMap::new();
    for seed in seeds {
        let (instance, cap) = mixed(seed);
        let answer = |engine: Engine| {
            let mut options = Options::default();
            (
                options.engine,
                options.max_bends_per_edge,
                options.time_limit,
            ) = (engine, cap, Some(TIME_LIMIT));
            solve(&instance, &options).with_context(|| format!("seed {seed}, {engine:?}"))
        };
        let (dp, search) = (answer(Engine::Dp)?, answer(Engine::Search)?);
        for (a, b) in [(&dp, &search), (&search, &dp)] {
            let is_possible =
                |bends: usize| a.status != Status::Infeasible && a.lower_bound <= bends;
            ensure!(
                b.bends.is_none_or(is_possible),
                "seed {seed}: the engines disagree:\n{dp:?}\n{search:?}"
            );
        }
        if dp.status != search.status || dp.interruption.is_some() {
            println!("seed {seed}: dp {}, search {}", dp.status, search.status);
        }
        *tally
            .entry(format!("dp {}, search {}", dp.status, search.status))
            .or_default() += 1;
        if let Some(folder) = export {
            let shown = |number: Option<usize>| {
                number.map_or("none".to_owned(), |number| number.to_string())
            };
            let name = format!("{seed}-{}-{}.json", shown(cap), shown(dp.bends));
            std::fs::write(
                folder.join(name),
                Document::export(&instance, Format::Json, None)?.bytes,
            )?;
        }
    }
    tally
        .iter()
        .for_each(|(outcome, count)| println!("{count:6} {outcome}"));
    Ok(())
}
