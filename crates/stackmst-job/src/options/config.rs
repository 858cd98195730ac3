//! Options as a TOML file, whose keys are their names.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::spec::{Kind, Spec};

/// What is wrong, and on which line.
pub(super) struct Fault {
    pub(super) line: usize,
    pub(super) cause: String,
}

/// Each option of the file, with its values as they were written.
pub(super) fn parse(
    text: &str,
    find: impl Fn(&str) -> Result<&'static Spec, String>,
) -> Result<Vec<(&'static Spec, Vec<String>)>, Fault> {
    let fault = |offset: usize, cause: String| {
        let line = 1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
        Fault { line, cause }
    };
    let table = DeTable::parse(text).map_err(|error| {
        let cause = format!("{}; a line reads like: cost-column = \"List price\"", error.message());
        fault(error.span().unwrap_or_default().start, cause)
    })?;
    let entries = table.get_ref().iter().map(|(key, value)| {
        let entry = find(key.get_ref()).and_then(|spec| Ok((spec, values(spec, value, text)?)));
        entry.map_err(|cause| fault(key.span().start, cause))
    });
    entries.collect()
}

fn values(spec: &Spec, value: &Spanned<DeValue>, text: &str) -> Result<Vec<String>, String> {
    let name = spec.name;
    let word = |value: &Spanned<DeValue>| match value.get_ref() {
        DeValue::String(word) => Ok(word.to_string()),
        DeValue::Array(_) | DeValue::Table(_) => {
            Err(format!("{name:?} takes one value, and no list or section"))
        }
        // A number keeps the digits that it was written with.
        _ => Ok(text[value.span()].replace('_', "")),
    };
    let words = match value.get_ref() {
        _ if name == "config" => return Err("a configuration cannot name another".into()),
        DeValue::Array(items) if spec.kind.repeats() => {
            items.iter().map(word).collect::<Result<_, _>>()?
        }
        DeValue::Array(items) if spec.kind == Kind::Amounts => {
            vec![items.iter().map(word).collect::<Result<Vec<_>, _>>()?.join(",")]
        }
        _ => vec![word(value)?],
    };
    let parsed =
        |word: String| spec.parse(&word).map_err(|cause| format!("{name} {word:?}: {cause}"));
    words.into_iter().map(parsed).collect()
}

/// The line that [`parse`] reads as these values.
pub(super) fn line(spec: &Spec, values: &[String]) -> String {
    // TOML takes JSON's strings, but for the one control character that JSON leaves bare.
    let quoted = |text: &String| {
        serde_json::Value::from(text.as_str()).to_string().replace('\x7f', "\\u007f")
    };
    let value = match values {
        [word] if spec.kind == Kind::Switch => word.clone(),
        [word] => quoted(word),
        _ => format!("[{}]", Vec::from_iter(values.iter().map(quoted)).join(", ")),
    };
    format!("{} = {value}\n", spec.name)
}
