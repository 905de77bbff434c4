//! `orthoext check`.

use orthoext::{Report, Rules, check, check_extension, check_parts};
use orthoext_formats::{Claims, Format};

use crate::args::{Check, Edits};
use crate::exit::Exit;
use crate::files;
use crate::input::Input;
use crate::messages::{Failure, counted, say};

pub(crate) fn run(arguments: &Check) -> Result<Exit, Failure> {
    let no_edits = Edits {
        page: arguments.edits.page.clone(),
        ..Edits::default()
    };
    let instance = match &arguments.instance {
        Some(path) => Some(Input::read(path, &arguments.edits)?),
        None => None,
    };
    let answer = Input::read(&arguments.file, &no_edits)?;
    let claims = answer.document.claims();
    let rules = rules(arguments, answer.document.format(), claims.as_ref());

    let report = match (&instance, &claims) {
        (Some(instance), Some(claims)) if !claims.strips.is_empty() => {
            let widened = instance.drawing().widened(&claims.strips);
            check_extension(&widened, answer.drawing(), &rules)
        }
        (Some(instance), _) => check_extension(instance.drawing(), answer.drawing(), &rules),
        (None, Some(claims)) => check_parts(answer.drawing(), &claims.nodes, &claims.edges, &rules),
        (None, None) => check(answer.drawing(), &rules),
    };
    let report = report.map_err(|error| Failure::in_file(&arguments.file, error))?;

    let faults = faults(&report, claims.as_ref());
    for fault in &faults {
        say(format_args!("fault: {fault}"));
    }
    if !faults.is_empty() {
        files::print(format!("invalid: {}\n", counted(faults.len(), "fault")).as_bytes())?;
        return Ok(Exit::Refuted);
    }
    let is_extension = instance.is_some() || claims.is_some();
    files::print(format!("valid: {}\n", counts(&report, is_extension)).as_bytes())?;
    Ok(Exit::Done)
}

fn rules(arguments: &Check, format: Format, claims: Option<&Claims>) -> Rules {
    let mut rules = Rules::default();
    rules.max_bends = arguments.rules.max_bends;
    rules.max_bends_per_edge = arguments.rules.max_bends_per_edge;
    rules.spacing = arguments.rules.spacing.unwrap_or(0.0);
    let declares_crossings = claims.is_some_and(|claims| claims.crossings.is_some());
    // An editor's file cannot say whether crossings were allowed, so there they are only counted.
    rules.allow_crossings =
        arguments.rules.allow_crossings || declares_crossings || format != Format::Json;
    rules
}

/// The faults of the drawing. If it has none, the counts that the answer gets wrong.
fn faults(report: &Report, claims: Option<&Claims>) -> Vec<String> {
    if !report.faults.is_empty() {
        return report.faults.iter().map(ToString::to_string).collect();
    }
    // Counts can be compared only if they are of the same edges.
    let Some(claims) = claims.filter(|claims| claims.edges == report.edges) else {
        return Vec::new();
    };
    let mut faults = Vec::new();
    faults.extend(false_claim("bend", claims.bends, report.bends));
    faults.extend(false_claim("crossing", claims.crossings, report.crossings));
    faults
}

fn false_claim(noun: &str, claimed: Option<usize>, found: usize) -> Option<String> {
    let claimed = claimed?;
    if claimed == found {
        return None;
    }
    Some(format!(
        "the answer claims {} and draws {found}",
        counted(claimed, noun)
    ))
}

fn counts(report: &Report, is_extension: bool) -> String {
    let noun = if is_extension { "added edge" } else { "edge" };
    let edges = counted(report.edges.len(), noun);
    let bends = counted(report.bends, "bend");
    if report.crossings == 0 {
        return format!("{bends} on {edges}");
    }
    let crossings = counted(report.crossings, "crossing");
    format!("{bends} and {crossings} on {edges}")
}
