//! Builds the program of a layer, on the arcs that the tree's program works on.

use std::sync::Arc;

use stackmst_graph::Level;

use super::layer::{EdgeBand, Layer, weights_per_spread};
use super::matrix::{EdgeEntry, Matrix, SetEntry};
use super::members::Members;
use super::program::{Iterates, LayerProgram};
use super::sets::{Places, Way};
use super::{Anchors, LANES, Lanes, by_lane};
use crate::relax::network::ArcId;
use crate::relax::{Domain, Network};

/// 1 for each anchor of a band that is among `anchors`.
fn lanes_of(anchors: Anchors, band: usize) -> Lanes {
    by_lane(|lane| (anchors >> (band * LANES + lane) & 1) as f32)
}

fn times(a: Lanes, b: Lanes) -> Lanes {
    by_lane(|lane| a[lane] * b[lane])
}

impl LayerProgram {
    /// The program of `layer` beside the tree's `working` columns, which have these `shares`. Adds to
    /// `loads` how much it holds back the step of each of those.
    pub(crate) fn new(
        network: &Network<'_>,
        domain: &Domain,
        layer: &Arc<Layer>,
        working: &[Option<(ArcId, Level)>],
        shares: &[f32],
        loads: &mut [f32],
    ) -> LayerProgram {
        let is_counted = |(at, column): (u32, &Option<(ArcId, Level)>)| {
            column.filter(|own| own.1 <= layer.cut.level()).map(|own| (at, own.0))
        };
        let mut ties: Vec<(u32, u32)> = (0..).zip(working).filter_map(is_counted).collect();
        let mut setup = Setup::new(network, domain, layer, ties.iter().map(|own| own.1));
        setup.add_edges(domain);
        setup.add_sets();
        ties.iter_mut().for_each(|(_, arc)| *arc = setup.first_ties[*arc as usize / 2] + *arc % 2);

        let in_spreads = 1.0 / weights_per_spread(network);
        let held = |&arc: &ArcId| layer.cut.term(network, arc) as f32 * in_spreads;
        let anchored = (0..).zip(&setup.members.is_anchored).filter(|own| *own.1);
        let (primal, dual) = (setup.shares(), setup.multipliers(in_spreads));
        let mut program = LayerProgram {
            layer: Arc::clone(layer),
            edges: setup.edges.iter().map(|own| (own.edge, own.band)).collect(),
            ties,
            anchored: anchored.map(|(cluster, _)| cluster).collect(),
            floors: vec![[-1.0; LANES]; setup.matrix.bands],
            columns: vec![0.0; primal.now.len()],
            slacks: vec![0.0; dual.now.len()],
            shares: primal,
            multipliers: dual,
            held: setup.arcs.iter().map(held).collect(),
            constant: layer.cut.constant as f32 * in_spreads,
            matrix: setup.matrix,
        };
        program.choose_steps(network, shares, loads);
        program
    }
}

struct Setup<'a> {
    network: &'a Network<'a>,
    layer: &'a Layer,
    members: Members,
    matrix: Matrix,
    /// By arc, whether the tree has a working column for it up to the level.
    is_working: Vec<bool>,
    /// By vertex, the anchors for which it can be the top.
    tops: Vec<Anchors>,
    /// The last solution for each of the matrix's edge entries, and the arc of each tie.
    edges: Vec<EdgeBand>,
    arcs: Vec<ArcId>,
    /// By edge, where its entries and its ties start, if it has any.
    first_entries: Vec<u32>,
    first_ties: Vec<u32>,
}

impl<'a> Setup<'a> {
    fn new(
        network: &'a Network<'a>,
        domain: &Domain,
        layer: &'a Layer,
        working: impl Iterator<Item = ArcId>,
    ) -> Setup<'a> {
        let (level, bands) = (layer.cut.level(), layer.solution.tops.len());
        let members = Members::new(domain, level, layer.anchors());
        let mut is_working = vec![false; domain.windows.len()];
        working.for_each(|arc| is_working[arc as usize] = true);
        let top = |vertex: u32| {
            let is_above = |&arc: &ArcId| domain.windows[arc as usize].high > level;
            let can_be = vertex == network.root || network.entering(vertex).iter().any(is_above);
            if can_be { members.of_vertex(vertex) } else { 0 }
        };
        let own_column = |(position, &anchor): (u32, &u32)| {
            members.cluster[anchor as usize] * (bands * LANES) as u32 + position
        };
        let matrix = Matrix {
            bands,
            cluster_count: members.possible.len(),
            clusters: members.cluster.clone(),
            anchors: (0..).zip(layer.anchors()).map(own_column).collect(),
            ..Matrix::default()
        };
        Setup {
            tops: (0..network.vertex_count() as u32).map(top).collect(),
            edges: Vec::new(),
            arcs: Vec::new(),
            first_entries: vec![u32::MAX; network.ends.len()],
            first_ties: vec![u32::MAX; network.ends.len()],
            network,
            layer,
            members,
            matrix,
            is_working,
        }
    }

    /// An edge without a working column stays while it has multipliers, so that they can fall.
    fn add_edges(&mut self, domain: &Domain) {
        let (bands, level) = (self.matrix.bands as u32, self.layer.cut.level());
        let mut kept = self.layer.solution.edges.iter().peekable();
        for (edge, &[a, b]) in (0u32..).zip(&self.network.ends) {
            let (arcs, heads) = ([2 * edge, 2 * edge + 1], [b, a]);
            let has_column = arcs.iter().any(|&arc| self.is_working[arc as usize]);
            let is_live = domain.window(edge as usize).low <= level;
            let (tie, first) = (self.arcs.len() as u32, self.edges.len());
            for band in 0..bands {
                let old = kept.next_if(|own| (own.edge, own.band) == (edge, band));
                let is_possible = self.members.of_edge(heads) >> (band as usize * LANES) != 0;
                if is_possible && (has_column || is_live && old.is_some()) {
                    self.edges.push(old.copied().unwrap_or(EdgeBand {
                        edge,
                        band,
                        ..EdgeBand::default()
                    }));
                    let cluster = |head: u32| self.members.cluster[head as usize] * bands + band;
                    let entry = EdgeEntry {
                        heads: [b * bands + band, a * bands + band],
                        clusters: [cluster(b), cluster(a)],
                        tie,
                    };
                    self.matrix.edges.push(entry);
                }
            }
            if has_column || self.edges.len() > first {
                self.first_entries[edge as usize] = first as u32;
                self.first_ties[edge as usize] = tie;
                self.arcs.extend(arcs);
                self.matrix.heads.extend(heads);
            }
        }
    }

    fn add_sets(&mut self) {
        let (network, members) = (self.network, &self.members);
        let ([first_top, first_member, ..], width) =
            (self.matrix.column_starts(), self.matrix.bands * LANES);
        let mut places = Places::new(network, members);
        for row in &self.layer.solution.sets {
            let (first, has) =
                (self.matrix.ways_in.len(), |anchors: Anchors| anchors >> row.anchor & 1 == 1);
            let member = |vertex: u32| {
                first_member + members.cluster[vertex as usize] as usize * width + row.anchor
            };
            places.ways_in(&row.set, self.layer.anchors()[row.anchor], |way| {
                let column = match way {
                    Way::Top(vertex) if has(self.tops[vertex as usize]) => {
                        first_top + vertex as usize * width + row.anchor
                    }
                    Way::Arc(arc)
                        if self.is_working[arc as usize]
                            && has(members.of_edge(network.ends[arc as usize / 2])) =>
                    {
                        let entry =
                            self.first_entries[arc as usize / 2] as usize + row.anchor / LANES;
                        (2 * entry + arc as usize % 2) * LANES + row.anchor % LANES
                    }
                    Way::Gate(vertex) if has(members.of_vertex(vertex)) => member(vertex),
                    _ => return,
                };
                self.matrix.ways_in.push(column as u32);
            });
            let ways_in = first..self.matrix.ways_in.len();
            self.matrix.sets.push(SetEntry { member: member(row.set.vertices[0]) as u32, ways_in });
        }
    }

    fn possible(&self, own: &EdgeBand) -> Lanes {
        lanes_of(self.members.of_edge(self.network.ends[own.edge as usize]), own.band as usize)
    }

    /// The last shares, with a step of 1 for those that can move.
    fn shares(&self) -> Iterates {
        let (matrix, mut all) = (&self.matrix, Iterates::zeros(self.matrix.column_starts()[3]));
        let (now, steps) = (matrix.columns(&mut all.now), matrix.columns(&mut all.steps));
        for (at, own) in self.edges.iter().enumerate() {
            for side in (0..2).filter(|side| self.is_working[2 * own.edge as usize + side]) {
                steps.arcs[at][side] = self.possible(own);
                now.arcs[at][side] = times(own.shares[side], steps.arcs[at][side]);
            }
        }
        for (at, own) in self.layer.solution.vertices.iter().enumerate() {
            let (vertex, band) = (at / matrix.bands, at % matrix.bands);
            let member = matrix.clusters[vertex] as usize * matrix.bands + band;
            steps.tops[at] = lanes_of(self.tops[vertex], band);
            now.tops[at] = times(own.top, steps.tops[at]);
            steps.members[member] = lanes_of(self.members.of_vertex(vertex as u32), band);
            now.members[member] = times(own.member, steps.members[member]);
        }
        all
    }

    /// The last multipliers, likewise. Those of the ties are the worths in the layer's cut.
    fn multipliers(&self, in_spreads: f32) -> Iterates {
        let (matrix, mut all) = (&self.matrix, Iterates::zeros(self.matrix.row_count()));
        let (now, steps) = (matrix.rows(&mut all.now), matrix.rows(&mut all.steps));
        let Layer { solution: old, cut } = self.layer;
        for (at, own) in self.edges.iter().enumerate() {
            let possible = self.possible(own);
            steps.edges[at] = [possible; 2];
            now.edges[at] =
                [times(own.multipliers[0], possible), times(own.multipliers[1], possible)];
        }
        for (at, own) in old.vertices.iter().enumerate() {
            let vertex = (at / matrix.bands) as u32;
            steps.vertices[at] = lanes_of(self.members.of_vertex(vertex), at % matrix.bands);
            now.vertices[at] = times(own.multipliers, steps.vertices[at]);
        }
        let in_use = self.members.possible.iter().fold(0, |all, own| all | own);
        for (band, &own) in old.tops.iter().enumerate() {
            steps.tops[band] = lanes_of(in_use, band);
            now.tops[band] = times(own, steps.tops[band]);
        }
        for (tie, &arc) in self.arcs.iter().enumerate() {
            steps.arc_ties[tie] = f32::from(self.is_working[arc as usize]);
            now.arc_ties[tie] = cut.arcs[arc as usize] as f32 * in_spreads;
        }
        for (vertex, &worth) in cut.tops.iter().enumerate() {
            steps.top_ties[vertex] = f32::from(self.tops[vertex] != 0);
            now.top_ties[vertex] = worth as f32 * in_spreads;
        }
        for (at, row) in old.sets.iter().enumerate() {
            steps.sets[at] = (self.members.of_vertex(row.set.vertices[0]) >> row.anchor & 1) as f32;
            now.sets[at] = row.multiplier * steps.sets[at];
        }
        all
    }
}
