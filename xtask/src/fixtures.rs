//! The generated files.

use std::fs;

use anyhow::{Context, Result, ensure};
use orthoext::explain::explain;
use orthoext::{Drawing, Edge, Node, NodeId, Options, Spacing, solve};
use orthoext_formats::{Document, Edits, Format, ReadOptions};
use orthoext_render::{Picture, Stage};
use orthoext_samples::{island, room};

type Bends<'a> = &'a [(f64, f64)];

pub(crate) fn run(only_check: bool) -> Result<()> {
    for (name, content) in files()? {
        let path = crate::root().join(&name);
        if fs::read(&path).ok().as_ref() != Some(&content) {
            ensure!(!only_check, "{name} is stale; run `cargo xtask fixtures`");
            path.parent().map(fs::create_dir_all).transpose()?;
            fs::write(path, content)?;
            println!("wrote {name}");
        }
    }
    Ok(())
}

fn files() -> Result<Vec<(String, Vec<u8>)>> {
    let mut files = Vec::new();
    let instances = [
        ("example", example()),
        ("hall", hall()),
        ("room", room(3, 4)),
        ("island", island(5, 3)),
        ("tangle", tangle()),
    ];
    for (name, drawing) in instances {
        files.push((
            format!("fixtures/{name}.json"),
            Document::export(&drawing, Format::Json, None)?.bytes,
        ));
    }
    let pictures = answers()?.into_iter().chain(stages()?);
    files.extend(
        pictures.map(|(name, picture)| (format!("docs/pictures/{name}.svg"), picture.svg().into())),
    );
    Ok(files)
}

fn answers() -> Result<Vec<(&'static str, Picture)>> {
    let solved = |instance: &Drawing, spacing: Spacing| -> Result<Picture> {
        let mut options = Options::default();
        options.spacing = spacing;
        Ok(Picture::of_answer(instance, &solve(instance, &options)?))
    };
    let system = Document::read(
        fs::read(crate::root().join("fixtures/diagrams/system.drawio"))?,
        &ReadOptions::default(),
    )?;
    let mut edits = Edits::default();
    edits.add_nodes.push("Cache".to_owned());
    edits
        .add_edges
        .extend([["API", "Cache"], ["Cache", "Database"]].map(|ends| ends.map(str::to_owned)));
    Ok(vec![
        ("before", Picture::of_drawing(&example())),
        ("after", solved(&example(), Spacing::None)?),
        ("conflict", solved(&tangle(), Spacing::None)?),
        (
            "system",
            solved(&system.edited(&edits)?, system.usual_spacing())?,
        ),
    ])
}

fn stages() -> Result<Vec<(&'static str, Picture)>> {
    let explanation = explain(&hall(), &Options::default())?;
    let stages = [
        ("pruning", Stage::Pruning),
        ("distances", Stage::Distances(0)),
        ("sectors", Stage::Sectors),
        ("sector-graph", Stage::SectorGraph),
        ("subsectors", Stage::Subsectors),
        ("rows", Stage::Decomposition),
        ("result", Stage::Result),
    ];
    let picture = |(name, stage)| {
        Ok((
            name,
            Picture::of_stage(&explanation, 0, stage).context("the hall has no face")?,
        ))
    };
    stages.into_iter().map(picture).collect()
}

fn build(
    points: &[(&str, f64, f64)],
    drawn: &[(usize, usize, Bends)],
    new: &[&str],
    missing: &[(usize, usize)],
) -> Drawing {
    let mut drawing = Drawing::new();
    let nodes = points
        .iter()
        .map(|&(name, x, y)| Node::new(name).at(x, y))
        .chain(new.iter().copied().map(Node::new));
    nodes.for_each(|node| _ = drawing.add_node(node));
    let edge = |a: usize, b: usize| Edge::new(NodeId::new(a), NodeId::new(b));
    let drawn = drawn
        .iter()
        .map(|&(a, b, bends)| edge(a, b).through(bends.iter().copied()));
    drawn
        .chain(missing.iter().map(|&(a, b)| edge(a, b)))
        .for_each(|edge| _ = drawing.add_edge(edge));
    drawing
}

/// The README's example.
fn example() -> Drawing {
    build(
        &[
            ("a", 0.0, 2.0),
            ("b", 2.0, 0.0),
            ("c", 10.0, 0.0),
            ("d", 14.0, 6.0),
            ("e", 8.0, 10.0),
            ("f", 2.0, 8.0),
        ],
        &[
            (0, 1, &[(0.0, 0.0)]),
            (1, 2, &[(5.0, 0.0), (5.0, 3.0), (7.0, 3.0), (7.0, 0.0)]),
            (2, 3, &[(14.0, 0.0)]),
            (3, 4, &[(14.0, 10.0)]),
            (4, 5, &[(4.0, 10.0), (4.0, 8.0)]),
            (5, 0, &[(0.0, 8.0)]),
        ],
        &["u", "v"],
        &[(6, 0), (6, 1), (6, 5), (6, 7), (7, 2), (7, 3), (7, 4)],
    )
}

/// The example of `docs/algorithm.md`: it has an alcove to prune, and corners that are not critical.
fn hall() -> Drawing {
    build(
        &[("a", 3.0, 0.0), ("b", 16.0, 2.0), ("c", 10.0, 12.0)],
        &[
            (
                0,
                1,
                &[(6.0, 0.0), (6.0, 4.0), (8.0, 4.0), (8.0, 0.0), (16.0, 0.0)],
            ),
            (
                1,
                2,
                &[
                    (16.0, 6.0),
                    (14.0, 6.0),
                    (14.0, 7.0),
                    (13.0, 7.0),
                    (13.0, 12.0),
                ],
            ),
            (
                2,
                0,
                &[
                    (7.0, 12.0),
                    (7.0, 9.0),
                    (5.0, 9.0),
                    (5.0, 14.0),
                    (-2.0, 14.0),
                    (-2.0, 12.0),
                    (2.0, 12.0),
                    (2.0, 9.0),
                    (0.0, 9.0),
                    (0.0, 0.0),
                ],
            ),
        ],
        &["v"],
        &[(3, 0), (3, 1), (3, 2)],
    )
}

/// Three chords of a hexagon cross pairwise, and there are only two faces.
fn tangle() -> Drawing {
    build(
        &[
            ("a", 2.0, 0.0),
            ("b", 4.0, 0.0),
            ("c", 6.0, 2.0),
            ("d", 4.0, 4.0),
            ("e", 2.0, 4.0),
            ("f", 0.0, 2.0),
        ],
        &[
            (0, 1, &[]),
            (1, 2, &[(6.0, 0.0)]),
            (2, 3, &[(6.0, 4.0)]),
            (3, 4, &[]),
            (4, 5, &[(0.0, 4.0)]),
            (5, 0, &[(0.0, 0.0)]),
        ],
        &[],
        &[(0, 3), (1, 4), (2, 5)],
    )
}

#[test]
fn none_is_stale() -> Result<()> {
    run(true)
}
