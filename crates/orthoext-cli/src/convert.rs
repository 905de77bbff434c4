//! `orthoext convert`.

use crate::args::Convert;
use crate::exit::{Exit, leave};
use crate::input::Input;
use crate::messages::{Failure, note};
use crate::output::Target;

pub(crate) fn run(arguments: &Convert) -> Result<Exit, Failure> {
    let mut input = Input::read(&arguments.file, &arguments.edits)?;
    let output = &arguments.output;
    let target = Target::new(output.path.as_deref(), output.to, &mut input)?;
    note(input.document.notices());
    target.write(&input, None)?;
    leave(input);
    Ok(Exit::Done)
}
