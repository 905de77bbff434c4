//! One self-contained page that steps through the stages.

mod captions;

use orthoext_model::Drawing;
use orthoext_stages::{Explanation, FaceStages, NiceNode};

use self::captions::{caption, heading};
use crate::picture::Picture;
use crate::stage::Stage;
use crate::svg::escaped;
use crate::words::{joined, kind_and_row};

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
        for stage in stages(face) {
            let Some(picture) = Picture::of_stage(explanation, index, stage) else {
                continue;
            };
            let heading = format!("Face {} · {}", index + 1, heading(stage));
            let tree = if stage == Stage::Decomposition {
                tree(face)
            } else {
                String::new()
            };
            sections.push(section(
                &heading,
                &caption(stage, face, instance),
                &picture,
                &tree,
            ));
        }
    }
    sections.push(section(
        "Result",
        &format!("{}.", answer.title),
        &answer,
        "",
    ));
    format!(
        include_str!("page.html"),
        style = include_str!("style.css"),
        sections = sections.concat(),
        script = include_str!("script.js")
    )
}

fn stages(face: &FaceStages) -> Vec<Stage> {
    let mut stages = vec![Stage::Ports, Stage::Pruning];
    stages.extend((0..face.ports.len()).map(Stage::Distances));
    stages.extend([
        Stage::Sectors,
        Stage::SectorGraph,
        Stage::Subsectors,
        Stage::Decomposition,
    ]);
    stages
}

fn section(heading: &str, text: &str, picture: &Picture, aside: &str) -> String {
    // A group, unlike an image, lets a screen reader reach the sectors in it.
    let svg = picture
        .svg()
        .replacen(r#"role="img""#, r#"role="group""#, 1);
    let svg = svg.replacen(r#" xmlns="http://www.w3.org/2000/svg""#, "", 1);
    format!(
        "<section>\n<h2>{}</h2>\n<p>{}</p>\n<div class=\"view\">\n{svg}{aside}</div>\n</section>\n",
        escaped(heading),
        escaped(text)
    )
}

/// A node is indented by the branches that wait for a join.
fn tree(face: &FaceStages) -> String {
    let most = face
        .nodes
        .iter()
        .map(|node| node.records)
        .max()
        .unwrap_or(0)
        .max(1);
    let mut items = String::new();
    let mut waiting = 0;
    for node in &face.nodes {
        waiting = waiting + 1 - node.children.len();
        items += &format!(
            "<li style=\"margin-left:{}em\">{}</li>\n",
            waiting - 1,
            button(node, most)
        );
    }
    format!("<ol class=\"tree\" aria-label=\"Nodes and their records\">\n{items}</ol>\n")
}

/// It lights up its bag, and the row that it forgets. Rows are shown counted from 1.
fn button(node: &NiceNode, most_records: usize) -> String {
    let (kind, row) = kind_and_row(node.step);
    let records = node.records;
    let lit = joined(node.bag.iter().chain(&row), " ");
    let bag = joined(node.bag.iter().map(|row| row + 1), ", ");
    let row = row.map_or(String::new(), |row| (row + 1).to_string());
    format!(
        "<button data-bag=\"{lit}\" data-tip=\"bag {{{bag}}}; records: {records}\">{kind} {row} \
         <small>{{{bag}}}</small><meter max=\"{most_records}\" value=\"{records}\"></meter><b>{records}</b></button>"
    )
}
