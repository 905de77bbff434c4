//! The hot stages, one by one: `cargo bench --package xtask`.

#![allow(missing_docs, clippy::unwrap_used)]

use criterion::{Criterion, criterion_group, criterion_main};
use orthoext::{Engine, Options, Rules, check, solve};
use orthoext_formats::{Document, Format, ReadOptions};
use orthoext_samples::{corridor, diamond, grid, room};
use orthoext_sectors::geometry::{AnchorId, Direction, Grid, Port, Rect, faces};
use orthoext_sectors::{BendDistances, Region, Sectors, Subsectors};

/// A drawing on ranks.
struct Ranked {
    frame: Rect,
    walls: Vec<Rect>,
    ports: Vec<Port>,
}

fn ranked_diamond(size: usize) -> Ranked {
    let drawing = diamond(size);
    let lines = drawing
        .edges()
        .iter()
        .filter_map(|edge| drawing.polyline(edge));
    let grid = Grid::new(lines.clone().flatten()).unwrap();
    let mut walls = Vec::new();
    for line in lines {
        for (a, b) in line.clone().zip(line.skip(1)) {
            walls.push(Rect::between(grid.point(a), grid.point(b)));
        }
    }
    // Each of the four anchors is followed by its stub.
    let anchors = drawing.nodes().iter().step_by(2);
    let mut ports = Vec::new();
    for (id, node) in AnchorId::first(4).zip(anchors) {
        let point = grid.point(node.position.unwrap());
        ports.extend(Direction::ALL.map(|way| Port::at(id, point, way)));
    }
    Ranked {
        frame: grid.frame(),
        walls,
        ports,
    }
}

fn geometry(criterion: &mut Criterion) {
    let Ranked {
        frame,
        walls,
        ports,
    } = ranked_diamond(20_000);
    criterion.bench_function("faces", |bencher| {
        bencher.iter(|| faces(frame, &walls, &ports))
    });
    let inner = faces(frame, &walls, &ports)
        .into_iter()
        .find(|face| face.walks().len() == 1)
        .unwrap();
    let ports: Vec<Port> = inner.ports().collect();
    let pruned = || Region::pruned(frame, walls.iter().copied(), &ports).unwrap();
    let region = pruned();
    let distances = BendDistances::new(&region);
    let corners = Sectors::new(&distances).critical_corners();
    criterion.bench_function("pruning", |bencher| bencher.iter(pruned));
    criterion.bench_function("bend distances", |bencher| {
        bencher.iter(|| BendDistances::new(&region))
    });
    criterion.bench_function("sectors", |bencher| {
        bencher.iter(|| Sectors::new(&distances))
    });
    criterion.bench_function("subsectors", |bencher| {
        bencher.iter(|| Subsectors::new(&region, &corners))
    });
}

fn engines(criterion: &mut Criterion) {
    let cases = [
        ("dp, room", Engine::Dp, room(1, 12)),
        ("dp, corridor", Engine::Dp, corridor(2000)),
        ("search, room", Engine::Search, room(1, 12)),
    ];
    for (name, engine, instance) in cases {
        let mut options = Options::default();
        options.engine = engine;
        criterion.bench_function(name, |bencher| {
            bencher.iter(|| solve(&instance, &options).unwrap())
        });
    }
}

fn documents(criterion: &mut Criterion) {
    let drawing = grid(10_000);
    let bytes = Document::export(&drawing, Format::Json, None)
        .unwrap()
        .bytes;
    criterion.bench_function("read", |bencher| {
        bencher.iter(|| Document::read(bytes.clone(), &ReadOptions::default()))
    });
    criterion.bench_function("check", |bencher| {
        bencher.iter(|| check(&drawing, &Rules::default()))
    });
}

criterion_group!(stages, geometry, engines, documents);
criterion_main!(stages);
