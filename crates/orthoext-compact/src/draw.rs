//! All steps from an instance's layouts to a checked drawing.

use orthoext_check::{Rules, check_extension};
use orthoext_geometry::Axis;
use orthoext_model::{Drawing, Ruler, SolveError};
use orthoext_plan::Instance;
use orthoext_problem::{Layout, Line, Problem};

use crate::assemble::assemble;
use crate::error::DrawError;
use crate::scale::Scale;
use crate::setting::Setting;
use crate::tidy::tidy;
use crate::validate::validate;

/// The instance's drawing with every missing node and edge drawn, given a layout for each of its problems, in order.
///
/// Nothing that was drawn moves, and all ids stay. The layouts need not be optimal: the new edges have at most as many
/// bends as their costs and the instance's hidden bends add up to. The result has passed `orthoext-check`.
pub fn draw(instance: &Instance, layouts: &[Layout]) -> Result<Drawing, DrawError> {
    let layouts = validated(instance.problems(), layouts)?;
    let given = instance.drawing();
    let drawing = match instance.in_ticks() {
        None => with_coordinates(instance, given, Ruler::default(), &layouts)?,
        Some((ruler, measured)) => match with_coordinates(instance, measured, *ruler, &layouts) {
            Ok(drawing) => ruler.restore(given, &drawing),
            Err(mut error) => {
                if let SolveError::TooFine { near, .. } = &mut error {
                    *near = ruler.number(*near);
                }
                return Err(error.into());
            }
        },
    };
    require_faultless(given, &drawing)?;
    Ok(drawing)
}

/// The layouts with their lines numbered afresh, if each is a drawing of its problem.
fn validated(problems: &[Problem], layouts: &[Layout]) -> Result<Vec<Layout>, DrawError> {
    if layouts.len() != problems.len() {
        return Err(DrawError::LayoutCount {
            expected: problems.len(),
            given: layouts.len(),
        });
    }
    let mut valid = Vec::with_capacity(layouts.len());
    for (index, (problem, layout)) in problems.iter().zip(layouts).enumerate() {
        let mut routes = layout.routes.clone();
        if routes.len() != problem.links().len() {
            return Err(DrawError::RouteCount {
                layout: index,
                expected: problem.links().len(),
                given: routes.len(),
            });
        }
        // The fields are public, so a line on an even slot may have an order, which means nothing.
        for line in routes.iter_mut().flatten().flatten() {
            *line = Line::new(line.slot, line.order);
        }
        let layout = Layout::new(routes);
        if let Err((link, flaw)) = validate(problem, &layout) {
            return Err(DrawError::Route {
                layout: index,
                link,
                flaw,
            });
        }
        valid.push(layout);
    }
    Ok(valid)
}

/// `drawing` is the one that the plans are of, in the ruler's ticks.
fn with_coordinates(
    instance: &Instance,
    drawing: &Drawing,
    ruler: Ruler,
    layouts: &[Layout],
) -> Result<Drawing, SolveError> {
    let scale = Scale::in_ticks(drawing, instance.scenery(), ruler);
    let blank_scale = scale.at_origin();
    let mut layouts = layouts.iter();
    let mut sketches = Vec::new();
    for plan in instance.plans() {
        let own: Vec<&Layout> = layouts.by_ref().take(plan.parts.len()).collect();
        let root = plan.sheet.root;
        let setting = Setting {
            drawing,
            canvas: &plan.sheet.canvas,
            scale: if root.is_some() { &blank_scale } else { &scale },
        };
        let rough = plan.restore(drawing, &own, scale.unit);
        sketches.push((root, tidy(rough, &setting)?));
    }
    Ok(assemble(drawing, sketches, instance.scenery(), &scale))
}

/// The layouts are valid, so a fault at some place is the work of rounding.
fn require_faultless(given: &Drawing, drawing: &Drawing) -> Result<(), SolveError> {
    let report =
        check_extension(given, drawing, &Rules::default()).map_err(|_| SolveError::OutOfRange)?;
    let Some(fault) = report.faults.first() else {
        return Ok(());
    };
    Err(match fault.at {
        Some(at) if at.x.abs() >= at.y.abs() => SolveError::too_fine(Axis::X, at.x),
        Some(at) => SolveError::too_fine(Axis::Y, at.y),
        None => SolveError::Internal(fault.to_string()),
    })
}
