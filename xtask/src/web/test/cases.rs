//! The table of cases that the command and Python run too, as far as its task is to solve.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::value::RawValue;
use serde_json::{Map, Value};
use stackmst_job::Options;

use crate::web::user::User;

pub(super) fn the_shared_cases_hold(user: &mut User) -> Result<()> {
    let folder = crate::root().join("crates/stackmst-job/tests/doors");
    let mut cases: Vec<Value> = serde_json::from_slice(&std::fs::read(folder.join("cases.json"))?)?;
    cases.retain(|case| case["task"] == "solve");
    ensure!(!cases.is_empty(), "no case is a solve");
    cases
        .iter()
        .try_for_each(|case| check(user, &folder, case).with_context(|| case["name"].to_string()))
}

fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

/// The items of a list, or the one value.
fn items(value: &Value) -> Vec<String> {
    match value {
        Value::Null => Vec::new(),
        Value::Array(all) => all.iter().map(text).collect(),
        one => vec![text(one)],
    }
}

fn check(user: &mut User, folder: &Path, case: &Value) -> Result<()> {
    let (mut choices, mut files) = (Map::new(), Vec::new());
    for (name, value) in case["options"].as_object().into_iter().flatten() {
        if Options::find(name).is_some_and(|spec| spec.kind.is_file()) {
            files.push(folder.join(text(value)));
        }
        choices.insert(name.clone(), items(value).into());
    }
    let found = user.solve_unseen(&folder.join(text(&case["input"])), &files, &choices.into())?;
    let (failure, error) = (&found["failure"], &case["error"]);
    ensure!(failure["kind"] == error["kind"], "expected the error {error}, found {found}");
    if !error.is_null() {
        ensure!(text(&failure["text"]).contains(&text(&error["text"])), "{failure} is not {error}");
        return Ok(());
    }
    let solution = text(&found["solution"]);
    let solution: BTreeMap<&str, &RawValue> = serde_json::from_str(&solution)?;
    for (key, expected) in case["expect"].as_object().into_iter().flatten() {
        let value = solution.get(&**key).map(|value| value.get().trim_matches('"'));
        ensure!(value == Some(&text(expected)), "{key} is {value:?}, not {expected}");
    }
    let (notes, parts) = (items(&found["notes"]), items(&case["notes"]));
    let agree = notes.len() == parts.len()
        && notes.iter().zip(&parts).all(|(note, part)| note.contains(part));
    ensure!(agree, "the notes are {notes:?}, not {parts:?}");
    Ok(())
}
