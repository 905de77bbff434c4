//! A text, and the drawing in it.

use std::sync::Arc;

use orthoext_model::{Answer, Drawing, EdgeId, Element, Fault, NameError, NodeId, Side, Spacing};

use crate::changes::Changes;
use crate::embedded::{Carrier, Embedding, Painter, embeds_diagram};
use crate::error::{ReadError, ReadErrorKind, WriteError};
use crate::format::Format;
use crate::import::{EndPorts, Imported, Page};
use crate::json::Claims;
use crate::limits::LARGEST_DOCUMENT;
use crate::looks::Looks;
use crate::removal::Removal;
use crate::syntax::encoding::Encoding;
use crate::syntax::json::is_json;
use crate::syntax::splice::Splices;
use crate::syntax::xml;
use crate::{any_json, bpmn, dot, drawio, elk, export, gml, graphml, json, react_flow};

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

/// How to write. Start from [`WriteOptions::default`].
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct WriteOptions<'a> {
    /// By default the document's own.
    pub format: Option<Format>,
    /// Makes the picture of a `.drawio.svg` or a `.drawio.png`, where no old one can show the drawing.
    pub painter: Option<&'a dyn Painter>,
    /// The content of the file that is to be overwritten, if there is one. If it [embeds a diagram](embeds_diagram), so
    /// must the result, which keeps its picture where it can.
    pub replaces: Option<&'a [u8]>,
}

/// A document as it was read.
#[derive(Clone, Debug)]
pub struct Document {
    /// Of the diagram itself, if that is in a picture. So are the encoding and the format.
    text: String,
    encoding: Encoding,
    options: ReadOptions,
    format: Format,
    /// The picture that it was read from.
    carrier: Option<Arc<Carrier>>,
    content: Imported,
    /// Node-link JSON can be huge, so it is not parsed again for writing.
    places: json::Places,
    /// Edges that take the place of these keep their handles.
    removed_edges: Vec<react_flow::RemovedEdge>,
    /// The flows of BPMN that are in the text but not in the drawing, as nodes are being put into them.
    splits: Vec<bpmn::Split>,
}

/// A document as it is to be saved.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Written {
    /// The file's content.
    pub bytes: Vec<u8>,
    /// What was dropped, or replaced by a stand-in.
    pub notices: Vec<String>,
}

impl Document {
    /// Reads a file's content. The format and the encoding are detected from it.
    pub fn read(bytes: Vec<u8>, options: &ReadOptions) -> Result<Self, ReadError> {
        let _span = tracing::debug_span!("read", bytes = bytes.len()).entered();
        if bytes.len() > LARGEST_DOCUMENT {
            return Err(ReadError::new(
                ReadErrorKind::Limit,
                "the file is larger than 1 GiB; extend a part of it",
            ));
        }
        if Carrier::is_png(&bytes) {
            return Self::of_picture(Carrier::of_png(bytes)?, options);
        }
        let (text, encoding) = Encoding::decode(bytes)?;
        if Carrier::is_svg(&text) {
            return Self::of_picture(Carrier::of_svg(text, encoding)?, options);
        }
        Self::of_text(text, encoding, options)
    }

    fn of_picture(carrier: Carrier, options: &ReadOptions) -> Result<Self, ReadError> {
        let inside = |error: ReadError| {
            ReadError::new(error.kind(), format!("in the embedded diagram, {error}"))
        };
        let text = carrier.diagram.clone();
        let mut document = Self::of_text(text, Encoding::default(), options).map_err(inside)?;
        if document.format != Format::DrawIo {
            let message = "what this picture embeds is not draw.io's; give the diagram's own file";
            return Err(ReadError::new(ReadErrorKind::UnknownFormat, message));
        }
        document.carrier = Some(Arc::new(carrier));
        Ok(document)
    }

    fn of_text(text: String, encoding: Encoding, options: &ReadOptions) -> Result<Self, ReadError> {
        let mut places = json::Places::default();
        let (format, content) =
            parse(&text, options, &mut places).map_err(|error| error.located_in(&text))?;
        if !matches!(format, Format::DrawIo | Format::Bpmn)
            && options.page.as_deref().is_some_and(|page| page != "1")
        {
            return Err(ReadError::new(
                ReadErrorKind::Content,
                format!("{format} has no pages; do not name one"),
            ));
        }
        Ok(Self {
            text,
            encoding,
            options: options.clone(),
            format,
            carrier: None,
            splits: Vec::new(),
            content,
            places,
            removed_edges: Vec::new(),
        })
    }

    /// A new document in this format, with the drawing in it.
    ///
    /// For a format with a picture, export to draw.io, read that, and [`write_with`](Self::write_with) a painter.
    pub fn export(
        drawing: &Drawing,
        format: Format,
        answer: Option<&Answer>,
    ) -> Result<Written, WriteError> {
        drawing.validate()?;
        if format.has_picture() {
            return Err(WriteError::NeedsPicture("it is new".to_owned()));
        }
        let (drawing, notices) = export::expressible(drawing, format);
        let blank = Self::read(
            export::blank(&drawing, format).into(),
            &ReadOptions::default(),
        )?;
        Ok(Written {
            notices,
            ..blank.write(&drawing, answer)?
        })
    }

    /// Its format.
    pub fn format(&self) -> Format {
        let carrier = self.carrier.as_deref();
        carrier.map_or(self.format, Carrier::format)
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
        json::claims(&self.text, &self.places, self.drawing())
    }

    /// The spacing that suits its format: automatic for an editor's, and none for node-link JSON.
    pub fn usual_spacing(&self) -> Spacing {
        if self.format == Format::Json {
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

    fn bpmn_source(&self) -> bpmn::Source<'_> {
        bpmn_source(&self.options, &self.splits)
    }

    /// Applies the format's own rules to an edited drawing. Only BPMN has any.
    pub(crate) fn settle(&self, drawing: &mut Drawing) -> Result<(), NameError> {
        if self.format != Format::Bpmn {
            return Ok(());
        }
        bpmn::settle_edits(&self.text, self.bpmn_source(), self.drawing(), drawing)
            .map_err(NameError::Forbidden)
    }

    /// [`without`](Self::without), where some of the edges give way to chains with so many links.
    pub(crate) fn without_or_split(
        self,
        nodes: &[NodeId],
        edges: &[EdgeId],
        chains: &[(EdgeId, usize)],
    ) -> Result<Self, WriteError> {
        let mut splits = Vec::new();
        if self.format == Format::Bpmn && !chains.is_empty() {
            splits = bpmn::splits(&self.text, self.bpmn_source(), chains)?;
        }
        let mut edges = edges.to_vec();
        edges.retain(|&edge| splits.iter().all(|split| split.edge != edge));
        let mut document = if nodes.is_empty() && edges.is_empty() {
            self
        } else {
            self.without(nodes, &edges)?
        };
        if !splits.is_empty() {
            document.splits = splits;
            document.content = bpmn::read(&xml::parse(&document.text)?, document.bpmn_source())?;
        }
        Ok(document)
    }

    /// Makes [`write`](Self::write) give plain UTF-8, whatever was read. Only JSON does not name its own encoding.
    #[doc(hidden)]
    pub fn forget_json_encoding(&mut self) {
        if matches!(self.format, Format::Json | Format::Elk | Format::ReactFlow) {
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
        let mut splices = Splices::new(&self.text);
        let mut removed_edges = self.removed_edges.clone();
        match self.format {
            Format::Json => json::remove(&self.places, &removal, &mut splices)?,
            Format::GraphMl => graphml::remove(&mut removal, &mut splices)?,
            Format::Gml => gml::remove(&removal, &mut splices)?,
            Format::DrawIo | Format::DrawIoSvg | Format::DrawIoPng => {
                drawio::remove(&mut removal, self.options.page.as_deref(), &mut splices)?
            }
            Format::ReactFlow => removed_edges.extend(react_flow::remove(&removal, &mut splices)?),
            Format::Bpmn => bpmn::remove(&mut removal, self.bpmn_source(), &mut splices)?,
            Format::Elk => elk::remove(&mut removal, &mut splices)?,
            Format::Dot => dot::remove(&mut removal, &mut splices)?,
        }
        let text = splices.apply();
        let refusal = |cause: &str| {
            WriteError::Inexpressible(format!(
                "this cannot be removed alone ({cause}); remove it in your editor"
            ))
        };
        let mut places = json::Places::default();
        let (format, content) =
            parse(&text, &self.options, &mut places).map_err(|error| refusal(error.message()))?;
        removal
            .verify(&content.drawing)
            .map_err(|cause| refusal(&cause))?;
        Ok(Self {
            text,
            encoding: self.encoding,
            options: self.options.clone(),
            format,
            carrier: self.carrier.clone(),
            splits: Vec::new(),
            content,
            places,
            removed_edges,
        })
    }

    /// The same text with this drawing in it, which has the document's own nodes and edges first.
    ///
    /// Only node-link JSON records the answer. A `.drawio.svg` gets the new parts painted in. A picture that cannot be
    /// made to show the drawing is never returned: that is [`WriteError::NeedsPicture`].
    pub fn write(&self, drawing: &Drawing, answer: Option<&Answer>) -> Result<Written, WriteError> {
        self.write_with(drawing, answer, &WriteOptions::default())
    }

    /// [`write`](Self::write) or [`convert`](Self::convert), with all that it takes to save an editable picture.
    ///
    /// ```
    /// use orthoext::Drawing;
    /// use orthoext_formats::{Document, Format, Painter, ReadOptions, WriteOptions};
    ///
    /// struct Blank;
    ///
    /// impl Painter for Blank {
    ///     fn svg(&self, _: &Drawing) -> Result<String, String> {
    ///         Ok(r#"<svg xmlns="http://www.w3.org/2000/svg"/>"#.to_owned())
    ///     }
    ///     fn png(&self, _: &Drawing) -> Result<Vec<u8>, String> {
    ///         Err("this program makes no PNG".to_owned())
    ///     }
    /// }
    ///
    /// let document = Document::read("graph { a [pos=\"0,0\"] }".into(), &ReadOptions::default())?;
    /// let mut options = WriteOptions::default();
    /// options.format = Format::of_file_name("a.drawio.svg");
    /// options.painter = Some(&Blank);
    /// let written = document.write_with(document.drawing(), None, &options)?;
    /// assert_eq!(Format::of_editable_picture(&written.bytes), Some(Format::DrawIoSvg));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_with(
        &self,
        drawing: &Drawing,
        answer: Option<&Answer>,
        options: &WriteOptions,
    ) -> Result<Written, WriteError> {
        let format = options.format.unwrap_or(self.format());
        if !format.has_picture() && options.replaces.is_some_and(embeds_diagram) {
            return Err(WriteError::WouldLoseDiagram);
        }
        let mut written = if format.without_picture() == self.format {
            self.spliced(drawing, answer)?
        } else {
            self.exported(drawing, format.without_picture(), answer)?
        };
        if format.has_picture() {
            let (diagram, _) = Encoding::decode(written.bytes)?;
            let replaced = options.replaces.and_then(Carrier::of_file);
            let page = self.content.pages.iter().position(|page| page.is_read);
            let embedding = Embedding {
                diagram: &diagram,
                page: page.filter(|_| self.format == Format::DrawIo).unwrap_or(0),
                format,
                earlier: self
                    .carrier
                    .as_deref()
                    .into_iter()
                    .chain(&replaced)
                    .collect(),
                painter: options.painter,
            };
            written.bytes = embedding.write(&mut written.notices)?;
        }
        Ok(written)
    }

    /// The diagram's own text with this drawing in it.
    fn spliced(&self, drawing: &Drawing, answer: Option<&Answer>) -> Result<Written, WriteError> {
        let _span = tracing::debug_span!("write").entered();
        let changes = Changes::new(self.drawing(), drawing, self.looks())?;
        let mut splices = Splices::new(&self.text);
        let mut notices = Vec::new();
        match self.format {
            Format::Json => {
                json::write(&self.places, self.drawing(), drawing, answer, &mut splices)?
            }
            Format::GraphMl => graphml::write(&changes, &mut splices)?,
            Format::Gml => gml::write(&changes, &mut splices)?,
            Format::DrawIo | Format::DrawIoSvg | Format::DrawIoPng => {
                drawio::write(&changes, self.options.page.as_deref(), &mut splices)?
            }
            Format::ReactFlow => {
                notices = react_flow::write(&changes, &self.removed_edges, &mut splices)?
            }
            // Merely saving a file does not write down the places that were supplied for it.
            Format::Bpmn if answer.is_none() && drawing == self.drawing() => {}
            Format::Bpmn => notices = bpmn::write(&changes, self.bpmn_source(), &mut splices)?,
            Format::Elk => notices = elk::write(&changes, &mut splices)?,
            Format::Dot => dot::write(&changes, &mut splices)?,
        }
        let mut text = splices.apply();
        if self.format == Format::Elk && text != self.text {
            text = elk::fit_root(&text, self.drawing(), &mut notices)?;
        }
        if self.format != Format::Json && text != self.text {
            let again = self.read_back(&text, drawing)?;
            notices.extend(changes.unrecorded_groups(&again));
        }
        Ok(Written {
            bytes: self.encoding.encode(text),
            notices,
        })
    }

    /// An edited file often replaces its original, so one that has lost anything must not be written.
    fn read_back(&self, text: &str, drawing: &Drawing) -> Result<Drawing, WriteError> {
        let cause = match parse(text, &self.options, &mut json::Places::default()) {
            Ok((_, again)) if again.drawing.edges().len() >= drawing.edges().len() => {
                return Ok(again.drawing);
            }
            Ok(_) => "an edge would not be shown".to_owned(),
            Err(error) => error.message().to_owned(),
        };
        Err(WriteError::Inexpressible(format!(
            "as {}, the result would be damaged ({cause}); save it as JSON",
            self.format
        )))
    }

    /// [`write`](Self::write) if the format is its own, and otherwise [`export`](Self::export) with a notice of all
    /// that stays behind. Between draw.io's formats, with a picture or without, nothing does.
    pub fn convert(
        &self,
        drawing: &Drawing,
        format: Format,
        answer: Option<&Answer>,
    ) -> Result<Written, WriteError> {
        let options = WriteOptions {
            format: Some(format),
            ..WriteOptions::default()
        };
        self.write_with(drawing, answer, &options)
    }

    fn exported(
        &self,
        drawing: &Drawing,
        format: Format,
        answer: Option<&Answer>,
    ) -> Result<Written, WriteError> {
        let mut written = Self::export(drawing, format, answer)?;
        let membership = if format == Format::Json {
            ""
        } else {
            ", group membership"
        };
        let extras = match self.format {
            Format::Json => "any fields that orthoext does not read".to_owned(),
            Format::DrawIo => format!("styles, shapes{membership} and other pages"),
            _ => format!("styles, shapes, comments{membership} and other attributes"),
        };
        written.notices.insert(
            0,
            format!("{format} gets the graph, its geometry and its labels; dropped: {extras}"),
        );
        Ok(written)
    }
}

fn bpmn_source<'s>(options: &'s ReadOptions, splits: &'s [bpmn::Split]) -> bpmn::Source<'s> {
    bpmn::Source {
        page: options.page.as_deref(),
        missing_groups: options.missing_groups,
        splits,
    }
}

/// Tells the format from how the text begins, and reads it.
fn parse(
    text: &str,
    options: &ReadOptions,
    places: &mut json::Places,
) -> Result<(Format, Imported), ReadError> {
    let unknown = |cause: &str| {
        ReadError::new(
            ReadErrorKind::UnknownFormat,
            format!(
                "{cause}; give node-link JSON, GraphML, GML, draw.io, BPMN, React Flow, ELK JSON or DOT"
            ),
        )
    };
    match text.trim_start().chars().next() {
        None => Err(unknown("the file is empty")),
        _ if is_json(text) => any_json::read(text, places),
        Some('<') => {
            let tree = xml::parse(text)?;
            match tree.root_element().tag_name().name() {
                "graphml" => Ok((
                    Format::GraphMl,
                    graphml::read(&tree, options.missing_groups)?,
                )),
                "mxfile" | "mxGraphModel" => Ok((
                    Format::DrawIo,
                    drawio::read(&tree, options.page.as_deref())?,
                )),
                _ if bpmn::is_bpmn(tree.root_element()) => {
                    Ok((Format::Bpmn, bpmn::read(&tree, bpmn_source(options, &[]))?))
                }
                _ => Err(unknown("this XML is not GraphML, draw.io or BPMN")),
            }
        }
        _ if dot::is_dot(text) => Ok((Format::Dot, dot::read(text, options.missing_groups)?)),
        _ if gml::is_gml(text) => Ok((Format::Gml, gml::read(text, options.missing_groups)?)),
        _ => match text.lines().position(|line| line.starts_with(['{', '<'])) {
            Some(lines @ 1..) => Err(unknown(&format!(
                "the text before line {} is in no known format, so remove it",
                lines + 1
            ))),
            _ => Err(unknown("the format is not recognised")),
        },
    }
}
