//! Words that pictures, the page and the figures share.

use orthoext_stages::Step;

/// As in "1 bend" and "2 bends".
pub fn counted(count: usize, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{ending}")
}

pub(crate) fn joined(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(separator)
}

/// The name of a step, and the row that it is about.
pub(crate) fn kind_and_row(step: Step) -> (&'static str, Option<usize>) {
    match step {
        Step::Leaf => ("leaf", None),
        Step::Introduce(row) => ("introduce", Some(row)),
        Step::Forget(row) => ("forget", Some(row)),
        Step::Join => ("join", None),
    }
}
