//! Every format, in every encoding.

use orthoext_model::{Answer, Drawing, EdgeId};

use super::interface::{Codecs, Decoded, Frame, ReadOptions, Source};
use super::json_only::JsonCodecs;
use crate::bpmn::{self, Split};
use crate::changes::Changes;
use crate::embedded::{Carrier, Embedding};
use crate::error::{ReadError, ReadErrorKind, WriteError};
use crate::format::Format;
use crate::import::Imported;
use crate::react_flow::RemovedEdge;
use crate::removal::Removal;
use crate::syntax::encoding::Encoding;
use crate::syntax::json::{Object, is_json};
use crate::syntax::splice::Splices;
use crate::syntax::xml;
use crate::{any_json, dot, drawio, elk, gml, graphml, json};

#[derive(Debug)]
pub(crate) struct AllCodecs;

impl Codecs for AllCodecs {
    fn decode(&self, bytes: Vec<u8>) -> Result<Decoded, ReadError> {
        if Carrier::is_png(&bytes) {
            return Ok(Decoded::Picture(Carrier::of_png(bytes)?));
        }
        let (text, encoding) = Encoding::decode(bytes)?;
        if Carrier::is_svg(&text) {
            return Ok(Decoded::Picture(Carrier::of_svg(text, encoding)?));
        }
        Ok(Decoded::Text(text, encoding))
    }

    fn encode(&self, text: String, encoding: Encoding) -> Vec<u8> {
        encoding.encode(text)
    }

    fn parse(
        &self,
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
            _ if is_json(text) => {
                let root = Object::lenient_root(text)?;
                if elk::is_elk(&root) {
                    return Ok((Format::Elk, elk::read(&root)?));
                }
                any_json::read(text, root, places)
            }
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

    fn remove(
        &self,
        source: &Source,
        removal: &mut Removal,
        splices: &mut Splices,
    ) -> Result<Vec<RemovedEdge>, WriteError> {
        match source.format {
            Format::Json | Format::ReactFlow => return JsonCodecs.remove(source, removal, splices),
            Format::GraphMl => graphml::remove(removal, splices)?,
            Format::Gml => gml::remove(removal, splices)?,
            Format::DrawIo | Format::DrawIoSvg | Format::DrawIoPng => {
                drawio::remove(removal, source.options.page.as_deref(), splices)?
            }
            Format::Bpmn => bpmn::remove(removal, as_bpmn(source), splices)?,
            Format::Elk => elk::remove(removal, splices)?,
            Format::Dot => dot::remove(removal, splices)?,
        }
        Ok(Vec::new())
    }

    fn write(
        &self,
        source: &Source,
        changes: &Changes,
        answer: Option<&Answer>,
        notices: &mut Vec<String>,
    ) -> Result<String, WriteError> {
        let mut splices = Splices::new(&source.text);
        match source.format {
            Format::Json | Format::ReactFlow => {
                return JsonCodecs.write(source, changes, answer, notices);
            }
            Format::GraphMl => graphml::write(changes, &mut splices)?,
            Format::Gml => gml::write(changes, &mut splices)?,
            Format::DrawIo | Format::DrawIoSvg | Format::DrawIoPng => {
                drawio::write(changes, source.options.page.as_deref(), &mut splices)?
            }
            // Merely saving a file does not write down the places that were supplied for it.
            Format::Bpmn if answer.is_none() && changes.new == changes.old => {}
            Format::Bpmn => notices.extend(bpmn::write(changes, as_bpmn(source), &mut splices)?),
            Format::Elk => notices.extend(elk::write(changes, &mut splices)?),
            Format::Dot => dot::write(changes, &mut splices)?,
        }
        let text = splices.apply();
        if source.format == Format::Elk && text != source.text {
            return elk::fit_root(&text, changes.old, notices);
        }
        Ok(text)
    }

    fn embed(
        &self,
        diagram: Vec<u8>,
        frame: &Frame,
        notices: &mut Vec<String>,
    ) -> Result<Vec<u8>, WriteError> {
        let (diagram, _) = Encoding::decode(diagram)?;
        let replaced = frame.replaces.and_then(Carrier::of_file);
        let embedding = Embedding {
            diagram: &diagram,
            page: frame.page,
            format: frame.format,
            earlier: frame.carrier.into_iter().chain(&replaced).collect(),
            painter: frame.painter,
        };
        embedding.write(notices)
    }

    fn settle(&self, source: &Source, old: &Drawing, edited: &mut Drawing) -> Result<(), String> {
        if source.format != Format::Bpmn {
            return Ok(());
        }
        bpmn::settle_edits(&source.text, as_bpmn(source), old, edited)
    }

    fn splits(&self, source: &Source, chains: &[(EdgeId, usize)]) -> Result<Vec<Split>, ReadError> {
        if source.format != Format::Bpmn || chains.is_empty() {
            return Ok(Vec::new());
        }
        bpmn::splits(&source.text, as_bpmn(source), chains)
    }

    fn read_split(&self, source: &Source) -> Result<Imported, ReadError> {
        bpmn::read(&xml::parse(&source.text)?, as_bpmn(source))
    }
}

fn as_bpmn(source: &Source) -> bpmn::Source<'_> {
    bpmn_source(&source.options, &source.splits)
}

fn bpmn_source<'s>(options: &'s ReadOptions, splits: &'s [Split]) -> bpmn::Source<'s> {
    bpmn::Source {
        page: options.page.as_deref(),
        missing_groups: options.missing_groups,
        splits,
    }
}
