//! `orthoext check`.

use orthoext::{Report, Rules, check, check_extension};

use crate::args::{Check, Edits};
use crate::input::Input;
use crate::messages::{Failure, counted, say};
use crate::{Exit, files};

pub(crate) fn run(arguments: &Check) -> Result<Exit, Failure> {
    let instance = arguments.instance.as_ref().map(|path| Input::read(path, &arguments.edits)).transpose()?;
    let answer = Input::read(&arguments.file, &Edits::default())?;
    let mut rules = Rules::default();
    (rules.max_bends, rules.max_bends_per_edge) = (arguments.rules.max_bends, arguments.rules.max_bends_per_edge);
    let report = match &instance {
        Some(instance) => check_extension(instance.drawing(), answer.drawing(), &rules),
        None => check(answer.drawing(), &rules),
    };
    let report = report.map_err(|error| Failure::in_file(&arguments.file, error))?;
    report.faults.iter().for_each(|fault| say(format_args!("fault: {fault}")));
    files::print(verdict(&report, instance.is_some()).as_bytes())?;
    Ok(if report.faults.is_empty() { Exit::Done } else { Exit::Refuted })
}

fn verdict(report: &Report, is_extension: bool) -> String {
    let edges = counted(report.edges.len(), if is_extension { "added edge" } else { "edge" });
    match report.faults.len() {
        0 => format!("valid: {} on {edges}\n", counted(report.bends, "bend")),
        faults => format!("invalid: {}\n", counted(faults, "fault")),
    }
}
