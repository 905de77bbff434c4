//! An ordered set of slots: a 64-ary tree of bits, several times faster in the sweep than a B-tree.

pub(crate) struct SlotSet {
    /// A bit of one level says that the matching word of the level before it is not empty.
    levels: Vec<Vec<u64>>,
}

impl SlotSet {
    pub(crate) fn new(mut size: usize) -> Self {
        let mut levels = Vec::new();
        while levels.is_empty() || size > 1 {
            size = size.div_ceil(64);
            levels.push(vec![0; size + 1]);
        }
        Self { levels }
    }

    pub(crate) fn insert(&mut self, mut slot: usize) {
        for level in &mut self.levels {
            level[slot / 64] |= 1 << (slot % 64);
            slot /= 64;
        }
    }

    pub(crate) fn remove(&mut self, mut slot: usize) {
        for level in &mut self.levels {
            level[slot / 64] &= !(1 << (slot % 64));
            slot /= 64;
            if level[slot] != 0 {
                break;
            }
        }
    }

    /// The greatest member that is at most `slot`.
    pub(crate) fn at_or_before(&self, mut slot: usize) -> Option<usize> {
        let highest = |word: u64| 63 - word.leading_zeros() as usize;
        for (height, level) in self.levels.iter().enumerate() {
            let word = level[slot / 64] & (u64::MAX >> (63 - slot % 64));
            if word != 0 {
                let found = slot / 64 * 64 + highest(word);
                return Some(
                    self.levels[..height]
                        .iter()
                        .rev()
                        .fold(found, |at, level| at * 64 + highest(level[at])),
                );
            }
            slot = (slot / 64).checked_sub(1)?;
        }
        None
    }
}
