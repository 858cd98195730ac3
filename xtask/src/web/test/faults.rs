//! Bad files, names that look like markup, and the ban on connections.

use std::io::ErrorKind;
use std::net::TcpListener;

use anyhow::{Result, bail, ensure};
use serde_json::json;
use stackmst_job::{Job, Options, Source};

use super::dataset;
use crate::chromium::{count, texts};
use crate::web::user::{REPORT, User};

pub(super) fn bad_files_leave_the_page_usable(user: &mut User) -> Result<()> {
    let workbook = std::fs::read(dataset("island-fibre.xlsx"))?;
    let rows: String = (0..30).map(|site| format!("{site},{},red,5\n", site + 1)).collect();
    let negative = format!("u,v,color,cost\n{rows}0,9,red,-5\n");
    let files: [(&str, &[u8]); 4] = [
        ("half.xlsx", &workbook[..workbook.len() / 2]),
        ("empty.csv", b""),
        ("noise.json", b"{\"nodes\": [\xff\x00"),
        ("negative.csv", negative.as_bytes()),
    ];
    for (name, content) in files {
        let read = Job::new(Options::default()).read(&Source::bytes(name, content.to_vec()));
        let Err(error) = read else { bail!("{name} is a sound file") };
        let file = user.write(name, content)?;
        user.until("failed", |user| user.drop_files(&[&file]))?;
        user.read("#problem", &error.to_string())?;
    }
    user.tab.expect(&texts("tr.pointed > *"), json!(["32", "0", "9", "red", "-5"]))?;

    let unbounded = user.write("alone.csv", "u,v,color,cost\na,b,red,5\nb,c,blue,\n")?;
    user.until("failed", |user| user.drop_files(&[&unbounded]))?;
    user.read("#problem", "Revenue is unbounded")?;
    user.read("tr.pointed", "3bcblue")?;
    user.drop_files(&[&user.write("choices.toml", "undercut = 1\nsheat = \"Links\"\n")?])?;
    user.read("#problem", "choices.toml: line 2")?;
    user.solve(&[&dataset("island-fibre.xlsx")])?;
    user.tab.expect("problem.hidden", json!(true))
}

pub(super) fn names_stay_text(user: &mut User) -> Result<()> {
    const NAME: &str = "</script></head><img src=x onerror='top.ran = 1'>$&";
    let table = format!("u,v,owner,cost,{NAME}\n{NAME},b,<i>them,5,1\n{NAME},b,<b>us,,1\n");
    let file = user.write("<img src=x>.csv", table)?;
    user.solve(&[&file])?;
    user.fill("#link", "them")?;
    user.until("optimal", |user| user.enter("4"))?;
    for selector in ["#changes li", "#changes td", "#rows-table thead", "#rows-table td"] {
        user.read(selector, NAME)?;
    }
    user.tab
        .expect(&format!("{REPORT}.querySelector('#vertices title').textContent"), json!(NAME))?;
    let in_report = format!("{REPORT}.querySelectorAll('img, b, i').length");
    user.tab.expect(
        &format!("[{}, {in_report}, 'ran' in window]", count("img, b, i")),
        json!([0, 0, false]),
    )
}

pub(super) fn no_connection_is_allowed(user: &mut User) -> Result<()> {
    let server = TcpListener::bind("127.0.0.1:0")?;
    server.set_nonblocking(true)?;
    let address = format!("http://{}/", server.local_addr()?);
    let refused = user.tab.eval(&format!(
        "new Promise(resolve => {{
            const refused = [];
            addEventListener('securitypolicyviolation', event => {{
                if (refused.push(event.effectiveDirective) === 3) resolve(refused.sort());
            }});
            fetch({address:?}).catch(() => {{}});
            new Image().src = {address:?};
            import({address:?}).catch(() => {{}});
        }})"
    ))?;
    ensure!(refused == json!(["connect-src", "img-src", "script-src-elem"]), "refused: {refused}");
    let is_alone = server.accept().is_err_and(|error| error.kind() == ErrorKind::WouldBlock);
    ensure!(is_alone, "the page has made a connection");
    // The browser has logged each refusal.
    user.open()
}
