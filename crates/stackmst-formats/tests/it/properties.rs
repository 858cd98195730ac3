//! Seeded round trips, and mutations that must not make a reader panic.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use stackmst_formats::{
    Coordinates, Format, Network, PriceList, ReadOptions, SolutionFormat, write_solution,
};
use stackmst_graph::{
    Color, Cost, Instance, InstanceBuilder, Price, Solution, Status, Stop, VertexId, follow,
};

use crate::geojson::collection;
use crate::opendocument::{spreadsheet, table};
use crate::workbooks::{XLS, rows, workbook};
use crate::{edges, flags, read, read_with};

const FORMATS: [Format; 5] = [Format::Csv, Format::Tsv, Format::Json, Format::GraphMl, Format::Gml];
const SOLUTION_FORMATS: [SolutionFormat; 3] =
    [SolutionFormat::Json, SolutionFormat::Csv, SolutionFormat::Tsv];
/// Whatever means something in one of the formats.
const PIECES: &[&str] = &[
    "a", "n0", "7", "1.0", "ø", "東", "🙂", " ", "\u{a0}", "\u{feff}", "\u{85}", "\t", "\n", "\r",
    ",", ";", "|", "\"", "'", "=", "+", "-", "@", "#", "&", "&amp;", "&#38;", "<", ">", "]]>", "[",
    "]", "{", "}", "\\", "NaN", "null", "e99", "NA", "#N/A", "＝", "_x0041_",
];

struct Random(ChaCha8Rng);

impl Random {
    fn new(seed: u64) -> Random {
        Random(ChaCha8Rng::seed_from_u64(seed))
    }

    fn below(&mut self, end: usize) -> usize {
        (self.0.next_u64() % end as u64) as usize
    }

    fn piece(&mut self) -> &'static str {
        PIECES[self.below(PIECES.len())]
    }

    fn cost(&mut self) -> Cost {
        let units = self.0.next_u64() % 10u64.pow(self.below(18) as u32);
        Cost::from_units(units.into(), [0, 0, 1, 3, 3, 17][self.below(6)]).unwrap()
    }

    fn network(&mut self) -> Network {
        let names: Vec<String> =
            (0..5).map(|_| (0..=self.below(3)).map(|_| self.piece()).collect()).collect();
        let mut builder = InstanceBuilder::new();
        for _ in 0..=self.below(8) {
            let [u, v] = [(); 2].map(|()| builder.vertex(&names[self.below(5)]).unwrap());
            let color = if self.below(2) == 0 { Color::Blue } else { Color::Red(self.cost()) };
            builder.edge(u, v, color).unwrap();
        }
        let mut network = Network::from(builder.build().unwrap());
        if self.below(2) == 0 {
            let mut coordinates = Coordinates::default();
            coordinates.geographic = self.below(2) == 0;
            for vertex in 0..network.instance.vertex_count() {
                let known = vertex == 0 || self.below(4) > 0;
                coordinates
                    .points
                    .push(known.then(|| [self.cost().to_f64(), -self.cost().to_f64()]));
            }
            network.coordinates = Some(coordinates);
        }
        network
    }

    fn solution(&mut self, instance: &Instance) -> Solution {
        let offers: Vec<_> = instance.blue_edges().map(|edge| (edge.id, self.cost())).collect();
        let reply = follow(instance, offers.iter().copied()).unwrap();
        let prices = offers
            .iter()
            .map(|&(id, price)| Price::new(id, reply.bought.contains(&id).then_some(price)));
        let status = [Status::Optimal, Status::Feasible(Stop::MemoryLimit)][self.below(2)];
        Solution::new(status, reply.revenue, reply.revenue, prices.collect())
    }

    fn mutate(&mut self, original: &[u8]) -> Vec<u8> {
        let mut bytes = original.to_vec();
        for _ in 0..=self.below(3) {
            let at = self.below(bytes.len() + 1);
            let end = bytes.len().min(at + self.below(12));
            let insert = match self.below(5) {
                0 => vec![self.below(256) as u8],
                1 => Vec::new(),
                2 => original[self.below(original.len())..].iter().take(40).copied().collect(),
                3 => self.piece().into(),
                _ => return bytes[..at].to_vec(),
            };
            bytes.splice(at..end, insert);
        }
        bytes
    }
}

fn written(network: &Network, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    network.write(&mut bytes, format).unwrap();
    bytes
}

fn names(instance: &Instance) -> Vec<&str> {
    instance.vertices().map(|vertex| instance.name(vertex)).collect()
}

#[test]
fn instances_round_trip() {
    for seed in 0..1500 {
        let network = Random::new(seed).network();
        for format in FORMATS {
            let back = read(written(&network, format));
            assert_eq!(names(&back.instance), names(&network.instance), "{format}, seed {seed}");
            assert!(back.instance.edges().eq(network.instance.edges()), "{format}, seed {seed}");
            assert_eq!(back.coordinates, network.coordinates, "{format}, seed {seed}");
        }
    }
}

#[test]
fn lines_of_geojson_round_trip() {
    for seed in 0..300 {
        let network = Random::new(seed).network();
        let back = read(collection(&network)).instance;
        assert_eq!(names(&back), names(&network.instance), "seed {seed}");
        assert!(back.edges().eq(network.instance.edges()), "seed {seed}");
    }
}

#[test]
fn a_workbook_reads_back_or_is_refused() {
    let mut outcomes = [0, 0];
    for seed in 0..100 {
        let mut random = Random::new(seed);
        let (network, mut bytes) = (random.network(), Vec::new());
        let written = network.write(&mut bytes, Format::Xlsx).is_ok();
        outcomes[usize::from(written)] += 1;
        if written {
            let back = read(bytes);
            assert_eq!(names(&back.instance), names(&network.instance), "seed {seed}");
            assert!(back.instance.edges().eq(network.instance.edges()), "seed {seed}");
            assert_eq!(back.coordinates, network.coordinates, "seed {seed}");
        }
        let (solution, mut bytes) = (random.solution(&network.instance), Vec::new());
        network.write_solution(&mut bytes, &solution, SolutionFormat::Xlsx).unwrap();
        let list = PriceList::parse(&bytes, &network.instance, &flags("")).unwrap();
        assert!(solution.sold().eq(list.prices), "seed {seed}");
    }
    assert!(outcomes.iter().all(|&count| count > 20), "{outcomes:?}");
}

#[test]
fn own_costs_and_todays_prices_round_trip() {
    for seed in 0..300 {
        let mut random = Random::new(seed);
        let mut network = random.network();
        let instance = &mut network.instance;
        let blue: Vec<_> = instance.blue_edges().map(|edge| edge.id).collect();
        instance.set_own_costs(blue.iter().map(|&id| (id, random.cost()))).unwrap();
        instance.set_today_prices(blue.iter().step_by(2).map(|&id| (id, random.cost()))).unwrap();
        for format in FORMATS {
            let bytes = written(&network, format);
            assert!(!read(&bytes).instance.maximizes_profit());
            let back = read_with(&bytes, "own-cost-column=own_cost;today-column=today").instance;
            let same = |&id| back.own_cost(id) == network.instance.own_cost(id);
            assert!(back.has_own_costs() && blue.iter().all(same), "{format}, seed {seed}");
            assert!(
                back.today_prices().eq(network.instance.today_prices()),
                "{format}, seed {seed}"
            );
        }
    }
}

#[test]
fn a_vertex_without_edges_keeps_its_name() {
    let mut builder = InstanceBuilder::new();
    builder.vertex("alone").unwrap();
    builder.blue("a", "b").unwrap();
    let network = Network::from(builder.build().unwrap());
    assert_eq!(edges(&read(written(&network, Format::Csv)).instance), "a-b blue, alone-alone 0");
    for format in [Format::Json, Format::GraphMl, Format::Gml] {
        assert_eq!(read(written(&network, format)).instance.name(VertexId::new(0)), "alone");
    }
}

#[test]
fn solutions_round_trip() {
    for seed in 0..1500 {
        let mut random = Random::new(seed);
        let mut instance = random.network().instance;
        instance.set_max_price(Some(random.cost())).unwrap();
        let solution = random.solution(&instance);
        for format in SOLUTION_FORMATS {
            let mut bytes = Vec::new();
            write_solution(&mut bytes, &instance, &solution, format).unwrap();
            let list = PriceList::parse(&bytes, &instance, &ReadOptions::default()).unwrap();
            assert!(solution.sold().eq(list.prices.iter().copied()), "{format:?}, seed {seed}");
            assert_eq!(list.verify(&instance).unwrap().revenue, solution.revenue);
            assert!(solution.prices.is_empty() || list.max_price == instance.max_price());
            assert!(format != SolutionFormat::Json || list.status == Some(solution.status));
        }
    }
}

#[test]
fn a_cut_graph_file_is_never_a_smaller_graph() {
    for seed in 0..5 {
        let network = Random::new(seed).network();
        let graphs =
            [Format::Json, Format::GraphMl, Format::Gml].map(|format| written(&network, format));
        for (format, bytes) in graphs.into_iter().chain([collection(&network).into()]).enumerate() {
            for end in 0..bytes.trim_ascii_end().len() {
                assert!(
                    Network::parse(&bytes[..end], &ReadOptions::default()).is_err(),
                    "{format}, {end}"
                );
            }
        }
    }
}

#[test]
fn mutated_input_is_read_or_refused() {
    let options = ReadOptions::default();
    let sheet = rows("u;v;color;cost\na;b;red;1.5\na;b;blue;");
    let mut outcomes = [0, 0];
    for seed in 0..200 {
        let mut random = Random::new(seed);
        let network = random.network();
        let mut files = FORMATS.map(|format| written(&network, format)).to_vec();
        for format in SOLUTION_FORMATS {
            let mut bytes = Vec::new();
            write_solution(
                &mut bytes,
                &network.instance,
                &random.solution(&network.instance),
                format,
            )
            .unwrap();
            files.push(bytes);
        }
        files.push(workbook(std::slice::from_ref(&sheet)));
        files.push(collection(&network).into());
        // A checksum stops most changes to a workbook before they reach its XML.
        let inside = workbook(&[String::from_utf8_lossy(&random.mutate(sheet.as_bytes())).into()]);
        let open = spreadsheet(&String::from_utf8_lossy(
            &random.mutate(table("S", "u;v;color;cost\na;b;red;1.5").as_bytes()),
        ));
        // Only a change of bytes in place leaves the sectors of an xls where they are.
        let mut old = XLS.to_vec();
        (0..4).for_each(|_| old[random.below(XLS.len())] = random.below(256) as u8);
        let mutants = (0..10).flat_map(|_| &files).map(|file| random.mutate(file));
        for bytes in mutants.chain([inside, open, old]) {
            outcomes[usize::from(Network::parse(&bytes, &options).is_ok())] += 1;
            if let Ok(list) = PriceList::parse(&bytes, &network.instance, &options) {
                outcomes[usize::from(list.verify(&network.instance).is_ok())] += 1;
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 500), "{outcomes:?}");
}
