use stackmst_formats::likely_typo;

use crate::{edges, noted, read, refused};

#[test]
fn a_missing_end_is_no_vertex() {
    for text in [
        "u,v,color,cost\na,NaN,red,1\n",
        "u,v,color,cost\nnan,a,red,1\n",
        "u,v,color,cost\n<NA>,a,red,1\n",
        "u;v;color;cost\na;#NV;red;1\n",
        "\"u\",\"v\",\"color\",\"cost\"\n\"a\",NA,\"red\",1\n\"a\",\"NA\",\"red\",1\n",
        "\"u\" \"v\" \"color\" \"cost\"\n\"1\" NA NA \"red\" 1\n",
        "u,v,color,cost\nNA,1,red,1\n1,2,red,1\n",
        "[\n{\"u\": \"a\", \"v\": NaN, \"color\": \"blue\"}]",
        "{\"nodes\": [\n{\"id\": NaN}], \"edges\": []}",
    ] {
        refused(text, "line 2: ");
        refused(text, "stands for a missing value");
    }
}

#[test]
fn a_name_that_could_be_a_missing_end_gets_a_note() {
    for (text, name) in [
        ("u,v,color,cost\nZA,NA,red,1\n", "NA"),
        ("u,v,color,cost\nZA,\"NA\",\"red\",1\n", "NA"),
        ("\"u\",\"v\",\"color\",\"cost\"\nZA,NA,red,1\n", "NA"),
        ("u,v,color,cost\nZA,\"NaN\",red,1\n", "NaN"),
        ("u,v,color,cost\nZA,None,red,1\n", "None"),
        (r#"[{"u": "ZA", "v": "NaN", "color": "red", "cost": 1}]"#, "NaN"),
    ] {
        let network = read(text);
        assert_eq!(edges(&network.instance), format!("ZA-{name} 1"));
        noted(&network, &format!("a vertex is named \"{name}\""));
    }
}

#[test]
fn twins_get_a_note_and_other_names_do_not() {
    // Enough other names that the filter of hashes has several words.
    let others: String = (0..300).map(|n| format!("Site {n},{},red,1\n", n + 1000)).collect();
    let notes = |a: &str, b: &str| {
        read(format!("u,v,color,cost\n\"{a}\",x,red,1\n{others}\"{b}\",x,red,1\n")).notes
    };
    for (a, b) in [
        ("Köln", "KÖLN"),
        ("Le Mans", "Le  Mans"),
        ("Le Mans", "LeMans"),
        ("Le Mans", "Le\u{a0}Mans "),
        ("7", "007"),
        ("1.50", "1.5"),
        ("-2", "-2.0"),
        ("100", "1e+02"),
    ] {
        assert_eq!(
            notes(a, b),
            [format!("{a:?} and {b:?} are two vertices, since names are compared exactly")]
        );
    }
    for (a, b) in [("Koln", "Köln"), ("1.5", "15"), ("2", "-2"), ("(1, 23)", "(12, 3)")] {
        assert_eq!(notes(a, b), [""; 0], "{a} and {b}");
    }
}

#[test]
fn an_unbounded_revenue_has_a_likely_typo() {
    let hint = |red: &str, other: &str| {
        let text =
            format!("u,v,color,cost\nOslo,{red},red,1\n{other},Alta,red,1\nOslo,Alta,blue,\n");
        let instance = read(text).instance;
        likely_typo(&instance, &instance.blue_edges().map(|edge| edge.id).collect::<Vec<_>>())
    };
    for other in ["bergen", "Bregen", "Bergn"] {
        assert!(hint("Bergen", other).unwrap().starts_with(&format!("\"Bergen\" and \"{other}\"")));
    }
    assert_eq!(
        [hint("Bergen", "Molde"), hint("Site 11", "Site 12"), hint("BGO", "BOO")],
        [None, None, None]
    );
}
