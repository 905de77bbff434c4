//! A drag ends up in the file, in every format.

use std::path::Path;

use orthoext::{Coord, Role};
use orthoext_job::{Control, Job, Kind, Move, Question, Request};

const FILES: [&str; 9] = [
    "order.bpmn",
    "react-flow.json",
    "system.drawio",
    "system.drawio.svg",
    "system.elk.json",
    "system.gv",
    "system.json",
    "yed.gml",
    "yed.graphml",
];

#[test]
fn a_moved_box_is_saved_with_new_edges() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures/diagrams");
    for file in FILES {
        let bytes = std::fs::read(folder.join(file)).unwrap();
        let plain = Request::default();
        let before = Job::read(bytes.clone(), &plain, Question::Edit).unwrap();
        let drawing = before.drawing();
        let sources = drawing.edges().iter().map(|edge| edge.source);
        let node = sources
            .filter_map(|id| drawing.node(id))
            .find(|node| node.role == Role::Vertex && node.position.is_some())
            .unwrap();
        let to = node.position.unwrap() + Coord { x: 4.0, y: 12.0 };

        let mut request = Request::default();
        request.moves.push(Move {
            node: node.name.clone(),
            x: to.x,
            y: to.y,
        });
        let job = Job::read(bytes, &request, Question::Edit).unwrap();
        let answer = job.edit(&request, &Control::default()).unwrap().answer;
        assert!(
            answer.drawing.is_some() && !answer.edges.is_empty(),
            "{file}"
        );
        let kind = Kind::Document(job.document.format());
        let (saved, _) = job.write(Some(&answer), kind, None).unwrap();

        let after = Job::read(saved, &plain, Question::Edit).unwrap();
        let id = after.drawing().find_node(&node.name).unwrap();
        let miss = after.drawing().node(id).unwrap().position.unwrap() - to;
        assert!(miss.x.hypot(miss.y) < 0.01, "{file}: off by {miss:?}");
        assert_eq!(after.drawing().missing_edges().count(), 0, "{file}");
    }
}
