//! DOT's grammar.

use std::rc::Rc;
use std::{mem, slice};

use rustc_hash::FxHashMap;

use super::attributes::{Attribute, Attributes, overwrite};
use super::syntax::{
    Defaults, Edge, EdgeStatement, File, Heading, Item, Mention, Operand, Statement,
};
use super::tokens::{Kind, Token, Tokens};
use crate::error::quoted;
use crate::limits::{DEEPEST_NESTING, MOST_IMPLIED_ITEMS};
use crate::{ReadError, ReadErrorKind};

/// What a subgraph takes from the graph round it, as far as that is read.
const INHERITED: [&str; 7] = [
    "cluster",
    "label",
    "labelloc",
    "labeljust",
    "fontname",
    "fontsize",
    "style",
];

struct Parser<'a> {
    tokens: std::iter::Peekable<Tokens<'a>>,
    /// The end of the last token.
    at: usize,
    file: File,
    numbers: FxHashMap<String, usize>,
    /// By its id, the last opening of each subgraph.
    subgraphs: FxHashMap<String, usize>,
    /// Copies and products that the text does not spell out.
    implied: usize,
}

pub(super) fn parse(text: &str) -> Result<File, ReadError> {
    let mut parser = Parser {
        tokens: Tokens::new(text).peekable(),
        at: 0,
        file: File::default(),
        numbers: FxHashMap::default(),
        subgraphs: FxHashMap::default(),
        implied: 0,
    };
    parser.file.is_strict = parser.take("strict");
    let keyword = parser.next()?;
    parser.file.is_directed = keyword.is("digraph");
    parser.graph(keyword, Defaults::default(), 0)?;
    Ok(parser.file)
}

impl Parser<'_> {
    fn next(&mut self) -> Result<Token, ReadError> {
        let token = self
            .tokens
            .next()
            .ok_or_else(|| ReadError::cut_off(self.at, "DOT"))??;
        self.at = token.range.end;
        Ok(token)
    }

    /// Skips the next token if it is this word, and says whether it was.
    fn take(&mut self, word: &str) -> bool {
        match self.tokens.peek() {
            Some(Ok(token)) if token.is(word) => {
                self.at = token.range.end;
                self.tokens.next();
                true
            }
            _ => false,
        }
    }

    fn expect(&mut self, what: &str, fits: impl Fn(&Token) -> bool) -> Result<Token, ReadError> {
        let token = self.next()?;
        if fits(&token) {
            Ok(token)
        } else {
            Err(unexpected(&token, what))
        }
    }

    fn id(&mut self) -> Result<Token, ReadError> {
        self.expect("a name or a value", |token| token.kind != Kind::Punctuation)
    }

    /// Counts copies that are about to be made, so that a short file cannot exhaust the memory.
    fn imply(&mut self, count: usize) -> Result<(), ReadError> {
        self.implied = self.implied.saturating_add(count);
        let message = "the subgraphs and defaults here stand for more than five million edges and attributes; write fewer";
        if self.implied > MOST_IMPLIED_ITEMS {
            Err(ReadError::new(ReadErrorKind::Limit, message).at(self.at))
        } else {
            Ok(())
        }
    }

    /// From after `graph` or `subgraph`, or after a bare `{`. Returns the nodes in it.
    fn graph(
        &mut self,
        opener: Token,
        mut defaults: Defaults,
        depth: usize,
    ) -> Result<Vec<Mention>, ReadError> {
        if depth > DEEPEST_NESTING {
            return Err(ReadError::too_deep(self.at));
        }
        let scope = opener.range.start;
        let mut name = opener;
        if !name.is("{") && !self.take("{") {
            name = self.id()?;
            self.expect("{", |token| token.is("{"))?;
        }
        let opening = scope..self.at - "{".len();
        let mut settings = Vec::new();
        let mut attributes = Attributes::inheriting(&defaults.graph, Vec::new());
        let mut members = Vec::new();
        let closing_brace = loop {
            match self.next()? {
                token if token.is("}") => break token.range.start,
                token if token.is(";") || token.is(",") => {}
                token if token.is("graph") => {
                    let added = self.attributes()?;
                    settings.push(token.range.start..self.at);
                    self.pass_on(&added, &mut defaults)?;
                    attributes.own.extend(added);
                }
                token if token.is("node") => self.set_defaults(&mut defaults.node)?,
                token if token.is("edge") => self.set_defaults(&mut defaults.edge)?,
                key if key.kind != Kind::Punctuation && self.take("=") => {
                    let value = self.id()?;
                    settings.push(key.range.start..self.at);
                    let added = [Attribute { key, value }];
                    self.pass_on(&added, &mut defaults)?;
                    attributes.own.extend(added);
                }
                token => members.extend(self.statement(token, &defaults, depth, scope)?),
            }
        };
        let mut graph = Item {
            name,
            attributes,
            closing_brace: Some(closing_brace),
        };
        if depth > 0 {
            self.reopen(&mut graph)?;
        }
        members.sort_by_key(|mention| mention.node);
        members.dedup_by_key(|mention| mention.node);
        for mention in &mut members {
            // A subgraph stands for its nodes, and not for their ports.
            mention.port = None;
            mention.range.end = mention.name_end;
            if depth > 0 && graph.is_cluster() {
                self.join_cluster(mention.node, &graph);
            }
        }
        self.file.graphs.push(graph);
        self.file.headings.push(Heading {
            opening,
            settings,
            defaults,
        });
        Ok(members)
    }

    /// Notes the attributes of a graph that its later subgraphs inherit.
    fn pass_on(&mut self, added: &[Attribute], defaults: &mut Defaults) -> Result<(), ReadError> {
        for attribute in added {
            if INHERITED.contains(&attribute.key.text.as_str()) {
                self.imply(defaults.graph.len())?;
                overwrite(
                    Rc::make_mut(&mut defaults.graph),
                    slice::from_ref(attribute),
                );
            }
        }
        Ok(())
    }

    /// A subgraph that was opened before still has the attributes that it got there.
    fn reopen(&mut self, graph: &mut Item) -> Result<(), ReadError> {
        let index = self.file.graphs.len();
        if let Some(earlier) = self.subgraphs.insert(graph.subgraph_id(), index) {
            let earlier = self.file.graphs[earlier].attributes.clone();
            self.imply(earlier.own.len())?;
            let added = mem::replace(&mut graph.attributes, earlier).own;
            graph.attributes.own.extend(added);
        }
        Ok(())
    }

    /// For the cluster that is just being closed. Of two that lie side by side, the first keeps a node.
    fn join_cluster(&mut self, node: usize, cluster: &Item) {
        let graphs = &self.file.graphs;
        let clusters = self.file.clusters.entry(node).or_default();
        let is_inner = |&other: &usize| graphs[other].name.range.start > cluster.name.range.start;
        if clusters.last().is_none_or(is_inner) {
            clusters.push(graphs.len());
        }
    }

    fn set_defaults(&mut self, defaults: &mut Rc<Vec<Attribute>>) -> Result<(), ReadError> {
        let added = self.attributes()?;
        self.imply(defaults.len())?;
        overwrite(Rc::make_mut(defaults), &added);
        Ok(())
    }

    /// Any number of lists in brackets.
    fn attributes(&mut self) -> Result<Vec<Attribute>, ReadError> {
        let mut found = Vec::new();
        while self.take("[") {
            while !self.take("]") {
                let key = self.id()?;
                self.expect("=", |token| token.is("="))?;
                let value = self.id()?;
                found.push(Attribute { key, value });
                if !self.take(",") {
                    self.take(";");
                }
            }
        }
        Ok(found)
    }

    /// A subgraph, or nodes with commas between them.
    fn operand(
        &mut self,
        first: Token,
        defaults: &Defaults,
        depth: usize,
    ) -> Result<Vec<Mention>, ReadError> {
        if opens_subgraph(&first) {
            return self.graph(first, defaults.clone(), depth + 1);
        }
        if first.kind == Kind::Punctuation {
            return Err(unexpected(&first, "a statement"));
        }
        let mut found = vec![self.mention(first, defaults)?];
        while self.take(",") {
            let name = self.id()?;
            found.push(self.mention(name, defaults)?);
        }
        Ok(found)
    }

    /// Reads the port after a name. A node's first mention makes it, with the defaults that hold there.
    fn mention(&mut self, name: Token, defaults: &Defaults) -> Result<Mention, ReadError> {
        let start = name.range.start;
        let name_end = name.range.end;
        let unused = self.file.nodes.len();
        let node = *self.numbers.entry(name.text.clone()).or_insert(unused);
        if node == unused {
            self.file.nodes.push(Item {
                name,
                attributes: defaults.of_nodes(),
                closing_brace: None,
            });
        }
        let mut words = Vec::new();
        while self.take(":") {
            words.push(self.id()?.text);
        }
        Ok(Mention {
            node,
            range: start..self.at,
            name_end,
            port: (!words.is_empty()).then(|| words.join(":")),
        })
    }

    /// Operands with edge operators between them, and then attributes. Returns the nodes in it.
    fn statement(
        &mut self,
        mut token: Token,
        defaults: &Defaults,
        depth: usize,
        scope: usize,
    ) -> Result<Vec<Mention>, ReadError> {
        let start = token.range.start;
        let mut operands = Vec::new();
        let mut subgraphs = Vec::new();
        loop {
            let is_subgraph = opens_subgraph(&token);
            let operand_start = token.range.start;
            let mentions = self.operand(token, defaults, depth)?;
            operands.push(Operand {
                range: operand_start..self.at,
                is_subgraph,
                mentions,
            });
            if is_subgraph {
                subgraphs.push(operand_start..self.at);
            }
            if !self.take("->") && !self.take("--") {
                break;
            }
            token = self.next()?;
        }
        let tail = self.at;
        let own = self.attributes()?;
        if let [
            Operand {
                mentions: nodes, ..
            },
        ] = &operands[..]
        {
            self.imply(nodes.len().saturating_sub(1) * own.len())?;
            if subgraphs.is_empty() {
                for mention in nodes {
                    let attributes = &mut self.file.nodes[mention.node].attributes;
                    attributes.own.extend_from_slice(&own);
                }
            }
        } else {
            for pair in operands.windows(2) {
                self.join(&pair[0].mentions, &pair[1].mentions)?;
            }
            self.file.statements.push(EdgeStatement {
                range: start..self.at,
                attributes: Attributes::inheriting(&defaults.edge, own),
                subgraphs,
                tail: tail..self.at,
            });
        }
        let mentions = operands.iter().flat_map(|operand| &operand.mentions);
        let mentions = mentions.cloned().collect();
        self.file.outline.push(Statement {
            range: start..self.at,
            operands,
            tail: tail..self.at,
            scope,
        });
        Ok(mentions)
    }

    /// Makes an edge from each source to each target, for the statement that is being read.
    fn join(&mut self, sources: &[Mention], targets: &[Mention]) -> Result<(), ReadError> {
        self.imply((sources.len() * targets.len()).saturating_sub(1))?;
        for source in sources {
            for target in targets {
                self.file.edges.push(Edge {
                    ends: [source.node, target.node],
                    written: [source.range.clone(), target.range.clone()],
                    ports: [source.port.clone(), target.port.clone()],
                    statement: self.file.statements.len(),
                });
            }
        }
        Ok(())
    }
}

fn opens_subgraph(token: &Token) -> bool {
    token.is("subgraph") || token.is("{")
}

fn unexpected(token: &Token, what: &str) -> ReadError {
    ReadError::syntax(
        token.range.start,
        format!(
            "{what} should stand here, not {}; mend it",
            quoted(&token.text)
        ),
    )
}
