//! Times on two logarithmic axes.

use anyhow::Result;
use plotters::prelude::*;

/// From Okabe and Ito's palette. The curves differ in thickness too.
const COLOURS: [RGBColor; 4] = [
    RGBColor(0, 0x72, 0xb2),
    RGBColor(0xd5, 0x5e, 0),
    RGBColor(0, 0x9e, 0x73),
    RGBColor(0x26, 0x2b, 0x33),
];

pub(super) struct Curve {
    pub(super) name: &'static str,
    pub(super) points: Vec<(f64, f64)>,
}

pub(super) fn plot(file: &str, x_title: &str, curves: &[Curve]) -> Result<()> {
    let path = crate::root().join(format!("docs/pictures/{file}.svg"));
    let page = SVGBackend::new(&path, (440, 300)).into_drawing_area();
    page.fill(&WHITE)?;
    let range = |of: fn(&(f64, f64)) -> f64, room: f64| {
        let values = curves.iter().flat_map(|curve| &curve.points).map(of);
        (values.clone().fold(f64::INFINITY, f64::min)..room * values.fold(0.0, f64::max))
            .log_scale()
    };
    let mut builder = ChartBuilder::on(&page);
    builder
        .margin(12)
        .margin_right(32)
        .x_label_area_size(40)
        .y_label_area_size(52);
    let mut chart =
        builder.build_cartesian_2d(range(|point| point.0, 1.0), range(|point| point.1, 1.5))?;
    let (plain, font) = (
        |value: &f64| format!("{}", (value * 1e3).round() / 1e3),
        ("sans-serif", 15).into_font(),
    );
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
