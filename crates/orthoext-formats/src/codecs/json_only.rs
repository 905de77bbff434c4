//! Node-link JSON and React Flow, in UTF-8.

use orthoext_model::{Answer, Drawing, EdgeId};

use super::interface::{Codecs, Decoded, Frame, ReadOptions, Source};
use crate::bpmn::Split;
use crate::changes::Changes;
use crate::error::{ReadError, ReadErrorKind, WriteError};
use crate::format::Format;
use crate::import::Imported;
use crate::react_flow::{self, RemovedEdge};
use crate::removal::Removal;
use crate::syntax::encoding::{BYTE_ORDER_MARK, Encoding};
use crate::syntax::json::{Object, is_json};
use crate::syntax::splice::Splices;
use crate::{any_json, elk, json};

#[derive(Debug)]
pub(crate) struct JsonCodecs;

impl Codecs for JsonCodecs {
    fn decode(&self, bytes: Vec<u8>) -> Result<Decoded, ReadError> {
        let mut text = String::from_utf8(bytes).map_err(|_| foreign())?;
        if text.starts_with(BYTE_ORDER_MARK) {
            text.remove(0);
        }
        Ok(Decoded::Text(text, Encoding::default()))
    }

    fn encode(&self, text: String, _: Encoding) -> Vec<u8> {
        text.into_bytes()
    }

    fn parse(
        &self,
        text: &str,
        _: &ReadOptions,
        places: &mut json::Places,
    ) -> Result<(Format, Imported), ReadError> {
        if !is_json(text) {
            return Err(foreign());
        }
        let root = Object::lenient_root(text)?;
        if elk::is_elk(&root) {
            return Err(foreign());
        }
        any_json::read(text, root, places)
    }

    fn remove(
        &self,
        source: &Source,
        removal: &mut Removal,
        splices: &mut Splices,
    ) -> Result<Vec<RemovedEdge>, WriteError> {
        if source.format == Format::ReactFlow {
            return react_flow::remove(removal, splices);
        }
        json::remove(&source.places, removal, splices)?;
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
        if source.format == Format::ReactFlow {
            notices.extend(react_flow::write(
                changes,
                &source.removed_edges,
                &mut splices,
            )?);
        } else {
            json::write(
                &source.places,
                changes.old,
                changes.new,
                answer,
                &mut splices,
            )?;
        }
        Ok(splices.apply())
    }

    fn embed(&self, _: Vec<u8>, _: &Frame, _: &mut Vec<String>) -> Result<Vec<u8>, WriteError> {
        Err(foreign().into())
    }

    fn settle(&self, _: &Source, _: &Drawing, _: &mut Drawing) -> Result<(), String> {
        Ok(())
    }

    fn splits(&self, _: &Source, _: &[(EdgeId, usize)]) -> Result<Vec<Split>, ReadError> {
        Ok(Vec::new())
    }

    fn read_split(&self, _: &Source) -> Result<Imported, ReadError> {
        Err(foreign())
    }
}

fn foreign() -> ReadError {
    let message = "this is neither node-link JSON nor React Flow's JSON, in UTF-8";
    ReadError::new(ReadErrorKind::UnknownFormat, message)
}
