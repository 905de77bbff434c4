//! Places the missing nodes where the drawing's author would have.
//!
//! A place is priced by how unusual it is in this drawing (`terms`), plus the price of its edges' routes. The places
//! that are tried are the crossings of a few dozen `lines`. Joined nodes are placed together, by a `beam` search,
//! and then by `slides`. A cluster that hangs on nothing has no neighbour to go by, and is laid out in `layers`.

mod beam;
mod customs;
mod layers;
mod lines;
mod order;
mod places;
mod slides;
mod spans;
mod subject;
mod terms;

use orthoext_problem::Monitor;

use self::beam::Effort;
use self::customs::Customs;
use crate::board::Board;
use crate::settings::Undrawn;
use crate::survey::Survey;

/// The beam looks no further ahead than this many nodes.
const BATCH: usize = 6;

/// Places every missing node. Some of their edges are left routed.
pub(crate) fn place_all(board: &mut Board, monitor: &mut dyn Monitor) -> Result<(), Undrawn> {
    let clusters = order::clusters(board);
    if clusters.is_empty() {
        return Ok(());
    }
    let mut customs = Customs::of(board);
    let effort = effort_for(clusters.iter().map(Vec::len).sum());
    for cluster in &clusters {
        if layers::suits(board, cluster) {
            layers::arrange(board, &customs, cluster, monitor)?;
            continue;
        }
        for (index, batch) in cluster.chunks(BATCH).enumerate() {
            if index > 0 {
                customs.survey = Survey::of(board);
            }
            beam::arrange(board, &customs, batch, effort, monitor)?;
        }
        if effort.rounds > 0 {
            beam::settle(board, &customs, cluster, effort, monitor)?;
            slides::slide(board, &customs, cluster, monitor)?;
        }
    }
    Ok(())
}

/// The more nodes are missing, the less is spent on each.
fn effort_for(missing: usize) -> Effort {
    match missing {
        0..=1 => Effort {
            width: 1,
            trials: 30,
            rounds: 0,
        },
        2..=12 => Effort {
            width: 10,
            trials: 20,
            rounds: 1,
        },
        13..=60 => Effort {
            width: 3,
            trials: 8,
            rounds: 1,
        },
        _ => Effort {
            width: 1,
            trials: 4,
            rounds: 0,
        },
    }
}
