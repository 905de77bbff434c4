//! The generated files.

use std::fs;

use anyhow::{Result, ensure};
use orthoext::{Drawing, Edge, Node, NodeId, Options, solve};
use orthoext_formats::{Document, Format};
use orthoext_render::Picture;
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
    for (name, drawing) in
        [("example", example()), ("room", room(3, 4)), ("island", island(5, 3)), ("tangle", tangle())]
    {
        files.push((format!("fixtures/{name}.json"), Document::export(&drawing, Format::Json, None)?.bytes));
    }
    let answer = solve(&example(), &Options::default())?;
    for (name, picture) in
        [("before", Picture::of_drawing(&example())), ("after", Picture::of_answer(&example(), &answer))]
    {
        files.push((format!("docs/pictures/{name}.svg"), picture.svg().into()));
    }
    Ok(files)
}

fn build(
    points: &[(&str, f64, f64)],
    drawn: &[(usize, usize, Bends)],
    new: &[&str],
    missing: &[(usize, usize)],
) -> Drawing {
    let mut drawing = Drawing::new();
    let nodes = points.iter().map(|&(name, x, y)| Node::new(name).at(x, y)).chain(new.iter().copied().map(Node::new));
    nodes.for_each(|node| _ = drawing.add_node(node));
    let edge = |a: usize, b: usize| Edge::new(NodeId::new(a), NodeId::new(b));
    let drawn = drawn.iter().map(|&(a, b, bends)| edge(a, b).through(bends.iter().copied()));
    drawn.chain(missing.iter().map(|&(a, b)| edge(a, b))).for_each(|edge| _ = drawing.add_edge(edge));
    drawing
}

/// The README's example.
fn example() -> Drawing {
    build(
        &[("a", 0.0, 2.0), ("b", 2.0, 0.0), ("c", 10.0, 0.0), ("d", 14.0, 6.0), ("e", 8.0, 10.0), ("f", 2.0, 8.0)],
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

/// Three chords of a hexagon cross pairwise, and there are only two faces.
fn tangle() -> Drawing {
    build(
        &[("a", 2.0, 0.0), ("b", 4.0, 0.0), ("c", 6.0, 2.0), ("d", 4.0, 4.0), ("e", 2.0, 4.0), ("f", 0.0, 2.0)],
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
