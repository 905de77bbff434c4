//! What a document asks of its format.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;

use orthoext_model::{Answer, Drawing, EdgeId};

use crate::bpmn::Split;
use crate::changes::Changes;
use crate::embedded::{Carrier, Painter};
use crate::error::{ReadError, WriteError};
use crate::format::Format;
use crate::import::Imported;
use crate::json;
use crate::react_flow::RemovedEdge;
use crate::removal::Removal;
use crate::syntax::encoding::Encoding;
use crate::syntax::splice::Splices;

/// A set of formats.
pub(crate) trait Codecs: Debug + Sync + RefUnwindSafe {
    fn decode(&self, bytes: Vec<u8>) -> Result<Decoded, ReadError>;

    fn encode(&self, text: String, encoding: Encoding) -> Vec<u8>;

    /// Tells the format from how the text begins, and reads it.
    fn parse(
        &self,
        text: &str,
        options: &ReadOptions,
        places: &mut json::Places,
    ) -> Result<(Format, Imported), ReadError>;

    fn remove(
        &self,
        source: &Source,
        removal: &mut Removal,
        splices: &mut Splices,
    ) -> Result<Vec<RemovedEdge>, WriteError>;

    /// The text with the changes in it.
    fn write(
        &self,
        source: &Source,
        changes: &Changes,
        answer: Option<&Answer>,
        notices: &mut Vec<String>,
    ) -> Result<String, WriteError>;

    /// A picture with this draw.io file in it.
    fn embed(
        &self,
        diagram: Vec<u8>,
        frame: &Frame,
        notices: &mut Vec<String>,
    ) -> Result<Vec<u8>, WriteError>;

    /// Applies the format's own rules to an edited drawing. The error says which one forbids it.
    fn settle(&self, source: &Source, old: &Drawing, edited: &mut Drawing) -> Result<(), String>;

    /// Of the edges that give way to chains with so many links, those that stay in the text.
    fn splits(&self, source: &Source, chains: &[(EdgeId, usize)]) -> Result<Vec<Split>, ReadError>;

    /// Reads a text that has splits.
    fn read_split(&self, source: &Source) -> Result<Imported, ReadError>;
}

/// How to read. Start from [`ReadOptions::default`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The page of a draw.io file, or the diagram of a BPMN file: its name, or its number from 1. By default the first.
    pub page: Option<String>,
    /// A DOT cluster or a nested graph of GraphML in which nothing is drawn is a missing group, for `edit` to draw.
    /// By default it is passed over with a notice, since `solve` draws no groups.
    pub missing_groups: bool,
}

/// A text, and what its format has to know to edit it.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub(crate) text: String,
    pub(crate) format: Format,
    pub(crate) options: ReadOptions,
    /// Node-link JSON can be huge, so it is not parsed again for writing.
    pub(crate) places: json::Places,
    /// Edges that take the place of these keep their handles.
    pub(crate) removed_edges: Vec<RemovedEdge>,
    /// The flows of BPMN that are in the text but not in the drawing, as nodes are being put into them.
    pub(crate) splits: Vec<Split>,
}

/// What a file's bytes turn out to be.
pub(crate) enum Decoded {
    Text(String, Encoding),
    Picture(Carrier),
}

/// What the picture round a diagram can be made from.
pub(crate) struct Frame<'a> {
    pub(crate) format: Format,
    /// The one to show, from 0.
    pub(crate) page: usize,
    /// The picture that the diagram was read from.
    pub(crate) carrier: Option<&'a Carrier>,
    /// The content of the file that is to be overwritten.
    pub(crate) replaces: Option<&'a [u8]>,
    pub(crate) painter: Option<&'a dyn Painter>,
}
