//! Whether a document is valid, and whether it keeps its instance.

use orthoext::{Drawing, Report, Rules, brief, check_extension, check_parts};
use orthoext_formats::{Claims, Format};
use orthoext_render::counted;

use crate::error::Error;
use crate::job::Job;
use crate::request::Request;

/// What the checker says, in words.
pub struct Verdict {
    /// One line, which starts with `valid` or `invalid`.
    pub summary: String,
    /// It is valid if there are none.
    pub faults: Vec<String>,
    /// What is no fault under the rules, and yet worth knowing.
    pub remarks: Vec<String>,
    /// On the checked edges.
    pub bends: usize,
    /// Likewise.
    pub crossings: usize,
}

/// The request's edits belong to the instance, so the answer is read [without them](Request::without_edits).
pub fn check(instance: Option<&Job>, answer: &Job, request: &Request) -> Result<Verdict, Error> {
    let claims = answer.document.claims();
    let rules = rules(
        request,
        answer.document.format(),
        claims.as_ref(),
        instance.is_some(),
    );

    let report = match (instance, &claims) {
        (Some(instance), Some(claims)) if !claims.strips.is_empty() => {
            let widened = instance.drawing().widened(&claims.strips);
            check_extension(&widened, answer.drawing(), &rules)
        }
        (Some(instance), _) => check_extension(instance.drawing(), answer.drawing(), &rules),
        (None, Some(claims)) => check_parts(answer.drawing(), &claims.nodes, &claims.edges, &rules),
        (None, None) => orthoext::check(answer.drawing(), &rules),
    };
    let mut report = report?;
    report
        .faults
        .retain(|fault| !answer.document.excuses(fault));

    let faults = faults(&report, claims.as_ref());
    let summary = if faults.is_empty() {
        let is_extension = instance.is_some() || claims.is_some();
        format!("valid: {}", counts(&report, is_extension))
    } else {
        format!("invalid: {}", counted(faults.len(), "fault"))
    };
    Ok(Verdict {
        summary,
        faults,
        remarks: remarks(&report, answer.drawing()),
        bends: report.bends,
        crossings: report.crossings,
    })
}

fn rules(request: &Request, format: Format, claims: Option<&Claims>, has_instance: bool) -> Rules {
    let mut rules = Rules::default();
    rules.max_bends = request.max_bends;
    rules.max_bends_per_edge = request.max_bends_per_edge;
    rules.spacing = request.spacing.unwrap_or(0.0);
    rules.allow_crossings = request.allow_crossings;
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
        rules.allow_edges_through_text = has_instance;
        rules.allow_grown_groups = true;
    }
    rules
}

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
