//! A nice tree decomposition of the row graph, as an order of work.
//!
//! The paper decomposes the sector graph (Section 6). A row's *turn* is its place in the order of forgetting.

use std::ops::Range;

use orthoext_geometry::Direction;
use orthoext_sectors::{GateKind, RowId, Rows};
use orthoext_treedec::{NiceDecomposition, Step};

/// What a cell whose word must be guessed multiplies the records by: any label may cross there, and cannot slide.
const GUESSES_PER_CELL: f64 = 8.0;

/// The steps from a leaf or a join up to the next join.
pub(crate) struct Chain {
    pub(crate) steps: Range<usize>,
    /// The turn of the first row that is forgotten in it or below it.
    pub(crate) first_turn: usize,
    /// The two chains that it joins, the later one first.
    pub(crate) children: Option<[usize; 2]>,
    pub(crate) parent: Option<usize>,
}

pub(crate) struct Schedule {
    pub(crate) nice: NiceDecomposition,
    /// Children come before their parents.
    pub(crate) chains: Vec<Chain>,
    /// For each row, how many are forgotten before it.
    pub(crate) turn_of: Vec<usize>,
    /// For each step, how many rows are forgotten before it.
    pub(crate) turns_before: Vec<usize>,
}

impl Schedule {
    pub(crate) fn new(nice: NiceDecomposition) -> Self {
        let mut forgotten = Vec::new();
        let mut turns_before = Vec::new();
        for step in nice.steps() {
            turns_before.push(forgotten.len());
            if let Step::Forget(row) = *step {
                forgotten.push(row);
            }
        }
        turns_before.push(forgotten.len());

        let mut turn_of = vec![0; forgotten.len()];
        for (turn, &row) in forgotten.iter().enumerate() {
            turn_of[row] = turn;
        }
        Self {
            chains: chains(nice.steps(), &turns_before),
            nice,
            turn_of,
            turns_before,
        }
    }

    /// The cells on one side of a row whose words are still unknown when it is forgotten.
    fn unknown_cells(&self, rows: &Rows, row: RowId, side: Direction) -> usize {
        let mut count = 0;
        for gate in rows.gates(row, side) {
            let GateKind::Chord(cell) = gate.kind else {
                continue;
            };
            let neighbour = rows.cells()[cell].row;
            if self.turn_of[neighbour] > self.turn_of[row] {
                count += gate.last.index() - gate.first.index() + 1;
            }
        }
        count
    }

    /// A row is swept from the side where less is unknown.
    pub(crate) fn heading(&self, rows: &Rows, row: RowId) -> Direction {
        let south = self.unknown_cells(rows, row, Direction::South);
        let north = self.unknown_cells(rows, row, Direction::North);
        if south <= north {
            Direction::North
        } else {
            Direction::South
        }
    }

    /// The records at all nodes, roughly, if any few wires may cross any chord.
    ///
    /// The words on the open chords vary independently, so their numbers multiply. That tells a long chord from a short
    /// one, and a known word from a guessed one, which the width does not.
    pub(crate) fn predicted_records(&self, rows: &Rows) -> f64 {
        let mut total = 0.0;
        let mut tables: Vec<f64> = Vec::new();
        for &step in self.nice.steps() {
            let mut records = match step {
                Step::Introduce(_) => continue,
                Step::Leaf => 1.0,
                Step::Forget(_) => tables.pop().unwrap_or(1.0),
                Step::Join => tables.pop().unwrap_or(1.0) * tables.pop().unwrap_or(1.0),
            };
            let mut tried = records;
            if let Step::Forget(row) = step {
                let row = RowId::new(row);
                let behind = self.heading(rows, row).opposite();
                let guesses = 1.0 + GUESSES_PER_CELL * self.unknown_cells(rows, row, behind) as f64;
                records *= self.growth_of_words(rows, row);
                tried = guesses * guesses * tried.max(records);
            }
            total += tried;
            tables.push(records);
        }
        total
    }

    /// By what factor the words on the open chords get more when a row is forgotten.
    fn growth_of_words(&self, rows: &Rows, row: RowId) -> f64 {
        let mut growth = 1.0;
        for side in [Direction::South, Direction::North] {
            for gate in rows.gates(row, side) {
                let GateKind::Chord(cell) = gate.kind else {
                    continue;
                };
                // Wires slide, so a chord has far fewer words than cells.
                let cells = gate.last.index() - gate.first.index() + 1;
                let words = 1.0 + (cells as f64).sqrt();
                let is_opened = self.turn_of[rows.cells()[cell].row] > self.turn_of[row];
                growth *= if is_opened { words } else { 1.0 / words };
            }
        }
        growth
    }
}

/// Cuts the steps into chains. They come in post-order, so a join takes the last two chains that have no parent yet.
fn chains(steps: &[Step], turns_before: &[usize]) -> Vec<Chain> {
    let mut chains: Vec<Chain> = Vec::new();
    let mut roots: Vec<usize> = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        if matches!(step, Step::Introduce(_) | Step::Forget(_)) {
            if let Some(chain) = chains.last_mut() {
                chain.steps.end = index + 1;
            }
            continue;
        }
        let id = chains.len();
        let mut chain = Chain {
            steps: index..index + 1,
            first_turn: turns_before[index],
            children: None,
            parent: None,
        };
        if *step == Step::Join {
            let later = roots.pop().unwrap_or_default();
            let earlier = roots.pop().unwrap_or_default();
            chains[later].parent = Some(id);
            chains[earlier].parent = Some(id);
            chain.first_turn = chains[earlier].first_turn;
            chain.children = Some([later, earlier]);
        }
        roots.push(id);
        chains.push(chain);
    }
    chains
}
