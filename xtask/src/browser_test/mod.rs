//! `cargo xtask browser-test`: uses the report page as a reader would, in headless Chromium.

mod cities;

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use serde_json::json;
use stackmst_gen::{Family, generate};
use stackmst_graph::{Cost, Instance, InstanceBuilder, follow, price_forest};
use stackmst_report::Report;

use crate::chromium::{Browser, Tab, count, texts};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    browser: Browser,
    /// Where the pages and their screenshots go [default: target/browser-test].
    #[arg(long, value_name = "FOLDER")]
    output: Option<PathBuf>,
}

const TITLE: &str = "</title><script>window.ran = 1</script> &amp; co";
/// A path of names, with the cost of the red edge that leads to each. Neither text nor doubles
/// order these costs rightly.
const STOPS: [(&str, &str); 6] = [
    ("<script>window.ran = 1</script>", ""),
    ("\"><img src=x onerror='window.ran = 1'>", "10"),
    ("</text></svg></table><b>&lt;", "9"),
    ("<!-- ]]> ${1} \\", "0.300000000000000002"),
    ("Tromsø 東京 حيفا", "0.300000000000000001"),
    ("=A1", "100.5"),
];
const WIDE: u32 = 1100;
const NARROW: u32 = 400;
const HEIGHT: u32 = 1250;
const VIEW: &str = "document.getElementById('network').viewBox.baseVal";

type Check = fn(&mut Tab) -> Result<()>;

pub(crate) fn run(args: Args) -> Result<()> {
    let folder = args.output.unwrap_or_else(|| crate::target().join("browser-test"));
    std::fs::create_dir_all(&folder)?;
    let (markup, large) = (markup()?, generate(Family::Grid { rows: 50, columns: 60 }, 99, 1)?);
    let (markup, large) = (report(&markup)?.with_title(TITLE), report(&large)?);
    let markup = markup.with_currency("<b>").with_blue_name(TITLE).with_red_name(STOPS[1].0);
    let (markup_page, large_page) = (markup.html(), large.html());
    let cities = cities::network()?;
    let cities = report(&cities)?.with_coordinates(&cities::places())?.with_currency("€");
    let cities = cities.with_blue_name("Glasnetz").with_red_name("Altkabel");
    let cities_page = cities.html();
    let cases: [(&str, &str, Check); 11] = [
        ("cities.html", &cities_page, all_cities_are_named_at_every_zoom),
        ("cities-picture.svg", &cities.svg(), all_cities_are_named),
        ("highlights.html", &cities_page, the_money_stands_out),
        ("names.html", &markup_page, names_stay_text),
        ("sorting.html", &markup_page, the_table_sorts_and_filters),
        ("rivals.html", &markup_page, choosing_shows_the_rival),
        ("zoom.html", &markup_page, the_drawing_pans_and_zooms),
        ("picture.svg", &markup.svg(), the_picture_is_plain_svg),
        ("large.html", &large_page, a_large_network_is_usable),
        ("narrow.html", &cities_page, names_stay_whole_in_a_narrow_window),
        ("print.html", &cities_page, edges_differ_without_colour),
    ];
    let mut tab = Tab::launch(&args.browser, &[])?;
    tab.resize(WIDE, HEIGHT)?;
    for (name, content, check) in cases {
        let file = folder.join(name);
        std::fs::write(&file, content)?;
        tab.open(&file)?;
        let outcome = check(&mut tab);
        tab.screenshot(&file.with_extension("png"))?;
        outcome.with_context(|| format!("in {}", file.display()))?;
        ensure!(tab.complaints.is_empty(), "{name}: {}", tab.complaints.join("\n"));
        println!("{name}: ok");
    }
    Ok(())
}

/// Blue edge 2i + 1 runs beside red edge 2i, and blue edge 10 closes the ring.
fn markup() -> Result<Instance> {
    let mut builder = InstanceBuilder::new();
    for ((from, _), (to, cost)) in STOPS.iter().zip(&STOPS[1..]) {
        builder.red(from, to, cost.parse()?)?;
        builder.blue(from, to)?;
    }
    builder.blue(STOPS[0].0, STOPS[5].0)?;
    Ok(builder.build()?)
}

/// Sells what the follower takes when blue is free, at the highest prices.
fn report(instance: &Instance) -> Result<Report<'_>> {
    let mut sold = follow(instance, instance.blue_edges().map(|e| (e.id, Cost::ZERO)))?.bought;
    sold.retain(|&id| instance.edge(id).is_blue());
    let prices = price_forest(instance, &sold)?;
    Ok(Report::of_prices(instance, prices.iter().map(|p| (p.edge, p.price)))?)
}

fn column(number: u32) -> String {
    texts(&format!("#prices tbody tr:not([hidden]) td:nth-child({number})"))
}

/// The pairs of a label that is shown, and another label or a vertex that it covers.
const COLLISIONS: &str = "(() => {
    const boxes = selector => [...document.querySelectorAll(selector)]
        .map(node => ({text: node.textContent, box: node.getBoundingClientRect()}));
    const labels = boxes('#labels g:not([display=none]) text');
    const all = [...labels, ...boxes('#vertices path')];
    const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    return labels.flatMap((label, place) => all.slice(place + 1)
        .filter(other => meet(label.box, other.box)).map(other => [label.text, other.text]));
})()";

fn all_cities_are_named(tab: &mut Tab) -> Result<()> {
    let mut names = cities::CITIES.map(|(name, ..)| name);
    names.sort_unstable();
    let shown = texts("#labels g:not([display=none]) text:not([font-weight])");
    tab.expect(&(shown + ".sort()"), json!(names))?;
    tab.expect(COLLISIONS, json!([]))
}

fn all_cities_are_named_at_every_zoom(tab: &mut Tab) -> Result<()> {
    let span = |axis: &str| {
        let extent = format!("document.getElementById('vertices').getBBox().{axis}");
        format!("{extent} / {VIEW}.{axis}")
    };
    let filled = tab.number(&format!("{} * {}", span("width"), span("height")))?;
    ensure!(filled > 0.7, "the network fills only {filled:.2} of its frame");
    for _ in 0..4 {
        all_cities_are_named(tab)?;
        tab.click("#zoom-in")?;
    }
    tab.click("#zoom-reset")
}

fn the_money_stands_out(tab: &mut Tab) -> Result<()> {
    // The rows start at the highest price.
    let widths = "[...document.querySelectorAll('tr[data-rival]')].map(row => \
        parseFloat(getComputedStyle(document.getElementById('e' + row.dataset.edge)).strokeWidth))";
    let widths: Vec<f64> = serde_json::from_value(tab.eval(widths)?)?;
    let falling = widths.is_sorted_by(|a, b| a >= b) && widths[0] > 2.0 * widths[widths.len() - 1];
    ensure!(falling, "the lines do not follow the prices: {widths:?}");

    let top_rival = "aside section:last-child button";
    tab.click(top_rival)?;
    let rival = tab.eval(&format!("document.querySelector({top_rival:?}).dataset.edge"))?;
    let capped = tab.eval(&texts(&format!("tr[data-rival={rival}]")))?;
    ensure!(capped != json!([]), "the first rival caps nothing");
    tab.expect(&texts("tr.chosen"), capped)?;

    tab.click("#prices th:nth-child(6) button")?;
    let changes = ".filter(Boolean).map(text => Number(text.replace(',', '').replace('−', '-')))";
    let changes: Vec<f64> = serde_json::from_value(tab.eval(&(column(6) + changes))?)?;
    ensure!(changes.is_sorted() && changes[0] < 0.0, "falls do not sort first: {changes:?}");
    Ok(())
}

fn names_stay_text(tab: &mut Tab) -> Result<()> {
    let names = STOPS.map(|(name, _)| name);
    tab.expect(&texts("head title, h1"), json!([TITLE, TITLE]))?;
    tab.expect(&texts("#vertices title"), json!(names))?;
    tab.expect(&column(3), json!([5, 1, 2, 3, 4, 5].map(|stop| names[stop])))?;
    tab.click("tr[data-edge='1']")?;
    let caption = tab.eval("document.getElementById('caption').textContent")?;
    ensure!(caption.as_str().is_some_and(|text| text.contains(names[1])), "caption {caption}");
    tab.expect(&count("script, img, b"), json!(1))?;
    tab.expect("'ran' in window", json!(false))
}

fn the_table_sorts_and_filters(tab: &mut Tab) -> Result<()> {
    tab.click("#prices th:nth-child(4) button")?;
    tab.expect(&column(4), json!([STOPS[4].1, STOPS[3].1, "9", "10", "100.5", ""]))?;
    tab.click("#prices th:nth-child(4) button")?;
    tab.expect(&column(1), json!(["9", "1", "3", "5", "7", "10"]))?;
    tab.click("#prices th:nth-child(5) button")?;
    tab.expect(&texts("#prices tbody tr:last-child td:last-child"), json!(["Not offered"]))?;
    tab.click("#prices th:nth-child(1) button")?;
    tab.expect(&column(1), json!(["1", "3", "5", "7", "9", "10"]))?;
    tab.expect(&texts("th[aria-sort='ascending']"), json!(["No."]))?;
    tab.click("#filter")?;
    tab.call("Input.insertText", json!({"text": "TROMSØ"}))?;
    tab.expect(&column(1), json!(["7", "9"]))
}

fn choosing_shows_the_rival(tab: &mut Tab) -> Result<()> {
    let same_path = |a: &str, b: &str| format!("{a}.getAttribute('d') === {b}.getAttribute('d')");
    tab.click("#e3")?;
    tab.expect(&texts("tr.chosen td:first-child"), json!(["3"]))?;
    tab.expect(&same_path("rival", "e2"), json!(true))?;
    tab.click("tr[data-edge='9']")?;
    tab.expect(&same_path("chosen", "e9"), json!(true))?;
    tab.expect(&same_path("rival", "e8"), json!(true))
}

fn the_drawing_pans_and_zooms(tab: &mut Tab) -> Result<()> {
    let near = |a: [f64; 2], b: [f64; 2]| (a[0] - b[0]).hypot(a[1] - b[1]) < 1.5;
    let width = format!("{VIEW}.width");
    let full = tab.number(&width)?;
    let text_height = "document.querySelector('#labels text').getBoundingClientRect().height";
    let (start, height) = (tab.middle("#e3")?, tab.number(text_height)?);

    let [x, y] = start;
    let wheel =
        json!({"type": "mouseWheel", "x": x, "y": y, "deltaX": 0, "deltaY": -100, "modifiers": 2});
    tab.call("Input.dispatchMouseEvent", wheel)?;
    ensure!(tab.number(&width)? < 0.8 * full, "the wheel does not zoom");
    ensure!(near(tab.middle("#e3")?, start), "the wheel moves the point under the pointer");
    ensure!((tab.number(text_height)? - height).abs() < 1.5, "zooming resizes the labels");

    tab.drag(start, [x + 40.0, y - 25.0])?;
    ensure!(near(tab.middle("#e3")?, [x + 40.0, y - 25.0]), "the drawing does not follow a drag");
    tab.expect(&count("tr.chosen"), json!(0))?;
    tab.click("#zoom-reset")?;
    ensure!(near(tab.middle("#e3")?, start), "Fit does not restore the view");
    for (button, zoom) in [("#zoom-in", 2.0), ("#zoom-in", 4.0), ("#zoom-out", 2.0)] {
        tab.click(button)?;
        ensure!(tab.number(&width)? == full / zoom, "{button} does not lead to a zoom of {zoom}");
    }
    Ok(())
}

fn the_picture_is_plain_svg(tab: &mut Tab) -> Result<()> {
    tab.expect(&count("parsererror, script"), json!(0))?;
    tab.expect(&texts("#vertices title"), json!(STOPS.map(|(name, _)| name)))
}

fn a_large_network_is_usable(tab: &mut Tab) -> Result<()> {
    tab.expect(&count("#vertices path"), json!(3000))?;
    tab.click("#prices th:nth-child(1) button")?;
    let rising = ".map(Number).every((edge, row, all) => row === 0 || all[row - 1] < edge)";
    tab.expect(&(column(1) + rising), json!(true))?;
    let shown = count("#labels g:not([display=none]) text");
    let amounts = count("#labels g:not([display=none]) text[font-weight]");
    tab.expect(&format!("{amounts} - {}", count("aside button")), json!(0))?;
    let names = tab.number(&format!("{shown} - {amounts}"))?;
    ensure!((10.0..=30.0).contains(&names), "{names} main sites are named");
    for _ in 0..3 {
        tab.click("#zoom-in")?;
    }
    ensure!(tab.number(&shown)? > 3000.0, "zooming in shows too few new labels");
    Ok(())
}

fn names_stay_whole_in_a_narrow_window(tab: &mut Tab) -> Result<()> {
    tab.resize(NARROW, HEIGHT)?;
    let broken = r"[...document.querySelectorAll('bdi')].filter(name =>
        /^\p{L}+$/u.test(name.textContent) && name.getClientRects().length > 1).length";
    tab.expect(broken, json!(0))?;
    tab.expect("document.documentElement.scrollWidth <= innerWidth", json!(true))?;
    tab.resize(WIDE, HEIGHT)
}

fn edges_differ_without_colour(tab: &mut Tab) -> Result<()> {
    tab.call("Emulation.setEmulatedMedia", json!({"media": "print"}))?;
    tab.call("Emulation.setEmulatedVisionDeficiency", json!({"type": "achromatopsia"}))?;
    let looks = "[...document.querySelectorAll('figcaption path')].map(path => \
        getComputedStyle(path).strokeWidth + getComputedStyle(path).strokeDasharray)";
    tab.expect(&format!("new Set({looks}).size"), json!(5))?;
    tab.expect("document.querySelector('.controls').checkVisibility()", json!(false))
}
