//! The tables and plots of `docs/performance.md`.

use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use orthoext::explain::{FaceStages, explain};
use orthoext::{Drawing, Edge, EditOptions, Engine, Node, NodeId, Options, Status, edit, solve};
use orthoext_samples::{comb, corridor, diamond, grid, island, room, wiring};

use crate::plot::{Curve, plot};

/// An odd number, so that the median is one of the runs.
const SEEDS: u64 = 9;
const REPEATS: usize = 3;
/// The table of stages covers this many of the least numbers of missing vertices.
const STAGE_ROWS: usize = 6;
const TIME_LIMIT: Duration = Duration::from_secs(2);
const MISSING_VERTICES: [usize; 9] = [1, 2, 4, 8, 12, 16, 24, 32, 48];
const SIZES: [usize; 4] = [1_000, 10_000, 100_000, 1_000_000];
const ENGINES: [(&str, Engine); 3] = [
    ("auto", Engine::Auto),
    ("dp", Engine::Dp),
    ("search", Engine::Search),
];
/// The numbers of boxes and of edges.
const WIRINGS: [(usize, usize); 3] = [(60, 110), (200, 400), (1000, 2000)];
/// Those of the diagram that gets a new node.
const WIRED: (usize, usize) = (200, 250);

type SeededFamily = fn(u64, usize) -> Drawing;
type LargeFamily = fn(usize) -> Drawing;
type Figure = fn(&FaceStages) -> usize;

pub(crate) fn solving() -> Result<()> {
    by_missing_vertices("room", room)?;
    by_missing_vertices("island", island)?;
    by_size()?;
    stages()
}

pub(crate) fn editing() -> Result<()> {
    print_head("edit", &["ms", "crossings", "bends"]);
    let (boxes, edges) = WIRED;
    let mut instance = edit(&wiring(0, boxes, edges), &EditOptions::default())?
        .drawing
        .context("the diagram for the new node was not wired")?;
    let new = instance.add_node(Node::new("new").sized(80.0, 40.0));
    instance.add_edge(Edge::new(NodeId::new(boxes / 2), new));
    instance.add_edge(Edge::new(new, NodeId::new(boxes / 2 + 1)));
    print_edit(&format!("one node among {boxes} boxes"), &instance)?;
    for (boxes, edges) in WIRINGS {
        let name = format!("{edges} edges among {boxes} boxes");
        print_edit(&name, &wiring(0, boxes, edges))?;
    }
    Ok(())
}

/// The best of a few runs, which all give the same drawing.
fn print_edit(name: &str, instance: &Drawing) -> Result<()> {
    let mut best = f64::INFINITY;
    let mut counts = [0; 2];
    for _ in 0..REPEATS {
        let start = Instant::now();
        let answer = edit(instance, &EditOptions::default())?;
        best = best.min(start.elapsed().as_secs_f64() * 1e3);
        let (Some(crossings), Some(bends)) = (answer.crossings, answer.bends) else {
            bail!("{name}: there is no drawing");
        };
        counts = [crossings, bends];
    }
    let [crossings, bends] = counts.map(|count| count.to_string());
    print_row(name, [shown(best), crossings, bends]);
    Ok(())
}

fn print_row(first: &str, cells: impl IntoIterator<Item = String>) {
    print!("| {first} |");
    for cell in cells {
        print!(" {cell} |");
    }
    println!();
}

fn print_head(first: &str, columns: &[impl ToString]) {
    println!();
    print_row(first, columns.iter().map(ToString::to_string));
    println!("|---|{}", "--:|".repeat(columns.len()));
}

fn shown(milliseconds: f64) -> String {
    if milliseconds < 10.0 {
        format!("{milliseconds:.1}")
    } else {
        format!("{milliseconds:.0}")
    }
}

/// The milliseconds until a proof, if there is one in time.
fn timed(instance: &Drawing, engine: Engine, limit: Option<Duration>) -> Result<Option<f64>> {
    let mut options = Options::default();
    options.engine = engine;
    options.time_limit = limit;
    let start = Instant::now();
    let status = solve(instance, &options)?.status;
    let milliseconds = start.elapsed().as_secs_f64() * 1e3;
    Ok((status == Status::Optimal).then_some(milliseconds))
}

/// The median over the seeds, with the number of proofs where some lack one.
fn by_missing_vertices(name: &str, family: SeededFamily) -> Result<()> {
    print_head(&format!("{name}, k ="), &MISSING_VERTICES);
    let mut curves = Vec::new();
    for (name, engine) in ENGINES {
        let mut cells = Vec::new();
        let mut points = Vec::new();
        for vertices in MISSING_VERTICES {
            let mut times = Vec::new();
            for seed in 0..SEEDS {
                if let Some(time) = timed(&family(seed, vertices), engine, Some(TIME_LIMIT))? {
                    times.push(time);
                }
            }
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

/// The best of a few runs.
fn by_size() -> Result<()> {
    print_head("size", &SIZES);
    let families: [(&str, LargeFamily); 4] = [
        ("grid", grid),
        ("comb", comb),
        ("diamond", diamond),
        ("corridor", corridor),
    ];
    let mut curves = Vec::new();
    for (name, family) in families {
        // A corridor's answer grows with it, so it skips the greatest size.
        let count = if name == "corridor" {
            SIZES.len() - 1
        } else {
            SIZES.len()
        };
        let mut cells = Vec::new();
        let mut points = Vec::new();
        for &size in &SIZES[..count] {
            let instance = family(size);
            let mut best = f64::INFINITY;
            for _ in 0..REPEATS {
                let Some(time) = timed(&instance, Engine::Auto, None)? else {
                    bail!("the {name} of size {size} was not proved");
                };
                best = best.min(time);
            }
            cells.push(shown(best));
            points.push((size as f64, best));
        }
        cells.resize(SIZES.len(), String::new());
        print_row(name, cells);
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
    for vertices in MISSING_VERTICES.into_iter().take(STAGE_ROWS) {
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
