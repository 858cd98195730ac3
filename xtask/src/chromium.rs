//! One tab of a headless Chromium, driven by the DevTools protocol over a pipe.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};
use tempfile::TempDir;

const PATIENCE: Duration = Duration::from_secs(120);
const PAUSE: Duration = Duration::from_millis(20);
const FLAGS: [&str; 8] = [
    "--headless",
    "--remote-debugging-pipe",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
];
/// Chromium reads descriptor 3 and writes 4. As root it starts only without its sandbox.
const LAUNCH: &str = r#"
[ "$(id -u)" = 0 ] && set -- --no-sandbox "$@"
exec "$0" "$@" 3<&0 4>&1 </dev/null >&2"#;

#[derive(clap::Args)]
pub(crate) struct Browser {
    /// The Chromium or Chrome to run.
    #[arg(long = "browser", value_name = "PROGRAM", default_value = "chromium")]
    program: PathBuf,
}

pub(crate) struct Tab {
    browser: Child,
    messages: Receiver<Value>,
    session: Option<Value>,
    calls: u64,
    /// What the page logged or threw, and each request that it made, since it was opened.
    pub(crate) complaints: Vec<String>,
    loaded: bool,
    profile: TempDir,
}

impl Tab {
    pub(crate) fn launch(Browser { program }: &Browser, flags: &[&str]) -> Result<Tab> {
        let profile = tempfile::tempdir()?;
        let mut browser = Command::new("sh")
            .args(["-c", LAUNCH])
            .arg(program)
            .args(FLAGS)
            .args(flags)
            .arg(format!("--user-data-dir={}", profile.path().display()))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(std::fs::File::create(profile.path().join("stderr"))?)
            .spawn()?;
        let output = BufReader::new(browser.stdout.take().expect("it is piped"));
        let (sender, messages) = channel();
        std::thread::spawn(move || {
            let mut parsed =
                output.split(0).map_while(|text| serde_json::from_slice(&text.ok()?).ok());
            parsed.try_for_each(|message| sender.send(message))
        });
        let complaints = Vec::new();
        let mut tab =
            Tab { browser, messages, session: None, calls: 0, complaints, loaded: false, profile };
        let target = tab.call("Target.createTarget", json!({"url": "about:blank"}))?;
        let attach = json!({"targetId": target["targetId"], "flatten": true});
        tab.session = Some(tab.call("Target.attachToTarget", attach)?["sessionId"].take());
        for domain in ["Page", "Runtime", "Log", "Network"] {
            tab.call(&format!("{domain}.enable"), json!({}))?;
        }
        Ok(tab)
    }

    pub(crate) fn resize(&mut self, width: u32, height: u32) -> Result<()> {
        let screen =
            json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false});
        self.call("Emulation.setDeviceMetricsOverride", screen).map(drop)
    }

    pub(crate) fn call(&mut self, method: &str, params: Value) -> Result<Value> {
        self.calls += 1;
        let mut request = json!({"id": self.calls, "method": method, "params": params});
        if let Some(session) = &self.session {
            request["sessionId"] = session.clone();
        }
        // If this fails the browser is gone, which `receive` reports with its last words.
        let _ = write!(self.browser.stdin.as_mut().expect("it is piped"), "{request}\0");
        loop {
            let mut message = self.receive()?;
            if message["id"] == self.calls {
                ensure!(message["error"].is_null(), "{method}: {}", message["error"]);
                return Ok(message["result"].take());
            }
        }
    }

    fn receive(&mut self) -> Result<Value> {
        let message = self.messages.recv_timeout(PATIENCE).with_context(|| {
            let log = std::fs::read_to_string(self.profile.path().join("stderr"));
            format!("the browser does not answer; see --browser\n{}", log.unwrap_or_default())
        })?;
        let params = &message["params"];
        match message["method"].as_str() {
            Some("Page.loadEventFired") => self.loaded = true,
            Some("Network.requestWillBeSent") if params["type"] != "Document" => {
                let url = params["request"]["url"].as_str().unwrap_or_default();
                if !url.starts_with("data:") && !url.starts_with("blob:") {
                    self.complaints.push(format!("request for {url}"));
                }
            }
            Some("Log.entryAdded" | "Runtime.consoleAPICalled" | "Runtime.exceptionThrown") => {
                self.complaints.push(params.to_string());
            }
            _ => {}
        }
        Ok(message)
    }

    pub(crate) fn open(&mut self, file: &Path) -> Result<()> {
        let escape = |&byte: &u8| match byte {
            b'/' | b'.' | b'a'..=b'z' => char::from(byte).to_string(),
            _ => format!("%{byte:02X}"),
        };
        let path = std::path::absolute(file)?;
        let path: String = path.as_os_str().as_encoded_bytes().iter().map(escape).collect();
        self.complaints.clear();
        self.loaded = false;
        self.call("Page.navigate", json!({"url": format!("file://{path}")}))?;
        while !self.loaded {
            self.receive()?;
        }
        Ok(())
    }

    /// The value of a JavaScript expression, or of the promise that it gives.
    pub(crate) fn eval(&mut self, expression: &str) -> Result<Value> {
        let request =
            json!({"expression": expression, "returnByValue": true, "awaitPromise": true});
        let mut reply = self.call("Runtime.evaluate", request)?;
        ensure!(reply["exceptionDetails"].is_null(), "{expression}: {}", reply["result"]);
        Ok(reply["result"]["value"].take())
    }

    pub(crate) fn expect(&mut self, expression: &str, expected: Value) -> Result<()> {
        let found = self.eval(expression)?;
        ensure!(found == expected, "{expression}\n  is {found}\n  expected {expected}");
        Ok(())
    }

    /// Returns once the expression is true.
    pub(crate) fn wait_for(&mut self, condition: &str) -> Result<()> {
        wait_until(condition, || Ok(self.eval(&format!("Boolean({condition})"))? == true))
    }

    pub(crate) fn number(&mut self, expression: &str) -> Result<f64> {
        self.eval(expression)?.as_f64().with_context(|| format!("{expression} is no number"))
    }

    /// The middle of an element on the screen.
    pub(crate) fn middle(&mut self, selector: &str) -> Result<[f64; 2]> {
        let area = format!("document.querySelector({selector:?}).getBoundingClientRect()");
        let middle =
            self.eval(&format!("(r => [r.x + r.width / 2, r.y + r.height / 2])({area})"))?;
        Ok(serde_json::from_value(middle)?)
    }

    /// Presses the mouse at one point and lets go at another.
    pub(crate) fn drag(&mut self, from: [f64; 2], to: [f64; 2]) -> Result<()> {
        for (kind, [x, y]) in [("mousePressed", from), ("mouseMoved", to), ("mouseReleased", to)] {
            let event = json!({"type": kind, "x": x, "y": y, "button": "left", "clickCount": 1});
            self.call("Input.dispatchMouseEvent", event)?;
        }
        Ok(())
    }

    pub(crate) fn click(&mut self, selector: &str) -> Result<()> {
        let element = format!("document.querySelector({selector:?})");
        self.eval(&format!("{element}.scrollIntoView({{block: 'nearest'}})"))?;
        let middle = self.middle(selector)?;
        self.drag(middle, middle)
    }

    pub(crate) fn screenshot(&mut self, file: &Path) -> Result<()> {
        use base64::Engine;
        let shot = self.call("Page.captureScreenshot", json!({}))?;
        let encoded = shot["data"].as_str().context("the screenshot has no data")?;
        Ok(std::fs::write(file, base64::prelude::BASE64_STANDARD.decode(encoded)?)?)
    }
}

/// Asks again and again, as long as a loaded machine may need.
pub(crate) fn wait_until(what: &str, mut is_so: impl FnMut() -> Result<bool>) -> Result<()> {
    let started = Instant::now();
    while !is_so()? {
        ensure!(started.elapsed() < PATIENCE, "waited in vain for {what}");
        std::thread::sleep(PAUSE);
    }
    Ok(())
}

/// An expression for the number of elements that match.
pub(crate) fn count(selector: &str) -> String {
    format!("document.querySelectorAll({selector:?}).length")
}

/// An expression for the text of each element that matches.
pub(crate) fn texts(selector: &str) -> String {
    format!("[...document.querySelectorAll({selector:?})].map(node => node.textContent)")
}

impl Drop for Tab {
    fn drop(&mut self) {
        self.session = None;
        if self.call("Browser.close", json!({})).is_err() {
            let _ = self.browser.kill();
        }
        let _ = self.browser.wait();
    }
}
