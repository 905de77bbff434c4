//! The `orthoext` command.

fn main() {}
