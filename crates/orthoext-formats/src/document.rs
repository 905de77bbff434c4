//! A text, and the drawing in it.

use std::sync::Arc;

use orthoext_model::{Drawing, EdgeId, Element, Fault, NameError, NodeId, Side, Spacing};

use crate::codecs::{AllCodecs, Codecs, Decoded, JsonCodecs, ReadOptions, Source};
use crate::embedded::Carrier;
use crate::error::{ReadError, ReadErrorKind, WriteError};
use crate::format::Format;
use crate::import::{EndPorts, Imported, Page};
use crate::json::{self, Claims};
use crate::limits::LARGEST_DOCUMENT;
use crate::looks::Looks;
use crate::removal::Removal;
use crate::syntax::encoding::Encoding;
use crate::syntax::splice::Splices;

/// A document as it was read.
#[derive(Clone, Debug)]
pub struct Document {
    pub(crate) codecs: &'static dyn Codecs,
    /// Of the diagram itself, if that is in a picture. So is the encoding.
    pub(crate) source: Source,
    pub(crate) encoding: Encoding,
    /// The picture that it was read from.
    pub(crate) carrier: Option<Arc<Carrier>>,
    content: Imported,
}

impl Document {
    /// Reads a file's content. The format and the encoding are detected from it.
    pub fn read(bytes: Vec<u8>, options: &ReadOptions) -> Result<Self, ReadError> {
        Self::read_by(&AllCodecs, bytes, options)
    }

    /// Reads only node-link JSON and React Flow, in UTF-8, and the document converts only to those. A program that
    /// never calls [`read`](Self::read) or [`export`](Self::export) is linked without the other formats.
    #[doc(hidden)]
    pub fn read_json(bytes: Vec<u8>, options: &ReadOptions) -> Result<Self, ReadError> {
        Self::read_by(&JsonCodecs, bytes, options)
    }

    pub(crate) fn read_by(
        codecs: &'static dyn Codecs,
        bytes: Vec<u8>,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        let _span = tracing::debug_span!("read", bytes = bytes.len()).entered();
        if bytes.len() > LARGEST_DOCUMENT {
            return Err(ReadError::new(
                ReadErrorKind::Limit,
                "the file is larger than 1 GiB; extend a part of it",
            ));
        }
        match codecs.decode(bytes)? {
            Decoded::Text(text, encoding) => Self::of_text(codecs, text, encoding, options),
            Decoded::Picture(carrier) => Self::of_picture(codecs, carrier, options),
        }
    }

    fn of_picture(
        codecs: &'static dyn Codecs,
        carrier: Carrier,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        let inside = |error: ReadError| {
            ReadError::new(error.kind(), format!("in the embedded diagram, {error}"))
        };
        let text = carrier.diagram.clone();
        let mut document =
            Self::of_text(codecs, text, Encoding::default(), options).map_err(inside)?;
        if document.source.format != Format::DrawIo {
            let message = "what this picture embeds is not draw.io's; give the diagram's own file";
            return Err(ReadError::new(ReadErrorKind::UnknownFormat, message));
        }
        document.carrier = Some(Arc::new(carrier));
        Ok(document)
    }

    fn of_text(
        codecs: &'static dyn Codecs,
        text: String,
        encoding: Encoding,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        let mut places = json::Places::default();
        let (format, content) = codecs
            .parse(&text, options, &mut places)
            .map_err(|error| error.located_in(&text))?;
        if !matches!(format, Format::DrawIo | Format::Bpmn)
            && options.page.as_deref().is_some_and(|page| page != "1")
        {
            return Err(ReadError::new(
                ReadErrorKind::Content,
                format!("{format} has no pages; do not name one"),
            ));
        }
        Ok(Self {
            codecs,
            source: Source {
                text,
                format,
                options: options.clone(),
                places,
                removed_edges: Vec::new(),
                splits: Vec::new(),
            },
            encoding,
            carrier: None,
            content,
        })
    }

    /// Its format.
    pub fn format(&self) -> Format {
        let carrier = self.carrier.as_deref();
        carrier.map_or(self.source.format, Carrier::format)
    }

    /// What it draws, and what it leaves missing.
    pub fn drawing(&self) -> &Drawing {
        &self.content.drawing
    }

    /// Where the reader had to guess.
    pub fn notices(&self) -> &[String] {
        &self.content.notices
    }

    /// The side towards which it says that its edges run, as in a picture: DOT's `rankdir`, which is down unless it is
    /// set; ELK's `direction`; or that of a flow layout in draw.io.
    pub fn flow(&self) -> Option<Side> {
        self.content.flow
    }

    /// All pages in a draw.io or BPMN file, in order. Other formats have none.
    pub fn pages(&self) -> Vec<Page> {
        self.content.pages.clone()
    }

    /// What it says about itself, if it is an answer in node-link JSON.
    pub fn claims(&self) -> Option<Claims> {
        json::claims(&self.source.text, &self.source.places, self.drawing())
    }

    /// The spacing that suits its format: automatic for an editor's, and none for node-link JSON.
    pub fn usual_spacing(&self) -> Spacing {
        if self.source.format == Format::Json {
            Spacing::None
        } else {
            Spacing::Auto
        }
    }

    /// The width and height of a new node that has no box to take after. `None` makes it a point.
    pub(crate) fn usual_size(&self) -> Option<orthoext_model::Size> {
        self.content.usual_size
    }

    /// The missing edges that it may mean to be straight.
    pub(crate) fn maybe_straight(&self) -> &[EdgeId] {
        &self.content.maybe_straight
    }

    pub(crate) fn looks(&self) -> &Looks {
        &self.content.looks
    }

    pub(crate) fn containers(&self) -> &[NodeId] {
        &self.content.containers
    }

    pub(crate) fn attachments(&self) -> &[[NodeId; 2]] {
        &self.content.attachments
    }

    pub(crate) fn end_ports(&self) -> Option<&EndPorts> {
        self.content.end_ports.as_ref()
    }

    /// The ports that a node prescribes for any edge that is added to it.
    pub(crate) fn usual_ports(&self, node: NodeId) -> Vec<orthoext_model::Port> {
        let ports = self.content.usual_ports.get(&node);
        ports.cloned().unwrap_or_default()
    }

    /// Whether a fault of its drawing is what the format demands: a boundary event touches its host.
    #[doc(hidden)]
    pub fn excuses(&self, fault: &Fault) -> bool {
        let (Element::Node(a), Some(Element::Node(b))) = (fault.element, fault.other) else {
            return false;
        };
        let attachments = &self.content.attachments;
        attachments.contains(&[a, b]) || attachments.contains(&[b, a])
    }

    /// Applies the format's own rules to an edited drawing. Only BPMN has any.
    pub(crate) fn settle(&self, drawing: &mut Drawing) -> Result<(), NameError> {
        self.codecs
            .settle(&self.source, self.drawing(), drawing)
            .map_err(NameError::Forbidden)
    }

    /// [`without`](Self::without), where some of the edges give way to chains with so many links.
    pub(crate) fn without_or_split(
        self,
        nodes: &[NodeId],
        edges: &[EdgeId],
        chains: &[(EdgeId, usize)],
    ) -> Result<Self, WriteError> {
        let splits = self.codecs.splits(&self.source, chains)?;
        let mut edges = edges.to_vec();
        edges.retain(|&edge| splits.iter().all(|split| split.edge != edge));
        let mut document = if nodes.is_empty() && edges.is_empty() {
            self
        } else {
            self.without(nodes, &edges)?
        };
        if !splits.is_empty() {
            document.source.splits = splits;
            document.content = document.codecs.read_split(&document.source)?;
        }
        Ok(document)
    }

    /// Makes [`write`](Self::write) give plain UTF-8, whatever was read. Only JSON does not name its own encoding.
    #[doc(hidden)]
    pub fn forget_json_encoding(&mut self) {
        if matches!(
            self.source.format,
            Format::Json | Format::Elk | Format::ReactFlow
        ) {
            self.encoding = Encoding::default();
        }
    }

    /// The same text without these nodes and edges of its drawing, read again. So ids do not carry over.
    ///
    /// A node's edges, parts and labels go with it, and a group's members stay where they are. It fails if the format
    /// cannot do that, or if anything else would change.
    pub fn without(&self, nodes: &[NodeId], edges: &[EdgeId]) -> Result<Self, WriteError> {
        let _span = tracing::debug_span!("remove").entered();
        let mut removal = Removal::new(self.drawing(), nodes, edges)?;
        let mut splices = Splices::new(&self.source.text);
        let mut removed_edges = self.source.removed_edges.clone();
        removed_edges.extend(
            self.codecs
                .remove(&self.source, &mut removal, &mut splices)?,
        );
        let text = splices.apply();
        let refusal = |cause: &str| {
            WriteError::Inexpressible(format!(
                "this cannot be removed alone ({cause}); remove it in your editor"
            ))
        };
        let mut places = json::Places::default();
        let (format, content) = self
            .codecs
            .parse(&text, &self.source.options, &mut places)
            .map_err(|error| refusal(error.message()))?;
        removal
            .verify(&content.drawing)
            .map_err(|cause| refusal(&cause))?;
        Ok(Self {
            codecs: self.codecs,
            source: Source {
                text,
                format,
                options: self.source.options.clone(),
                places,
                removed_edges,
                splits: Vec::new(),
            },
            encoding: self.encoding,
            carrier: self.carrier.clone(),
            content,
        })
    }
}
