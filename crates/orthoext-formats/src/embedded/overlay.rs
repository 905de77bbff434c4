//! Painting new cells into draw.io's own SVG. All that it has stays where it is; only its frame may grow.

use orthoext_model::{Coord, Rect};
use svgtypes::{Length, LengthUnit, Transform, ViewBox};

use super::marks::{CELL_ID, Mark, bounds, lanes, marks, pixels};
use super::paint::Canvas;
use super::painter::Repaint;
use super::palette::Palette;
use super::placement::{Finder, Placement};
use super::svg::{OURS, add_or_set};
use crate::drawio::figures::{Figure, Geometry, Sheet, page_texts};
use crate::import::contains;
use crate::labels::tidy;
use crate::syntax::splice::Splices;
use crate::syntax::xml::{self, Element, children, escaped};

/// Of so many pages, the picture may show any. draw.io saves the first, and exports the current one.
const MOST_PAGES_COMPARED: usize = 32;
/// More white than this round a picture is a page's, not a border.
const WIDEST_BORDER: f64 = 50.0;

/// What a picture shows, and what it is to show as well.
pub(super) struct Scene<'a> {
    /// The draw.io file that the picture was made of.
    pub(super) file: &'a roxmltree::Document<'a>,
    /// The page that was edited, from 0.
    pub(super) page: usize,
    pub(super) old: &'a [Figure],
    pub(super) added: &'a [&'a Figure],
}

pub(super) fn with_additions(
    svg: &str,
    scene: &Scene,
    notices: &mut Vec<String>,
) -> Result<String, Repaint> {
    let tree = xml::parse(svg).map_err(|_| Repaint::NoMatch)?;
    let root = tree.root_element();
    if root.has_attribute(OURS) {
        return Err(Repaint::AlreadyOurs);
    }
    let marks = marks(root);
    let lanes = lanes(&marks);
    let finder = Finder::new(&marks, &lanes);
    let placement = placement(&finder, scene)?;
    let palette = Palette::of(root, &finder, scene.old, placement);

    let mut canvas = Canvas::new(&palette);
    for &figure in scene.added {
        canvas.svg += &if finder.names_cells() {
            format!("<g {CELL_ID}=\"{}\">", escaped(&figure.id))
        } else {
            "<g>".to_owned()
        };
        match &figure.geometry {
            Geometry::Line(points) => canvas.edge(figure, points),
            Geometry::Box(extent) => {
                match copy_of_twin(figure, *extent, scene.old, &marks, placement) {
                    Some(copy) => {
                        canvas.svg += &copy;
                        canvas.take_in(*extent, placement.tolerance());
                    }
                    None => canvas.shape(figure, *extent),
                }
            }
        }
        canvas.text(figure);
        canvas.svg += "</g>";
    }

    let mut splices = Splices::new(svg);
    let needed = bounds(canvas.reach.iter().copied()).ok_or(Repaint::NoMatch)?;
    grow(root, &marks, placement.rect(needed), &mut splices).ok_or(Repaint::NoMatch)?;
    let Placement { scale, shift } = placement;
    let group = format!(
        "<g xmlns=\"http://www.w3.org/2000/svg\" transform=\"translate({} {}) scale({scale})\" stroke-miterlimit=\"10\">{}</g>",
        tidy(shift.x),
        tidy(shift.y),
        canvas.svg
    );
    let last = root.last_element_child().ok_or(Repaint::NoMatch)?;
    let separator = splices.separator_like(last.range().start, "");
    splices.insert(last.range().end, separator + &group);
    let painted = splices.apply();
    // A copy may have left the scope of a namespace.
    xml::parse(&painted).map_err(|_| Repaint::NoMatch)?;

    if canvas.is_simplified {
        let notice = "the picture shows a new part in a simpler shape than its style has, until draw.io next saves the file";
        notices.push(notice.to_owned());
    }
    Ok(painted)
}

/// Pages are often copies of each other, so the edited one must fit better than any before it, and no worse than the rest.
fn placement(finder: &Finder, scene: &Scene) -> Result<Placement, Repaint> {
    let own = finder.fit(scene.old).filter(|fit| fit.is_reliable);
    let pages = page_texts(scene.file).len().min(MOST_PAGES_COMPARED);
    for page in (0..pages).filter(|&page| page != scene.page) {
        if let Ok(sheet) = Sheet::read(scene.file, page)
            && let Some(rival) = finder.fit(&sheet.figures).filter(|fit| fit.is_reliable)
        {
            let is_shown = match &own {
                Some(own) if page < scene.page => !own.is_better_than(&rival),
                Some(own) => rival.is_better_than(own),
                None => true,
            };
            if is_shown {
                return Err(Repaint::OtherPage);
            }
        }
    }
    own.map(|fit| fit.placement).ok_or(Repaint::NoMatch)
}

/// An icon or another shape that only draw.io can paint, copied from an old cell of the same look.
fn copy_of_twin(
    figure: &Figure,
    extent: Rect,
    old: &[Figure],
    marks: &[Mark],
    placement: Placement,
) -> Option<String> {
    if Canvas::knows(figure) {
        return None;
    }
    let mut twins = Vec::new();
    for twin in old {
        if let Geometry::Box(own) = twin.geometry
            && own.width() > 0.0
            && own.height() > 0.0
            && twin.looks_like(figure)
        {
            twins.push((twin, own));
        }
    }
    let misfit =
        |own: &Rect| (own.width() - extent.width()).abs() + (own.height() - extent.height()).abs();
    let (twin, own) = twins
        .into_iter()
        .min_by(|(_, a), (_, b)| misfit(a).total_cmp(&misfit(b)))?;

    let source = placement.rect(own);
    // A shadow or a sketched line reaches a little beyond the box.
    let slack = Coord::from((1.0, 1.0)) * 3.0 * placement.tolerance();
    let surroundings = Rect::new(source.min() - slack, source.max() + slack);
    let mut copies = String::new();
    for mark in marks {
        let is_its_own = match mark.cell {
            Some(cell) => cell == twin.id,
            None => contains(surroundings, mark.extent),
        };
        if is_its_own && contains(surroundings, mark.extent) {
            let Transform { a, b, c, d, e, f } = mark.transform;
            let element = xml::source(mark.element);
            copies += &format!("<g transform=\"matrix({a} {b} {c} {d} {e} {f})\">{element}</g>");
        }
    }
    if copies.is_empty() {
        return None;
    }
    let x_scale = extent.width() / source.width();
    let y_scale = extent.height() / source.height();
    let x = tidy(extent.min().x - x_scale * source.min().x);
    let y = tidy(extent.min().y - y_scale * source.min().y);
    Some(format!(
        "<g transform=\"translate({x} {y}) scale({x_scale} {y_scale})\">{copies}</g>"
    ))
}

/// Makes the frame take in what is needed, with the border that it has. `None` if the picture has no known frame.
fn grow(root: Element, marks: &[Mark], needed: Rect, splices: &mut Splices) -> Option<()> {
    let old = frame(root)?;
    if contains(old, needed) {
        return Some(());
    }
    let shown = bounds(
        marks
            .iter()
            .flat_map(|mark| [mark.extent.min(), mark.extent.max()]),
    )?;
    let (before, after) = (shown.min() - old.min(), old.max() - shown.max());
    let border = before.x.min(before.y).min(after.x).min(after.y);
    let border = border.clamp(0.0, WIDEST_BORDER);

    // Growing by whole pixels keeps lines as sharp as they were.
    let growth = |overhang: f64| (overhang + border).ceil().max(0.0);
    let (before, after) = (old.min() - needed.min(), needed.max() - old.max());
    let new = Rect::new(
        old.min() - (growth(before.x), growth(before.y)).into(),
        old.max() + (growth(after.x), growth(after.y)).into(),
    );

    let [x, y, width, height] = [new.min().x, new.min().y, new.width(), new.height()].map(tidy);
    add_or_set(
        root,
        "viewBox",
        &format!("{x} {y} {width} {height}"),
        splices,
    );
    stretch(root, "width", new.width() / old.width(), splices);
    stretch(root, "height", new.height() / old.height(), splices);
    for background in children(root, "rect") {
        if background.attribute("width") == Some("100%") {
            xml::set_number(background, "x", x, splices);
            xml::set_number(background, "y", y, splices);
        }
    }
    Some(())
}

/// What the picture shows of its coordinates.
fn frame(root: Element) -> Option<Rect> {
    let frame = match root.attribute("viewBox") {
        Some(text) => {
            let ViewBox { x, y, w, h } = text.parse().ok()?;
            Rect::new((x, y), (x + w, y + h))
        }
        None => {
            let width = pixels(root.attribute("width")?)?;
            let height = pixels(root.attribute("height")?)?;
            Rect::new((0.0, 0.0), (width, height))
        }
    };
    (frame.width() > 0.0 && frame.height() > 0.0).then_some(frame)
}

/// Multiplies a length, unless it is a share of the window.
fn stretch(root: Element, name: &str, factor: f64, splices: &mut Splices) {
    if let Some(text) = root.attribute(name)
        && let Ok(length) = text.parse::<Length>()
        && length.unit != LengthUnit::Percent
    {
        let number = text.trim_end_matches(char::is_alphabetic);
        let unit = &text[number.len()..];
        let stretched = format!("{}{unit}", tidy(length.number * factor));
        xml::set(root, name, &stretched, splices);
    }
}
