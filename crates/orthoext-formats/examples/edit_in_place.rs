//! Adds a node to a document and leaves the rest of its text alone.
#![allow(clippy::print_stdout)]

use orthoext::Node;
use orthoext_formats::{Document, ReadOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = r#"{"nodes": [{"id": "a", "x": 0.00, "y": 0.00, "colour": "red"}], "edges": []}"#;
    let document = Document::read(text.into(), &ReadOptions::default())?;
    let mut drawing = document.drawing().clone();
    drawing.add_node(Node::new("b").at(2.0, 0.0));
    println!(
        "{}",
        String::from_utf8(document.write(&drawing, None)?.bytes)?
    );
    Ok(())
}
