//! Bands: the rows, or the columns, between the cuts of one axis.

use orthoext_geometry::{ChordId, Direction, Rect, SlabId, Slabs, Span, index_type};

use crate::cuts::Cut;

index_type! {
    pub(crate) BandId
}

/// A part of a band.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    Slab(SlabId),
    Chord(ChordId),
}

impl Piece {
    pub(crate) fn rect(self, slabs: &Slabs) -> Rect {
        match self {
            Self::Slab(slab) => slabs.rects()[slab],
            Self::Chord(chord) => Rect {
                x: slabs.chords()[chord].x,
                y: Span::at(slabs.chords()[chord].y),
            },
        }
    }
}

/// A band is a stack of slabs that no cut parts, or one thin cut. They are sorted by their lowest slots.
#[derive(Clone, Debug)]
pub(crate) struct Bands {
    pieces: Vec<Piece>,
    /// Where each band's pieces begin, and where the last one's end.
    starts: Vec<u32>,
    /// Each band's bounding rectangle.
    pub(crate) hulls: Vec<Rect>,
    pub(crate) of_slab: Vec<BandId>,
    /// Only a thin cut has a band.
    pub(crate) of_chord: Vec<Option<BandId>>,
}

impl Bands {
    pub(crate) fn new(slabs: &Slabs, cuts: &[Cut]) -> Self {
        let uncut = |slab, side| {
            slabs
                .openings(slab, side)
                .next()
                .filter(|&chord| cuts[chord] == Cut::None)
        };
        let lowest = SlabId::first(slabs.rects().len())
            .filter(|&slab| uncut(slab, Direction::South).is_none());
        let thin = ChordId::first(cuts.len()).filter(|&chord| cuts[chord] == Cut::Thin);
        let mut firsts: Vec<Piece> = lowest
            .map(Piece::Slab)
            .chain(thin.map(Piece::Chord))
            .collect();
        firsts.sort_by_key(|piece| piece.rect(slabs).y.lo);

        let mut bands = Self {
            pieces: Vec::with_capacity(slabs.rects().len()),
            starts: vec![0],
            hulls: Vec::with_capacity(firsts.len()),
            of_slab: vec![BandId::default(); slabs.rects().len()],
            of_chord: vec![None; cuts.len()],
        };
        for first in firsts {
            let above = |piece: &Piece| match *piece {
                Piece::Slab(slab) => {
                    uncut(slab, Direction::North).map(|id| Piece::Slab(slabs.chords()[id].above))
                }
                Piece::Chord(_) => None,
            };
            bands.push(slabs, first, std::iter::successors(Some(first), above));
        }
        bands
    }

    fn push(&mut self, slabs: &Slabs, first: Piece, stack: impl Iterator<Item = Piece>) {
        let band = BandId::new(self.hulls.len());
        let mut hull = first.rect(slabs);
        for piece in stack {
            match piece {
                Piece::Slab(slab) => self.of_slab[slab] = band,
                Piece::Chord(chord) => self.of_chord[chord] = Some(band),
            }
            hull = hull.hull(piece.rect(slabs));
            self.pieces.push(piece);
        }
        self.starts.push(self.pieces.len() as u32);
        self.hulls.push(hull);
    }

    pub(crate) fn len(&self) -> usize {
        self.hulls.len()
    }

    /// From bottom to top; never empty.
    pub(crate) fn pieces(&self, band: BandId) -> &[Piece] {
        let start = self.starts[band] as usize;
        let end = self.starts[band.index() + 1] as usize;
        &self.pieces[start..end]
    }

    pub(crate) fn is_thin(&self, band: BandId) -> bool {
        self.hulls[band].y.is_thin()
    }
}
