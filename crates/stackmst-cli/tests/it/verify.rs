use insta::assert_snapshot;

use crate::{Folder, json};

#[test]
fn verdicts() {
    let folder = Folder::new();
    let solution = folder.ok("solve links.csv --json");
    folder.write("best.json", &solution);
    folder.write("boast.json", &solution.replace("36.95", "40"));
    folder.write("later.json", &solution.replace("\"format\": 1", "\"format\": 9"));
    folder.write("typed.csv", "From;To;Price\nBergen;Oslo;11,90\nTromsø;Bodø;25\n");
    folder.write("stranger.csv", "u,v,price\nOslo,Paris,3\n");
    let transcript = folder.transcript(&[
        "verify links.csv best.json",
        "verify links.csv typed.csv",
        "verify links.csv typed.csv --json",
        "verify links.csv boast.json --json",
        "verify links.csv stranger.csv",
        "verify links.csv later.json",
        "verify best.json links.csv",
    ]);
    assert_snapshot!(transcript);
    assert!(folder.pipe(crate::LINKS, "verify - -").stderr.contains("only one file"));
}

#[test]
fn a_solution_carries_its_maximum_price() {
    let folder = Folder::new();
    folder.write("apart.csv", "u,v,color,cost\na,b,red,2\nb,c,blue,\n");
    for file in ["capped.json", "capped.csv", "capped.tsv"] {
        folder.ok(&format!("solve apart.csv --max-price 9 --output {file}"));
        let verdict = folder.ok(&format!("verify apart.csv {file} --json"));
        assert_eq!(json(&verdict)["revenue"], 9);
        folder.ok(&format!("report apart.csv {file} --output capped.svg"));
        assert_eq!(folder.pipe("", &format!("verify apart.csv {file} --max-price 8")).code, 1);
    }
}

#[test]
fn flags_for_the_instance_do_not_spoil_the_price_list() {
    let folder = Folder::new();
    folder.write("german.csv", "u;v;color;cost\na;b;red;1,234\na;b;blue;\n");
    let flags = "--separator ; --decimal-mark comma";
    folder.ok(&format!("solve german.csv {flags} --output written.csv"));
    folder.write("typed.csv", "u;v;price\na;b;1,234\n");
    for file in ["written.csv", "typed.csv"] {
        assert_eq!(
            json(&folder.ok(&format!("verify german.csv {file} --json {flags}")))["revenue"],
            1.234
        );
    }
}

#[test]
fn a_proof_must_show_what_the_file_claims() {
    let folder = Folder::new();
    folder.ok("solve links.csv --output best.json --proof best.proof");
    folder.ok("solve links.csv --output best.csv");
    for best in ["best.json", "best.csv"] {
        assert!(
            folder
                .ok(&format!("verify links.csv {best} --proof best.proof"))
                .contains("proven   optimal")
        );
    }
    let offer = r#""prices": [{"edge": 1, "price": 12.5}]"#;
    folder.write("honest.json", &format!(r#"{{"upper_bound": 40, {offer}}}"#));
    let verdict = folder.ok("verify links.csv honest.json --proof best.proof --json");
    assert_eq!(crate::json(&verdict)["proven_upper_bound"], 36.95);

    folder
        .write("boast.json", &format!(r#"{{"status": "optimal", "upper_bound": 12.5, {offer}}}"#));
    folder.write("typed.csv", "edge,price\n1,12.5\n");
    folder.write("dearer.csv", &crate::LINKS.replace("20.35", "21"));
    for (arguments, code) in [
        ("links.csv boast.json --proof best.proof", 1),
        ("links.csv typed.csv --proof best.proof", 1),
        ("dearer.csv best.json --proof best.proof", 1),
        ("links.csv best.json --proof links.csv", 1),
        ("links.csv best.json --proof absent.proof", 2),
        ("links.csv best.json --proof best.proof --ties rival", 2),
    ] {
        assert_eq!(folder.pipe("", &format!("verify {arguments}")).code, code, "{arguments}");
    }
}
