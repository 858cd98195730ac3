//! The competitor of a network without colours, from a second file.

use rustc_hash::FxHashMap;
use stackmst_graph::{EdgeId, Instance};
use unicode_normalization::UnicodeNormalization;

use super::rebuild::Added;
use super::sites::{Located, other_system};
use crate::error::{Result, quote_some};
use crate::names::find_vertex;
use crate::{Network, ReadOptions};

impl Network {
    /// Adds the edges of `rival` as red ones, and the vertices that only it has.
    pub(super) fn add_rival(
        &mut self,
        mut rival: Network,
        tables: &[Located],
        options: &ReadOptions,
    ) -> Result<()> {
        self.denomination.agree(&rival.denomination)?;
        let by_position = self.drawing.by_position || rival.drawing.by_position;
        let points = rival.coordinates.iter().flat_map(|all| all.points.iter().flatten());
        let lines = rival.drawing.routes.iter().flat_map(|route| route.parts().iter().flatten());
        let mut positions = points.chain(lines).copied().peekable();
        if positions.peek().is_some() {
            self.place_at(tables)?;
            match self.shared_system(
                rival.drawing.system,
                positions,
                !rival.drawing.routes.is_empty(),
            ) {
                Some(system) => (self.drawing.system, rival.drawing.system) = (system, system),
                None if by_position => return Err(other_system()),
                None => (rival.coordinates, rival.drawing.routes) = (None, Vec::new()),
            }
        }
        if by_position {
            self.place_by_routes();
            rival.place_by_routes();
        }

        let (theirs, first) = (&rival.instance, self.instance.edge_count());
        let (mut names, known) = (self.names(), self.instance.vertex_count());
        let own_name = |name: String| {
            find_vertex(&self.instance, &name).map_or(name, |vertex| names[vertex.index()].clone())
        };
        let their_names: Vec<String> =
            self.in_our_terms(&rival, tables, options)?.into_iter().map(own_name).collect();
        names.extend(their_names);
        let added = theirs.edges().map(|edge| Added {
            ends: [edge.u, edge.v].map(|end| known + end.index()),
            color: edge.color,
        });
        let vertices = self.rebuild(&names, &added.collect::<Vec<_>>())?;
        for (their, our) in theirs.vertices().zip(&vertices[known..]) {
            if let Some(point) = rival.point_of(their) {
                self.points_mut()[our.index()].get_or_insert(point);
            }
        }
        if theirs.has_labels() {
            let id = |edge: EdgeId| {
                Some((EdgeId::new((first + edge.index()) as u32), theirs.label(edge)?))
            };
            self.instance.set_labels(theirs.edges().filter_map(|edge| id(edge.id)))?;
        }
        (first..)
            .zip(rival.drawing.routes)
            .for_each(|(edge, route)| self.drawing.set_route(edge, route));
        if by_position {
            self.drawing.by_position = true;
            self.join_ends(
                tables.iter().flat_map(|table| table.sites.points()).collect(),
                options,
            )?;
        }
        let new = quote_some(only_after(&self.instance, first));
        self.notes.extend(
            (!new.is_empty())
                .then(|| format!("only the rival has {new}; the follower joins them too")),
        );
        (self.unit, self.currency) = (rival.unit, rival.currency.or(self.currency.take()));
        Ok(())
    }

    /// The names of the rival's vertices as our edges would give them. Ours may be ids where the rival
    /// has the names that the sites are going to give us.
    fn in_our_terms(
        &self,
        rival: &Network,
        tables: &[Located],
        options: &ReadOptions,
    ) -> Result<Vec<String>> {
        let names = rival.names();
        let Some((table, column)) = self.name_column(tables, options)? else { return Ok(names) };
        let spelled = |name: &str| name.nfc().collect::<String>();
        // A label that two sites share stands for neither.
        let mut keys: FxHashMap<String, Option<&str>> = FxHashMap::default();
        for row in &table.sites.rows {
            let key = table.key_of(row);
            keys.entry(spelled(row.cell(column)))
                .or_insert(Some(key))
                .take_if(|known| *known != key);
            keys.insert(spelled(&format!("{} ({key})", row.cell(column))), Some(key));
        }
        let key_of = |name: &String| keys.get(&spelled(name)).copied().flatten();
        let is_ours = |name: &&str| find_vertex(&self.instance, name).is_some();
        let as_labels = names.iter().filter_map(key_of).filter(is_ours).count();
        let as_ids = names.iter().map(String::as_str).filter(is_ours).count();
        if as_labels <= as_ids && !rival.drawing.is_named {
            return Ok(names);
        }
        Ok(names.iter().map(|name| key_of(name).unwrap_or(name).to_owned()).collect())
    }
}

/// The names of the vertices at which only the edges from number `first` on end.
fn only_after(instance: &Instance, first: usize) -> impl Iterator<Item = &str> {
    let mut is_theirs = vec![false; instance.vertex_count()];
    for edge in instance.edges().skip(first).chain(instance.edges().take(first)) {
        [edge.u, edge.v].iter().for_each(|end| is_theirs[end.index()] = edge.id.index() >= first);
    }
    instance
        .vertices()
        .filter(move |vertex| is_theirs[vertex.index()])
        .map(|vertex| instance.name(vertex))
}
