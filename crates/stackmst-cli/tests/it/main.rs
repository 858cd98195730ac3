//! The command, run as a user runs it.
//!
//! The instances have one optimum each, so the snapshots hold for any engine.

mod budget;
mod customers;
mod decompose;
mod doors;
mod explain;
mod faults;
mod files;
#[cfg(target_os = "linux")]
mod limits;
mod networks;
#[cfg(unix)]
mod process;
mod proof;
mod readme;
mod released;
mod rules;
mod solve;
mod verify;
mod walk_through;
#[cfg(unix)]
mod writing;

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use tempfile::TempDir;

/// The best prices sell edges 1, 3 and 6, for 36.95.
const LINKS: &str = "\
u,v,color,cost
Oslo,Bergen,red,12.5
Oslo,Bergen,blue,
Bergen,Tromsø,red,4.1
Bergen,Tromsø,blue,
Tromsø,Bodø,red,20.35
Bodø,Alta,red,1
Tromsø,Bodø,blue,
";

/// A scratch folder that holds `links.csv`.
struct Folder(TempDir);

struct Run {
    code: i32,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn new() -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        folder.write("links.csv", LINKS);
        folder
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_stackmst"));
        command
            .args(arguments.split_whitespace())
            .current_dir(&self.0)
            .env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn pipe(&self, stdin: &str, arguments: &str) -> Run {
        let mut child = self.command(arguments).spawn().unwrap();
        // The command may refuse its arguments and end before it reads.
        _ = child.stdin.take().unwrap().write_all(stdin.as_bytes());
        let output = child.wait_with_output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { code: output.status.code().unwrap(), stdout, stderr }
    }

    /// The standard output of a run that must succeed.
    #[track_caller]
    fn ok(&self, arguments: &str) -> String {
        let run = self.pipe("", arguments);
        assert_eq!(run.code, 0, "{arguments}: {}", run.stderr);
        run.stdout
    }

    /// The commands with their output and exit codes, without what varies between runs.
    fn transcript(&self, commands: &[&str]) -> String {
        let mut text = String::new();
        for arguments in commands {
            let run = self.pipe("", arguments);
            text += &format!("$ stackmst {arguments}\n");
            // Progress lines start with the seconds, and appear only on a very slow machine.
            for line in
                run.stderr.lines().filter(|line| !line.starts_with(|c: char| c.is_ascii_digit()))
            {
                text += format!("! {line}").trim_end();
                text += "\n";
            }
            for line in run.stdout.lines() {
                let varying =
                    ["time ", "  \"stats\": "].into_iter().find(|start| line.starts_with(start));
                text +=
                    &varying.map_or_else(|| format!("{line}\n"), |start| format!("{start}...\n"));
            }
            text += &format!("[exit {}]\n\n", run.code);
        }
        text
    }
}

fn json(text: &str) -> serde_json::Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn every_command_has_help_with_examples() {
    let folder = Folder::new();
    for command in [
        "",
        "solve",
        "explain",
        "verify",
        "inspect",
        "decompose",
        "convert",
        "report",
        "generate",
        "completions",
    ] {
        let help = folder.ok(&format!("{command} --help"));
        let purpose = help.lines().next().unwrap();
        assert!(folder.ok("--help").contains(purpose), "{command}: {purpose}");
        assert!(
            help.contains("Examples:") && help.contains(&format!("stackmst {command}")),
            "{help}"
        );
    }
}

#[test]
fn the_short_help_fits_one_screen_and_the_long_one_has_every_flag() {
    let folder = Folder::new();
    for task in stackmst_job::Options::find("config").unwrap().tasks {
        let brief = folder.ok(&format!("{} -h", task.name()));
        assert!(brief.lines().count() <= 24, "{brief}");
    }
    let whole = folder.ok("solve --help");
    let options = stackmst_job::OPTIONS.iter();
    for spec in options.filter(|spec| spec.tasks.contains(&stackmst_job::Task::Solve)) {
        let group = format!("{}:", spec.group.title());
        assert!(whole.contains(&format!("--{}", spec.name)) && whole.contains(&group), "{spec:?}");
    }
}

#[test]
fn a_configuration_sets_any_flag_for_the_commands_that_have_it() {
    let folder = Folder::new();
    folder.write("c.toml", "undercut = 0.1\njson = true\nthreads = 1\nties = \"rival\"\ncut = 5\n");
    folder.write("best.json", &folder.ok("solve links.csv --config c.toml"));
    assert_eq!(json(&folder.read("best.json"))["profit"], 36.65);
    assert_eq!(json(&folder.ok("solve links.csv --config c.toml --undercut 1"))["profit"], 33.95);
    assert_eq!(json(&folder.ok("verify links.csv best.json --config c.toml"))["ties"], "rival");
    assert_eq!(folder.ok("convert links.csv - --config c.toml"), LINKS);
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(Folder::new().ok(&format!("completions {shell}")).contains("max-price"), "{shell}");
    }
}
