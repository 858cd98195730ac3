//! Runs one process, and takes its wall time and peak memory.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process, waitid};
use wait4::Wait4;

pub(crate) struct Job {
    pub(crate) command: Command,
    stdout: PathBuf,
    /// What the process is sent, and when, for as long as it lives.
    signals: Vec<(Duration, Signal)>,
}

pub(crate) struct Outcome {
    pub(crate) status: ExitStatus,
    pub(crate) seconds: f64,
    /// Resident, in bytes.
    pub(crate) peak_memory: u64,
    pub(crate) stdout: PathBuf,
    pub(crate) stderr: String,
}

impl Job {
    /// The process writes to the file `stdout`, and is killed after `patience`.
    pub(crate) fn new(program: &Path, stdout: PathBuf, patience: Duration) -> Job {
        Job { command: Command::new(program), stdout, signals: vec![(patience, Signal::KILL)] }
    }

    /// Presses Ctrl-C this long after the start.
    pub(crate) fn interrupt_after(&mut self, delay: Duration) {
        self.signals.insert(0, (delay, Signal::INT));
    }

    /// Caps the address space of the program with the arguments that it has now.
    pub(crate) fn cap_memory(&mut self, bytes: u64) {
        let mut shell = Command::new("sh");
        shell.arg("-c").arg(format!(r#"ulimit -v {} && exec "$0" "$@""#, bytes / 1024));
        shell.arg(self.command.get_program()).args(self.command.get_args());
        self.command = shell;
    }

    pub(crate) fn run(self) -> Result<Outcome> {
        let Job { mut command, stdout, signals } = self;
        let stderr = stdout.with_extension("err");
        command.stdin(Stdio::null()).stdout(File::create(&stdout)?).stderr(File::create(&stderr)?);
        let start = Instant::now();
        let mut child = command.spawn().with_context(|| format!("cannot run {command:?}"))?;
        let pid = Pid::from_child(&child);
        let (running, ended) = channel::<()>();
        let signaller = std::thread::spawn(move || {
            for (delay, signal) in signals {
                let waited = ended.recv_timeout(delay.saturating_sub(start.elapsed()));
                if waited == Err(RecvTimeoutError::Timeout) {
                    let _ = kill_process(pid, signal);
                }
            }
        });
        // The child is reaped only after the signaller has gone, so its id cannot be reused.
        waitid(WaitId::Pid(pid), WaitIdOptions::EXITED | WaitIdOptions::NOWAIT)?;
        let seconds = start.elapsed().as_secs_f64();
        drop(running);
        signaller.join().expect("the signaller does not panic");
        let used = child.wait4()?;
        let stderr = String::from_utf8_lossy(&std::fs::read(stderr)?).into_owned();
        Ok(Outcome {
            status: used.status,
            seconds,
            peak_memory: used.rusage.maxrss,
            stdout,
            stderr,
        })
    }
}

impl Outcome {
    pub(crate) fn require_success(&self) -> Result<()> {
        let last_words = self.stderr.lines().next_back().unwrap_or_default();
        ensure!(self.status.success(), "{} after {:.1} s: {last_words}", self.status, self.seconds);
        Ok(())
    }
}

/// Runs a step that is not measured. Its output shows only if it fails.
pub(crate) fn run_to_success(command: &mut Command) -> Result<()> {
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    ensure!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    Ok(())
}
