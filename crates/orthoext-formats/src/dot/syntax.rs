//! DOT's statements, with defaults and subgraphs resolved.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::tokens::{Kind, Token, Tokens};
use crate::error::quoted;
use crate::limits::{DEEPEST_NESTING, MOST_IMPLIED_ITEMS};
use crate::{ReadError, ReadErrorKind};

/// Attributes in the order in which they were set. The last one counts.
#[derive(Clone, Default)]
pub(super) struct Attributes {
    pub(super) inherited: Rc<Vec<[Token; 2]>>,
    pub(super) own: Vec<[Token; 2]>,
}

impl Attributes {
    pub(super) fn all(&self) -> impl DoubleEndedIterator<Item = &[Token; 2]> {
        self.inherited.iter().chain(&self.own)
    }

    pub(super) fn get(&self, key: &str) -> Option<&Token> {
        self.all()
            .rfind(|[own, _]| own.text == key)
            .map(|[_, value]| value)
            .filter(|value| key == "label" || !value.text.is_empty())
    }

    pub(super) fn text(&self, key: &str) -> Option<&str> {
        self.get(key).map(|value| value.text.as_str())
    }
}

/// A node by its first mention, or a graph by its name.
pub(super) struct Item {
    pub(super) name: Token,
    pub(super) attributes: Attributes,
    /// Where a graph's closing brace is.
    pub(super) end: usize,
}

pub(super) struct Edge {
    pub(super) ends: [usize; 2],
    /// Each end as it is written, with its port.
    pub(super) written: [Range<usize>; 2],
    pub(super) statement: usize,
}

/// One statement may make many edges.
pub(super) struct EdgeStatement {
    pub(super) range: Range<usize>,
    pub(super) attributes: Attributes,
    /// Its operands that are subgraphs.
    pub(super) subgraphs: Vec<Range<usize>>,
    /// From the last operand on.
    pub(super) tail: Range<usize>,
}

#[derive(Default)]
pub(super) struct File {
    pub(super) is_strict: bool,
    pub(super) is_directed: bool,
    pub(super) nodes: Vec<Item>,
    /// The subgraphs, and last the graph itself.
    pub(super) graphs: Vec<Item>,
    pub(super) edges: Vec<Edge>,
    pub(super) statements: Vec<EdgeStatement>,
}

/// The defaults for nodes and for edges.
type Defaults = [Rc<Vec<[Token; 2]>>; 2];
/// A node, and where it is written.
type Mention = (usize, Range<usize>);
type Operand = Vec<Mention>;

struct Parser<'a> {
    tokens: std::iter::Peekable<Tokens<'a>>,
    /// The end of the last token.
    at: usize,
    file: File,
    numbers: FxHashMap<String, usize>,
    /// Copies and products that the text does not spell out.
    implied: usize,
}

pub(super) fn parse(text: &str) -> Result<File, ReadError> {
    let mut parser = Parser {
        tokens: Tokens::new(text).peekable(),
        at: 0,
        file: File::default(),
        numbers: FxHashMap::default(),
        implied: 0,
    };
    parser.file.is_strict = parser.take("strict").is_some();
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

    fn take(&mut self, word: &str) -> Option<Token> {
        self.tokens
            .peek()?
            .as_ref()
            .is_ok_and(|token| token.is(word))
            .then(|| self.next().ok())?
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
    ) -> Result<Operand, ReadError> {
        if depth > DEEPEST_NESTING {
            return Err(ReadError::too_deep(self.at));
        }
        let mut graph = Item {
            name: opener,
            attributes: Attributes::default(),
            end: 0,
        };
        if !graph.name.is("{") && self.take("{").is_none() {
            graph.name = self.id()?;
            self.expect("{", |token| token.is("{"))?;
        }
        let mut members = Vec::new();
        loop {
            match self.next()? {
                token if token.is("}") => break,
                token if token.is(";") || token.is(",") => {}
                token if token.is("graph") => graph.attributes.own.extend(self.attributes()?),
                token if token.is("node") || token.is("edge") => {
                    let (list, added) = (
                        &mut defaults[usize::from(token.is("edge"))],
                        self.attributes()?,
                    );
                    self.imply(list.len())?;
                    Rc::make_mut(list)
                        .retain(|[key, _]| added.iter().all(|[other, _]| other.text != key.text));
                    Rc::make_mut(list).extend(added);
                }
                token if token.kind != Kind::Punctuation && self.take("=").is_some() => {
                    graph.attributes.own.push([token, self.id()?])
                }
                token => members.extend(self.statement(token, &defaults, depth)?),
            }
        }
        self.file.graphs.push(Item {
            end: self.at - 1,
            ..graph
        });
        members.sort_by_key(|(node, _)| *node);
        members.dedup_by_key(|(node, _)| *node);
        Ok(members)
    }

    fn attributes(&mut self) -> Result<Vec<[Token; 2]>, ReadError> {
        let mut found = Vec::new();
        while self.take("[").is_some() {
            while self.take("]").is_none() {
                let key = self.id()?;
                self.expect("=", |token| token.is("="))?;
                found.push([key, self.id()?]);
                _ = self.take(",").or_else(|| self.take(";"));
            }
        }
        Ok(found)
    }

    fn operand(
        &mut self,
        first: Token,
        defaults: &Defaults,
        depth: usize,
    ) -> Result<Operand, ReadError> {
        if first.is("subgraph") || first.is("{") {
            return self.graph(first, defaults.clone(), depth + 1);
        } else if first.kind == Kind::Punctuation {
            return Err(unexpected(&first, "a statement"));
        }
        let mut found = Vec::new();
        let mut next = Some(first);
        while let Some(name) = next {
            let (start, count) = (name.range.start, self.file.nodes.len());
            let node = *self.numbers.entry(name.text.clone()).or_insert(count);
            if node == count {
                self.file.nodes.push(Item {
                    name,
                    attributes: Attributes {
                        inherited: defaults[0].clone(),
                        own: Vec::new(),
                    },
                    end: 0,
                });
            }
            while self.take(":").is_some() {
                self.id()?;
            }
            found.push((node, start..self.at));
            next = self.take(",").map(|_| self.id()).transpose()?;
        }
        Ok(found)
    }

    fn statement(
        &mut self,
        mut token: Token,
        defaults: &Defaults,
        depth: usize,
    ) -> Result<Operand, ReadError> {
        let (start, mut operands, mut subgraphs) = (token.range.start, Vec::new(), Vec::new());
        loop {
            let (is_subgraph, from) = (token.is("subgraph") || token.is("{"), token.range.start);
            operands.push(self.operand(token, defaults, depth)?);
            subgraphs.extend(is_subgraph.then_some(from..self.at));
            if self.take("->").or_else(|| self.take("--")).is_none() {
                break;
            }
            token = self.next()?;
        }
        let (tail, own) = (self.at, self.attributes()?);
        if let [nodes] = &operands[..] {
            self.imply(nodes.len().saturating_sub(1) * own.len())?;
            nodes
                .iter()
                .filter(|_| subgraphs.is_empty())
                .for_each(|(node, _)| self.file.nodes[*node].attributes.own.extend(own.clone()));
            return Ok(operands.concat());
        }
        for pair in operands.windows(2) {
            self.imply((pair[0].len() * pair[1].len()).saturating_sub(1))?;
            let statement = self.file.statements.len();
            let edge = |(a, b): (&Mention, &Mention)| Edge {
                ends: [a.0, b.0],
                written: [a.1.clone(), b.1.clone()],
                statement,
            };
            self.file.edges.extend(
                pair[0]
                    .iter()
                    .flat_map(|a| pair[1].iter().map(move |b| (a, b)))
                    .map(edge),
            );
        }
        let attributes = Attributes {
            inherited: defaults[1].clone(),
            own,
        };
        self.file.statements.push(EdgeStatement {
            range: start..self.at,
            attributes,
            subgraphs,
            tail: tail..self.at,
        });
        Ok(operands.concat())
    }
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
