//! The door without a browser. `cargo xtask web-test` tries the page.

use std::sync::mpsc::channel;

use stackmst_web::{
    Change, Choices, NamedBytes, News, Setup, present, preview, read_config, solve, write_config,
};

const PATH: &str = "u,v,color,cost\na,b,red,10\na,b,blue,\nb,c,red,20\nb,c,blue,\n";

fn file(name: &str, text: &str) -> NamedBytes {
    NamedBytes { name: name.into(), bytes: text.into() }
}

fn choices(pairs: &[(&str, &str)]) -> Choices {
    pairs.iter().map(|&(name, value)| (name.to_owned(), vec![value.to_owned()])).collect()
}

fn guessed(table: &str) -> Choices {
    preview(&Setup::of(file("links.csv", table)), &[]).unwrap().guessed
}

#[test]
fn columns_and_owners_are_guessed_where_the_reader_would_refuse() {
    assert_eq!(guessed(PATH), Choices::new());
    let table = "Ref,Near,Far,Carrier,km,Tariff,Upkeep\n\
        A1,Oslo,Hamar,Elk,9,100,\nA2,Hamar,Gol,Lynx,9,120,\nA3,Gol,Oslo,Fox,9,90,40\n";
    let expected = [
        ("id-column", "Ref"),
        ("u-column", "Near"),
        ("v-column", "Far"),
        ("color-column", "Carrier"),
        ("cost-column", "Tariff"),
        ("today-column", "Tariff"),
        ("own-cost-column", "Upkeep"),
        ("blue", "Fox"),
        ("others-red", "true"),
    ];
    assert_eq!(guessed(table), choices(&expected));
    let no_sign = "u,v,Carrier,cost\na,b,Elk,5\na,b,Fox,4\n";
    assert!(!guessed(no_sign).contains_key("blue"));
}

#[test]
fn what_ifs_name_links_as_the_file_does() {
    let mut setup = Setup::of(file("links.csv", PATH));
    setup.changes =
        vec![Change::Withdraw { edge: 1 }, Change::Cost { edge: 2, amount: "25".into() }];
    let outcome = solve(&setup, false, |_| ()).unwrap();
    assert_eq!(outcome.standing.profit, "25");
    let numbers = Vec::from_iter(outcome.links.iter().map(|link| (link.edge, link.shown_as)));
    assert_eq!(numbers, [(0, 0), (2, 1), (3, 2)]);
    setup.changes.push(Change::Price { edge: 1, amount: "5".into() });
    let refusal = solve(&setup, false, |_| ()).unwrap_err();
    assert_eq!(refusal.remark.text, "this what-if does not fit edge 1");
}

#[test]
fn a_checkpoint_is_presented_as_the_solve_would_be() {
    let (setup, (sender, news)) = (Setup::of(file("links.csv", PATH)), channel());
    let solved = solve(&setup, false, move |own| sender.send(own).unwrap()).unwrap();
    let Some(News::Checkpoint { answer, .. }) = news.try_iter().last() else {
        panic!("no checkpoint")
    };
    let presented = present(&setup, &answer, true).unwrap();
    assert_eq!((&*presented.standing.profit, presented.stopped), ("30", None));
    assert_eq!(presented.downloads.len(), solved.downloads.len());
}

#[test]
fn a_configuration_keeps_the_choices_and_asks_for_its_files() {
    let saved = "undercut = \"5%\"\nrival = \"data/them.csv\"\nthreads = 4\n";
    let mut setup = Setup::of(file("ours.csv", "u,v\na,b\n"));
    setup.choices = read_config(&file("choices.toml", saved)).unwrap();
    assert_eq!(setup.choices, choices(&[("undercut", "5%"), ("rival", "them.csv")]));
    assert_eq!(write_config(&setup.choices).unwrap(), "rival = \"them.csv\"\nundercut = \"5%\"\n");
    assert!(
        solve(&setup, false, |_| ()).unwrap_err().remark.text.starts_with("them.csv is needed")
    );
    setup.files.push(file("them.csv", "u,v,cost\na,b,200\n"));
    assert_eq!(solve(&setup, false, |_| ()).unwrap().standing.profit, "190");
}

#[test]
fn the_first_checkpoint_is_given_quick_prices() {
    let table =
        "u,v,color,cost\na,b,red,10\nb,c,red,20\nc,d,red,30\na,c,blue,\nb,d,blue,\na,d,blue,\n";
    let (setup, (sender, news)) = (Setup::of(file("ring.csv", table)), channel());
    solve(&setup, false, move |own| sender.send(own).unwrap()).unwrap();
    let mut checkpoints = news.try_iter().filter_map(|own| match own {
        News::Checkpoint { profit, answer } => Some((profit, answer)),
        News::Progress(_) => None,
    });
    let (profit, answer) = checkpoints.next().unwrap();
    assert_eq!(profit, "0");
    assert_ne!(present(&setup, &answer, false).unwrap().standing.profit, "0");
}
