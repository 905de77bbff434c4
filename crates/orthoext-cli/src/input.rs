//! A file, with the edits asked for.

use std::path::{Path, PathBuf};

use orthoext::{Drawing, NodeId};
use orthoext_formats::{Document, ReadOptions, Revision};

use crate::args::Edits;
use crate::files;
use crate::messages::{Failure, note};

pub(crate) struct Input {
    pub(crate) path: PathBuf,
    /// Without what the edits remove.
    pub(crate) document: Document,
    pub(crate) inserted: Vec<NodeId>,
    edited: Option<Drawing>,
}

impl Input {
    pub(crate) fn read(path: &Path, edits: &Edits) -> Result<Self, Failure> {
        Self::read_with(path, edits, ReadOptions::default())
    }

    /// For `edit`, which draws groups too.
    pub(crate) fn read_with_missing_groups(path: &Path, edits: &Edits) -> Result<Self, Failure> {
        let mut options = ReadOptions::default();
        options.missing_groups = true;
        Self::read_with(path, edits, options)
    }

    fn read_with(path: &Path, edits: &Edits, mut options: ReadOptions) -> Result<Self, Failure> {
        options.page = edits.page.clone();
        let document = Document::read(files::read(path)?, &options)
            .map_err(|error| Failure::in_file(path, error))?;
        let revision = revision(edits);
        // Without edits, a drawing of a million nodes is not copied.
        if revision == Revision::default() {
            return Ok(Self {
                path: path.to_owned(),
                document,
                inserted: Vec::new(),
                edited: None,
            });
        }
        let revised = document
            .revised(&revision)
            .map_err(|error| Failure::in_file(path, error))?;
        note(revised.notices);
        Ok(Self {
            path: path.to_owned(),
            document: revised.document,
            inserted: revised.inserted,
            edited: Some(revised.drawing),
        })
    }

    pub(crate) fn drawing(&self) -> &Drawing {
        self.edited.as_ref().unwrap_or(self.document.drawing())
    }
}

fn revision(edits: &Edits) -> Revision {
    let mut revision = Revision::default();
    revision.remove_nodes = edits.remove_node.clone();
    revision.remove_edges = edits.remove_edge.as_chunks().0.to_vec();
    revision.insert = edits.insert.as_chunks().0.to_vec();
    revision.edge_labels = edits.edge_label.as_chunks().0.to_vec();
    revision.edits.add_nodes = edits.add_node.clone();
    revision.edits.like = edits.like.as_chunks().0.to_vec();
    revision.edits.add_edges = edits.add_edge.as_chunks().0.to_vec();
    revision.edits.redraw = edits.redraw.clone();
    revision.edits.inside = edits.inside.as_chunks().0.to_vec();
    revision.edits.reroute = edits.reroute.clone();
    revision.edits.reroute_faulty = edits.reroute_faulty;
    revision.edits.reroute_all = edits.reroute_all;
    revision
}
