//! `orthoext check`.

use orthoext::{Report, Rules, check, check_extension, check_parts};
use orthoext_formats::{Claims, Format};

use crate::args::{Check, Edits};
use crate::input::Input;
use crate::messages::{Failure, counted, say};
use crate::{Exit, files};

pub(crate) fn run(arguments: &Check) -> Result<Exit, Failure> {
    let no_edits = Edits {
        page: arguments.edits.page.clone(),
        ..Edits::default()
    };
    let instance = arguments
        .instance
        .as_ref()
        .map(|path| Input::read(path, &arguments.edits))
        .transpose()?;
    let answer = Input::read(&arguments.file, &no_edits)?;
    let claims = answer.document.claims();
    let mut rules = Rules::default();
    (rules.max_bends, rules.max_bends_per_edge) = (
        arguments.rules.max_bends,
        arguments.rules.max_bends_per_edge,
    );
    rules.spacing = arguments.rules.spacing.unwrap_or(0.0);
    // An editor's file cannot say whether crossings were allowed, so there they are only counted.
    let declares_crossings = claims
        .as_ref()
        .is_some_and(|claims| claims.crossings.is_some());
    rules.allow_crossings = arguments.rules.allow_crossings
        || declares_crossings
        || answer.document.format() != Format::Json;

    let report = match (&instance, &claims) {
        (Some(instance), Some(claims)) if !claims.strips.is_empty() => check_extension(
            &instance.drawing().widened(&claims.strips),
            answer.drawing(),
            &rules,
        ),
        (Some(instance), _) => check_extension(instance.drawing(), answer.drawing(), &rules),
        (None, Some(claims)) => check_parts(answer.drawing(), &claims.nodes, &claims.edges, &rules),
        (None, None) => check(answer.drawing(), &rules),
    };
    let report = report.map_err(|error| Failure::in_file(&arguments.file, error))?;
    let mut faults: Vec<String> = report.faults.iter().map(ToString::to_string).collect();
    if let Some(claims) = claims
        .as_ref()
        .filter(|claims| claims.edges == report.edges && faults.is_empty())
    {
        faults.extend(false_claims(claims, &report));
    }
    faults
        .iter()
        .for_each(|fault| say(format_args!("fault: {fault}")));
    files::print(
        verdict(
            &report,
            faults.len(),
            instance.is_some() || claims.is_some(),
        )
        .as_bytes(),
    )?;
    Ok(if faults.is_empty() {
        Exit::Done
    } else {
        Exit::Refuted
    })
}

fn false_claims(claims: &Claims, report: &Report) -> impl Iterator<Item = String> {
    let counts = [
        ("bend", claims.bends, report.bends),
        ("crossing", claims.crossings, report.crossings),
    ];
    counts.into_iter().filter_map(|(noun, claimed, found)| {
        Some(format!(
            "the answer claims {} and draws {found}",
            counted(claimed.filter(|&count| count != found)?, noun)
        ))
    })
}

fn verdict(report: &Report, faults: usize, is_extension: bool) -> String {
    let edges = counted(
        report.edges.len(),
        if is_extension { "added edge" } else { "edge" },
    );
    let crossings = if report.crossings > 0 {
        format!(" and {}", counted(report.crossings, "crossing"))
    } else {
        String::new()
    };
    match faults {
        0 => format!(
            "valid: {}{crossings} on {edges}\n",
            counted(report.bends, "bend")
        ),
        faults => format!("invalid: {}\n", counted(faults, "fault")),
    }
}
