//! From the arguments to what they ask for.

use orthoext_job::Request;

use crate::args::{Edits, Effort, Engine, Flow, Rules, Style, Trunks};

pub(crate) fn of_edits(edits: &Edits) -> Request {
    Request {
        add_node: edits.add_node.clone(),
        add_edge: edits.add_edge.as_chunks().0.to_vec(),
        insert: edits.insert.as_chunks().0.to_vec(),
        remove_node: edits.remove_node.clone(),
        remove_edge: edits.remove_edge.as_chunks().0.to_vec(),
        edge_label: edits.edge_label.as_chunks().0.to_vec(),
        reroute: edits.reroute.clone(),
        reroute_faulty: edits.reroute_faulty,
        reroute_all: edits.reroute_all,
        redraw: edits.redraw.clone(),
        inside: edits.inside.as_chunks().0.to_vec(),
        like: edits.like.as_chunks().0.to_vec(),
        page: edits.page.clone(),
        ..Request::default()
    }
}

pub(crate) fn of_rules(edits: &Edits, rules: &Rules) -> Request {
    Request {
        max_bends: rules.max_bends,
        max_bends_per_edge: rules.max_bends_per_edge,
        spacing: rules.spacing,
        allow_crossings: rules.allow_crossings,
        ..of_edits(edits)
    }
}

pub(crate) fn of_effort(edits: &Edits, rules: &Rules, effort: &Effort) -> Request {
    Request {
        make_room: effort.make_room,
        engine: match effort.engine {
            Engine::Auto => orthoext_job::Engine::Auto,
            Engine::Dp => orthoext_job::Engine::Dp,
            Engine::Search => orthoext_job::Engine::Search,
        },
        time_limit: Some(effort.time_limit),
        memory_limit: Some(effort.memory_limit),
        threads: effort.threads,
        ..of_rules(edits, rules)
    }
}

pub(crate) fn of_style(edits: &Edits, style: &Style, time_limit: f64) -> Request {
    Request {
        flow: style.flow.map(|flow| match flow {
            Flow::Right => orthoext_job::Flow::Right,
            Flow::Left => orthoext_job::Flow::Left,
            Flow::Down => orthoext_job::Flow::Down,
            Flow::Up => orthoext_job::Flow::Up,
        }),
        trunks: match style.trunks {
            Trunks::Auto => orthoext_job::Trunks::Auto,
            Trunks::Yes => orthoext_job::Trunks::Yes,
            Trunks::No => orthoext_job::Trunks::No,
        },
        crossing_cost: style.crossing_cost,
        spacing: style.spacing,
        make_room: style.make_room,
        time_limit: Some(time_limit),
        ..of_edits(edits)
    }
}
