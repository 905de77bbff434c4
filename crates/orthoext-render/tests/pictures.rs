//! Pictures and the page.

#![cfg(test)]

use orthoext::explain::explain;
use orthoext::{Drawing, Edge, Node, Options, solve};
use orthoext_render::{Picture, Stage, figures, walkthrough};

/// A box, a point, and a missing edge with an arrowhead between them.
fn pair(label: &str, scale: f64) -> Drawing {
    let mut drawing = Drawing::new();
    let a = drawing.add_node(
        Node::new(label)
            .at(0.0, 0.0)
            .sized(400.0 * scale, 40.0 * scale),
    );
    let b = drawing.add_node(Node::new("b").at(300.0 * scale, 100.0 * scale));
    let mut edge = Edge::new(a, b);
    edge.arrows[1] = true;
    drawing.add_edge(edge);
    drawing
}

fn answered(instance: &Drawing) -> Picture {
    Picture::of_answer(instance, &solve(instance, &Options::default()).unwrap())
}

#[test]
fn every_medium_keeps_labels_as_text() {
    let instance = pair("<script>&\"'\\input{x}%", 1.0);
    let picture = answered(&instance);
    let page = walkthrough(&instance, &explain(&instance, &Options::default()).unwrap());
    assert_eq!(page.matches("<script>").count(), 1, "the page's own");
    assert!(!page.contains("://"));
    for (name, text) in [
        ("svg", picture.svg()),
        ("tikz", picture.tikz()),
        ("ipe", picture.ipe()),
    ] {
        assert!(
            !text.contains("<script>") && (name == "svg" || !text.contains("\\input")),
            "{text}"
        );
        insta::assert_snapshot!(name, text);
    }
}

#[test]
fn the_scale_of_a_drawing_does_not_show() {
    let [tiny, huge] =
        [2f64.powi(-60), 2f64.powi(60)].map(|scale| Picture::of_drawing(&pair("a", scale)).svg());
    assert_eq!(tiny, huge);
}

#[test]
fn a_conflict_is_shown() {
    let instance = pair("a", 1.0);
    let mut options = Options::default();
    options.max_bends = Some(0);
    let svg = Picture::of_answer(&instance, &solve(&instance, &options).unwrap()).svg();
    assert!(
        svg.contains("cannot all be drawn") && svg.contains("stroke=\"#d55e00\""),
        "{svg}"
    );
}

#[test]
fn stages_exist_for_the_faces_and_ports_that_do() {
    let explanation = explain(&pair("a", 1.0), &Options::default()).unwrap();
    let exists =
        |face, port| Picture::of_stage(&explanation, face, Stage::Distances(port)).is_some();
    assert_eq!(
        [exists(0, 1), exists(0, 2), exists(1, 0)],
        [true, false, false]
    );
    let numbers: serde_json::Value = figures(&explanation).parse().unwrap();
    assert_eq!(
        numbers["faces"][0]["sectors"],
        explanation.faces[0].sectors.len()
    );
}

#[cfg(feature = "png")]
#[test]
fn a_png_shows_its_labels() {
    let [one, other] = ["one", "other"].map(|label| answered(&pair(label, 1.0)).png().unwrap());
    assert!(one.starts_with(b"\x89PNG") && one != other);
}

#[test]
fn a_caption_is_written_below_its_box() {
    use orthoext::{Caption, Drawing, Node, Side, Size};

    let size = |width, height| Size { width, height };
    let baseline = |has_caption: bool| {
        let mut icon = Node::new("Printer").at(0.0, 0.0).sized(80.0, 80.0);
        let caption = Caption::beside(size(80.0, 80.0), Side::Bottom, 4.0, size(80.0, 16.0));
        icon.caption = has_caption.then(|| Box::new(caption));
        let mut drawing = Drawing::new();
        drawing.add_node(icon);
        let svg = Picture::of_drawing(&drawing).svg();
        let (before, _) = svg.split_once(">Printer<").unwrap();
        let (_, y) = before.rsplit_once(" y=\"").unwrap();
        y.split('"').next().unwrap().parse::<f64>().unwrap()
    };
    assert!(baseline(true) > baseline(false) + 40.0);
}
