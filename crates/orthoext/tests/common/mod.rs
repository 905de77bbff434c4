//! What the tests share.
#![allow(dead_code)]

use orthoext::{Answer, Drawing, Engine, Options, Status, solve};

pub(crate) fn options(engine: Engine) -> Options {
    let mut options = Options::default();
    options.engine = engine;
    options
}

pub(crate) fn proved(instance: &Drawing, options: &Options) -> Answer {
    let answer = solve(instance, options).unwrap_or_else(|error| panic!("{error}: {instance:?}"));
    assert!(
        matches!(answer.status, Status::Optimal | Status::Infeasible),
        "{answer:?}"
    );
    answer
}

/// `None` if there is no extension.
pub(crate) fn optimum(instance: &Drawing, options: &Options) -> Option<usize> {
    proved(instance, options).bends
}
