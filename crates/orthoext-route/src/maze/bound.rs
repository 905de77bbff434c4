//! The bound: every edge as if it were the only new one, under rules that are nowhere stricter than the checker's.

use orthoext_model::Role;
use orthoext_plan::{Cost, Sketch};
use orthoext_problem::{Monitor, Stopped};

use super::field::Field;
use super::floor::{Floor, Purpose};
use super::labyrinth::Labyrinth;
use super::mates::Mates;
use super::placement;
use super::price::Price;
use super::scene::{Scene, Slants};
use super::terminal::Terminal;

impl Labyrinth<'_> {
    /// No drawing costs less. `None` if there is none at all.
    pub fn bound(
        &self,
        slants: Slants,
        monitor: &mut dyn Monitor,
    ) -> Result<Option<Cost>, Stopped> {
        let nothing = Sketch::default();
        let scene = Scene::new(self, &nothing, slants, &Mates::default());
        let whole = Floor::new(self, &scene, Purpose::Bound, monitor)?;
        let mut prices = Vec::new();
        for &edge in &self.sheet.edges {
            let Some([source, target]) = self.terminals(&nothing, edge) else {
                continue;
            };
            if source.node == target.node {
                continue;
            }
            let own = self.floor_without_mates([&source, &target], slants, monitor)?;
            let field = Field::from(own.as_ref().unwrap_or(&whole), &source, monitor)?;
            match field.route_to(&target, monitor)? {
                Some((price, _)) => prices.push(price),
                None => return Ok(None),
            }
        }
        for (node, edges) in self.missing_nodes() {
            // The checker keeps nothing away from other new nodes than these.
            if self.instance.nodes()[node.index()].role != Role::Vertex {
                continue;
            }
            let spokes = self.spokes(&nothing, node, &edges);
            let parent = self.parent(node);
            if spokes.is_empty() && parent.is_none() {
                continue;
            }
            let far_ends = spokes.iter().map(|spoke| &spoke.far);
            let own = self.floor_without_mates(far_ends, slants, monitor)?;
            let floor = own.as_ref().unwrap_or(&whole);
            match placement::best(floor, self.half_size(node), parent, &spokes, monitor)?.first() {
                Some(&(price, _)) => prices.push(price),
                None => return Ok(None),
            }
        }
        let mut total = Cost::default();
        for cost in prices.into_iter().filter_map(Price::cost) {
            total.crossings = total.crossings.saturating_add(cost.crossings);
            total.bends = total.bends.saturating_add(cost.bends);
        }
        Ok(Some(total))
    }

    /// A floor without the old edges that could be mates at these ends, if there are any.
    fn floor_without_mates<'a>(
        &self,
        terminals: impl IntoIterator<Item = &'a Terminal>,
        slants: Slants,
        monitor: &mut dyn Monitor,
    ) -> Result<Option<Floor>, Stopped> {
        let nothing = Sketch::default();
        let mates = Mates::at(self, &nothing, terminals, monitor)?;
        if mates.is_empty() {
            return Ok(None);
        }
        let mut scene = Scene::new(self, &nothing, slants, &mates);
        scene.trunks.clear();
        Floor::new(self, &scene, Purpose::Bound, monitor).map(Some)
    }
}

#[cfg(test)]
mod tests {
    use orthoext_model::{Drawing, Edge, EdgeId, Node, Side};
    use orthoext_plan::{Scenery, main_canvas, sheets};
    use orthoext_problem::Unlimited;

    use super::{Labyrinth, Slants};

    #[test]
    fn thousands_of_bends_are_no_crossing() {
        let mut instance = Drawing::new();
        let [a, b] =
            [0.0, 300.0].map(|x| instance.add_node(Node::new("box").at(x, 0.0).sized(100.0, 60.0)));
        // Leaving both boxes on their far sides takes four bends.
        let mut edge = Edge::new(a, b);
        edge.source_side = Some(Side::Left);
        edge.target_side = Some(Side::Right);
        let edges: Vec<EdgeId> = (0..1100).map(|_| instance.add_edge(edge.clone())).collect();
        let canvas = main_canvas(&instance, Scenery::of(&instance, true), &edges).unwrap();
        let maze = Labyrinth {
            instance: &instance,
            sheet: &sheets(&instance, &canvas, &edges).unwrap()[0],
            spacing: 0.0,
            unit: 10.0,
            allows_crossings: false,
        };
        let bound = maze
            .bound(Slants::Ignored, &mut Unlimited)
            .unwrap()
            .unwrap();
        assert_eq!([bound.crossings, bound.bends], [0, 4400]);
    }
}
