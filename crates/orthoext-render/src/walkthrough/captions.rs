//! What the page says about each stage.

use orthoext_model::Drawing;
use orthoext_stages::FaceStages;

use crate::stage::Stage;
use crate::words::{counted, joined};

pub(super) fn heading(stage: Stage) -> String {
    match stage {
        Stage::Ports | Stage::Result => "ports".to_owned(),
        Stage::Pruning => "pruning".to_owned(),
        Stage::Distances(port) => format!("distances from p{}", port + 1),
        Stage::Sectors => "sectors".to_owned(),
        Stage::SectorGraph => "sector graph".to_owned(),
        Stage::Subsectors => "subsectors".to_owned(),
        Stage::Decomposition => "tree decomposition".to_owned(),
    }
}

pub(super) fn caption(stage: Stage, face: &FaceStages, instance: &Drawing) -> String {
    let port = |index: usize| {
        let node = instance
            .node(face.ports[index].node)
            .map_or("", |node| node.label.as_deref().unwrap_or(&node.name));
        format!("p{}: {node}, {}", index + 1, face.ports[index].side)
    };
    let sectors = counted(face.sectors.len(), "sector");
    match stage {
        Stage::Ports | Stage::Result => {
            let ports = joined((0..face.ports.len()).map(port), "; ");
            format!("The face, with the ports that the answer uses. {ports}.")
        }
        Stage::Pruning => format!(
            "Whatever a chord cuts off without a port is useless, and is grey. That leaves {sectors} of {}.",
            face.sectors_before_pruning
        ),
        Stage::Distances(index) => {
            format!(
                "The fewest bends with which an edge reaches each point from {}.",
                port(index)
            )
        }
        Stage::Sectors => format!(
            "Points with the same distances from all ports form {sectors}. \
             Point at one, or reach it with Tab, to see its bend vector."
        ),
        Stage::SectorGraph => format!(
            "Sectors that touch are joined: {}, with a tree decomposition of width {}.",
            counted(face.sector_graph.edges.len(), "edge"),
            face.sector_graph.width
        ),
        Stage::Subsectors => format!(
            "Port rays and the projections of the ringed critical corners cut the face into {}. Dismantling keeps {}.",
            counted(face.subsectors.len(), "subsector"),
            face.cells
        ),
        Stage::Decomposition => decomposition(face),
    }
}

fn decomposition(face: &FaceStages) -> String {
    let records = match face.records {
        Some(count) => format!("It built {}", counted(count, "record")),
        None => "It did not finish here, so no records are counted".to_owned(),
    };
    format!(
        "Those merge into {}. The dynamic program follows a nice decomposition of width {}, \
         listed from the leaves to the root. {records}. Point at a node to see its bag.",
        counted(face.rows.len(), "row"),
        face.row_graph.width
    )
}
