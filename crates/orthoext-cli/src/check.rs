//! `orthoext check`.

use orthoext::{Drawing, Report, Rules, brief, check, check_extension, check_parts};
use orthoext_formats::{Claims, Format};

use crate::args::{Check, Edits};
use crate::exit::Exit;
use crate::files;
use crate::input::Input;
use crate::messages::{Failure, counted, note, say};

pub(crate) fn run(arguments: &Check) -> Result<Exit, Failure> {
    let no_edits = Edits::on_page(arguments.edits.page.clone());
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
    let mut report = report.map_err(|error| Failure::in_file(&arguments.file, error))?;
    report
        .faults
        .retain(|fault| !answer.document.excuses(fault));

    note(remarks(&report, answer.drawing()));
    let faults = faults(&report, claims.as_ref());
    for fault in &faults {
        say(format_args!("fault: {fault}"));
    }
    if !faults.is_empty() {
        if !arguments.edits.insert.is_empty() && answer.document.format() != Format::Json {
            say(
                "hint: if room was made for --insert, only node-link JSON records what was shifted",
            );
        }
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
    rules.allow_crossings = arguments.rules.allow_crossings;
    if let Some(claims) = claims {
        rules.allow_crossings |= claims.crossings.is_some();
        rules.allow_trunks = claims.has_trunks;
        rules.allow_edges_through_text = claims.edges_through_text > 0;
        rules.allow_grown_groups = !claims.groups.is_empty();
    }
    // An editor's file cannot say what was allowed, so there whatever `edit` may do is only reported.
    if format != Format::Json {
        rules.allow_crossings = true;
        rules.allow_trunks = true;
        rules.allow_edges_through_text = arguments.instance.is_some();
        rules.allow_grown_groups = true;
    }
    rules
}

/// What is no fault under these rules, and yet worth knowing.
fn remarks(report: &Report, drawing: &Drawing) -> Vec<String> {
    let mut remarks = Vec::new();
    for &edge in &report.edges_through_text {
        remarks.push(format!("{} passes through text", drawing.describe(edge)));
    }
    for group in report
        .grown_groups
        .iter()
        .filter_map(|&id| drawing.node(id))
    {
        let name = group.label.as_ref().unwrap_or(&group.name);
        remarks.push(format!("group \"{}\" has grown", brief(name)));
    }
    remarks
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
    let through_text = report.edges_through_text.len();
    if through_text > claims.edges_through_text {
        faults.push(format!(
            "the answer claims {} through text and draws {through_text}",
            counted(claims.edges_through_text, "edge")
        ));
    }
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
