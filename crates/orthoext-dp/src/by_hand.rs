//! The dynamic program on rows and a decomposition that the caller has made.

use orthoext_geometry::{Point, Port, WalkId};
use orthoext_problem::{FaceId, Layout, LinkId, Monitor, Problem, Stopped, Unlimited};
use orthoext_sectors::{Region, Rows};
use orthoext_treedec::{Invalid, NiceDecomposition};

use crate::group::Group;
use crate::meter::Meter;
use crate::missing_graph::MissingGraph;
use crate::options::Options;
use crate::scene::Scene;

/// What [`solve_face`] has shown.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FaceVerdict {
    /// No layout in this face costs less.
    Optimal(Layout),
    /// There is no layout in this face.
    Infeasible,
    /// The best drawing in these subsectors does not fit the true face. Project these corners too, and solve again.
    TooCoarse(Vec<Point>),
}

/// Why [`solve_face`] has no verdict.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FaceError {
    /// The problem has fewer faces.
    #[error("the problem has no face {}; take one from the faces of its pieces", .0.index())]
    UnknownFace(FaceId),
    /// The rows divide another face, or were made for other ports.
    #[error("the rows are not those of face {}; make its region with the ports that `ports` gives", .0.index())]
    ForeignRows(FaceId),
    /// The decomposition is not one of the row graph.
    #[error("{0}; decompose the graph that `Rows::graph` gives")]
    Decomposition(#[from] Invalid),
    /// The run did not end.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

/// The ports for which [`solve_face`] needs a face's region: those of the problem's anchors, in the order of the walks.
///
/// There are none if some link cannot lie in the face.
pub fn ports(problem: &Problem, face: FaceId) -> Vec<Port> {
    match whole_graph(problem, face, &mut Meter::new(&mut Unlimited)) {
        Ok(Some(graph)) => graph.ports,
        _ => Vec::new(),
    }
}

/// Draws all links in one face, with records that follow this decomposition of these rows.
///
/// The rows may be of the whole face or of the pruned one, with any corners projected, and dismantled or not. Every
/// valid decomposition gives the optimum, but one that is not a sweep may be very slow in a face with holes.
pub fn solve_face(
    problem: &Problem,
    face: FaceId,
    rows: &Rows,
    decomposition: &NiceDecomposition,
    monitor: &mut dyn Monitor,
) -> Result<FaceVerdict, FaceError> {
    let whole = problem
        .faces()
        .get(face.index())
        .ok_or(FaceError::UnknownFace(face))?;
    let mut meter = Meter::new(monitor);
    let Some(graph) = whole_graph(problem, face, &mut meter)? else {
        return Ok(FaceVerdict::Infeasible);
    };
    // Other walls would make the optimum another face's.
    let regions = [Region::of_face_pruned, Region::of_face];
    let is_own = regions.iter().any(|make| {
        make(whole, &graph.ports).is_ok_and(|region| region.rects() == rows.region().rects())
    });
    if !is_own || rows.region().ports() != graph.ports {
        return Err(FaceError::ForeignRows(face));
    }
    decomposition.validate(&rows.graph())?;

    let options = Options::default();
    let mut group = Group::new(problem, face, graph, &options);
    group.heed_holes(&WalkId::first(whole.walks().len()).collect::<Vec<_>>());
    group.scene = Some(Scene::given(rows.clone(), decomposition.clone()));
    if let Some(refinement) = group.raise_in_scene(&mut meter)? {
        return Ok(FaceVerdict::TooCoarse(refinement.corners));
    }
    let Some(drawn) = group.routes() else {
        return Ok(FaceVerdict::Infeasible);
    };
    let mut routes = vec![Vec::new(); problem.links().len()];
    for (link, route) in drawn {
        routes[*link].clone_from(route);
    }
    Ok(FaceVerdict::Optimal(Layout::new(routes)))
}

/// `None` if some piece cannot lie in the face.
fn whole_graph(
    problem: &Problem,
    face: FaceId,
    meter: &mut Meter,
) -> Result<Option<MissingGraph>, Stopped> {
    let fits = problem
        .pieces()
        .iter()
        .all(|piece| piece.faces.contains(&face));
    if !fits || face.index() >= problem.faces().len() {
        return Ok(None);
    }
    let links = LinkId::first(problem.links().len()).collect();
    MissingGraph::new(problem, face, links, meter).map(Some)
}
