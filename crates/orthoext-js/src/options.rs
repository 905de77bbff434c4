//! Options, and errors about them, in JavaScript's spelling.

use orthoext_job::{Error, Question, Request};
use serde::Deserialize;
use wasm_bindgen::JsValue;

/// The module's memory ends at 4 GiB, and a table that doubles needs three times its size for a moment.
const USUAL_MEMORY_LIMIT: u64 = 1 << 30;

/// Why a call has no reply. It is thrown as a string, which tells it from a fault of the module.
pub struct Refusal(pub(crate) String);

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        match error {
            Error::Option(message) => Self(camel_case(&message)),
            other => Self(other.to_string()),
        }
    }
}

impl From<Refusal> for JsValue {
    fn from(refusal: Refusal) -> Self {
        Self::from_str(&refusal.0)
    }
}

/// What is to be handed back.
#[derive(Deserialize)]
pub(crate) struct Output {
    /// A format's name.
    pub(crate) to: Option<String>,
    /// Also the geometry that the playground paints, which is no part of the package's interface.
    pub(crate) scene: bool,
}

impl Output {
    pub(crate) fn from_json(text: &str) -> Result<Self, Refusal> {
        let refusal = |_| Refusal("the option to is wrong: give a format's name".to_owned());
        serde_json::from_str(text).map_err(refusal)
    }
}

/// The keys are those of a [`Request`].
pub(crate) fn request(options: &str, question: Question) -> Result<Request, Refusal> {
    let mut request = Request::from_json(options, question)?;
    request.memory_limit.get_or_insert(USUAL_MEMORY_LIMIT);
    Ok(request)
}

pub(crate) fn camel_case(text: &str) -> String {
    let mut words = text.split('_');
    let mut result = words.next().unwrap_or_default().to_owned();
    for word in words {
        let mut letters = word.chars();
        result.extend(letters.next().map(|first| first.to_ascii_uppercase()));
        result.extend(letters);
    }
    result
}
