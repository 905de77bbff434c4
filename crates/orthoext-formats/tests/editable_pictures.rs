//! `.drawio.svg` and `.drawio.png`: the diagram comes out, goes back in, and the picture shows the edit.

#![cfg(test)]

mod common;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use common::{fixture, fixture_bytes, outline, read, try_read};
use miniz_oxide::deflate::{compress_to_vec, compress_to_vec_zlib};
use orthoext::{Drawing, Edge, Node};
use orthoext_formats::{
    Document, Format, Painter, ReadErrorKind, ReadOptions, WriteError, WriteOptions, Written,
    embeds_diagram,
};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

const STAND_IN: &str = r#"<svg xmlns="http://www.w3.org/2000/svg"><title>stand-in</title></svg>"#;

struct StandIn;

impl Painter for StandIn {
    fn svg(&self, _: &Drawing) -> Result<String, String> {
        Ok(STAND_IN.to_owned())
    }

    fn png(&self, _: &Drawing) -> Result<Vec<u8>, String> {
        Ok(png(&[("IDAT", b"stand-in".to_vec())]))
    }
}

fn painted(document: &Document, drawing: &Drawing) -> Written {
    let mut options = WriteOptions::default();
    options.painter = Some(&StandIn);
    document.write_with(drawing, None, &options).unwrap()
}

fn text(written: &Written) -> &str {
    str::from_utf8(&written.bytes).unwrap()
}

fn escaped(text: &str) -> String {
    html_escape::encode_double_quoted_attribute(text).replace('\n', "&#10;")
}

fn percent(text: &str) -> String {
    utf8_percent_encode(text, NON_ALPHANUMERIC).to_string()
}

fn svg(content: &str, picture: &str) -> String {
    let content = escaped(content);
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="400px" height="200px" viewBox="0 0 400 200" content="{content}">{picture}</svg>"#
    )
}

fn png(chunks: &[(&str, Vec<u8>)]) -> Vec<u8> {
    let mut bytes = b"\x89PNG\r\n\x1a\n".to_vec();
    let (header, end) = ([("IHDR", vec![0; 13])], [("IEND", Vec::new())]);
    for (kind, data) in header.iter().chain(chunks).chain(&end) {
        let typed = [kind.as_bytes(), data].concat();
        bytes.extend((data.len() as u32).to_be_bytes());
        bytes.extend(&typed);
        bytes.extend(crc32fast::hash(&typed).to_be_bytes());
    }
    bytes
}

/// A page of boxes of 80 × 40, each given by its left side, at y = 100.
fn page(name: &str, style: &str, lefts: &[u32]) -> String {
    let mut cells = String::new();
    for (index, x) in lefts.iter().enumerate() {
        cells += &format!(
            r#"<mxCell id="n{index}" value="N{index}" style="{style}" vertex="1" parent="1"><mxGeometry x="{x}" y="100" width="80" height="40" as="geometry"/></mxCell>"#
        );
    }
    format!(
        r#"<diagram name="{name}"><mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/>{cells}</root></mxGraphModel></diagram>"#
    )
}

fn file(pages: &[String]) -> String {
    format!("<mxfile>{}</mxfile>", pages.concat())
}

/// The boxes of such a page as draw.io paints them, cropped at (100, 100) and then scaled.
fn rectangles(lefts: &[u32], scale: f64, paint: &str) -> String {
    let mut picture = String::new();
    for &left in lefts {
        let [x, width, height] = [f64::from(left) - 100.0, 80.0, 40.0].map(|at| at * scale);
        picture += &format!(r#"<rect x="{x}" y="0" width="{width}" height="{height}" {paint}/>"#);
    }
    picture
}

/// A new box of 80 × 40, straight above or below the first vertex, and joined to it.
fn with_box(document: &Document, offset: f64) -> Drawing {
    let mut drawing = document.drawing().clone();
    let old = drawing.find_node("N0").or(drawing.find_node("Browser"));
    let old = old.unwrap();
    let at = drawing.node(old).unwrap().position.unwrap();
    let new = drawing.add_node(Node::new("R&D").at(at.x, at.y + offset).sized(80.0, 40.0));
    let half = drawing.node(old).unwrap().size.unwrap().height / 2.0;
    let mut edge = Edge::new(old, new).straight();
    edge.arrows = [false, true];
    let route = edge.route.as_mut().unwrap();
    route.start = Some((at.x, at.y + half.copysign(offset)).into());
    route.end = Some((at.x, at.y + offset - 20f64.copysign(offset)).into());
    drawing.add_edge(edge);
    drawing
}

/// What was painted in.
fn additions(written: &Written) -> &str {
    let start = text(written).rfind("<g xmlns=").expect("nothing was added");
    &text(written)[start..]
}

#[test]
fn every_encoding_of_the_diagram_is_read() {
    let xml = fixture("system.drawio").replace("Worker", "Wörker €+%41");
    let expected = outline(read(xml.clone()).drawing());
    let uri = percent(&xml);
    let old_escape = uri.replace("%C3%B6", "%F6").replace("%E2%82%AC", "%u20AC");
    let java = uri.replace("%20", "+");
    let page = &xml[xml.find("<diagram").unwrap()..xml.find("</mxfile").unwrap()];
    let mut files: Vec<Vec<u8>> = Vec::new();
    for content in [
        xml.clone(),
        format!("<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n{xml}"),
        page.to_owned(),
        uri.clone(),
        BASE64_STANDARD.encode(&xml),
        BASE64_STANDARD.encode(&uri),
        BASE64_STANDARD.encode(&old_escape),
        BASE64_STANDARD.encode(percent(&uri)),
        BASE64_STANDARD.encode(compress_to_vec(uri.as_bytes(), 6)),
    ] {
        files.push(svg(&content, "<p>not well-formed&nbsp;").into());
    }
    let zlib = |text: &str| compress_to_vec_zlib(text.as_bytes(), 6);
    for (kind, head, body) in [
        ("tEXt", "mxfile\0", uri.clone().into_bytes()),
        ("tEXt", "mxfile\0", percent(&uri).into_bytes()),
        ("tEXt", "mxGraphModel\0", xml.clone().into_bytes()),
        ("zTXt", "mxGraphModel\0\0", zlib(&java)),
        (
            "zTXt",
            "mxGraphModel\0\0",
            compress_to_vec(java.as_bytes(), 6),
        ),
        ("iTXt", "mxfile\0\0\0en\0\0", xml.clone().into_bytes()),
        ("iTXt", "mxfile\0\x01\0\0\0", zlib(&uri)),
    ] {
        let other = ("tEXt", b"Software\0any".to_vec());
        files.push(png(&[other, (kind, [head.as_bytes(), &body].concat())]));
    }
    for (index, bytes) in files.into_iter().enumerate() {
        let document = read(bytes.clone());
        assert_eq!(outline(document.drawing()), expected, "file {index}");
        assert_eq!(Format::of_editable_picture(&bytes), Some(document.format()));
        let unchanged = document.write(document.drawing(), None).unwrap();
        assert_eq!(unchanged.bytes, bytes, "file {index}");
        let edited = painted(&document, &with_box(&document, 400.0));
        assert_eq!(read(edited.bytes).drawing().edges().len(), 5);
    }
}

#[test]
fn what_has_no_sound_diagram_is_refused() {
    let refusal = |bytes: Vec<u8>| {
        let error = try_read(bytes).unwrap_err();
        (error.kind(), error.to_string())
    };
    let bomb = compress_to_vec_zlib(&vec![b' '; (64 << 20) + 1], 1);
    let whole = fixture_bytes("system.drawio.png");
    let twins = fixture("system.drawio").replace("id=\"db\"", "id=\"api\"");
    let entity = "<!DOCTYPE svg [<!ENTITY a \"b\">]><svg content=\"&a;\"/>";
    for (bytes, kind, words) in [
        (
            STAND_IN.into(),
            ReadErrorKind::UnknownFormat,
            "SVG is only a picture",
        ),
        (
            png(&[]),
            ReadErrorKind::UnknownFormat,
            "PNG is only a picture",
        ),
        (
            svg("<graphml><graph/></graphml>", "").into(),
            ReadErrorKind::UnknownFormat,
            "not draw.io's",
        ),
        (
            svg("no base64!", "").into(),
            ReadErrorKind::Syntax,
            "damaged",
        ),
        (
            whole[..whole.len() / 2].to_vec(),
            ReadErrorKind::Syntax,
            "cut off",
        ),
        (
            fixture("system.drawio.svg")[..900].into(),
            ReadErrorKind::Syntax,
            "cut off",
        ),
        (
            svg(&twins, "").into(),
            ReadErrorKind::Content,
            "in the embedded diagram, line 20",
        ),
        (entity.into(), ReadErrorKind::Limit, "entities"),
        (
            svg(&BASE64_STANDARD.encode(&bomb), "").into(),
            ReadErrorKind::Limit,
            "64 MiB",
        ),
        (
            png(&[("zTXt", [b"mxfile\0\0", &bomb[..]].concat())]),
            ReadErrorKind::Limit,
            "64 MiB",
        ),
    ] {
        let (found, message) = refusal(bytes);
        assert!(
            found == kind && message.contains(words),
            "{words}: {message}"
        );
    }
}

#[test]
fn new_parts_are_painted_in_and_the_frame_grows() {
    let before = fixture("system.drawio.svg");
    let document = read(before.clone());
    let written = document.write(&with_box(&document, -150.0), None).unwrap();
    assert_eq!(written.notices, [""; 0]);
    let after = text(&written);
    assert!(after.starts_with(&before[..before.find("<svg").unwrap()]));
    assert!(after.contains(&before[before.find("<g ").unwrap()..before.find("\n</svg").unwrap()]));
    // The new box begins 100 above the old picture, whose border is half a pixel.
    assert!(
        after.contains(r#"height="402px" viewBox="-0.5 -101.5 641 402""#),
        "{after}"
    );
    for part in [
        r#"transform="translate(-40 -20) scale(1)""#,
        r##"<rect x="60" y="-80" width="80" height="40" rx="6" fill="#dae8fc""##,
        "fill: light-dark(rgb(218, 232, 252), rgb(29, 41, 59));",
        ">R&amp;D</text>",
        r##"<path d="M 100 60 L 100 -33.63" fill="none" stroke="#336699""##,
    ] {
        assert!(
            additions(&written).contains(part),
            "{part}: {}",
            additions(&written)
        );
    }
}

#[test]
fn the_scale_and_the_shift_are_found_without_ids() {
    let lefts = [100, 220, 400];
    let diagram = file(&[page("a", "html=1;", &lefts)]);
    for scale in [0.5, 1.0, 1.37, 3.0] {
        let shadows = rectangles(
            &lefts,
            scale,
            r#"transform="translate(2,3)" opacity="0.25""#,
        );
        let boxes = rectangles(&lefts, scale, r##"fill="#2a2a2a" stroke="#f0f0f0""##);
        let picture = format!(r#"<g transform="translate(10 20)">{shadows}{boxes}</g>"#);
        let mut document = read(svg(&diagram, &picture));
        // A second edit finds its way in the result of the first.
        for offset in [100.0, -100.0] {
            let written = document.write(&with_box(&document, offset), None).unwrap();
            let [x, y] = [10.0, 20.0].map(|border: f64| (border - 100.0 * scale).round());
            let expected = format!("translate({x} {y}) scale({scale})");
            assert!(
                additions(&written).contains(&expected),
                "{}",
                additions(&written)
            );
            assert!(additions(&written).contains(r##"fill="#2a2a2a" stroke="#f0f0f0""##));
            document = read(written.bytes);
        }
    }
}

#[test]
fn a_class_is_found_by_its_header_and_its_body() {
    let style = "swimlane;childLayout=stackLayout;";
    let diagram = file(&[page("a", style, &[100])]);
    let picture =
        r#"<path d="M 5 25 L 5 5 L 85 5 L 85 25"/><path d="M 5 25 L 5 45 L 85 45 L 85 25"/>"#;
    let document = read(svg(&diagram, picture));
    let written = document.write(&with_box(&document, 100.0), None).unwrap();
    assert!(additions(&written).contains("translate(-95 -95) scale(1)"));
}

#[test]
fn a_painted_edge_reaches_the_true_outline() {
    let diagram = file(&[page("a", "triangle;", &[100])]);
    let document = read(svg(&diagram, r#"<path d="M 0 0 L 80 20 L 0 40 Z"/>"#));
    let written = document.write(&with_box(&document, 100.0), None).unwrap();
    // Half-way along, the triangle is half as high as its box.
    assert!(
        additions(&written).contains(r#"d="M 140 130 L 140 "#),
        "{}",
        additions(&written)
    );
}

#[test]
fn an_icon_is_copied_from_its_model() {
    let diagram = file(&[page("a", "shape=mxgraph.any.icon;", &[100])]);
    let icon = r#"<path d="M 0 0 L 80 0 L 30 40 Z"/>"#;
    let document = read(svg(&diagram, icon));
    let mut drawing = document.drawing().clone();
    let mut new = Node::new("New").at(140.0, 220.0).sized(80.0, 40.0);
    let mut edits = orthoext_formats::Edits::default();
    edits.add_nodes.push("New".to_owned());
    edits.like.push(["New", "N0"].map(str::to_owned));
    new.like = document.edited(&edits).unwrap().nodes()[drawing.nodes().len()]
        .like
        .clone();
    drawing.add_node(new);
    let written = document.write(&drawing, None).unwrap();
    assert!(additions(&written).contains("translate(100 200) scale(1 1)"));
    assert!(additions(&written).contains(icon));
}

/// Without a painter it is an error, and with one a notice. Both give the reason.
#[track_caller]
fn assert_is_repainted(document: &Document, drawing: &Drawing, reason: &str) -> Document {
    let error = document.write(drawing, None).unwrap_err();
    assert!(
        matches!(&error, WriteError::NeedsPicture(cause) if cause.contains(reason)),
        "{error}"
    );
    let written = painted(document, drawing);
    assert!(
        written.notices.concat().contains(reason),
        "{:?}",
        written.notices
    );
    assert!(String::from_utf8_lossy(&written.bytes).contains("stand-in"));
    let again = read(written.bytes);
    assert_eq!(again.format(), document.format());
    again
}

#[test]
fn a_stale_picture_is_never_written() {
    let document = read(fixture("system.drawio.svg"));
    let browser = document.drawing().find_node("Browser").unwrap();
    let mut moved = document.drawing().clone();
    moved.erase(browser);
    moved.node_mut(browser).unwrap().position = Some((0.0, 500.0).into());
    assert_is_repainted(&document, &moved, "moved");

    let smaller = document.without(&[browser], &[]).unwrap();
    assert_is_repainted(&smaller, smaller.drawing(), "gone");

    let pixels = read(fixture_bytes("system.drawio.png"));
    let again = assert_is_repainted(&pixels, &with_box(&pixels, 400.0), "PNG");
    assert_eq!(again.drawing().edges().len(), 5);

    let diagram = file(&[page("a", "", &[100, 220, 400])]);
    let strange = read(svg(&diagram, &rectangles(&[100, 250, 333], 1.0, "")));
    let ours = assert_is_repainted(&strange, &with_box(&strange, 100.0), "not found");
    assert_is_repainted(&ours, &with_box(&ours, -100.0), "not draw.io's either");
}

#[test]
fn only_the_page_that_is_shown_is_painted_into() {
    let lefts: [&[u32]; 2] = [&[100, 220, 400], &[100, 220, 400, 600]];
    let diagram = file(&[page("a", "", lefts[0]), page("b", "", lefts[1])]);
    for (shown, boxes) in lefts.into_iter().enumerate() {
        for (edited, name) in ["a", "b"].into_iter().enumerate() {
            let mut options = ReadOptions::default();
            options.page = Some(name.to_owned());
            let picture = svg(&diagram, &rectangles(boxes, 1.0, ""));
            let document = Document::read(picture.into(), &options).unwrap();
            let drawing = with_box(&document, 100.0);
            if shown == edited {
                let written = document.write(&drawing, None).unwrap();
                assert!(additions(&written).contains("R&amp;D"));
            } else {
                let again = assert_is_repainted(&document, &drawing, "another page");
                assert_eq!(again.pages().len(), 2);
            }
        }
    }
}

#[test]
fn the_diagram_comes_out_whole() {
    for name in ["system.drawio.svg", "system.drawio.png"] {
        let document = read(fixture_bytes(name));
        let plain = document.convert(document.drawing(), Format::DrawIo, None);
        let plain = plain.unwrap();
        assert_eq!(text(&plain), fixture("system.drawio"));
        assert_eq!(plain.notices, [""; 0]);
    }
}

#[test]
fn a_png_has_one_sound_chunk_before_its_pixels() {
    let late = (
        "tEXt",
        format!("mxGraphModel\0{}", fixture("system.drawio")).into(),
    );
    let pixels = ("IDAT", b"old".to_vec());
    let document = read(png(&[pixels.clone(), late]));
    // A missing node is not shown, so the pixels stay true.
    let mut drawing = document.drawing().clone();
    drawing.add_named_node("Later").unwrap();
    let bytes = document.write(&drawing, None).unwrap().bytes;
    let start = bytes.windows(4).position(|kind| kind == b"tEXt").unwrap() + 4;
    let length = u32::from_be_bytes(bytes[start - 8..start - 4].try_into().unwrap()) as usize;
    let data = bytes[start..start + length].to_vec();
    assert!(data.starts_with(b"mxfile\0%3Cmxfile"));
    assert_eq!(bytes, png(&[("tEXt", data), pixels]));
    assert!(read(bytes).drawing().find_node("Later").is_ok());
}

#[test]
fn a_file_that_embeds_a_diagram_is_known_and_not_replaced_by_a_plain_one() {
    let picture = fixture("system.drawio.svg");
    let wide: Vec<u8> = picture.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let scene = ("tEXt", b"application/vnd.excalidraw+json\0{}".to_vec());
    let embedding: [Vec<u8>; 6] = [
        picture[..900].into(),
        wide,
        fixture_bytes("system.drawio.png"),
        png(&[scene]),
        r#"<!DOCTYPE html><html><div class="mxgraph" data-mxgraph="{}"></div>"#.into(),
        "%PDF-1.4 /Subject (%3Cmxfile".into(),
    ];
    let document = read(fixture("system.drawio"));
    for (index, bytes) in embedding.iter().enumerate() {
        let mut options = WriteOptions::default();
        options.replaces = Some(bytes);
        let outcome = document.write_with(document.drawing(), None, &options);
        assert_eq!(outcome, Err(WriteError::WouldLoseDiagram), "file {index}");
    }
    for plain in [
        STAND_IN.into(),
        png(&[]),
        fixture_bytes("system.drawio"),
        Vec::new(),
    ] {
        assert!(!embeds_diagram(&plain));
    }
}
