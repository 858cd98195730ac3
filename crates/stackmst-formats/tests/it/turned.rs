//! A map gives the same game however it is turned round.

use std::collections::BTreeSet;

use stackmst_formats::Network;
use stackmst_testkit::Dice;

use crate::geojson::{feature, of};
use crate::read_with;

/// In thousandths of a degree, so that a turn of the world loses no digit.
type Spot = [i64; 2];
const HALF_TURN: i64 = 180_000;

/// How the lines tell their ends.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Ends {
    Names,
    NamesAndPoints,
    Objects,
    Positions,
}

fn shuffle<T>(items: &mut [T], dice: &mut Dice) {
    (1..items.len()).for_each(|at| items.swap(at, dice.below(at + 1)));
}

fn position([x, y]: Spot) -> String {
    format!("[{}, {}]", x as f64 / 1000.0, y as f64 / 1000.0)
}

fn western([x, y]: Spot) -> Spot {
    [if x > HALF_TURN { x - 2 * HALF_TURN } else { x }, y]
}

/// The route in parts, cut at the antimeridian or running past it, each either way and in any order.
fn drawn(route: &[Spot], dice: &mut Dice, cuts: &mut usize) -> String {
    let is_cut = dice.below(2) == 0;
    let mut parts: Vec<Vec<Spot>> = Vec::new();
    for step in route.windows(2) {
        let [a, b] = [step[0].min(step[1]), step[0].max(step[1])];
        if is_cut && a[0] <= HALF_TURN && b[0] > HALF_TURN {
            *cuts += 1;
            parts.extend([vec![a, [HALF_TURN, a[1]]], vec![[-HALF_TURN, a[1]], western(b)]]);
        } else {
            parts.push(if is_cut { vec![western(a), western(b)] } else { vec![a, b] });
        }
    }
    parts.iter_mut().for_each(|part| shuffle(part, dice));
    shuffle(&mut parts, dice);
    let parts = parts.iter().map(|part| {
        format!("[{}]", part.iter().map(|&spot| position(spot)).collect::<Vec<_>>().join(","))
    });
    format!("[{}]", parts.collect::<Vec<_>>().join(","))
}

fn export(
    sites: &[Spot],
    links: &[[usize; 2]],
    ends: Ends,
    dice: &mut Dice,
    cuts: &mut usize,
) -> String {
    let mut ids: Vec<usize> = (0..sites.len()).collect();
    shuffle(&mut ids, dice);
    let end = |site: usize| match ends {
        Ends::Objects => format!(
            r#"{{"id": {}, "location": {{"type": "Point", "coordinates": {}}}}}"#,
            ids[site],
            position(sites[site])
        ),
        _ => ids[site].to_string(),
    };
    let mut features = Vec::new();
    for (number, &[u, v]) in (0..).zip(links) {
        let (a, b) = (sites[u], sites[v]);
        let bend = [(a[0] + b[0]) / 2 + 7 + number, (a[1] + b[1]) / 2 + 11];
        // A line that has sites of its own stops short of them.
        let short = if matches!(ends, Ends::Objects | Ends::NamesAndPoints) {
            1 + dice.below(9) as i64
        } else {
            0
        };
        let route = drawn(&[[a[0], a[1] + short], bend, [b[0], b[1] - short]], dice, cuts);
        let [u, v] = if dice.below(2) == 0 { [end(u), end(v)] } else { [end(v), end(u)] };
        let properties = match ends {
            Ends::Positions => String::new(),
            Ends::Objects => format!(r#""start": {u}, "end": {v}"#),
            _ => format!(r#""source": {u}, "target": {v}"#),
        };
        features.push(feature("MultiLineString", &route, &properties));
    }
    if ends == Ends::NamesAndPoints {
        let point =
            |(&site, id)| feature("Point", &position(western(site)), &format!(r#""node": {id}"#));
        features.extend(sites.iter().zip(&ids).map(point));
    }
    shuffle(&mut features, dice);
    let numbered =
        |(row, text): (usize, &String)| text.replacen('{', &format!(r#"{{"id": {row}, "#), 1);
    of(&features.iter().enumerate().map(numbered).collect::<Vec<_>>())
}

/// The edges, with the places of their ends for names.
fn game(network: &Network) -> Vec<String> {
    let spot = |vertex| {
        western(
            network
                .coordinates
                .as_ref()
                .unwrap()
                .get(vertex)
                .unwrap()
                .map(|axis| (axis * 1000.0).round() as i64),
        )
    };
    let edges = network
        .instance
        .edges()
        .map(|edge| format!("{:?} {:?}", BTreeSet::from([spot(edge.u), spot(edge.v)]), edge.color));
    let mut edges: Vec<String> = edges.collect();
    edges.sort();
    edges
}

#[test]
fn a_map_gives_the_same_game_however_it_is_turned() {
    let mut cuts = 0;
    for seed in 0..60 {
        let mut dice = Dice::new(seed);
        let count = 3 + dice.below(7);
        let sites: Vec<Spot> = (0..count as i64)
            .map(|at| [176_001 + dice.below(8000) as i64, 1000 * at + dice.below(400) as i64])
            .collect();
        let mut links: Vec<[usize; 2]> = (1..count).map(|site| [dice.below(site), site]).collect();
        links.extend(
            (0..dice.below(6))
                .map(|_| [dice.below(count), dice.below(count)])
                .filter(|[u, v]| u != v),
        );

        let row = |&[u, v]: &[usize; 2]| {
            format!("{u},{v},{},{}\n", position(sites[u]), position(sites[v]))
                .replace(['[', ']'], "")
        };
        let table =
            format!("u,v,u_lon,u_lat,v_lon,v_lat\n{}", links.iter().map(row).collect::<String>());
        let expected = game(&read_with(table, "rival-rate=1"));
        for ends in [Ends::Names, Ends::NamesAndPoints, Ends::Objects, Ends::Positions] {
            let map = export(&sites, &links, ends, &mut dice, &mut cuts);
            assert_eq!(
                game(&read_with(&map, "rival-rate=1")),
                expected,
                "seed {seed}, {ends:?}: {map}"
            );
        }
    }
    assert!(cuts > 100, "{cuts}");
}
