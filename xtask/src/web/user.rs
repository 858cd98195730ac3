//! What a user does to the web page: with the mouse, the keyboard and files.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::chromium::{Browser, Tab, wait_until};

/// The width and height of a laptop's window.
pub(super) const LAPTOP: [u32; 2] = [1366, 768];
/// The document of the report's frame.
pub(super) const REPORT: &str = "document.getElementById('report').contentDocument";
const STATE: &str = "document.getElementById('status').dataset.state";

pub(super) struct User {
    pub(super) tab: Tab,
    /// For the files that it drops.
    desk: TempDir,
    downloads: TempDir,
}

impl User {
    pub(super) fn of(browser: &Browser, flags: &[&str]) -> Result<User> {
        ensure!(super::file().is_file(), "there is no page yet; run `cargo xtask web` first");
        let (mut tab, downloads) = (Tab::launch(browser, flags)?, tempfile::tempdir()?);
        let wish = json!({"behavior": "allow", "downloadPath": downloads.path()});
        tab.call("Browser.setDownloadBehavior", wish)?;
        Ok(User { tab, desk: tempfile::tempdir()?, downloads })
    }

    /// Opens the page anew.
    pub(super) fn open(&mut self) -> Result<()> {
        self.tab.resize(LAPTOP[0], LAPTOP[1])?;
        self.tab.open(&super::file())?;
        self.tab.wait_for("document.querySelector('#sample-list button')")
    }

    pub(super) fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<PathBuf> {
        let file = self.desk.path().join(name);
        std::fs::write(&file, content)?;
        Ok(file)
    }

    pub(super) fn drop_files(&mut self, files: &[&Path]) -> Result<()> {
        let data = json!({"items": [], "files": files, "dragOperationsMask": 1});
        for kind in ["dragEnter", "dragOver", "drop"] {
            let event = json!({"type": kind, "x": 200, "y": 20, "data": data});
            self.tab.call("Input.dispatchDragEvent", event)?;
        }
        Ok(())
    }

    /// Does something that starts a solve, and waits until the page is in this `state` after it.
    pub(super) fn until(
        &mut self,
        state: &str,
        act: impl FnOnce(&mut User) -> Result<()>,
    ) -> Result<()> {
        let old_report = format!("window.oldReport = {REPORT}");
        self.tab.eval(&format!("{old_report}; {STATE} &&= 'busy'"))?;
        act(self)?;
        self.tab.wait_for(&format!("({STATE} ?? 'busy') !== 'busy'"))?;
        let found = self.tab.eval(STATE)?;
        ensure!(found == state, "the page is {found}, not {state}: {}", self.text("#problem")?);
        if state == "failed" {
            return Ok(());
        }
        let is_loaded =
            format!("{REPORT}.readyState === 'complete' && {REPORT}.getElementById('prices')");
        self.tab.wait_for(&format!("{REPORT} !== oldReport && {is_loaded}"))
    }

    /// Drops files that the page solves.
    pub(super) fn solve(&mut self, files: &[&Path]) -> Result<()> {
        self.until("optimal", |user| user.drop_files(files))
    }

    pub(super) fn text(&mut self, selector: &str) -> Result<String> {
        let text = self.tab.eval(&format!("document.querySelector({selector:?}).textContent"))?;
        Ok(text.as_str().context("no text")?.to_owned())
    }

    /// Waits until an element is shown and has this text in it.
    pub(super) fn read(&mut self, selector: &str, phrase: &str) -> Result<()> {
        let element = format!("document.querySelector({selector:?})");
        let says = format!(
            "{element}?.checkVisibility() && {element}.textContent.includes({})",
            json!(phrase)
        );
        self.tab.wait_for(&says).with_context(|| format!("it says {:?}", self.text(selector).ok()))
    }

    /// The digits of an amount on the screen.
    pub(super) fn amount(&mut self, selector: &str) -> Result<String> {
        Ok(self
            .text(selector)?
            .chars()
            .filter(|&sign| sign.is_ascii_digit() || sign == '.')
            .collect())
    }

    /// Presses Enter or Tab.
    pub(super) fn press(&mut self, key: &str) -> Result<()> {
        let (code, text) = if key == "Enter" { (13, "\r") } else { (9, "") };
        for kind in ["keyDown", "keyUp"] {
            let event =
                json!({"type": kind, "key": key, "windowsVirtualKeyCode": code, "text": text});
            self.tab.call("Input.dispatchKeyEvent", event)?;
        }
        Ok(())
    }

    /// Types where the focus is, and presses Enter.
    pub(super) fn enter(&mut self, text: &str) -> Result<()> {
        self.tab.call("Input.insertText", json!({"text": text}))?;
        self.press("Enter")
    }

    /// Replaces the text of a field, and presses Enter.
    pub(super) fn fill(&mut self, selector: &str, text: &str) -> Result<()> {
        let field = format!("document.querySelector({selector:?})");
        self.tab.eval(&format!("(field => {{ field.focus(); field.select(); }})({field})"))?;
        self.enter(text)
    }

    /// Clicks the middle of an edge on the report's map.
    pub(super) fn click_edge(&mut self, edge: usize) -> Result<()> {
        let place = self.tab.eval(&format!(
            "(path => {{
                path.scrollIntoView({{block: 'center'}});
                const frame = document.getElementById('report').getBoundingClientRect();
                const middle = path.getPointAtLength(path.getTotalLength() / 2);
                const point = middle.matrixTransform(path.getScreenCTM());
                return [frame.x + point.x, frame.y + point.y];
            }})({REPORT}.getElementById('e{edge}'))"
        ))?;
        let place = serde_json::from_value(place)?;
        self.tab.drag(place, place)
    }

    /// Clicks a button, and returns the file of this name that the browser then saves.
    pub(super) fn download(&mut self, button: &str, name: &str) -> Result<PathBuf> {
        let saved = self.downloads.path().join(name);
        self.tab.click(button)?;
        // The browser reserves the name with an empty file.
        wait_until(name, || Ok(saved.metadata().is_ok_and(|file| file.len() > 0)))?;
        let kept = self.desk.path().join(name);
        std::fs::rename(saved, &kept)?;
        Ok(kept)
    }

    /// Has the page's solver solve a network, with no guess and nothing on the screen. Returns the
    /// solution, the notes and the seconds, or else the failure.
    pub(super) fn solve_unseen(
        &mut self,
        network: &Path,
        files: &[PathBuf],
        choices: &Value,
    ) -> Result<Value> {
        let packed = |file: &Path| -> Result<Value> {
            let name = file.file_name().unwrap_or_default().to_string_lossy();
            Ok(json!([name, BASE64_STANDARD.encode(std::fs::read(file)?)]))
        };
        let files = files.iter().map(|file| packed(file)).collect::<Result<Value>>()?;
        self.tab.eval(&format!(
            "(async () => {{
                const [{{decode}}, {{solve}}] = await Promise.all([import('#dom'), import('#run')]);
                const file = ([name, base64]) => ({{name, bytes: decode(base64)}});
                const setup = {{network: file({}), files: {files}.map(file), choices: {choices}, changes: []}};
                const started = performance.now();
                return solve(setup, false, () => {{}}).then(
                    ({{notes, downloads}}) => ({{
                        seconds: (performance.now() - started) / 1000,
                        solution: new TextDecoder().decode(downloads.find(own => own.kind === 'solution').bytes),
                        notes: notes.map(note => note.text),
                    }}),
                    thrown => ({{failure: thrown.failure}}),
                );
            }})()",
            packed(network)?,
        ))
    }
}
