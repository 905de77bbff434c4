//! Where the name of an event, a gateway or data goes once all else is drawn.

use orthoext_model::{Coord, Drawing, Rect, Role};

use super::text::{CAPTION_GAP, label_size};
use crate::rects::{around, freest, segments};

pub(super) struct Captions {
    obstacles: Vec<Rect>,
    pub(super) placed: Vec<Rect>,
}

impl Captions {
    /// `shapes` are the true bounds of all that is solid.
    pub(super) fn new(drawing: &Drawing, shapes: Vec<Rect>) -> Self {
        let mut obstacles = shapes;
        obstacles.extend(segments(drawing));
        for node in drawing.nodes() {
            match (node.role, node.extent()) {
                (Role::Text, Some(extent)) => obstacles.push(extent),
                (Role::Group, Some(frame)) => {
                    obstacles.extend(frame.to_lines().map(|side| Rect::new(side.start, side.end)));
                }
                _ => {}
            }
        }
        Self {
            obstacles,
            placed: Vec::new(),
        }
    }

    /// The room that was `kept` for it, unless another place round the shape is freer.
    pub(super) fn place(&mut self, text: &str, shape: Rect, kept: Option<Rect>) -> Option<Rect> {
        let size = label_size(text);
        let x = (shape.width() + size.width) / 2.0 + CAPTION_GAP;
        let y = (shape.height() + size.height) / 2.0 + CAPTION_GAP;
        // These leave the middle of the side to an edge.
        let aside = size.width / 2.0 + CAPTION_GAP;
        let above_flow = size.height / 2.0 + CAPTION_GAP;
        let offsets = [
            [0.0, y],
            [0.0, -y],
            [aside, y],
            [-aside, y],
            [x, 0.0],
            [-x, 0.0],
            [aside, -y],
            [-aside, -y],
            [x, above_flow],
            [-x, above_flow],
            [x, -above_flow],
            [-x, -above_flow],
        ];
        let centres = offsets.map(|offset| shape.center() + Coord::from(offset));
        let centres = kept.map(|room| room.center()).into_iter().chain(centres);
        let places: Vec<Rect> = centres.map(|centre| around(centre, size)).collect();
        let best = freest(&places, &self.obstacles)?;
        self.obstacles.push(best);
        self.placed.push(best);
        Some(best)
    }
}
