//! Reading the places that an edge is pinned to.

use orthoext_model::{Coord, Edge, EdgeEnd, Node, Port};

use super::vocabulary::EndKeys;
use crate::error::{ReadError, quoted};
use crate::place::{common_place, is_same, ports_at};
use crate::syntax::json::{Object, Value, What};

/// One end of an edge that is being read.
pub(super) struct End<'a> {
    pub(super) edge: &'a Edge,
    pub(super) end: EdgeEnd,
    pub(super) node: &'a Node,
    /// Names the edge.
    pub(super) what: What<'a>,
}

impl End<'_> {
    /// Its ports. Where a drawn edge starts or ends is no pin.
    pub(super) fn ports(&self, object: &Object) -> Result<Vec<Port>, ReadError> {
        let keys = EndKeys::of(self.end);
        let by_offset = match object.get(keys.port)? {
            Some(offset) => Some(self.ports_at(offset, keys.port, Coord::zero())?),
            None => None,
        };
        // In a temporal graph, a start or an end is a time.
        let place = object.get(keys.place)?.filter(Value::is_array);
        let Some(place) = place.filter(|_| self.edge.route.is_none()) else {
            return Ok(by_offset.unwrap_or_default());
        };
        let Some(centre) = self.node.position else {
            return Err(place.error(format!(
                "{} has \"{}\", but node {} has no position; give \"{}\", an offset from its centre",
                (self.what)(),
                keys.place,
                quoted(&self.node.name),
                keys.port
            )));
        };
        let ports = self.ports_at(place, keys.place, centre)?;
        if by_offset.is_some_and(|others| !self.agree(&ports, &others, centre)) {
            return Err(place.error(format!(
                "{} has \"{}\" and \"{}\" at different places; keep one",
                (self.what)(),
                keys.place,
                keys.port
            )));
        }
        Ok(ports)
    }

    fn agree(&self, ports: &[Port], others: &[Port], centre: Coord) -> bool {
        let [a, b] =
            [ports, others].map(|ports| common_place(self.node, ports).unwrap_or_default());
        is_same(a.x, b.x, centre.x.abs() + a.x.abs())
            && is_same(a.y, b.y, centre.y.abs() + a.y.abs())
    }

    fn ports_at(&self, value: Value, key: &str, centre: Coord) -> Result<Vec<Port>, ReadError> {
        let what = || format!("\"{key}\" of {}", (self.what)());
        let place = value.point(&what)?;
        let fail = |cause: &str, cure: &str| {
            let node = quoted(&self.node.name);
            Err(value.error(format!("{} {cause} node {node}; {cure}", what())))
        };
        if !self.node.is_box() {
            if place == centre {
                return Ok(Vec::new());
            }
            let cure = "that is a point, so give it a width and a height, or pin only a side";
            return fail("is not on", cure);
        }
        let ports = ports_at(self.node, centre, place);
        if ports.is_empty() {
            return fail(
                "is on no side of",
                "move it onto the border, between two corners",
            );
        }
        let pinned = match self.end {
            EdgeEnd::Source => self.edge.source_side,
            EdgeEnd::Target => self.edge.target_side,
        };
        if let Some(side) = pinned
            && ports.iter().all(|port| port.side != side)
        {
            let cure = format!("move it, or remove \"{}\"", EndKeys::of(self.end).side);
            return fail(&format!("is not on the {side} side of"), &cure);
        }
        Ok(ports)
    }
}
