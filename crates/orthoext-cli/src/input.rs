//! A file, with the edits asked for.

use std::path::Path;

use orthoext_job::{Job, Question, Request};

use crate::files;
use crate::messages::Failure;

pub(crate) fn read(path: &Path, request: &Request, question: Question) -> Result<Job, Failure> {
    Job::read(files::read(path)?, request, question).map_err(|error| Failure::in_file(path, error))
}
