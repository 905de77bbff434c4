//! Corners: the runs of one anchor's ports along a walk.

use orthoext_geometry::{AnchorId, Walk, WalkPort};

/// Ports of one anchor that follow each other on a walk, with falling lifts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Corner {
    /// The anchor.
    pub anchor: AnchorId,
    /// The ports, in the order of the walk.
    pub ports: Vec<WalkPort>,
    /// Whether the first port follows the last in the same way, as at a lone point.
    pub is_cyclic: bool,
}

/// The corners of the wanted anchors along a walk. The walk is started afresh if it began inside a corner.
pub fn corners(walk: &Walk, is_wanted: impl Fn(AnchorId) -> bool) -> Vec<Corner> {
    let mut ports: Vec<WalkPort> = walk
        .ports()
        .iter()
        .copied()
        .filter(|met| is_wanted(met.port.anchor))
        .collect();
    let next_round = |mut met: WalkPort| {
        met.lift += walk.turning();
        met
    };
    let (Some(&first), Some(&last)) = (ports.first(), ports.last()) else {
        return Vec::new();
    };
    if follows(&last, &next_round(first)) {
        let Some(end) = ports
            .windows(2)
            .position(|pair| !follows(&pair[0], &pair[1]))
        else {
            return vec![Corner {
                anchor: first.port.anchor,
                ports,
                is_cyclic: true,
            }];
        };
        // The first run continues the last, so it moves to the end.
        for met in &mut ports[..=end] {
            *met = next_round(*met);
        }
        ports.rotate_left(end + 1);
    }
    let corner = |run: &[WalkPort]| Corner {
        anchor: run[0].port.anchor,
        ports: run.to_vec(),
        is_cyclic: false,
    };
    ports.chunk_by(follows).map(corner).collect()
}

/// Whether `b` is the next port round the anchor of `a`, or a further piece of the same side of its box.
fn follows(a: &WalkPort, b: &WalkPort) -> bool {
    let turns_right = b.lift == a.lift - 1;
    let shares_side = b.lift == a.lift && a.port.is_sliding();
    a.port.anchor == b.port.anchor && (turns_right || shares_side)
}
