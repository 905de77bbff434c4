//! A document, with the edits asked for.

use orthoext::{Drawing, NodeId};
use orthoext_formats::{Document, ReadOptions, Revision, RevisionError};

use crate::error::Error;
use crate::request::{Move, Question, Request};

/// What is to be drawn, and the text that it goes into.
#[derive(Clone)]
pub struct Job {
    /// Without what the edits remove.
    pub document: Document,
    /// What the edits and the reader have to say.
    pub notices: Vec<String>,
    pub(crate) inserted: Vec<NodeId>,
    edited: Option<Drawing>,
}

impl Job {
    /// Reads a file's content, and makes the request's edits.
    pub fn read(bytes: Vec<u8>, request: &Request, question: Question) -> Result<Self, Error> {
        Self::of(
            Document::read(bytes, &read_options(request, question))?,
            request,
        )
    }

    /// Likewise by [`Document::read_json`], which links no other format.
    pub fn read_json(bytes: Vec<u8>, request: &Request, question: Question) -> Result<Self, Error> {
        Self::of(
            Document::read_json(bytes, &read_options(request, question))?,
            request,
        )
    }

    fn of(document: Document, request: &Request) -> Result<Self, Error> {
        let revision = revision(request);
        // Without edits, a drawing of a million nodes is not copied.
        if revision == Revision::default() {
            return Ok(Self {
                notices: document.notices().to_vec(),
                document,
                inserted: Vec::new(),
                edited: None,
            });
        }
        let mut revised = document.revised(&revision)?;
        for Move { node, x, y } in &request.moves {
            let to = (*x, *y).into();
            let moved = revised.document.move_node(&mut revised.drawing, node, to);
            moved.map_err(RevisionError::Name)?;
        }
        Ok(Self {
            notices: [&revised.notices, revised.document.notices()].concat(),
            document: revised.document,
            inserted: revised.inserted,
            edited: Some(revised.drawing),
        })
    }

    /// The instance.
    pub fn drawing(&self) -> &Drawing {
        self.edited.as_ref().unwrap_or(self.document.drawing())
    }
}

fn read_options(request: &Request, question: Question) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.page = request.page.clone();
    options.missing_groups = question == Question::Edit;
    options
}

fn revision(request: &Request) -> Revision {
    let mut revision = Revision::default();
    revision.remove_nodes = request.remove_node.clone();
    revision.remove_edges = request.remove_edge.clone();
    revision.insert = request.insert.clone();
    revision.edge_labels = request.edge_label.clone();
    revision.edits.add_nodes = request.add_node.clone();
    revision.edits.like = request.like.clone();
    revision.edits.add_edges = request.add_edge.clone();
    revision.edits.redraw = request.redraw.clone();
    revision.edits.inside = request.inside.clone();
    revision.edits.reroute = request.reroute.clone();
    // So the format's rules for new routes hold for the edges of what moves.
    let moved = request.moves.iter().map(|own| own.node.clone());
    revision.edits.reroute.extend(moved);
    revision.edits.reroute_faulty = request.reroute_faulty;
    revision.edits.reroute_all = request.reroute_all;
    revision
}
