//! The placer and the router, with one run's settings and limits.

use orthoext_edit::{Measures, Settings, Undrawn};
use orthoext_model::{Drawing, Spacing};

use super::options::EditOptions;
use crate::limits::Limits;
use crate::schedule::Clock;

/// Draws what is missing in any drawing that the steps of an edit make up.
pub(super) struct Drafter<'a> {
    pub(super) options: &'a EditOptions,
    settings: Settings,
    limits: &'a Limits<'a>,
}

impl<'a> Drafter<'a> {
    /// The spacing is that of the limits' options, which are in ticks.
    pub(super) fn new(options: &'a EditOptions, limits: &'a Limits<'a>) -> Self {
        let mut settings = Settings::default();
        settings.flow = options.flow;
        settings.usual_flow = options.usual_flow;
        settings.trunks = options.trunks;
        settings.crossing_cost = options.crossing_cost;
        if let Spacing::AtLeast(spacing) = limits.options.spacing {
            settings.spacing = spacing;
        }
        Self {
            options,
            settings,
            limits,
        }
    }

    pub(super) fn spacing(&self) -> f64 {
        self.settings.spacing
    }

    /// The drawing's usual distances, in whole ticks, and none below the spacing.
    pub(super) fn measures(&self, drawing: &Drawing) -> Measures {
        let mut measures = orthoext_edit::measures(drawing);
        for length in [&mut measures.gap, &mut measures.stub, &mut measures.clear] {
            *length = length.max(self.spacing()).ceil();
        }
        measures
    }

    /// The drawing with nothing missing. It must have no missing groups.
    pub(super) fn draw(&self, drawing: &Drawing) -> Result<Drawing, Undrawn> {
        if self.limits.poll().is_some() {
            return Err(Undrawn::Stopped);
        }
        let sketch = orthoext_edit::draw(drawing, &self.settings, &mut Clock::new(self.limits))?;
        let mut drawn = drawing.clone();
        sketch.draw(&mut drawn, [0.0; 2]);
        Ok(drawn)
    }
}
