//! What the system allows a process, and what is left of one that is killed.

use std::process::Command;
use std::time::{Duration, Instant};

use crate::{Folder, Run, json};

/// Runs the command after `ulimit FLAGS`.
fn under_ulimit(folder: &Folder, flags: &str, arguments: &str) -> Run {
    let script = format!("ulimit {flags} && exec \"$0\" {arguments}");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_stackmst")]).current_dir(&folder.0);
    let output = shell.output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { code: output.status.code().unwrap_or(-1), stdout, stderr }
}

#[test]
fn threads_and_tables_keep_within_ulimit() {
    let folder = Folder::new();
    folder.ok("generate k-tree 200 7 --costs 30 --output hubs.csv");
    // Either alone would take more than there is: the threads' reserves, and the memory limit.
    for (ulimit, flags, threads) in [
        ("-v 150000", "--threads 16", 1),
        ("-v 400000", "--threads 16 --memory-limit 8G", 2),
        ("-d 20000", "--threads 64 --engine lazy-price", 1),
    ] {
        let arguments = format!("solve hubs.csv --json --time-limit 1 {flags}");
        let run = under_ulimit(&folder, ulimit, &arguments);
        assert_eq!(run.code, 0, "{ulimit}: {}", run.stderr);
        let used = json(&run.stdout)["stats"]["threads"].as_u64().unwrap();
        assert!(!cfg!(target_env = "gnu") || used <= threads, "{ulimit}: {used} threads");
    }
}

#[test]
fn input_that_cannot_fit_is_refused() {
    let folder = Folder::new();
    folder.ok("generate fan 60000 --output fan.csv");
    // The first has no room to read the file, and the second none to solve it.
    for ulimit in ["-d 4000", "-d 16000"] {
        let run = under_ulimit(&folder, ulimit, "solve fan.csv --output never.json");
        assert_eq!(run.code, 2, "{ulimit}: {}", run.stderr);
        assert!(run.stderr.contains("does not fit in memory"), "{}", run.stderr);
        assert!(!folder.0.path().join("never.json").exists());
    }
}

#[test]
fn a_killed_run_leaves_a_checkpoint_to_start_from() {
    let folder = Folder::new();
    folder.ok("generate dense 60 30 --costs 7 --output dense.csv");
    let solve = "solve dense.csv --quiet --threads 1 --checkpoint best.json";
    let mut child = folder.command(&format!("{solve} --time-limit 60")).spawn().unwrap();
    let revenue = |text: &str| json(text)["revenue"].as_u64().unwrap();
    let saved = || std::fs::read_to_string(folder.0.path().join("best.json")).ok();
    let started = Instant::now();
    while saved().is_none_or(|text| revenue(&text) == 0) && started.elapsed().as_secs() < 50 {
        std::thread::sleep(Duration::from_millis(10));
    }
    child.kill().unwrap();
    assert_eq!(child.wait().unwrap().code(), None);
    let before = folder.read("best.json");
    assert!(revenue(&before) > 0 && json(&before)["stopped"] == "interrupt");
    folder.ok("verify dense.csv best.json");

    let resumed = folder.ok(&format!("{solve} --start best.json --time-limit 0 --json"));
    assert!(revenue(&resumed) >= revenue(&before));
    assert_eq!(folder.read("best.json"), resumed);
    for path in ["dense.csv", "-", "absent/best.json", "."] {
        assert_eq!(folder.pipe("", &format!("solve dense.csv --checkpoint {path}")).code, 2);
    }
}

#[test]
fn a_limit_on_the_size_of_files_costs_the_checkpoint_and_not_the_answer() {
    let folder = Folder::new();
    folder.ok("generate fan 2000 --output fan.csv");
    let run = under_ulimit(&folder, "-f 8", "solve fan.csv --checkpoint best.json --json");
    assert_eq!((run.code, &json(&run.stdout)["status"]), (0, &"optimal".into()), "{}", run.stderr);
    assert!(run.stderr.starts_with("warning: cannot write the checkpoint"), "{}", run.stderr);

    let run = under_ulimit(&folder, "-f 8", "report fan.csv --output fan.html");
    let first_words: Vec<&str> = run.stdout.split_whitespace().take(2).collect();
    assert_eq!((run.code, &first_words[..]), (2, &["status", "optimal"][..]), "{}", run.stderr);
    assert!(!folder.0.path().join("fan.html").exists());
}
