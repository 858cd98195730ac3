use stackmst_formats::{DecimalMark, Network};

use crate::{edges, options, read, refused};

const CLEAN: &str = "u,v,color,cost\nGenève,Bern,red,12.5\nGenève,Bern,blue,\n";
const EDGES: &str = "Genève-Bern 12.5, Genève-Bern blue";

#[test]
fn ordinary_spellings_read_alike() {
    for text in [
        CLEAN,
        "\u{feff}u,v,color,cost\r\nGenève,Bern,red,12.50\r\nGenève,Bern,blue,",
        "u,v,color,cost\rGenève,Bern,red,1.25e1\rGenève,Bern,blue\r\x1a",
        ",source,target,color,weight\n0,Genève,Bern,red,12.5\n1,Genève,Bern,blue,NaN\n",
        "sep=;\nFrom;To;Colour;Cost (CHF)\nGenève;Bern;RED;12,5\nGenève;Bern;Blue;\n",
        "Our graph [draft], 2024\n,,\n\nCOST\tV\tU\tCOLOR\n12.5\tBern\tGenève\tred\n\t\t\t\n\tBern\tGenève\tblue\n",
        "u, v, color, cost\n Genève , \"Bern\" , red , \"12,5\"\nGenève\u{a0},Bern,blue, -\n",
        "# u v color cost\nGenève  Bern red\t12.5\n# ours\nGenève  Bern blue\n",
        "u|v|color|cost|remark\nGenève|Bern|red|12.5 €|\"two\nlines\"\nGenève|Bern|blue||\n",
        "Source,Target,Type,Id,Weight,color\nGenève,Bern,Undirected,0,12.5,red\nGenève,Bern,Undirected,1,,blue\n",
    ] {
        let network = read(text);
        assert_eq!((&*edges(&network.instance), &*network.notes), (EDGES, &[][..]), "{text}");
    }
}

#[test]
fn encodings_are_detected_or_named() {
    for mark in ["", "\u{feff}"] {
        for bytes_of in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> =
                format!("{mark}{CLEAN}").encode_utf16().flat_map(bytes_of).collect();
            assert_eq!(edges(&read(bytes).instance), EDGES);
        }
    }
    let latin: Vec<u8> = CLEAN.chars().map(|c| c as u8).collect();
    let assumed = read(&latin);
    assert_eq!(edges(&assumed.instance), EDGES);
    assert!(assumed.notes[0].contains("--encoding"));
    let named = Network::parse(&latin, &options(|o| o.encoding = Some("cp1250".into()))).unwrap();
    assert_eq!(edges(&named.instance), EDGES.replace('è', "č"));
    refused(
        [CLEAN.as_bytes(), b"Gen\xe8ve,Bern,red,1\n"].concat(),
        "line 4: the text is not valid UTF-8",
    );
}

fn column(separator: char, costs: &[&str]) -> String {
    let rows =
        costs.iter().map(|cost| format!("a{separator}b{separator}red{separator}\"{cost}\"\n"));
    "u,v,color,cost\n".replace(',', &separator.to_string()) + &rows.collect::<String>()
}

#[test]
fn other_values_settle_the_decimal_mark() {
    for (separator, costs, expected) in [
        (',', &["1,234", "2.5"][..], "1234 2.5"),
        (',', &["2.5", "1,234"], "2.5 1234"),
        (',', &["1.234", "7"], "1.234 7"),
        (',', &["1,234,567", "1,234"], "1234567 1234"),
        (',', &["$1,234.50", "12,34,567"], "1234.5 1234567"),
        (';', &["1.234", "2,5"], "1234 2.5"),
        (';', &["1,234", "0,125"], "1.234 0.125"),
        (';', &["1.234", "1234.567"], "1.234 1234.567"),
        (';', &["1.234,5", "1\u{202f}000,25", "1,5E+03"], "1234.5 1000.25 1500"),
        (';', &["1'234.5", "2 000"], "1234.5 2000"),
    ] {
        let found = edges(&read(column(separator, costs)).instance);
        assert_eq!(found.replace("a-b ", "").replace(',', ""), expected);
    }
}

#[test]
fn a_number_with_two_readings_needs_the_option() {
    refused(column(',', &["7", "1,234"]), "line 3: the cost \"1,234\" may mean 1234 or 1.234");
    refused(column(';', &["1.234"]), "--decimal-mark");
    refused(column(';', &["1.5", "2,5"]), "line 3: the cost \"2,5\" does not go with");
    for (mark, expected) in [(DecimalMark::Point, "a-b 1234"), (DecimalMark::Comma, "a-b 1.234")] {
        let network = Network::parse(
            column(',', &["1,234"]).as_bytes(),
            &options(|o| o.decimal_mark = Some(mark)),
        );
        assert_eq!(edges(&network.unwrap().instance), expected);
    }
}

#[test]
fn faults_name_their_line_and_cause() {
    for (row, expected) in [
        ("a,b,red,-1", "the cost \"-1\" is negative"),
        ("a,b,red,NaN", "the cost \"NaN\" is not a number"),
        ("a,b,red,inf", "the cost \"inf\" is infinite"),
        ("a,b,red,1e40", "the cost \"1e40\" needs more than 36 digits"),
        ("a,b,red,1 2", "the cost \"1 2\" is not a number"),
        ("a,b,red,1.2.3", "the cost \"1.2.3\" is not a number"),
        ("a,b,red,5%", "the cost \"5%\" is not a number"),
        ("a,b,red,", "a red edge has no cost"),
        ("a,b,green,1", "the colour \"green\" is neither"),
        ("a,b,,1", "the edge has no colour"),
        (",b,red,1", "an end of the edge has no name"),
        ("a,b", "the row has only 2"),
        ("a,b,red,12,5", "\"12,5\" fills two cells"),
        ("Paris, Texas,b,red,1", "the row has 5 cells"),
        ("a,b,blue,\"\nc,d,red,1", "a quote is never closed"),
    ] {
        refused(format!("{CLEAN}\r\n{row}\n"), &format!("line 5: {expected}"));
    }
    refused(" \n", "empty");
    refused("u,v,color,cost\n", "no edges");
    refused("a,b,red,1\n", "found no header");
    refused("title\nu;v;color\na;b;red\n", "line 2: the header has no \"cost\"");
    refused("u,v,color,weight,price\n", "choose with --cost-column");
    refused("u,v,color,cost,remark\na,b,red,12,5,\n", "fills two cells");
    refused(column(',', &["€1", "$2"]), "follows costs in €");
}

#[test]
fn what_is_passed_over_gets_one_note() {
    for (text, expected) in [
        ("u,v,color,cost\na,b,blue,3\na,b,blue,4\n", "2 blue edges have a cost"),
        ("u,v,color,weight,cost\na,b,red,1,2\n", "\"cost\" is used and \"weight\" is not"),
        ("u,v,color,cost\n1,2.0,red,1\n2,3.0,red,1\n", "\"2\" and \"2.0\" are two vertices"),
        ("u,v,color,cost\n\u{e9},e\u{301},red,1\n", "are two vertices"),
        ("u,v,color,cost\n#1,#2,red,1\n", "line 2: it starts with #"),
    ] {
        let notes = read(text).notes;
        assert!(notes.len() == 1 && notes[0].contains(expected), "{notes:?}");
    }
}

#[test]
fn options_name_columns_and_words() {
    let options = options(|o| {
        (o.u_column, o.v_column) = (Some("A".into()), Some("z end".into()));
        (o.color_column, o.cost_column) = (Some("owner".into()), Some("Fee (net)".into()));
        (o.red, o.blue) = (vec!["them".into(), "Über".into()], vec!["us".into()]);
        o.separator = Some(':');
    });
    let text = "a:Z End:Owner:Fee (gross):Fee (net)\nx:y:THEM:9:1\nx:y:us::\ny:z:über:9:2\n";
    let network = Network::parse(text.as_bytes(), &options).unwrap();
    assert_eq!(edges(&network.instance), "x-y 1, x-y blue, y-z 2");
}

#[test]
fn coordinates_stand_beside_the_ends() {
    let text = "from;to;color;cost;from_lat;from_lon;to_lat;to_lon\na;b;red;1;46,2;6,1;47;7\nb;c;blue;;47;7;;\n";
    let coordinates = read(text).coordinates.unwrap();
    assert!(coordinates.geographic);
    assert_eq!(coordinates.points, [Some([6.1, 46.2]), Some([7.0, 47.0]), None]);
}

#[test]
fn a_long_table_keeps_every_row_and_reports_its_first_error() {
    let long = format!("u,v,color,cost{}", "\n".repeat(200_000));
    let rows: String = (0..150).map(|row| format!("{row},site {row},red,{row}\n\n")).collect();
    let whole = read(format!("{long}{rows}")).instance;
    assert_eq!(edges(&whole), edges(&read(format!("u,v,color,cost\n{rows}")).instance));
    refused(format!("{long}a,b,red,1\na,b,green,\n\"a,b,blue,\n"), "line 200002: the colour");
    refused(format!("{long}a,b,red,1\na,b,blue,\n\"a,b,blue,\n"), "line 200003: a quote");
}

#[test]
fn a_comment_ends_with_its_line() {
    for comment in
        ["# she said, \"wait", "#todo,\"", "  # a 5\" pipe, \"new", "\"# saved, by Excel\",,,"]
    {
        for end in ["\n", "\r\n", "\r"] {
            let text = format!(
                "{comment}\nu,v,color,cost\n{comment}\n\"a\",b,red,1\n# done\"\na,b,blue,\n{comment}"
            );
            assert_eq!(edges(&read(text.replace('\n', end)).instance), "a-b 1, a-b blue", "{text}");
        }
    }
    let spaced = read("u v color cost\n# a comment of many words\na b red 1\n");
    assert_eq!(edges(&spaced.instance), "a-b 1");
    let tall = read("#,u,v,color,\"cost\n(EUR)\",remark\n#1,a,b,red,1,\"two\nlines\"\n");
    assert_eq!(edges(&tall.instance), "a-b 1");
}

#[test]
fn a_faulty_row_that_starts_with_a_hash_is_no_comment() {
    for (row, expected) in [
        ("\"#1\",b,,3", "the edge has no colour"),
        ("\"# 1\",b,green,3", "the colour \"green\""),
        ("#hub,b,,3", "the edge has no colour"),
        ("#hub,b,,", "the edge has no colour"),
        ("#1,b", "the row has only 2"),
        ("#N/A,b,,", "an end of the edge is #N/A"),
    ] {
        refused(format!("{CLEAN}{row}\n"), &format!("line 4: {expected}"));
    }
}

#[test]
fn rows_may_have_names_as_in_r() {
    for text in [
        "\"u\" \"v\" \"color\" \"cost\"\n\"1\" \"Genève\" \"Bern\" \"red\" 12.5\n\"2\" \"Genève\" \"Bern\" \"blue\" NA\n",
        "u\tv\tcolor\tcost\n7\tGenève\tBern\tred\t12.5\n9\tGenève\tBern\tblue\t\n",
        "u,v,color,cost\nfirst,Genève,Bern,red,12.5\nsecond,Genève,Bern,blue,NA\n",
        "u v color cost \n1 Genève Bern red 12.5 \n2 Genève Bern blue NA \n",
        // One separator too many is no row name.
        "\"u\",\"v\",\"color\",\"cost\"\n\"Genève\",\"Bern\",\"red\",12.5,\n\"Genève\",\"Bern\",\"blue\",,\n",
    ] {
        assert_eq!(edges(&read(text).instance), EDGES, "{text}");
    }
    refused("u,v,color,cost\na,b,red,12,5\nb,c,red,1,5\n", "line 2: \"12,5\" fills two cells");
    refused("u,v,color,cost\nParis, Texas,b,red,1\na,b,blue,\n", "line 2: the row has 5 cells");
}

#[test]
fn a_residue_is_blamed_for_the_digits_that_it_takes() {
    let text = "u,v,color,cost\na,b,red,3\na,b,red,1.1102230246251565e-16\nb,c,red,50000\n";
    refused(text, "line 3: with 0.00000000000000011102230246251565, the sum");
}
