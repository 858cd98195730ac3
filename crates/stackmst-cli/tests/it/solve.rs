use insta::assert_snapshot;

use crate::{Folder, LINKS, json};

#[test]
fn results() {
    let transcript = Folder::new().transcript(&["solve links.csv", "solve links.csv --json"]);
    assert_snapshot!(transcript);
}

#[test]
fn special_cases() {
    let folder = Folder::new();
    for (name, rows) in [
        ("exact", "a,b,red,0.1\nb,c,red,0.20\na,b,blue,\nb,c,blue,\n"),
        ("doubles", "a,b,red,0.30000000000000004\nb,c,red,1234.5\na,b,blue,\nb,c,blue,\n"),
        ("no-blue", "a,b,red,0\n"),
        ("noted", "a,b,red,2\na,b,blue,7\na,a,blue,8\nc,c,red,1\nc,d,red,1\n"),
        ("apart", "a,b,red,2\nb,c,blue,\n"),
        ("names", "\"\x1b[2J\na\u{202e}\",東京,red,2\n東京,\"\x1b[2J\na\u{202e}\",blue,\n"),
    ] {
        folder.write(&format!("{name}.csv"), &format!("u,v,color,cost\n{rows}"));
    }
    let transcript = folder.transcript(&[
        "solve exact.csv",
        "solve doubles.csv",
        "solve no-blue.csv --json",
        "solve noted.csv",
        "solve noted.csv --json --quiet",
        "solve apart.csv",
        "solve apart.csv --max-price 9.5 --json",
        "solve names.csv",
    ]);
    assert_snapshot!(transcript);
}

#[test]
fn errors() {
    let folder = Folder::new();
    folder.write("negative.csv", &LINKS.replace("4.1", "-4.1"));
    folder.write("empty.csv", "");
    folder.write("header.csv", "u,v,color,cost\n");
    folder.write("comma.csv", "u,v,color,cost\na,b,red,\"1,234\"\n");
    let transcript = folder.transcript(&[
        "solve negative.csv --output never.json",
        "solve empty.csv",
        "solve header.csv",
        "solve comma.csv",
        "solve links.csv --cost-column fee",
        "solve links.csv --output absent/prices.json",
        "solve links.csv --output links.csv",
        "solve links.csv --output prices.pdf",
        "solve links.csv --time-limit -1",
        "solve links.csv --memory-limit 2",
        "solve links.csv --max-price -3",
    ]);
    assert_snapshot!(transcript);
    assert!(!folder.0.path().join("never.json").exists());
    assert_eq!(folder.read("links.csv"), LINKS);
    for arguments in
        ["solve absent.csv", "solve links.csv --engine magic", "solve links.csv --threads 0"]
    {
        assert_eq!(folder.pipe("", arguments).code, 2, "{arguments}");
    }
}

#[test]
fn flags_describe_a_foreign_table_on_standard_input() {
    let text = "a:z:Owner:fee\nx:y:them:1,234\nx:y:us:\n";
    let flags =
        "--u-column a --v-column z --color-column owner --cost-column fee --red them --blue us";
    for (mark, revenue) in [("point", "1234"), ("comma", "1.234")] {
        let run = Folder::new()
            .pipe(text, &format!("solve - --json {flags} --separator : --decimal-mark {mark}"));
        assert_eq!(json(&run.stdout)["revenue"].to_string(), revenue, "{}", run.stderr);
    }
}

#[test]
fn every_way_to_solve_earns_the_same() {
    let folder = Folder::new();
    folder.ok("generate series-parallel 12 --costs 4 --output game.csv");
    folder.ok("decompose game.csv --output game.td");
    folder.ok("solve game.csv --output best.csv");
    let solve = |flags: &str| json(&folder.ok(&format!("solve game.csv --json {flags}")));
    let best = solve("--engine exhaustive")["revenue"].clone();
    let engines = stackmst::Engine::ALL.iter().map(|engine| format!("--engine {engine}"));
    let others = [
        "--threads 1",
        "--threads 2",
        "--td game.td",
        "--gap 0",
        "--memory-limit 1G --time-limit 1h",
    ];
    for flags in engines.chain(others.map(String::from)) {
        let solution = solve(&flags);
        assert_eq!(
            (solution["status"].as_str(), &solution["revenue"]),
            (Some("optimal"), &best),
            "{flags}"
        );
    }
    assert_eq!(solve("--start best.csv --time-limit 0")["revenue"], best);
}

#[test]
fn a_stopped_run_gives_a_bound_that_verify_accepts() {
    let folder = Folder::new();
    folder.ok("generate random 400 2000 --costs 100 --output wide.csv");
    let summary = folder.ok("solve wide.csv --time-limit 0 --output stopped.json");
    assert!(
        summary.contains("feasible (stopped: time-limit)") && summary.contains("upper bound"),
        "{summary}"
    );
    assert_eq!(json(&folder.read("stopped.json"))["stopped"], "time-limit");
    folder.ok("verify wide.csv stopped.json");
}

#[test]
fn inspect_counts_the_input() {
    let folder = Folder::new();
    let found = json(&folder.ok("inspect links.csv --json"));
    let counts =
        ["vertices", "red_edges", "blue_edges", "components"].map(|key| found[key].as_u64());
    assert_eq!(counts, [5, 4, 3, 1].map(Some));
    assert!(folder.ok("inspect links.csv").contains("planned engine"));
    assert_eq!(folder.pipe("u,v,color,cost\na,b,blue,\n", "inspect -").code, 3);
}

#[test]
fn a_graph_that_is_too_wide_is_called_so() {
    let folder = Folder::new();
    // The planner has a layout for the first, and gives the second up.
    for (family, widths) in [("dense 24 90", 16..24), ("dense 80 50", 29..80)] {
        folder.ok(&format!("generate {family} --costs 1000 --output wide.csv"));
        for flags in ["--engine lazy-price", "--engine fixed-price", "--gap 15"] {
            let run = folder.pipe("", &format!("solve wide.csv --json {flags}"));
            let stats = &json(&run.stdout)["stats"];
            assert!(widths.contains(&stats["width"].as_u64().unwrap()), "{flags}: {stats}");
            assert_eq!(stats["too_wide"], true);
            assert_eq!(run.stderr.contains("too wide"), flags.contains("engine"), "{flags}");
        }
    }
}

#[test]
fn the_statistics_name_the_release_and_the_settings() {
    let solved = Folder::new().ok("solve links.csv --json --time-limit 1m --threads 3 --gap 0.5");
    let stats = &json(&solved)["stats"];
    assert_eq!(stats["version"], env!("CARGO_PKG_VERSION"));
    let settings = r#"{"engine": "auto", "threads": 3, "time_limit": 60.0, "work_limit": null, "memory_limit": null,
        "gap": 0.5, "start": false, "decomposition": false, "proof": false}"#;
    assert_eq!(stats["settings"], json(settings));
}

#[test]
fn help_fits_eighty_columns() {
    let folder = Folder::new();
    for command in ["", "solve", "explain", "inspect", "report"] {
        let help = folder.ok(&format!("{command} --help"));
        assert_eq!(help.lines().find(|line| line.chars().count() > 80), None, "{command}");
    }
}
