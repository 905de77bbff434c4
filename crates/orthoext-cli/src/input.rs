//! A file, with the edits asked for.

use std::path::{Path, PathBuf};

use orthoext::Drawing;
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
        let mut wanted = orthoext_formats::Edits::default();
        wanted.add_nodes = edits.add_node.clone();
        wanted.redraw = edits.redraw.clone();
        wanted.add_edges = edits.add_edge.as_chunks().0.to_vec();
        wanted.inside = edits.inside.as_chunks().0.to_vec();
        // Without edits, a drawing of a million nodes is not copied.
        let edited = if wanted == orthoext_formats::Edits::default() {
            None
        } else {
            let drawing = document
                .edited(&wanted)
                .map_err(|error| Failure::in_file(path, error))?;
            Some(drawing)
        };
        Ok(Self {
            path: path.to_owned(),
            document,
            edited,
        })
    }

    pub(crate) fn drawing(&self) -> &Drawing {
        self.edited.as_ref().unwrap_or(self.document.drawing())
    }
}
