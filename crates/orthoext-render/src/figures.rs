//! An explanation's numbers.

use orthoext_model::NodeId;
use orthoext_stages::{Dimension, Explanation, FaceStages, NiceNode};
use serde_json::{Value, json};

use crate::words::kind_and_row;

/// The numbers of each face, as JSON. Sectors, rows and nodes are counted from 0.
pub fn figures(explanation: &Explanation) -> String {
    let answer = &explanation.answer;
    let faces: Vec<Value> = explanation
        .faces
        .iter()
        .map(|stages| face(explanation, stages))
        .collect();
    let status = answer.status.to_string();
    let all = json!({
        "status": status,
        "bends": answer.bends,
        "lower_bound": answer.lower_bound,
        "faces": faces,
    });
    format!("{all:#}\n")
}

fn face(explanation: &Explanation, face: &FaceStages) -> Value {
    let ports = face
        .ports
        .iter()
        .map(|port| json!({"node": name(explanation, port.node), "side": port.side.to_string()}));
    let count = |dimension: Dimension| {
        face.sectors
            .iter()
            .filter(|sector| sector.dimension == dimension)
            .count()
    };
    json!({
        "ports": ports.collect::<Value>(),
        "sectors": face.sectors.len(),
        "sectors_before_pruning": face.sectors_before_pruning,
        "sector_dimensions": {
            "areas": count(Dimension::Area),
            "segments": count(Dimension::Segment),
            "points": count(Dimension::Point),
        },
        "bend_vectors": face.sectors.iter().map(|sector| json!(sector.bend_vector)).collect::<Value>(),
        "sector_edges": face.sector_graph.edges.len(),
        "sector_graph_width": face.sector_graph.width,
        "critical_corners": face.critical_corners.len(),
        "subsectors": face.subsectors.len(),
        "cells": face.cells,
        "rows": face.rows.len(),
        "width": face.row_graph.width,
        "records": face.records,
        "decomposition": face.nodes.iter().map(node).collect::<Value>(),
    })
}

fn name(explanation: &Explanation, node: NodeId) -> Option<&str> {
    let drawing = explanation.answer.drawing.as_ref()?;
    Some(&drawing.node(node)?.name)
}

fn node(node: &NiceNode) -> Value {
    let (kind, row) = kind_and_row(node.step);
    json!({
        "kind": kind,
        "row": row,
        "bag": node.bag,
        "children": node.children,
        "records": node.records,
    })
}
