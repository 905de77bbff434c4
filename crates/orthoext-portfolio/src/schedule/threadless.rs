//! A heat on the caller's thread alone.
//!
//! A method cannot be suspended without a thread. So the first one leads, and each time its clock has doubled it waits
//! while the others run from their start up to that time. A method does the same on every run, so this finds what
//! threads would, and the work that is repeated is at most as much again.
//!
//! ```text
//!   leader     ──┬──┬────┬────────┬──
//!   follower     ── ──── ──────── ────────────────
//! ```

use super::clock::MILLISECOND;
use super::heat::Heat;

/// Most subjects are decided before this.
const FIRST_WAIT: u64 = 4 * MILLISECOND;

pub(super) fn run<S, D>(heat: &Heat<S, D>) {
    for subject in 0..heat.subjects.len() {
        let mut waiting: Vec<usize> = (0..heat.entrants.len()).collect();
        // A leader may give up, or be overtaken before its time; then the next one leads.
        while !waiting.is_empty() {
            let leader = waiting.remove(0);
            lead(heat, subject, leader, &mut waiting);
        }
    }
}

/// Followers that end before their horizon have no more to add, and leave the list.
fn lead<S, D>(heat: &Heat<S, D>, subject: usize, leader: usize, followers: &mut Vec<usize>) {
    let mut next_wait = FIRST_WAIT;
    heat.run(subject, leader, u64::MAX, &mut |now| {
        if now >= next_wait && heat.scoreboard.finish(subject) == u64::MAX {
            next_wait = now.saturating_mul(2);
            followers.retain(|&follower| heat.run(subject, follower, now, &mut |_| {}) >= now);
        }
    });
}
