//! The graphs of an explanation, as JSON.

use orthoext::Rect;
use orthoext::explain::{Dimension, FaceStages, Sector};
use orthoext_render::Stage;
use pyo3::PyResult;
use serde_json::{Value, json};

use crate::error::Error;

/// What [`orthoext_render::figures`] leaves out of a face.
pub(crate) fn geometry(face: &FaceStages) -> Value {
    json!({
        "sectors": face.sectors.iter().map(sector).collect::<Value>(),
        "sector_edges": face.sector_graph.edges,
        "sector_decomposition": face.sector_graph.pace_decomposition,
        "rows": face.rows.iter().map(|row| rectangles(row)).collect::<Value>(),
        "row_edges": face.row_graph.edges,
        "port_places": face.ports.iter().map(|port| [port.at.x, port.at.y]).collect::<Vec<_>>(),
    })
}

fn sector(sector: &Sector) -> Value {
    let dimension = match sector.dimension {
        Dimension::Point => 0,
        Dimension::Segment => 1,
        Dimension::Area => 2,
    };
    json!({
        "bend_vector": sector.bend_vector,
        "dimension": dimension,
        "rectangles": rectangles(&sector.shape),
    })
}

fn rectangles(shape: &[Rect]) -> Value {
    let corners = |rect: &Rect| json!([rect.min().x, rect.min().y, rect.max().x, rect.max().y]);
    shape.iter().map(corners).collect()
}

/// The stage that `--stage` calls so.
pub(crate) fn stage(name: &str, port: usize) -> PyResult<Stage> {
    Ok(match name {
        "ports" => Stage::Ports,
        "pruning" => Stage::Pruning,
        "distances" => Stage::Distances(port),
        "sectors" => Stage::Sectors,
        "sector-graph" => Stage::SectorGraph,
        "subsectors" => Stage::Subsectors,
        "decomposition" => Stage::Decomposition,
        "result" => Stage::Result,
        _ => {
            return Err(Error::new_err(format!(
                "there is no stage {name}; use ports, pruning, distances, sectors, sector-graph, subsectors, \
                 decomposition or result"
            )));
        }
    })
}
