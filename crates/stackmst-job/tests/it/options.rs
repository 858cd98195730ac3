use std::path::Path;

use stackmst::Engine;
use stackmst_job::{Kind, OPTIONS, Options, Spec, Task};

use crate::{options, text};

fn example(spec: &Spec) -> &'static str {
    match spec.kind {
        Kind::Switch => "true",
        Kind::Choice(choices) => choices[0],
        _ if spec.name == "crs" => "plane",
        Kind::Size => "2G",
        Kind::Amounts => "1,2.5",
        Kind::Column | Kind::Columns | Kind::Texts => "a \"b\" \\ \u{7f}ø",
        _ => "7",
    }
}

#[test]
fn every_option_is_a_key_of_a_configuration() {
    for spec in OPTIONS.iter().filter(|spec| spec.name != "config") {
        let written = options(&[(spec.name, example(spec))]).to_config();
        let mut read = Options::default();
        read.attach("config", text("saved.toml", &written)).unwrap();
        assert_eq!(read.texts(spec.name), [example(spec)], "{written}");
        read.for_reading().unwrap();
    }
}

#[test]
fn no_task_has_a_name_twice_and_twins_take_the_same_values() {
    for (at, spec) in OPTIONS.iter().enumerate() {
        for twin in OPTIONS[..at].iter().filter(|other| other.name == spec.name) {
            assert!(!twin.tasks.iter().any(|task| spec.tasks.contains(task)), "{}", spec.name);
            assert!(twin.kind == spec.kind || twin.kind.is_file() && spec.kind.is_file());
        }
    }
}

#[test]
fn the_choices_are_those_of_the_crates_below() {
    let choices = |name| match Options::find(name).unwrap().kind {
        Kind::Choice(choices) => choices,
        other => panic!("{other:?}"),
    };
    assert_eq!(choices("engine"), Vec::from_iter(Engine::ALL.iter().map(|engine| engine.name())));
    assert_eq!(choices("to"), Task::Convert.formats());
    assert!(stackmst_formats::Format::ALL.iter().all(|own| choices("to").contains(&own.name())));
    for format in choices("format") {
        options(&[("format", format)]).for_reading().unwrap();
    }
}

#[test]
fn a_set_value_beats_a_configured_one_in_either_order() {
    let config =
        text("c.toml", "red = [\"A\", \"B\"]\ngap = 1.50\nothers_red = true\nthreads = 1_0");
    let (mut before, mut after) = (options(&[("red", "C"), ("gap", "2")]), Options::default());
    before.attach("config", config.clone()).unwrap();
    after.attach("config", config).unwrap();
    assert_eq!((after.texts("red").len(), after.text("gap")), (2, Some("1.50")));
    after.set("red", "C").and_then(|()| after.set("gap", "2")).unwrap();
    for both in [before, after] {
        assert_eq!(
            both.to_config(),
            "gap = \"2\"\nothers-red = true\nred = \"C\"\nthreads = \"10\"\n"
        );
    }
}

#[test]
fn a_fault_in_a_configuration_names_its_line() {
    for (content, cause) in [
        ("\ngaps = 1", "\"gaps\" is not a flag"),
        ("\ngap = 101", "gap \"101\": give a percentage from 0 to 100"),
        ("\nengine = \"best\"", "engine \"best\": give one of auto,"),
        ("\nseparator = \"ab\"", "separator \"ab\": give one character"),
        ("\nsheet = [\"a\"]", "\"sheet\" takes one value"),
        ("\nconfig = \"c.toml\"", "a configuration cannot name another"),
        ("\nsheet = Links", "a line reads like"),
    ] {
        let error = Options::default().attach("config", text("c.toml", content)).unwrap_err();
        let message = error.to_string();
        assert!(message.starts_with("c.toml: line 2: ") && message.contains(cause), "{message}");
        assert_eq!(error.line(), Some(2));
    }
}

#[test]
fn a_configured_path_starts_from_the_configuration() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("c.toml");
    std::fs::write(&path, "rival = \"theirs.csv\"\noutput = \"-\"").unwrap();
    let mut read = options(&[("config", path.to_str().unwrap())]);
    assert_eq!(read.for_reading().unwrap().rival, Some(folder.path().join("theirs.csv")));
    assert_eq!(read.path("output"), Some(Path::new("-")));
    read.keep_for(Task::Inspect);
    assert!(read.path("output").is_none() && read.path("rival").is_some());
}
