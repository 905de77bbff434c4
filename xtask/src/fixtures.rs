//! The generated files.

use std::fs;

use anyhow::{Context, Result, ensure};
use orthoext::explain::explain;
use orthoext::{Drawing, EditOptions, Options, Spacing, edit, solve};
use orthoext_formats::{Document, Format, ReadOptions, Revision};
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
    for (name, picture) in answers()?.into_iter().chain(edits()?).chain(stages()?) {
        files.push((format!("docs/pictures/{name}.svg"), picture.svg().into()));
    }
    Ok(files)
}

fn answers() -> Result<Vec<(&'static str, Picture)>> {
    let solved = |instance: &Drawing| -> Result<Picture> {
        let mut options = Options::default();
        options.spacing = Spacing::None;
        Ok(Picture::of_answer(instance, &solve(instance, &options)?))
    };
    Ok(vec![
        ("before", Picture::of_drawing(&example())),
        ("after", solved(&example())?),
        ("conflict", solved(&tangle())?),
    ])
}

/// The pipeline before and after the first command of `docs/editing.md`.
fn edits() -> Result<Vec<(&'static str, Picture)>> {
    let pipeline = Document::read(
        fs::read(workspace::root().join("fixtures/edits/pipeline.drawio"))?,
        &ReadOptions::default(),
    )?;
    let before = Picture::of_drawing(pipeline.drawing());
    let mut revision = Revision::default();
    revision.insert = vec![["Validate", "Parse", "Store"].map(str::to_owned)];
    revision.edits.add_nodes = vec!["Log".to_owned()];
    revision.edits.add_edges = vec![["Parse", "Log"].map(str::to_owned)];
    let revised = pipeline.revised(&revision)?;
    let mut options = EditOptions::default();
    options.inserted = revised.inserted;
    let answer = edit(&revised.drawing, &options)?;
    Ok(vec![
        ("edit-before", before),
        ("edit-after", Picture::of_answer(&revised.drawing, &answer)),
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
