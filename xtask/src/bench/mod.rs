//! The tables and plots of `docs/performance.md`.

mod plot;

use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use orthoext::explain::{FaceStages, explain};
use orthoext::{Drawing, Engine, Options, Status, solve};
use orthoext_samples::{comb, corridor, diamond, grid, island, room};

use self::plot::{Curve, plot};

const SEEDS: u64 = 9;
const TIME_LIMIT: Duration = Duration::from_secs(2);
const MISSING_VERTICES: [usize; 9] = [1, 2, 4, 8, 12, 16, 24, 32, 48];
const SIZES: [usize; 4] = [1_000, 10_000, 100_000, 1_000_000];
const ENGINES: [(&str, Engine); 3] = [
    ("auto", Engine::Auto),
    ("dp", Engine::Dp),
    ("search", Engine::Search),
];

type SeededFamily = fn(u64, usize) -> Drawing;
type LargeFamily = fn(usize) -> Drawing;
type Figure = fn(&FaceStages) -> usize;

pub(crate) fn run() -> Result<()> {
    by_missing_vertices("room", room)?;
    by_missing_vertices("island", island)?;
    by_size()?;
    stages()
}

fn print_row(first: &str, cells: impl IntoIterator<Item = String>) {
    println!(
        "| {first} |{}",
        cells
            .into_iter()
            .map(|cell| format!(" {cell} |"))
            .collect::<String>()
    );
}

fn print_head(first: &str, columns: &[impl ToString]) {
    println!();
    print_row(first, columns.iter().map(ToString::to_string));
    println!("|---|{}", "--:|".repeat(columns.len()));
}

fn shown(milliseconds: f64) -> String {
    format!("{milliseconds:.*}", usize::from(milliseconds < 10.0))
}

/// The milliseconds until a proof, if there is one in time.
fn timed(instance: &Drawing, engine: Engine, limit: Option<Duration>) -> Result<Option<f64>> {
    let mut options = Options::default();
    (options.engine, options.time_limit) = (engine, limit);
    let start = Instant::now();
    let is_proved = solve(instance, &options)?.status == Status::Optimal;
    Ok(is_proved.then(|| start.elapsed().as_secs_f64() * 1e3))
}

/// The median over the seeds, with the number of proofs where some lack one.
fn by_missing_vertices(name: &str, family: SeededFamily) -> Result<()> {
    print_head(&format!("{name}, k ="), &MISSING_VERTICES);
    let mut curves = Vec::new();
    for (name, engine) in ENGINES {
        let (mut cells, mut points) = (Vec::new(), Vec::new());
        for vertices in MISSING_VERTICES {
            let runs =
                (0..SEEDS).map(|seed| timed(&family(seed, vertices), engine, Some(TIME_LIMIT)));
            let mut times: Vec<f64> = runs.filter_map(Result::transpose).collect::<Result<_>>()?;
            times.sort_by(f64::total_cmp);
            let median = times.get(SEEDS as usize / 2).copied();
            let proofs = if times.len() < SEEDS as usize {
                format!(" ({})", times.len())
            } else {
                String::new()
            };
            cells.push(median.map_or("–".to_owned(), shown) + &proofs);
            points.extend(median.map(|time| (vertices as f64, time)));
        }
        print_row(name, cells);
        curves.push(Curve { name, points });
    }
    plot(
        &format!("time-{name}"),
        &format!("missing vertices, {name}"),
        &curves,
    )
}

/// The best of three runs.
fn by_size() -> Result<()> {
    print_head("size", &SIZES);
    let families: [(&str, LargeFamily, usize); 4] = [
        ("grid", grid, 4),
        ("comb", comb, 4),
        ("diamond", diamond, 4),
        ("corridor", corridor, 3),
    ];
    let mut curves = Vec::new();
    for (name, family, count) in families {
        let mut points = Vec::new();
        for size in SIZES.into_iter().take(count) {
            let instance = family(size);
            let runs = (0..3).filter_map(|_| timed(&instance, Engine::Auto, None).transpose());
            let times: Vec<f64> = runs.collect::<Result<_>>()?;
            ensure!(times.len() == 3, "the {name} of size {size} was not proved");
            points.push((size as f64, times.into_iter().fold(f64::INFINITY, f64::min)));
        }
        print_row(
            name,
            (0..SIZES.len()).map(|index| {
                points
                    .get(index)
                    .map_or(String::new(), |&(_, time)| shown(time))
            }),
        );
        curves.push(Curve { name, points });
    }
    plot("time-size", "nodes and bends in the drawing", &curves)
}

/// The median and the greatest value over the faces of the rooms.
fn stages() -> Result<()> {
    let columns: [(&str, Figure); 8] = [
        ("ports", |face| face.ports.len()),
        ("sectors, unpruned", |face| face.sectors_before_pruning),
        ("sectors", |face| face.sectors.len()),
        ("sector graph width", |face| face.sector_graph.width),
        ("subsectors", |face| face.subsectors.len()),
        ("dismantled", |face| face.cells),
        ("row graph width", |face| face.row_graph.width),
        ("records", |face| face.records.unwrap_or(0)),
    ];
    print_head("k", &columns.map(|(name, _)| name));
    for vertices in MISSING_VERTICES.into_iter().take(6) {
        let mut faces = Vec::new();
        for seed in 0..SEEDS {
            faces.extend(explain(&room(seed, vertices), &Options::default())?.faces);
        }
        let cell = |(_, figure): (&str, Figure)| {
            let mut values: Vec<usize> = faces.iter().map(figure).collect();
            values.sort_unstable();
            format!(
                "{} ({})",
                values[values.len() / 2],
                values[values.len() - 1]
            )
        };
        print_row(&vertices.to_string(), columns.map(cell));
    }
    Ok(())
}
