//! The messages from which the last forward pass started.
//!
//! A forward pass gives a valid bound whatever the messages from later nodes say, since it renews them all. So it may
//! start from those of an earlier attempt, or from a guess at where they are heading. Left alone, they creep the same
//! way for dozens of passes.

use super::channel::{Channel, Halt};
use super::lanes::{BEND, Field, Lanes, vectorised};
use crate::meter::Meter;
use crate::missing_graph::Dart;

/// A message that changed by more than this is not creeping.
const LONGEST_STEP: i32 = 4 * BEND;

pub(crate) struct History<L> {
    /// By dart. Only those that lead to a later factor have any.
    messages: Vec<Vec<Field<L>>>,
}

impl<L> Default for History<L> {
    fn default() -> Self {
        Self {
            messages: Vec::new(),
        }
    }
}

impl<L: Lanes> History<L> {
    pub(crate) fn bytes(&self) -> usize {
        self.messages.iter().map(Vec::len).sum::<usize>() * size_of::<Field<L>>()
    }

    /// Only what the channels rule out stays dead, so the history may have had other windows.
    pub(super) fn resume(&self, channels: &mut [Channel<L>]) {
        let revived = |old: L, first: L| old.min(L::splat(L::ROOM)).where_alive(first);
        for dart in Dart::first(self.messages.len().min(channels.len())) {
            if !leads_on(channels, dart) {
                continue;
            }
            for (message, old) in channels[dart].message.iter_mut().zip(&self.messages[dart]) {
                *message = old.zip(message, revived);
            }
        }
    }

    /// Keeps the messages that a forward pass would start from.
    pub(super) fn record(&mut self, channels: &[Channel<L>]) {
        self.messages.resize(channels.len(), Vec::new());
        for dart in Dart::first(channels.len()) {
            self.messages[dart].clear();
            if leads_on(channels, dart) {
                self.messages[dart].extend_from_slice(&channels[dart].message);
            }
        }
    }

    /// Records the messages, and moves them on by three quarters of their last step.
    pub(super) fn extrapolate(
        &mut self,
        channels: &mut [Channel<L>],
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        for (channel, old) in channels.iter_mut().zip(&mut self.messages) {
            meter.spend(old.len())?;
            vectorised(
                #[inline(always)]
                || {
                    for (message, old) in channel.message.iter_mut().zip(old) {
                        let now = *message;
                        *message = now.zip(old, moved_on);
                        *old = now;
                    }
                },
            );
        }
        Ok(())
    }
}

/// Whether a dart leads to a factor that a forward pass visits later.
fn leads_on<L>(channels: &[Channel<L>], dart: Dart) -> bool {
    match (channels[dart].factor, channels[dart.twin()].factor) {
        (Some(own), Some(other)) => own < other,
        _ => false,
    }
}

/// All costs are raised alike, so that none becomes negative.
#[inline(always)]
fn moved_on<L: Lanes>(now: L, before: L) -> L {
    let longest = L::splat(LONGEST_STEP);
    let step = now.minus(before).min(longest).max(L::splat(-LONGEST_STEP));
    let ahead = step.minus(step.divided(4)).plus(longest);
    now.plus(ahead).min(L::splat(L::ROOM)).where_alive(now)
}
