//! A file, with the edits asked for.

use std::path::{Path, PathBuf};

use orthoext::{Drawing, Edge, NameError, Role};
use orthoext_formats::{Document, ReadOptions};

use crate::args::Edits;
use crate::files;
use crate::messages::Failure;

pub(crate) struct Input {
    pub(crate) path: PathBuf,
    pub(crate) document: Document,
    edited: Option<Drawing>,
}

impl Input {
    pub(crate) fn read(path: &Path, edits: &Edits) -> Result<Self, Failure> {
        let mut options = ReadOptions::default();
        options.page = edits.page.clone();
        let document = Document::read(files::read(path)?, &options).map_err(|error| Failure::in_file(path, error))?;
        let has_edits = [&edits.add_node, &edits.add_edge, &edits.redraw].iter().any(|list| !list.is_empty());
        let edited =
            has_edits.then(|| edited(&document, edits)).transpose().map_err(|error| Failure::in_file(path, error))?;
        Ok(Self { path: path.to_owned(), document, edited })
    }

    pub(crate) fn drawing(&self) -> &Drawing {
        self.edited.as_ref().unwrap_or(self.document.drawing())
    }
}

fn edited(document: &Document, edits: &Edits) -> Result<Drawing, NameError> {
    let mut drawing = document.drawing().clone();
    let added = edits.add_node.iter().map(|name| drawing.add_named_node(name)).collect::<Result<Vec<_>, _>>()?;
    for ends in edits.add_edge.chunks_exact(2) {
        let id = drawing.add_edge(Edge::new(drawing.find_node(&ends[0])?, drawing.find_node(&ends[1])?));
        let arrows = drawing.edge_model_for(id).and_then(|model| drawing.edge(model)).map(|model| model.arrows);
        let usual = [false, arrows.map_or(document.usual_size().is_some(), |arrows| arrows[0] || arrows[1])];
        drawing.edge_mut(id).into_iter().for_each(|edge| edge.arrows = usual);
    }
    let has_vertices = drawing.nodes().iter().any(|node| node.position.is_some() && node.role == Role::Vertex);
    for id in added {
        let size = drawing.model_for(id).and_then(|model| drawing.node(model)?.size);
        drawing
            .node_mut(id)
            .into_iter()
            .for_each(|node| node.size = if has_vertices { size } else { document.usual_size() });
    }
    for name in &edits.redraw {
        drawing.erase(drawing.find_node(name)?);
    }
    Ok(drawing)
}
