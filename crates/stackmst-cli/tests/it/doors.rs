//! The cases that every door must answer alike.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::json;

fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

fn arguments(case: &Value) -> Vec<String> {
    let named = ["task", "input", "prices"].into_iter().filter_map(|key| case.get(key));
    let mut arguments = Vec::from_iter(named.map(text));
    for (name, value) in case["options"].as_object().unwrap() {
        let values = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
        arguments.extend(values.iter().map(|value| match value {
            Value::Bool(true) => format!("--{name}"),
            _ => format!("--{name}={}", text(value)),
        }));
    }
    arguments
}

#[test]
fn the_command_gives_the_shared_results_notes_and_errors() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../stackmst-job/tests/doors");
    let cases = json(&std::fs::read_to_string(folder.join("cases.json")).unwrap());
    assert!(cases.as_array().unwrap().len() > 20);
    for case in cases.as_array().unwrap() {
        let mut command = Command::new(env!("CARGO_BIN_EXE_stackmst"));
        let run =
            command.args(arguments(case)).arg("--json").current_dir(&folder).output().unwrap();
        let [stdout, stderr] = [run.stdout, run.stderr].map(|own| String::from_utf8(own).unwrap());
        let seen = format!("{}:\n{stderr}{stdout}", case["name"]);

        let code = ["", "rejected", "input", "unbounded"]
            .iter()
            .position(|&kind| case["error"]["kind"] == kind);
        assert_eq!(run.status.code(), Some(code.unwrap_or(0) as i32), "{seen}");
        assert!(stderr.contains(case["error"]["text"].as_str().unwrap_or("")), "{seen}");
        for (key, value) in case["expect"].as_object().into_iter().flatten() {
            assert_eq!(text(&json(&stdout)[key]), text(value), "{key} of {seen}");
        }
        let notes = Vec::from_iter(stderr.lines().filter(|line| line.starts_with("note: ")));
        let parts = Vec::from_iter(case["notes"].as_array().into_iter().flatten().map(text));
        assert_eq!(notes.len(), parts.len(), "{seen}");
        assert!(notes.iter().zip(&parts).all(|(note, part)| note.contains(part)), "{seen}");
    }
}
