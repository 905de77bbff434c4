//! An ordered set of slots: a 64-ary tree of bits, several times faster in the sweep than a B-tree.

const WORD_BITS: usize = u64::BITS as usize;

pub(crate) struct SlotSet {
    /// A bit of one level says that the matching word of the level before it is not empty.
    levels: Vec<Vec<u64>>,
}

impl SlotSet {
    pub(crate) fn new(mut size: usize) -> Self {
        let mut levels = Vec::new();
        while levels.is_empty() || size > 1 {
            size = size.div_ceil(WORD_BITS);
            levels.push(vec![0; size + 1]);
        }
        Self { levels }
    }

    pub(crate) fn insert(&mut self, mut slot: usize) {
        for level in &mut self.levels {
            level[slot / WORD_BITS] |= 1 << (slot % WORD_BITS);
            slot /= WORD_BITS;
        }
    }

    pub(crate) fn remove(&mut self, mut slot: usize) {
        for level in &mut self.levels {
            level[slot / WORD_BITS] &= !(1 << (slot % WORD_BITS));
            slot /= WORD_BITS;
            if level[slot] != 0 {
                break;
            }
        }
    }

    /// The greatest member that is at most `slot`.
    pub(crate) fn at_or_before(&self, mut slot: usize) -> Option<usize> {
        for (height, level) in self.levels.iter().enumerate() {
            let up_to_slot = u64::MAX >> (WORD_BITS - 1 - slot % WORD_BITS);
            let word = level[slot / WORD_BITS] & up_to_slot;
            if word != 0 {
                return Some(
                    self.greatest_under(height, slot / WORD_BITS * WORD_BITS + highest_bit(word)),
                );
            }
            slot = (slot / WORD_BITS).checked_sub(1)?;
        }
        None
    }

    /// The greatest of the members for which this bit of a level stands.
    fn greatest_under(&self, height: usize, mut bit: usize) -> usize {
        for level in self.levels[..height].iter().rev() {
            bit = bit * WORD_BITS + highest_bit(level[bit]);
        }
        bit
    }
}

fn highest_bit(word: u64) -> usize {
    WORD_BITS - 1 - word.leading_zeros() as usize
}
