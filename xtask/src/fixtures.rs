//! The generated files.

use std::fs;

use anyhow::{Context, Result, ensure};
use orthoext::explain::explain;
use orthoext::{Drawing, Options, Spacing, solve};
use orthoext_formats::{Document, Edits, Format, ReadOptions};
use orthoext_render::{Picture, Stage};
use orthoext_samples::{island, room};

use crate::drawings::{example, hall, tangle};
use crate::workspace;

pub(crate) fn run(only_check: bool) -> Result<()> {
    for (name, content) in files()? {
        let path = workspace::root().join(&name);
        if fs::read(&path).ok().as_ref() != Some(&content) {
            ensure!(!only_check, "{name} is stale; run `cargo xtask fixtures`");
            if let Some(folder) = path.parent() {
                fs::create_dir_all(folder)?;
            }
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
    for (name, picture) in answers()?.into_iter().chain(stages()?) {
        files.push((format!("docs/pictures/{name}.svg"), picture.svg().into()));
    }
    Ok(files)
}

fn answers() -> Result<Vec<(&'static str, Picture)>> {
    let solved = |instance: &Drawing, spacing: Spacing| -> Result<Picture> {
        let mut options = Options::default();
        options.spacing = spacing;
        Ok(Picture::of_answer(instance, &solve(instance, &options)?))
    };
    let system = Document::read(
        fs::read(workspace::root().join("fixtures/diagrams/system.drawio"))?,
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
    let mut pictures = Vec::new();
    for (name, stage) in stages {
        let picture = Picture::of_stage(&explanation, 0, stage).context("the hall has no face")?;
        pictures.push((name, picture));
    }
    Ok(pictures)
}

#[test]
fn none_is_stale() -> Result<()> {
    run(true)
}
