//! Signals and pipes.

use std::io::{BufRead, BufReader, Read};
use std::process::Command;

use crate::{Folder, json};

#[test]
fn a_closed_pipe_ends_quietly() {
    // The output is far larger than a pipe's buffer.
    let folder = Folder::new();
    let mut child = folder.command("generate fan 100000").spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]));
}

#[test]
fn progress_appears_and_ctrl_c_ends_in_a_checked_answer() {
    let folder = Folder::new();
    folder.ok("generate grid 11 300 --costs 1000 --output wide.csv");
    let mut child = folder
        .command(
            "solve wide.csv --engine lazy-price --threads 1 --time-limit 60 --output stopped.json",
        )
        .spawn()
        .unwrap();
    let mut progress = BufReader::new(child.stderr.take().unwrap());
    let mut line = String::new();
    progress.read_line(&mut line).unwrap();
    let signalled = Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status();
    assert!(signalled.unwrap().success() && child.wait().unwrap().success());
    assert!(["gap", "revenue", "bound"].iter().all(|word| line.contains(word)), "{line}");
    assert_eq!(json(&folder.read("stopped.json"))["stopped"], "interrupt");
    folder.ok("verify wide.csv stopped.json");
}
