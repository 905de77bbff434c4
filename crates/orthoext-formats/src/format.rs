//! The formats, by name.

use std::fmt;

/// A file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Node-link JSON, orthoext's own.
    Json,
    /// GraphML: yEd's, or plain with `x` and `y`.
    GraphMl,
    /// GML: yEd's or OGDF's.
    Gml,
    /// draw.io, plain or compressed.
    DrawIo,
    /// The JSON of the Eclipse Layout Kernel.
    Elk,
    /// Graphviz's DOT, with positions.
    Dot,
    /// An SVG with a draw.io file in it.
    DrawIoSvg,
    /// A PNG with a draw.io file in it.
    DrawIoPng,
    /// What React Flow's `toObject()` gives. It has no extension of its own.
    ReactFlow,
    /// BPMN 2.0, with or without diagram interchange.
    Bpmn,
}

const ENDINGS: &[(&str, Format)] = &[
    (".elk.json", Format::Elk),
    (".elkj", Format::Elk),
    (".elk", Format::Elk),
    (".json", Format::Json),
    (".graphml", Format::GraphMl),
    (".gml", Format::Gml),
    (".drawio", Format::DrawIo),
    (".drawio.xml", Format::DrawIo),
    (".dio", Format::DrawIo),
    (".drawio.svg", Format::DrawIoSvg),
    (".dio.svg", Format::DrawIoSvg),
    (".drawio.png", Format::DrawIoPng),
    (".dio.png", Format::DrawIoPng),
    (".dot", Format::Dot),
    (".gv", Format::Dot),
    (".bpmn", Format::Bpmn),
    (".bpmn2", Format::Bpmn),
    (".bpmn20.xml", Format::Bpmn),
];

impl Format {
    /// The format of this name, in any case. Each of its extensions is one, such as `json`, `drawio` or `dot`,
    /// and so is `react-flow`.
    pub fn named(name: &str) -> Option<Self> {
        let wanted = format!(".{}", name.to_lowercase());
        if matches!(&*wanted, ".react-flow" | ".reactflow") {
            return Some(Self::ReactFlow);
        }
        ENDINGS
            .iter()
            .find(|(ending, _)| *ending == wanted)
            .map(|&(_, format)| format)
    }

    /// The format that a file name's extension asks for, in any case.
    pub fn of_file_name(name: &str) -> Option<Self> {
        let name = name.to_lowercase();
        ENDINGS
            .iter()
            .find(|(ending, _)| name.ends_with(ending))
            .map(|&(_, format)| format)
    }

    /// The format of the diagram itself: that of the file in a picture, and otherwise this one.
    #[must_use]
    pub fn without_picture(self) -> Self {
        match self {
            Self::DrawIoSvg | Self::DrawIoPng => Self::DrawIo,
            plain => plain,
        }
    }

    /// Whether it is a picture with a diagram in it.
    pub fn has_picture(self) -> bool {
        self != self.without_picture()
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Json => "node-link JSON",
            Self::GraphMl => "GraphML",
            Self::Gml => "GML",
            Self::DrawIo => "draw.io",
            Self::DrawIoSvg => "draw.io's editable SVG",
            Self::DrawIoPng => "draw.io's editable PNG",
            Self::Elk => "ELK JSON",
            Self::Dot => "DOT",
            Self::ReactFlow => "React Flow JSON",
            Self::Bpmn => "BPMN",
        })
    }
}
