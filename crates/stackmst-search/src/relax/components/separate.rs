//! Finding violated set rows by minimum cuts in each anchor's shares.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use stackmst_proof::ComponentSet;

use super::LANES;
use super::flow::{Flow, TINY};
use super::layer::{Layer, SetRow};
use super::members::Members;
use crate::context::Event;
use crate::relax::{Domain, Network};

impl Layer {
    /// Adds the set rows that its shares violate. Returns the steps that this took.
    pub(crate) fn separate(&mut self, network: &Network<'_>, domain: &Domain) -> usize {
        let members = Members::new(domain, self.cut.level(), self.anchors());
        let mut clusters = vec![Vec::new(); members.possible.len()];
        (0..).zip(&members.cluster).for_each(|(vertex, &own)| clusters[own as usize].push(vertex));
        let mut flow = Flow::new(network.vertex_count() + 2 * clusters.len());
        let mut found: Vec<(usize, ComponentSet)> = Vec::new();
        for (position, &anchor) in self.anchors().iter().enumerate() {
            let shares = Shares::new(network, self, position);
            let mut finder = Finder {
                network,
                members: &members,
                clusters: &clusters,
                shares: &shares,
                flow: &mut flow,
                found: Vec::new(),
            };
            finder.run(anchor);
            found.extend(finder.found.into_iter().map(|set| (position, set)));
            flow.steps += network.vertex_count() + self.solution.edges.len();
        }
        let sets = &mut self.solution.sets;
        let mut known: FxHashSet<_> =
            sets.iter().map(|row| (row.anchor, Arc::clone(&row.set))).collect();
        for (anchor, set) in found.into_iter().map(|(anchor, set)| (anchor, Arc::new(set))) {
            if known.insert((anchor, Arc::clone(&set))) {
                sets.push(SetRow { anchor, set, multiplier: 0.0, age: 0 });
            }
        }
        flow.steps
    }
}

/// The shares of one anchor.
struct Shares {
    /// By vertex.
    tops: Vec<f32>,
    members: Vec<f32>,
    /// The edges in use, with the share of each arc.
    edges: Vec<([u32; 2], [f32; 2])>,
}

impl Shares {
    fn new(network: &Network<'_>, layer: &Layer, position: usize) -> Shares {
        let (solution, band, lane) = (&layer.solution, position / LANES, position % LANES);
        let vertices = solution.vertices[band..].iter().step_by(solution.tops.len());
        let (tops, members) = vertices.map(|own| (own.top[lane], own.member[lane])).unzip();
        let edges = solution.edges.iter().filter(|own| own.band as usize == band);
        let edges = edges.map(|own| {
            (network.ends[own.edge as usize], [own.shares[0][lane], own.shares[1][lane]])
        });
        Shares { tops, members, edges: edges.filter(|(_, [a, b])| a + b > TINY).collect() }
    }
}

/// The clusters whose vertices a flow passes one by one.
#[derive(Clone, Copy, PartialEq)]
enum Open {
    All,
    Only(u32),
}

struct Finder<'a> {
    network: &'a Network<'a>,
    members: &'a Members,
    /// The vertices of each.
    clusters: &'a [Vec<u32>],
    shares: &'a Shares,
    flow: &'a mut Flow,
    found: Vec<ComponentSet>,
}

impl Finder<'_> {
    fn run(&mut self, anchor: u32) {
        let least = self.network.context.tuning.least_violation;
        let mut members: Vec<(u32, f32)> = (0..).zip(self.shares.members.iter().copied()).collect();
        members.retain(|member| member.1 > least);
        if members.is_empty() {
            return;
        }
        members.sort_by(|a, b| b.1.total_cmp(&a.1));
        self.build(Open::All, true);
        for &(vertex, share) in &members {
            self.cut_off(vertex, None, share - least, Open::All);
            // The vertices come by falling share, so a later set gains nothing by holding this one.
            self.flow.supplies[vertex as usize] = 1.0;
        }
        let home = self.members.cluster[anchor as usize] as usize;
        for (cluster, vertices) in self.clusters.iter().enumerate().filter(|own| own.1.len() > 1) {
            let (wanted, open) =
                (self.shares.members[vertices[0] as usize] - least, Open::Only(cluster as u32));
            if wanted <= TINY {
                continue;
            }
            self.build(open, true);
            for &vertex in vertices {
                self.cut_off(vertex, None, wanted, open);
                self.flow.supplies[vertex as usize] = 1.0;
            }
            self.build(open, false);
            for (at, &vertex) in vertices.iter().enumerate() {
                let partner = vertices[(at + 1) % vertices.len()];
                self.flow.supplies[partner as usize] = 1.0;
                self.cut_off(vertex, Some(partner), wanted, open);
                self.flow.supplies[partner as usize] = 0.0;
            }
            if cluster != home {
                let exit = self.nodes(anchor, open)[1];
                self.flow.supplies[exit as usize] = 1.0;
                self.cut_off(vertices[0], Some(anchor), wanted, open);
            }
        }
    }

    /// The nodes by which a flow enters a vertex and leaves it. In an open cluster that is the vertex
    /// itself. Any other cluster is contracted to one arc, which a cut can take as a gate.
    fn nodes(&self, vertex: u32, open: Open) -> [u32; 2] {
        let cluster = self.members.cluster[vertex as usize];
        let entry = self.network.vertex_count() as u32 + 2 * cluster;
        if open == Open::All || open == Open::Only(cluster) {
            [vertex; 2]
        } else {
            [entry, entry + 1]
        }
    }

    /// The graph for paths from the tops along the arcs, or else for paths along the edges either way.
    fn build(&mut self, open: Open, from_tops: bool) {
        self.flow.clear();
        for vertex in self.clusters.iter().map(|vertices| vertices[0]) {
            let [entry, exit] = self.nodes(vertex, open);
            self.flow.add(entry, exit, self.shares.members[vertex as usize]);
        }
        for &([a, b], [there, back]) in &self.shares.edges {
            let [there, back] = if from_tops { [there, back] } else { [there + back; 2] };
            let ([into_a, from_a], [into_b, from_b]) = (self.nodes(a, open), self.nodes(b, open));
            if into_a != into_b {
                self.flow.add(from_a, into_b, there);
                self.flow.add(from_b, into_a, back);
            }
        }
        for (vertex, &top) in (0..).zip(&self.shares.tops).filter(|_| from_tops) {
            let entry = self.nodes(vertex, open)[0];
            self.flow.supplies[entry as usize] += top;
        }
        self.flow.steps += self.shares.tops.len();
    }

    /// Keeps the set around a vertex if less than `wanted` can flow into it.
    fn cut_off(&mut self, vertex: u32, partner: Option<u32>, wanted: f32, open: Open) {
        let Some(nodes) = self.flow.isolate(vertex, wanted) else { return };
        let (count, mut vertices, mut gates) =
            (self.network.vertex_count() as u32, Vec::new(), Vec::new());
        for &node in &nodes {
            match node.checked_sub(count).map(|own| (&self.clusters[own as usize / 2], own % 2)) {
                None => vertices.push(node),
                Some((cluster, 0)) => vertices.extend(cluster),
                Some((cluster, _)) if !nodes.contains(&(node - 1)) => gates.push(cluster[0]),
                Some(_) => {}
            }
        }
        // A cluster that is not in the component at all costs nothing as a gate, and then stands for
        // all its edges to the set.
        if open != Open::All {
            let entering = vertices.iter().flat_map(|&head| self.network.entering(head));
            let mut near: Vec<u32> = entering
                .map(|&arc| self.members.cluster[self.network.tail(arc) as usize])
                .collect();
            near.sort_unstable();
            self.flow.steps += near.len();
            for same in near.chunk_by(|a, b| a == b).filter(|same| same.len() > 1) {
                let gate = self.clusters[same[0] as usize][0];
                if self.shares.members[gate as usize] <= TINY && !vertices.contains(&gate) {
                    gates.push(gate);
                }
            }
        }
        vertices[1..].sort_unstable();
        gates.sort_unstable();
        gates.dedup();
        if vertices.len() > 1 || partner.is_some() || !gates.is_empty() {
            self.network.context.note(if gates.is_empty() {
                Event::SetRow
            } else {
                Event::GateRow
            });
            self.found.push(ComponentSet::new(vertices, partner, gates));
        }
    }
}
