//! The dynamic program on small rooms, with every layout checked.
#![cfg(test)]

mod by_hand;
mod invariants;
mod known;
mod random;
mod refinement;
mod room;
mod staircase;
mod switches;
