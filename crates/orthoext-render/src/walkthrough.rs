//! One self-contained page that steps through the stages.

use orthoext::Drawing;
use orthoext::explain::{Explanation, FaceStages};

use crate::figures::kind;
use crate::label::counted;
use crate::svg::escaped;
use crate::{Picture, Stage};

/// The page as HTML. It makes no request, and works by keyboard.
pub fn walkthrough(instance: &Drawing, explanation: &Explanation) -> String {
    let answer = Picture::of_answer(instance, &explanation.answer);
    let mut sections = vec![section(
        "Instance",
        "The drawing to keep. Dashed parts are missing, and stand roughly where they belong.",
        &Picture::of_drawing(instance),
        "",
    )];
    for (index, face) in explanation.faces.iter().enumerate() {
        let distances = (0..face.ports.len()).map(Stage::Distances);
        let later = [Stage::Sectors, Stage::SectorGraph, Stage::Subsectors, Stage::Decomposition];
        for stage in [Stage::Ports, Stage::Pruning].into_iter().chain(distances).chain(later) {
            let (name, text) = describe(stage, face, instance);
            let tree = if stage == Stage::Decomposition { tree(face) } else { String::new() };
            sections.extend(
                Picture::of_stage(explanation, index, stage)
                    .map(|picture| section(&format!("Face {} · {name}", index + 1), &text, &picture, &tree)),
            );
        }
    }
    sections.push(section("Result", &format!("{}.", answer.title), &answer, ""));
    let (style, script) = (include_str!("walkthrough.css"), include_str!("walkthrough.js"));
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n\
         <link rel=\"icon\" href=\"data:,\">\n<title>orthoext, step by step</title>\n<style>\n{style}</style>\n</head>\n<body>\n\
         <nav aria-label=\"Stages\"><button id=\"back\" aria-label=\"Previous stage\">←</button><select id=\"stages\" aria-label=\"Stage\"></select>\
         <button id=\"next\" aria-label=\"Next stage\">→</button></nav>\n<main>\n{}</main>\n<p id=\"tip\" role=\"status\"></p>\n\
         <script>\n{script}</script>\n</body>\n</html>\n",
        sections.concat()
    )
}

fn section(heading: &str, text: &str, picture: &Picture, aside: &str) -> String {
    // A group, unlike an image, lets a screen reader reach the sectors in it.
    let svg = picture.svg().replacen("role=\"img\"", "role=\"group\"", 1).replacen(
        " xmlns=\"http://www.w3.org/2000/svg\"",
        "",
        1,
    );
    format!(
        "<section>\n<h2>{}</h2>\n<p>{}</p>\n<div class=\"view\">\n{svg}{aside}</div>\n</section>\n",
        escaped(heading),
        escaped(text)
    )
}

fn describe(stage: Stage, face: &FaceStages, instance: &Drawing) -> (String, String) {
    let port = |index: usize| {
        let node = instance.node(face.ports[index].node).map_or("", |node| node.label.as_deref().unwrap_or(&node.name));
        format!("p{}: {node}, {}", index + 1, face.ports[index].side)
    };
    let (sectors, subsectors) = (counted(face.sectors.len(), "sector"), counted(face.subsectors.len(), "subsector"));
    let records = face.records.map_or("It did not finish here, so no records are counted".to_owned(), |count| {
        format!("It built {count} records")
    });
    let (name, text) = match stage {
        Stage::Pruning => (
            "pruning",
            format!(
                "Whatever a chord cuts off without a port is useless, and is grey. That leaves {sectors} of {}.",
                face.sectors_before_pruning
            ),
        ),
        Stage::Distances(index) => {
            return (
                format!("distances from p{}", index + 1),
                format!("The fewest bends with which an edge reaches each point from {}.", port(index)),
            );
        }
        Stage::Sectors => (
            "sectors",
            format!(
                "Points with the same distances from all ports form {sectors}. Point at one, or reach it with Tab, to see its bend vector."
            ),
        ),
        Stage::SectorGraph => (
            "sector graph",
            format!(
                "Sectors that touch are joined: {}, with a tree decomposition of width {}.",
                counted(face.sector_graph.edges.len(), "edge"),
                face.sector_graph.width
            ),
        ),
        Stage::Subsectors => (
            "subsectors",
            format!(
                "Port rays and the projections of the ringed critical corners cut the face into {subsectors}. Dismantling keeps {}.",
                face.cells
            ),
        ),
        Stage::Decomposition => (
            "tree decomposition",
            format!(
                "Those merge into {}. The dynamic program follows a nice decomposition of width {}, listed from the leaves to the root. {records}. Point at a node to see its bag.",
                counted(face.rows.len(), "row"),
                face.row_graph.width
            ),
        ),
        Stage::Ports | Stage::Result => (
            "ports",
            format!(
                "The face, with the ports that the answer uses. {}.",
                (0..face.ports.len()).map(port).collect::<Vec<_>>().join("; ")
            ),
        ),
    };
    (name.to_owned(), text)
}

/// A node is indented by the branches that wait for a join.
fn tree(face: &FaceStages) -> String {
    let most = face.nodes.iter().map(|node| node.records).max().unwrap_or(0).max(1);
    let mut waiting = 0;
    let item = |node: &orthoext::explain::NiceNode| {
        waiting = waiting + 1 - node.children.len();
        let (kind, row) = kind(node.step);
        let rows = |first: usize| {
            node.bag
                .iter()
                .chain(row.iter().filter(|row| !node.bag.contains(row)))
                .map(|row| (row + first).to_string())
                .collect::<Vec<_>>()
        };
        let bag = rows(1)[..node.bag.len()].join(", ");
        format!(
            "<li style=\"margin-left:{}em\"><button data-bag=\"{}\" data-tip=\"bag {{{bag}}}; {2} records\">{kind} {3} <small>{{{bag}}}</small>\
             <meter max=\"{most}\" value=\"{2}\"></meter><b>{2}</b></button></li>\n",
            waiting - 1,
            rows(0).join(" "),
            node.records,
            row.map_or(String::new(), |row| (row + 1).to_string()),
        )
    };
    format!(
        "<ol class=\"tree\" aria-label=\"Nodes and their records\">\n{}</ol>\n",
        face.nodes.iter().map(item).collect::<String>()
    )
}
