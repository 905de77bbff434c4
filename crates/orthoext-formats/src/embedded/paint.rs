//! New cells as SVG, in the page's coordinates, and as near to how draw.io paints them as plain SVG allows.

use orthoext_model::{Coord, Rect};

use super::arrows::{self, Head};
use super::palette::Palette;
use crate::drawio::figures::{Figure, Geometry};
use crate::labels::tidy;
use crate::rects::distance;
use crate::syntax::xml::escaped;

const SHAPES: [&str; 6] = [
    "rectangle",
    "ellipse",
    "rhombus",
    "cylinder3",
    "swimlane",
    "text",
];
/// The keys of what is not painted here.
const EFFECTS: [&str; 7] = [
    "gradientColor",
    "shadow",
    "sketch",
    "glass",
    "double",
    "rotation",
    "direction",
];

// draw.io's defaults.
const FONT_FAMILY: &str = "Helvetica";
const HEADER: f64 = 40.0;
/// Half the height of the ellipse on top of a cylinder.
const LID: f64 = 15.0;
const LABEL_SPACING: f64 = 2.0;
const HEAD_SIZE: f64 = 6.0;
const DASH_PATTERN: &str = "3 3";
/// A box's corners, in per cent of its shorter side.
const CORNER_PER_CENT: f64 = 15.0;
/// The diameter of an edge's corners.
const ARC_SIZE: f64 = 20.0;
const PER_CENT: f64 = 100.0;

// The bits of `fontStyle`.
const BOLD: u32 = 1;
const ITALIC: u32 = 2;
const UNDERLINED: u32 = 4;

/// From the middle of a line of text down to its baseline, as a share of the font's size.
const BASELINE_DROP: f64 = 0.35;
/// A head's tip stays this many widths of the pen short of its end, which its mitred outline then touches.
const MITRE: f64 = 1.118;

/// What has been painted so far.
pub(super) struct Canvas<'a> {
    palette: &'a Palette<'a>,
    pub(super) svg: String,
    /// Points that the picture must take in.
    pub(super) reach: Vec<Coord>,
    /// Whether a simpler shape stands in for one that only draw.io knows.
    pub(super) is_simplified: bool,
}

impl<'a> Canvas<'a> {
    pub(super) fn new(palette: &'a Palette<'a>) -> Self {
        Self {
            palette,
            svg: String::new(),
            reach: Vec::new(),
            is_simplified: false,
        }
    }

    /// Whether [`shape`](Self::shape) paints it as it is.
    pub(super) fn knows(figure: &Figure) -> bool {
        let is_on = |key: &&str| !matches!(figure.get(key), None | Some("0" | "none"));
        SHAPES.contains(&figure.shape()) && !EFFECTS.iter().any(is_on)
    }

    pub(super) fn shape(&mut self, figure: &Figure, extent: Rect) {
        self.is_simplified |= !Self::knows(figure);
        let (min, max, centre) = (extent.min(), extent.max(), extent.center());
        let outline = match figure.shape() {
            "ellipse" | "waypoint" => {
                let [cx, cy] = [centre.x, centre.y].map(tidy);
                let [rx, ry] = [extent.width(), extent.height()].map(|size| tidy(size / 2.0));
                format!("ellipse cx=\"{cx}\" cy=\"{cy}\" rx=\"{rx}\" ry=\"{ry}\"")
            }
            "rhombus" => {
                let corners = [
                    (centre.x, min.y),
                    (max.x, centre.y),
                    (centre.x, max.y),
                    (min.x, centre.y),
                ];
                format!("path d=\"{} Z\"", polyline(corners.map(Coord::from)))
            }
            "cylinder3" => cylinder(extent, figure.number("size").unwrap_or(LID)),
            "swimlane" => {
                let body = self.palette.colour(figure.get("swimlaneFillColor"), "none");
                self.outline(figure, &rectangle(extent, 0.0), body);
                let depth = figure.number("startSize").unwrap_or(HEADER);
                rectangle(
                    Rect::new(min, (max.x, max.y.min(min.y + depth)).into()),
                    0.0,
                )
            }
            _ => rectangle(extent, corner_radius(figure, extent)),
        };
        let fill = self
            .palette
            .colour(figure.get("fillColor"), self.palette.paper);
        self.outline(figure, &outline, fill);
        self.take_in(extent, stroke_width(figure));
    }

    /// `outline` is the name and the geometry of an element.
    fn outline(&mut self, figure: &Figure, outline: &str, fill: &str) {
        let mut stroke = self
            .palette
            .colour(figure.get("strokeColor"), self.palette.ink);
        // An icon with no outline would leave no trace in its stand-in.
        if stroke == "none" && !Self::knows(figure) {
            stroke = self.palette.ink;
        }
        let paint = self.palette.attributes(fill, stroke);
        self.svg += &format!("<{outline}{paint}{}{}/>", pen(figure), dashes(figure));
    }

    pub(super) fn edge(&mut self, figure: &Figure, points: &[Coord]) {
        let stroke = self
            .palette
            .colour(figure.get("strokeColor"), self.palette.ink);
        let mut points = points.to_vec();
        let mut heads = String::new();
        // Each round treats the front and turns the line round, so two restore its direction.
        for (end, default) in [("start", "none"), ("end", "classic")] {
            let name = figure.get(&format!("{end}Arrow")).unwrap_or(default);
            if name != "none"
                && let [tip, next, ..] = &mut points[..]
            {
                let head = arrows::named(name);
                self.is_simplified |= head.is_none();
                let head = head.unwrap_or(arrows::CLASSIC);
                heads += &self.head(figure, end, head, tip, *next);
            }
            points.reverse();
        }
        let mut radius = 0.0;
        if figure.get("rounded") == Some("1") {
            radius = figure.number("arcSize").unwrap_or(ARC_SIZE) / 2.0;
        }
        self.svg += &format!(
            "<path d=\"{}\"{}{}{}/>{heads}",
            with_round_corners(&points, radius),
            self.palette.attributes("none", stroke),
            pen(figure),
            dashes(figure)
        );
        for point in points {
            self.take_in(Rect::new(point, point), stroke_width(figure));
        }
    }

    /// The head at the `end` of an edge that comes from `next`. The `tip` is moved to where the line stops.
    fn head(
        &mut self,
        figure: &Figure,
        end: &str,
        head: Head,
        tip: &mut Coord,
        next: Coord,
    ) -> String {
        let width = stroke_width(figure);
        let size = figure.number(&format!("{end}Size")).unwrap_or(HEAD_SIZE) + width;
        let back = direction(*tip, next);
        let aside = Coord::from((-back.y, back.x));
        let is_pointed = head.circle.is_none() && head.length == 1.0;
        let origin = *tip + back * if is_pointed { MITRE * width } else { 0.0 };
        let at = |&[behind, off]: &[f64; 2]| {
            origin + (back * behind * head.length + aside * off * head.breadth) * size
        };

        let stroke = self
            .palette
            .colour(figure.get("strokeColor"), self.palette.ink);
        let is_filled = figure.get(&format!("{end}Fill")) != Some("0") && head.strokes.is_empty();
        let fill = if is_filled { stroke } else { "none" };
        let paint = self.palette.attributes(fill, stroke) + &pen(figure);
        let mut data = Vec::new();
        if !head.body.is_empty() {
            data.push(polyline(head.body.iter().map(at)) + " Z");
        }
        for stroke in head.strokes {
            data.push(polyline(stroke.iter().map(at)));
        }
        let mut svg = String::new();
        if !data.is_empty() {
            svg += &format!("<path d=\"{}\"{paint}/>", data.join(" "));
        }
        if let Some(behind) = head.circle {
            let centre = at(&[behind, 0.0]);
            let [cx, cy, r] = [centre.x, centre.y, size * head.length / 2.0].map(tidy);
            svg += &format!("<circle cx=\"{cx}\" cy=\"{cy}\" r=\"{r}\"{paint}/>");
        }
        self.take_in(Rect::new(at(&[1.0, 0.5]), at(&[1.0, -0.5])), width);
        *tip = at(&[head.setback, 0.0]);
        svg
    }

    pub(super) fn text(&mut self, figure: &Figure) {
        if figure.text.trim().is_empty() || figure.get("noLabel") == Some("1") {
            return;
        }
        let extent = figure.text_extent;
        let background = match (figure.get("labelBackgroundColor"), &figure.geometry) {
            (Some("default"), _) | (None, Geometry::Line(_)) => self.palette.paper,
            (setting, _) => self.palette.colour(setting, "none"),
        };
        if background != "none" {
            let paint = self.palette.attributes(background, "none");
            self.svg += &format!("<{}{paint}/>", rectangle(extent, 0.0));
        }
        let (x, anchor) = match figure.get("align") {
            Some("left") => (extent.min().x, "start"),
            Some("right") => (extent.max().x, "end"),
            _ => (extent.center().x, "middle"),
        };
        let colour = self
            .palette
            .colour(figure.get("fontColor"), self.palette.ink);
        let paint = self.palette.attributes(colour, "none") + &lettering(figure);
        let mut text = figure.text.clone();
        if figure.get("whiteSpace") == Some("wrap") {
            text = figure.font.wrapped(&text, extent.width() + LABEL_SPACING);
        }
        let line_height = figure.font.line_height();
        let above_middle = text.lines().skip(1).count() as f64 * line_height / 2.0;
        let mut baseline = extent.center().y - above_middle + BASELINE_DROP * figure.font.size();
        for line in text.lines() {
            let [x, y] = [x, baseline].map(tidy);
            let line = escaped(line);
            self.svg +=
                &format!("<text x=\"{x}\" y=\"{y}\" text-anchor=\"{anchor}\"{paint}>{line}</text>");
            baseline += line_height;
        }
        self.take_in(extent, LABEL_SPACING);
    }

    pub(super) fn take_in(&mut self, extent: Rect, pen_width: f64) {
        let half = Coord::from((pen_width, pen_width)) / 2.0;
        self.reach
            .extend([extent.min() - half, extent.max() + half]);
    }
}

/// The attributes for its font.
fn lettering(figure: &Figure) -> String {
    let family = figure.get("fontFamily").filter(|name| *name != "default");
    let family = escaped(family.unwrap_or(FONT_FAMILY));
    let size = figure.font.size();
    let mut attributes = format!(" font-family=\"{family}\" font-size=\"{size}px\"");
    let bits = figure.number("fontStyle").unwrap_or(0.0) as u32;
    for (bit, attribute) in [
        (BOLD, " font-weight=\"bold\""),
        (ITALIC, " font-style=\"italic\""),
        (UNDERLINED, " text-decoration=\"underline\""),
    ] {
        if bits & bit != 0 {
            attributes += attribute;
        }
    }
    attributes
}

fn stroke_width(figure: &Figure) -> f64 {
    figure.number("strokeWidth").unwrap_or(1.0).max(0.0)
}

/// The attributes for a line's width, and for how much shows through.
fn pen(figure: &Figure) -> String {
    let mut attributes = format!(" stroke-width=\"{}\"", stroke_width(figure));
    for (key, attribute) in [
        ("opacity", "opacity"),
        ("fillOpacity", "fill-opacity"),
        ("strokeOpacity", "stroke-opacity"),
    ] {
        if let Some(per_cent) = figure.number(key) {
            attributes += &format!(" {attribute}=\"{}\"", per_cent / PER_CENT);
        }
    }
    attributes
}

/// A pattern counts in widths of the pen, unless it is fixed.
fn dashes(figure: &Figure) -> String {
    if figure.get("dashed") != Some("1") {
        return String::new();
    }
    let unit = match figure.get("fixDash") {
        Some("1") => 1.0,
        _ => stroke_width(figure),
    };
    let mut lengths = Vec::new();
    for word in figure.get("dashPattern").unwrap_or(DASH_PATTERN).split(' ') {
        if let Ok(length) = word.parse::<f64>() {
            lengths.push(tidy(length * unit).to_string());
        }
    }
    format!(" stroke-dasharray=\"{}\"", lengths.join(" "))
}

fn corner_radius(figure: &Figure, extent: Rect) -> f64 {
    let shorter = extent.width().min(extent.height());
    let size = figure.number("arcSize");
    let radius = if figure.get("rounded") != Some("1") {
        0.0
    } else if figure.get("absoluteArcSize") == Some("1") {
        size.unwrap_or(ARC_SIZE) / 2.0
    } else {
        shorter * size.unwrap_or(CORNER_PER_CENT) / PER_CENT
    };
    radius.min(shorter / 2.0)
}

/// The name and the geometry of an element.
fn rectangle(extent: Rect, radius: f64) -> String {
    let [x, y] = [extent.min().x, extent.min().y].map(tidy);
    let [width, height] = [extent.width(), extent.height()].map(tidy);
    let mut element = format!("rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\"");
    if radius > 0.0 {
        element += &format!(" rx=\"{}\"", tidy(radius));
    }
    element
}

/// The body, and then the front of the lid. They turn the same way, so the lid is no hole in the fill.
fn cylinder(extent: Rect, lid: f64) -> String {
    let (min, max) = (extent.min(), extent.max());
    let lid = lid.min(extent.height() / 2.0);
    let corners = [
        (min.x, min.y + lid),
        (max.x, min.y + lid),
        (max.x, max.y - lid),
        (min.x, max.y - lid),
    ];
    let [top_left, top_right, bottom_right, bottom_left] = corners.map(|at| spelt(at.into()));
    let arc = format!("A {} {} 0 0 1", tidy(extent.width() / 2.0), tidy(lid));
    format!(
        "path d=\"M {top_left} {arc} {top_right} L {bottom_right} {arc} {bottom_left} Z M {top_right} {arc} {top_left}\""
    )
}

fn polyline(points: impl IntoIterator<Item = Coord>) -> String {
    let points: Vec<String> = points.into_iter().map(spelt).collect();
    format!("M {}", points.join(" L "))
}

/// A corner takes at most half of each segment at it.
fn with_round_corners(points: &[Coord], radius: f64) -> String {
    let ([first, .., last], true) = (points, radius > 0.0) else {
        return polyline(points.iter().copied());
    };
    let mut data = format!("M {}", spelt(*first));
    for three in points.windows(3) {
        let corner = three[1];
        let [before, after] = [three[0], three[2]].map(|neighbour| {
            corner + direction(corner, neighbour) * radius.min(distance(corner, neighbour) / 2.0)
        });
        let [before, corner, after] = [before, corner, after].map(spelt);
        data += &format!(" L {before} Q {corner} {after}");
    }
    data + &format!(" L {}", spelt(*last))
}

fn spelt(point: Coord) -> String {
    format!("{} {}", tidy(point.x), tidy(point.y))
}

/// Of length 1, or 0 between equal points.
fn direction(from: Coord, to: Coord) -> Coord {
    if from == to {
        return Coord::zero();
    }
    (to - from) / distance(from, to)
}
