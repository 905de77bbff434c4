//! `orthoext list`.

use orthoext::{Drawing, Element, Node, NodeId, Role, brief};
use orthoext_formats::{Document, handy_names};
use orthoext_job::{Question, Request};
use serde::Serialize;

use crate::args::List;
use crate::exit::Exit;
use crate::messages::Failure;
use crate::{files, input};

pub(crate) fn run(arguments: &List) -> Result<Exit, Failure> {
    let request = Request {
        page: arguments.page.clone(),
        ..Request::default()
    };
    let job = input::read(&arguments.file, &request, Question::Convert)?;
    let contents = Contents::of(&job.document);
    let text = if arguments.json {
        serde_json::to_string_pretty(&contents).map_err(|error| Failure(error.to_string()))? + "\n"
    } else {
        contents.text()
    };
    files::print(text.as_bytes())?;
    Ok(Exit::Done)
}

#[derive(Serialize)]
struct Contents {
    pages: Vec<ListedPage>,
    groups: Vec<ListedNode>,
    nodes: Vec<ListedNode>,
    edges: Vec<ListedEdge>,
}

#[derive(Serialize)]
struct ListedPage {
    number: usize,
    name: String,
    listed: bool,
}

#[derive(Serialize)]
struct ListedNode {
    name: String,
    id: String,
    label: Option<String>,
    group: Option<String>,
    part_of: Option<String>,
    missing: bool,
}

#[derive(Serialize)]
struct ListedEdge {
    source: String,
    target: String,
    label: Option<String>,
    missing: bool,
}

impl Contents {
    fn of(document: &Document) -> Self {
        let drawing = document.drawing();
        let names = handy_names(drawing);
        let name = |id: NodeId| names[id.index()].clone();
        let mut contents = Self {
            pages: Vec::new(),
            groups: Vec::new(),
            nodes: Vec::new(),
            edges: Vec::new(),
        };
        for (index, page) in document.pages().iter().enumerate() {
            contents.pages.push(ListedPage {
                number: index + 1,
                name: page.name.clone(),
                listed: page.is_read,
            });
        }

        let mut has_edge = vec![false; names.len()];
        for (edge, label) in drawing.edges().iter().zip(edge_labels(drawing)) {
            has_edge[edge.source.index()] = true;
            has_edge[edge.target.index()] = true;
            contents.edges.push(ListedEdge {
                source: name(edge.source),
                target: name(edge.target),
                label,
                missing: edge.route.is_none(),
            });
        }

        for (index, node) in drawing.nodes().iter().enumerate() {
            let id = NodeId::new(index);
            let whole = drawing.whole_of(id);
            let listed = ListedNode {
                name: name(id),
                id: node.name.clone(),
                label: node.label.clone().filter(|label| !label.trim().is_empty()),
                group: node.group.map(name),
                part_of: whole.map(name),
                missing: node.position.is_none(),
            };
            let is_row = whole.is_some() && node.owner == whole.map(Element::Node);
            if node.role == Role::Group && node.owner.is_none() {
                contents.groups.push(listed);
            } else if has_edge[index] || is_row || stands_alone(node) {
                contents.nodes.push(listed);
            }
        }
        contents
    }

    fn text(&self) -> String {
        section("pages", self.pages.iter().map(ListedPage::line))
            + &section("groups", self.groups.iter().map(ListedNode::line))
            + &section("nodes", self.nodes.iter().map(ListedNode::line))
            + &section("edges", self.edges.iter().map(ListedEdge::line))
    }
}

/// The label of something else is not worth a name.
fn stands_alone(node: &Node) -> bool {
    node.role == Role::Vertex || (node.role == Role::Text && node.owner.is_none())
}

/// By edge. A drawn label is a node of its own.
fn edge_labels(drawing: &Drawing) -> Vec<Option<String>> {
    let mut labels = Vec::new();
    for edge in drawing.edges() {
        labels.push(edge.label.as_ref().map(|label| label.text.clone()));
    }
    for node in drawing.nodes() {
        if let Some(Element::Edge(edge)) = node.owner
            && labels[edge.index()].is_none()
        {
            labels[edge.index()] = node.label.clone();
        }
    }
    labels
}

/// What to type, and what else there is to know.
struct Line {
    words: String,
    remarks: Vec<String>,
}

impl ListedPage {
    fn line(&self) -> Line {
        let mut remarks = vec![format!("page {}", self.number)];
        if self.listed {
            remarks.push("listed below".to_owned());
        }
        Line {
            words: shell_word(&self.name),
            remarks,
        }
    }
}

impl ListedNode {
    fn line(&self) -> Line {
        let mut remarks = Vec::new();
        if self.name != self.id {
            remarks.push(format!("id {}", shell_word(&self.id)));
        } else if let Some(label) = self.label.as_ref().filter(|&label| *label != self.id) {
            remarks.push(format!("label \"{}\"", brief(label)));
        }
        if let Some(whole) = &self.part_of {
            remarks.push(format!("part of {}", shell_word(whole)));
        } else if let Some(group) = &self.group {
            remarks.push(format!("in {}", shell_word(group)));
        }
        if self.missing {
            remarks.push("missing".to_owned());
        }
        Line {
            words: shell_word(&self.name),
            remarks,
        }
    }
}

impl ListedEdge {
    fn line(&self) -> Line {
        let mut remarks = Vec::new();
        if let Some(label) = &self.label {
            remarks.push(format!("label \"{}\"", brief(label)));
        }
        if self.missing {
            remarks.push("missing".to_owned());
        }
        Line {
            words: format!(
                "{} -> {}",
                shell_word(&self.source),
                shell_word(&self.target)
            ),
            remarks,
        }
    }
}

/// A heading and its lines, with the remarks in a column. Without lines it is empty.
fn section(heading: &str, lines: impl Iterator<Item = Line>) -> String {
    /// One long name must not push all remarks off the screen.
    const WIDEST_COLUMN: usize = 48;
    let lines: Vec<Line> = lines.collect();
    let Some(width) = lines.iter().map(|line| line.words.chars().count()).max() else {
        return String::new();
    };
    let width = width.min(WIDEST_COLUMN);
    let mut text = format!("{heading}\n");
    for Line { words, remarks } in lines {
        text += format!("  {words:width$}  {}", remarks.join(", ")).trim_end();
        text.push('\n');
    }
    text
}

/// A name as a POSIX shell takes it for one argument.
fn shell_word(name: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_.:/+@".contains(c);
    if !name.is_empty() && name.chars().all(is_plain) {
        return name.to_owned();
    }
    if !name.contains(char::is_control) {
        return format!("'{}'", name.replace('\'', r"'\''"));
    }
    let mut escaped = String::new();
    for character in name.chars() {
        if character.is_control() || matches!(character, '\'' | '\\') {
            for byte in character.to_string().bytes() {
                escaped += &format!("\\x{byte:02x}");
            }
        } else {
            escaped.push(character);
        }
    }
    format!("$'{escaped}'")
}
