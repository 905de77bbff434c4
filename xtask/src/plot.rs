//! Times on two logarithmic axes.

use std::ops::Range;

use anyhow::Result;
use plotters::prelude::*;

use crate::workspace;

/// From Okabe and Ito's palette. The curves differ in thickness too.
const COLOURS: [RGBColor; 4] = [
    RGBColor(0, 0x72, 0xb2),
    RGBColor(0xd5, 0x5e, 0),
    RGBColor(0, 0x9e, 0x73),
    RGBColor(0x26, 0x2b, 0x33),
];

/// The time axis reaches this much further than the data, to leave room for the legend.
const HEADROOM: f64 = 1.5;

pub(crate) struct Curve {
    pub(crate) name: &'static str,
    pub(crate) points: Vec<(f64, f64)>,
}

pub(crate) fn plot(file: &str, x_title: &str, curves: &[Curve]) -> Result<()> {
    let path = workspace::root().join(format!("docs/pictures/{file}.svg"));
    let page = SVGBackend::new(&path, (440, 300)).into_drawing_area();
    page.fill(&WHITE)?;
    let points = curves.iter().flat_map(|curve| &curve.points);
    let sizes = range(points.clone().map(|&(size, _)| size));
    let mut times = range(points.map(|&(_, time)| time));
    times.end *= HEADROOM;
    let mut builder = ChartBuilder::on(&page);
    builder
        .margin(12)
        .margin_right(32)
        .x_label_area_size(40)
        .y_label_area_size(52);
    let mut chart = builder.build_cartesian_2d(sizes.log_scale(), times.log_scale())?;
    let plain = |value: &f64| format!("{}", (value * 1e3).round() / 1e3);
    let font = ("sans-serif", 15).into_font();
    let mut mesh = chart.configure_mesh();
    mesh.x_desc(x_title)
        .y_desc("milliseconds")
        .x_label_formatter(&plain)
        .y_label_formatter(&plain);
    mesh.x_labels(5)
        .label_style(font.clone())
        .light_line_style(WHITE)
        .draw()?;
    for ((curve, colour), width) in curves.iter().zip(COLOURS).zip([1, 2, 3, 4]) {
        let style = colour.filled().stroke_width(width);
        let series =
            chart.draw_series(LineSeries::new(curve.points.clone(), style).point_size(3))?;
        series
            .label(curve.name)
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
    }
    let mut legend = chart.configure_series_labels();
    legend
        .position(SeriesLabelPosition::UpperLeft)
        .background_style(WHITE)
        .label_font(font)
        .draw()?;
    Ok(page.present()?)
}

/// From the least to the greatest of these positive values.
fn range(values: impl Iterator<Item = f64> + Clone) -> Range<f64> {
    let least = values.clone().fold(f64::INFINITY, f64::min);
    let greatest = values.fold(0.0, f64::max);
    least..greatest
}
