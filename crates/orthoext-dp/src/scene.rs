//! A face, made ready for one missing graph: pruned, cut into rows, and decomposed.
//!
//! The paper has pruning in Section 4.1, sectors in Section 5.1, and critical corners and subsectors in Section 5.2.

use orthoext_geometry::{Face, Point, Port, WalkId};
use orthoext_problem::Stopped;
use orthoext_sectors::{BendDistances, Refinement, Region, Rows, Sectors, Subsectors};
use orthoext_treedec::NiceDecomposition;

use crate::lines::Lines;
use crate::meter::Meter;
use crate::options::Options;
use crate::schedule::Schedule;
use crate::schedules::Schedules;

/// The work of building the region, for each corner of its walks.
const REGION_WORK_PER_CORNER: usize = 40;
/// The work of the bend distances, for each rectangle of the region and each port.
const DISTANCE_WORK_PER_RECT: usize = 4;
/// The work of building and decomposing the rows, for each subsector.
const ROW_WORK_PER_SUBSECTOR: usize = 100;

pub(crate) struct Scene {
    pub(crate) rows: Rows,
    pub(crate) lines: Lines,
    pub(crate) schedules: Schedules,
    /// The corners that are projected.
    pub(crate) corners: Vec<Point>,
}

impl Scene {
    /// The face with only these of its walks.
    pub(crate) fn new(
        face: &Face,
        walks: &[WalkId],
        ports: &[Port],
        options: &Options,
        meter: &mut Meter,
    ) -> Result<Self, Stopped> {
        let corner_count: usize = walks
            .iter()
            .map(|&walk| face.walks()[walk].corners().len())
            .sum();
        meter.spend(REGION_WORK_PER_CORNER * corner_count)?;
        let walls = walks.iter().flat_map(|&walk| face.walks()[walk].walls());
        let region = if options.prune {
            Region::pruned(face.frame(), walls, ports)
        } else {
            Region::new(face.frame(), walls, ports)
        };
        let region = region.map_err(|_| Stopped::Broken("a port is not in its face"))?;
        meter.spend(DISTANCE_WORK_PER_RECT * region.rects().len() * ports.len())?;
        let corners = Sectors::new(&BendDistances::new(&region)).critical_corners();
        Self::with_corners(&region, corners, options, meter)
    }

    /// The caller's own rows and decomposition.
    pub(crate) fn given(rows: Rows, nice: NiceDecomposition) -> Self {
        Self {
            lines: Lines::new(&rows),
            rows,
            schedules: Schedules::only(Schedule::new(nice)),
            corners: Vec::new(),
        }
    }

    /// The same region with more corners projected, after an answer did not fit.
    pub(crate) fn refined(
        mut self,
        refinement: Refinement,
        options: &Options,
        meter: &mut Meter,
    ) -> Result<Self, Stopped> {
        tracing::debug!(corners = ?refinement.corners, "refining the subsectors");
        let is_known = |corner| self.corners.contains(corner);
        if refinement.corners.iter().all(is_known) {
            return Err(Stopped::Broken("refinement found no new corner"));
        }
        self.corners.extend(refinement.corners);
        Self::with_corners(self.rows.region(), self.corners, options, meter)
    }

    fn with_corners(
        region: &Region,
        corners: Vec<Point>,
        options: &Options,
        meter: &mut Meter,
    ) -> Result<Self, Stopped> {
        let subsectors = if options.coarsen {
            Subsectors::new(region, &corners)
        } else {
            Subsectors::finest(region)
        };
        meter.spend(ROW_WORK_PER_SUBSECTOR * subsectors.count())?;
        let rows = if options.dismantle {
            Rows::dismantled(subsectors)
        } else {
            Rows::whole(subsectors)
        };
        let schedules = Schedules::new(&rows, options.decomposition)?;
        Ok(Self {
            lines: Lines::new(&rows),
            rows,
            schedules,
            corners,
        })
    }
}
