//! One run with nothing put off, for those who want to look at it.

use orthoext_geometry::{Point, Port, WalkId};
use orthoext_problem::{FaceId, LinkId, Monitor, Problem, Stopped, Unlimited};
use orthoext_sectors::Rows;
use orthoext_treedec::NiceDecomposition;

use crate::group::Group;
use crate::meter::Meter;
use crate::missing_graph::MissingGraph;
use crate::options::Options;
use crate::scene::Scene;

/// What the dynamic program works on in one face, and what it builds there.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Study {
    /// The rows, with the pruned region that they divide.
    pub rows: Rows,
    /// The corners that are projected: the critical ones, and those of any refinement.
    pub corners: Vec<Point>,
    /// The decomposition of the row graph.
    pub decomposition: NiceDecomposition,
    /// For each of its nodes, the records of the run that found an optimal drawing. `None` if no run did.
    pub records: Option<Vec<usize>>,
}

/// Solves all pieces whose first face this is together, with all of its holes. The monitor can stop only the records.
pub fn study(
    problem: &Problem,
    face: FaceId,
    options: &Options,
    monitor: &mut dyn Monitor,
) -> Result<Study, Stopped> {
    let whole = problem
        .faces()
        .get(face.index())
        .ok_or(Stopped::Broken("the problem has no such face"))?;
    let walks: Vec<WalkId> = WalkId::first(whole.walks().len()).collect();
    let mut links: Vec<LinkId> = Vec::new();
    for piece in problem.pieces() {
        if piece.faces.first() == Some(&face) {
            links.extend(&piece.links);
        }
    }

    let mut unlimited = Unlimited;
    let mut unmetered = Meter::new(&mut unlimited);
    if !links.is_empty() {
        let graph = MissingGraph::new(problem, face, links, &mut unmetered)?;
        let mut group = Group::new(problem, face, graph, options);
        group.heed_holes(&walks);
        if let Some(study) = study_solution(group, monitor)? {
            return Ok(study);
        }
    }

    // Without a drawing there is still the face to show, with all of its ports.
    let ports: Vec<Port> = whole.ports().collect();
    let scene = Scene::new(whole, &walks, &ports, options, &mut unmetered)?;
    Ok(Study::new(scene, None))
}

/// `None` if the group has no drawing, or the monitor stops the search for one.
fn study_solution(mut group: Group, monitor: &mut dyn Monitor) -> Result<Option<Study>, Stopped> {
    group.records = Some(Vec::new());
    match group.raise(&mut Meter::new(monitor)) {
        Ok(()) if group.routes().is_some() => {
            Ok(group.scene.map(|scene| Study::new(scene, group.records)))
        }
        Err(Stopped::Broken(reason)) => Err(Stopped::Broken(reason)),
        _ => Ok(None),
    }
}

impl Study {
    fn new(scene: Scene, records: Option<Vec<usize>>) -> Self {
        Self {
            decomposition: scene.schedules.leader().nice.clone(),
            rows: scene.rows,
            corners: scene.corners,
            records,
        }
    }
}
