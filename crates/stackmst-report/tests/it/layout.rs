use stackmst_graph::{Instance, InstanceBuilder};
use stackmst_report::Report;

fn red_graph(pairs: impl IntoIterator<Item = (usize, usize)>) -> Instance {
    let mut builder = InstanceBuilder::new();
    for (u, v) in pairs {
        builder.red(&u.to_string(), &v.to_string(), 1.into()).unwrap();
    }
    builder.build().unwrap()
}

/// Where the picture has its vertices. All must be inside it.
fn places(report: &Report) -> Vec<[f64; 2]> {
    let svg = report.svg();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let dots = document.descendants().find(|node| node.attribute("id") == Some("vertices"));
    let place = |path: &str| {
        let mut numbers = path.split(['M', ' ', 'h']).skip(1).map(|number| number.parse().unwrap());
        let [x, y] = [numbers.next().unwrap(), numbers.next().unwrap()];
        assert!((0.0..1000.0).contains(&x) && (0.0..920.0).contains(&y), "{path}");
        [x, y]
    };
    dots.unwrap().children().filter_map(|dot| dot.attribute("d")).map(place).collect()
}

fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

fn closest_pair(places: &[[f64; 2]]) -> f64 {
    let pairs = (0..places.len()).flat_map(|v| (0..v).map(move |u| distance(places[u], places[v])));
    pairs.fold(f64::INFINITY, f64::min)
}

#[test]
fn grids_unfold_with_all_springs_and_with_pivots() {
    for side in [6, 30] {
        let across = (0..side * side).filter(|v| v % side != 0).map(|v| (v - 1, v));
        let instance = red_graph(across.chain((side..side * side).map(|v| (v - side, v))));
        let report = Report::of_prices(&instance, []).unwrap();
        let at = places(&report);
        let lengths = instance.edges().map(|e| distance(at[e.u.index()], at[e.v.index()]));
        assert!(lengths.fold(0.0, f64::max) < 3.0 * closest_pair(&at), "side {side}");
        assert_eq!(at, places(&report));
    }
}

#[test]
fn a_crowd_on_one_spot_is_named_with_pointers() {
    let instance = red_graph((1..10).map(|v| (0, v)));
    let mut coordinates = [[0.0, 0.0]; 10];
    coordinates[8..].copy_from_slice(&[[-1.0, -1.0], [1.0, 1.0]]);
    let svg =
        Report::of_prices(&instance, []).unwrap().with_coordinates(&coordinates).unwrap().svg();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let labels =
        document.descendants().find(|node| node.attribute("id") == Some("labels")).unwrap();
    let count = |tag: &str| labels.descendants().filter(|node| node.has_tag_name(tag)).count();
    assert_eq!(count("text"), 10);
    assert!(count("line") > 0);
}

#[test]
fn components_and_loops_keep_apart() {
    let instance = red_graph([(0, 1), (1, 2), (2, 0), (3, 4), (5, 5), (6, 6), (6, 6)]);
    assert!(closest_pair(&places(&Report::of_prices(&instance, []).unwrap())) > 50.0);
    assert_eq!(places(&Report::of_prices(&red_graph([(0, 0)]), []).unwrap()).len(), 1);
}

#[test]
fn coordinates_keep_their_shape_at_any_scale_with_north_up() {
    let instance = red_graph([(0, 1), (1, 2)]);
    for unit in [1e-300, 1.0, 8e307] {
        let coordinates = [[-2.0 * unit, 0.0], [2.0 * unit, 0.0], [2.0 * unit, unit]];
        let report = Report::of_prices(&instance, []).unwrap().with_coordinates(&coordinates);
        let at = places(&report.unwrap());
        let (east, north) = (at[1][0] - at[0][0], at[1][1] - at[2][1]);
        assert!(north > 50.0 && (east - 4.0 * north).abs() < 0.1, "{at:?}");
    }
}

#[test]
fn the_main_sites_of_a_large_network_are_named_at_once() {
    let (side, hub) = (18, 100);
    let across = (0..side * side).filter(|v| v % side != 0).map(|v| (v - 1, v));
    let down = (side..side * side).map(|v| (v - side, v));
    let instance = red_graph(across.chain(down).chain([(hub, hub + side + 1)]));
    let svg = Report::of_prices(&instance, []).unwrap().svg();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let labels = document.descendants().find(|node| node.attribute("id") == Some("labels"));
    let texts = labels.unwrap().descendants().filter(|node| node.has_tag_name("text"));
    let names: Vec<&str> = texts.filter_map(|node| node.text()).collect();
    assert!((20..=30).contains(&names.len()) && names.contains(&"100"), "{names:?}");
}
