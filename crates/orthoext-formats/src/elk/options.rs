//! Layout options.

use crate::error::ReadError;
use crate::syntax::json::{Object, Value};

/// The value of an element's option, in capitals. Its key may have any prefix, such as `elk.`.
pub(super) fn option(element: &Object, name: &str) -> Result<Option<String>, ReadError> {
    let lists = [element.get("layoutOptions")?, element.get("properties")?];
    for list in lists.into_iter().flatten().filter(Value::is_object) {
        let list = list.object(&String::new)?;
        if let Some((_, value)) = list.members().find(|(key, _)| key.ends_with(name)) {
            return Ok(value.scalar().map(|text| text.to_uppercase()));
        }
    }
    Ok(None)
}
