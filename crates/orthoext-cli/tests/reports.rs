//! Small cases of the kinds that users of other routers complain about.
#![cfg(test)]

mod common;

use common::orthoext;

const OPTIMA: &[(&str, Option<u64>)] = &[
    ("aligned", Some(0)),
    ("diagonal", Some(1)),
    ("drawn-crossing", Some(4)),
    ("edge-order", Some(9)),
    ("enclosed", None),
    ("floating-part", Some(1)),
    ("huge-offset", Some(6)),
    ("keep-old", Some(2)),
    ("leaves", Some(0)),
    ("loop", Some(3)),
    ("node-in-the-way", Some(2)),
    ("nothing-missing", Some(0)),
    ("one-channel", Some(4)),
    ("parallel", Some(8)),
    ("pinned-sides", Some(4)),
    ("stations", Some(6)),
    ("tiny-scale", Some(6)),
];

#[test]
fn every_engine_proves_every_report() {
    for (name, optimum) in OPTIMA {
        for engine in ["auto", "dp", "search"] {
            let file = format!("fixtures/reports/{name}.json");
            let extension = orthoext(&["solve", &file, "--engine", engine], "").extension();
            let status = if optimum.is_some() {
                "optimal"
            } else {
                "infeasible"
            };
            assert_eq!(
                (extension["status"].as_str(), extension["bends"].as_u64()),
                (Some(status), *optimum),
                "{name}, {engine}"
            );
        }
    }
}

#[test]
fn a_conflict_is_named() {
    let run = orthoext(&["solve", "fixtures/tangle.json"], "");
    assert!(
        run.err
            .contains("edge 6 (a – d), edge 7 (b – e), edge 8 (c – f) cannot all be drawn"),
        "{}",
        run.err
    );
}

#[test]
fn a_point_with_five_edges_should_be_a_box() {
    let mut arguments = vec!["solve", "-"];
    for leaf in ["a", "b", "c", "d", "e"] {
        arguments.extend(["--add-node", leaf, "--add-edge", "hub", leaf]);
    }
    let run = orthoext(&arguments, r#"{"nodes": [{"id": "hub"}]}"#);
    assert_eq!(run.code, 1);
    assert_eq!(run.extension()["conflict"].to_string(), "[0,1,2,3,4]");
    assert!(run.err.contains("make it a box"), "{}", run.err);
}
