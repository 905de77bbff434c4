//! Counts the turns of a link that has free turns or a limit on them.

/// How a link's turns are counted: layer i holds its segment after i turns. Without a limit, the last holds the rest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layers {
    /// How many turns cost nothing.
    pub(crate) free: u32,
    /// The number of the last layer.
    pub(crate) last: u32,
    pub(crate) is_limited: bool,
}

impl Layers {
    pub(crate) fn new(free: u32, max_turns: Option<u32>) -> Self {
        Self {
            free,
            last: max_turns.unwrap_or(free),
            is_limited: max_turns.is_some(),
        }
    }

    /// Whether a turn can stay in this layer.
    pub(crate) fn repeats(&self, layer: u32) -> bool {
        layer == self.last && !self.is_limited
    }

    /// The bends that a turn out of this layer costs.
    pub(crate) fn price(&self, layer: u32) -> u32 {
        if layer < self.free { 0 } else { 1 }
    }
}
