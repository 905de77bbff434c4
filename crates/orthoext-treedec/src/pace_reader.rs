//! Reading the formats of the PACE treewidth challenges. A header is checked against the body, and sizes nothing.

use std::collections::{BTreeMap, BTreeSet};

use petgraph::graph::{NodeIndex, UnGraph};

use crate::decomposition::TreeDecomposition;
use crate::validate::{Invalid, validate};

/// Isolated vertices take memory but no text, so a header may claim only this many more than the edges have ends.
const MOST_ISOLATED_VERTICES: usize = 1 << 20;
/// petgraph's default index has 32 bits, and its greatest value is reserved.
const MOST_INDICES: usize = u32::MAX as usize - 1;
/// A message quotes at most this many characters of a word.
const LONGEST_QUOTE: usize = 24;

/// Why a text is no PACE file. The message counts bags and vertices from 1, as the file does.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {message}")]
pub struct PaceError {
    line: usize,
    message: String,
}

impl PaceError {
    /// The line at fault, counted from 1. For something that is lacking, it is the header.
    pub fn line(&self) -> usize {
        self.line
    }
}

/// Reads a `.gr` file. Its vertex 1 has the index 0.
///
/// Comments, blank lines, a byte order mark and all kinds of line end are accepted. A file with more than about a
/// million isolated vertices is refused.
pub fn read_pace_graph(text: &str) -> Result<UnGraph<(), ()>, PaceError> {
    let mut lines = lines(text);
    let (header, [vertices, edge_count]) = header(&mut lines, ["p", "tw"], "VERTICES EDGES")?;
    let mut edges = Vec::new();
    for line in lines {
        edges.push(line.edge("vertex", vertices)?);
    }
    header.require_count("the number of edges", edge_count, edges.len())?;
    if vertices > 2 * edges.len() + MOST_ISOLATED_VERTICES
        || vertices.max(edge_count) > MOST_INDICES
    {
        return Err(header.error(format!(
            "{vertices} vertices are too many for {edge_count} edges; correct the header, or leave out isolated vertices"
        )));
    }
    let mut graph = UnGraph::with_capacity(vertices, edges.len());
    for _ in 0..vertices {
        graph.add_node(());
    }
    for (a, b) in edges {
        graph.add_edge(NodeIndex::new(a), NodeIndex::new(b), ());
    }
    Ok(graph)
}

/// Reads a `.td` file. Its vertex 1 has the index 0, and its bag with the greatest number is the root.
///
/// Bags and edges may come in any order, and the text is read as leniently as by [`read_pace_graph`]. The edges must
/// form a tree, in which the bags of each vertex are connected. Whether the bags fit a given graph is for
/// [`TreeDecomposition::validate`] to say.
///
/// ```
/// let tree = orthoext_treedec::read_pace_decomposition("s td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2\n")?;
/// assert_eq!(tree.bags().collect::<Vec<_>>(), [[0, 1], [1, 2]]);
/// # Ok::<(), orthoext_treedec::PaceError>(())
/// ```
pub fn read_pace_decomposition(text: &str) -> Result<TreeDecomposition, PaceError> {
    let mut lines = lines(text);
    let (header, [bag_count, largest, vertices]) =
        header(&mut lines, ["s", "td"], "BAGS LARGEST_BAG VERTICES")?;
    let mut body = Body::default();
    for line in lines {
        if line.words[0] == "b" {
            body.add_bag(&line, bag_count, vertices)?;
        } else {
            body.edges.push(line.edge("bag", bag_count)?);
            body.edge_lines.push(line.number);
        }
    }
    if let Some(bag) = (0..bag_count).find(|bag| !body.bags.contains_key(bag)) {
        let bag = bag + 1;
        return Err(header.error(format!(
            "bag {bag} is missing; add a line `b {bag} ...`, or correct the header"
        )));
    }
    let bags: Vec<Vec<usize>> = body.bags.values().map(|bag| bag.vertices.clone()).collect();
    let found = bags.iter().map(Vec::len).max().unwrap_or(0);
    header.require_count("the size of the largest bag", largest, found)?;
    let named: BTreeSet<usize> = bags.iter().flatten().copied().collect();
    if let Some(vertex) = (0..vertices).find(|vertex| !named.contains(vertex)) {
        let vertex = vertex + 1;
        return Err(header.error(format!(
            "vertex {vertex} is in no bag; add it to one, or correct the header"
        )));
    }

    let explain = |invalid| body.explain(invalid, header.number);
    let tree = TreeDecomposition::from_tree(bags, &body.edges).map_err(explain)?;
    let edgeless = vec![Vec::new(); vertices];
    validate(&edgeless, &tree.bags, &tree.parents).map_err(explain)?;
    Ok(tree)
}

/// What follows the header of a `.td` file, with everything counted from 0.
#[derive(Default)]
struct Body {
    bags: BTreeMap<usize, Bag>,
    edges: Vec<(usize, usize)>,
    edge_lines: Vec<usize>,
}

struct Bag {
    line: usize,
    vertices: Vec<usize>,
}

impl Body {
    fn add_bag(
        &mut self,
        line: &Line,
        bag_count: usize,
        vertex_count: usize,
    ) -> Result<(), PaceError> {
        let [_, id, members @ ..] = &line.words[..] else {
            return Err(line.error("the bag has no number; write `b NUMBER VERTEX ...`".into()));
        };
        let index = line.index(id, "bag", bag_count)?;
        let mut vertices = Vec::new();
        for word in members {
            vertices.push(line.index(word, "vertex", vertex_count)?);
        }
        vertices.sort_unstable();
        vertices.dedup();
        let bag = Bag {
            line: line.number,
            vertices,
        };
        match self.bags.insert(index, bag) {
            Some(first) => Err(line.error(format!(
                "bag {} is on line {} already; give each bag its own number",
                index + 1,
                first.line
            ))),
            None => Ok(()),
        }
    }

    /// A fault of the tree, in the file's numbers.
    fn explain(&self, invalid: Invalid, header_line: usize) -> PaceError {
        let (line, message) = match invalid {
            Invalid::Cycle(a, b) => {
                let edge = self.edges.iter().rposition(|&edge| edge == (a, b));
                let message = format!(
                    "the edge {} {} closes a cycle; remove an edge of that cycle",
                    a + 1,
                    b + 1
                );
                (edge.map(|edge| self.edge_lines[edge]), message)
            }
            Invalid::DetachedBag(bag) => {
                let last = self.bags.len();
                let message = format!(
                    "bag {} is not connected to bag {last}; add an edge between their trees",
                    bag + 1
                );
                (self.bags.get(&bag).map(|bag| bag.line), message)
            }
            Invalid::Disconnected(vertex) => {
                let bag = self
                    .bags
                    .values()
                    .find(|bag| bag.vertices.contains(&vertex));
                let message = format!(
                    "the bags of vertex {} are not connected; add it to the bags between them",
                    vertex + 1
                );
                (bag.map(|bag| bag.line), message)
            }
            other => (None, other.to_string()),
        };
        PaceError {
            line: line.unwrap_or(header_line),
            message,
        }
    }
}

/// A line that is neither blank nor a comment, and so has a first word.
struct Line<'a> {
    number: usize,
    words: Vec<&'a str>,
}

fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let text = text.trim_start_matches('\u{feff}');
    // `lines` knows LF and CRLF, but not a CR on its own.
    let all = text.lines().flat_map(|line| line.split('\r'));
    all.zip(1..).filter_map(|(line, number)| {
        let words: Vec<&str> = line.split_whitespace().collect();
        let is_comment = words.first()?.starts_with('c');
        (!is_comment).then_some(Line { number, words })
    })
}

/// The first line, and the numbers that follow its keywords.
fn header<'a, const N: usize>(
    lines: &mut impl Iterator<Item = Line<'a>>,
    keywords: [&str; 2],
    fields: &str,
) -> Result<(Line<'a>, [usize; N]), PaceError> {
    let form = format!("`{} {fields}`", keywords.join(" "));
    let Some(line) = lines.next() else {
        let message = format!("there is no header; begin with {form}");
        return Err(PaceError { line: 1, message });
    };
    if !line.words.starts_with(&keywords) || line.words.len() != keywords.len() + N {
        return Err(line.error(format!(
            "this is not the header; begin with {form}, and start comments with `c`"
        )));
    }
    let mut numbers = [0; N];
    for (number, word) in numbers.iter_mut().zip(&line.words[keywords.len()..]) {
        *number = line.whole_number(word)?;
    }
    Ok((line, numbers))
}

impl Line<'_> {
    fn error(&self, message: String) -> PaceError {
        PaceError {
            line: self.number,
            message,
        }
    }

    fn whole_number(&self, word: &str) -> Result<usize, PaceError> {
        word.parse().map_err(|_| {
            let quote: String = word.chars().take(LONGEST_QUOTE).collect();
            self.error(format!("{quote:?} is not a whole number in range; write plain digits, with spaces between numbers"))
        })
    }

    /// The index of one of `count` things, which the file numbers from 1.
    fn index(&self, word: &str, thing: &str, count: usize) -> Result<usize, PaceError> {
        match self.whole_number(word)? {
            0 => Err(self.error(format!("there is no {thing} 0; count from 1"))),
            number if number > count => Err(self.error(format!(
                "{thing} {number} is beyond the header's {count}; correct the number or the header"
            ))),
            number => Ok(number - 1),
        }
    }

    fn edge(&self, thing: &str, count: usize) -> Result<(usize, usize), PaceError> {
        let [a, b] = self.words[..] else {
            return Err(self.error(format!(
                "this is not an edge; write two {thing} numbers, or start a comment with `c`"
            )));
        };
        Ok((self.index(a, thing, count)?, self.index(b, thing, count)?))
    }

    fn require_count(&self, what: &str, claimed: usize, found: usize) -> Result<(), PaceError> {
        if claimed == found {
            return Ok(());
        }
        Err(self.error(format!(
            "the header gives {what} as {claimed}, but it is {found}; correct the header, or complete the file"
        )))
    }
}
