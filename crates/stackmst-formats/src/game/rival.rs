//! The competitor of a network without colours: a second file, or a tariff by distance.

use stackmst_graph::{Color, Cost, EdgeId, InstanceBuilder, VertexId};
use stackmst_tariff::{Surface, Tariff, TariffError};

use crate::edge::Holder;
use crate::error::{Result, invalid, quote, quote_some};
use crate::input::read_beside;
use crate::names::find_vertex;
use crate::{Network, ReadOptions, Source};

impl Network {
    /// Builds the instance anew: its vertices under these `names`, then the `new` vertices, its edges,
    /// and then the `added` ones.
    pub(crate) fn rebuild(
        &mut self,
        names: Option<&[String]>,
        new: &[&str],
        added: &[([VertexId; 2], Color)],
    ) -> Result<()> {
        let (old, mut builder) = (&self.instance, InstanceBuilder::new());
        for vertex in old.vertices() {
            builder.vertex(names.map_or(old.name(vertex), |names| &names[vertex.index()]))?;
        }
        new.iter().try_for_each(|name| builder.vertex(name).map(drop))?;
        for ([u, v], color) in
            old.edges().map(|edge| ([edge.u, edge.v], edge.color)).chain(added.iter().copied())
        {
            builder.edge(u, v, color)?;
        }
        let mut instance = builder.build()?;
        for kind in crate::write::attributes(old) {
            instance.set_amounts(
                kind,
                old.edges().filter_map(|edge| Some((edge.id, old.amount(kind, edge.id)?))),
            )?;
        }
        if old.has_labels() {
            instance
                .set_labels(old.edges().filter_map(|edge| Some((edge.id, old.label(edge.id)?))))?;
        }
        self.instance = instance;
        if let Some(coordinates) = &mut self.coordinates {
            coordinates.points.resize(self.instance.vertex_count(), None);
        }
        Ok(())
    }

    /// Adds the edges of `source` as red ones, and the vertices that only it has.
    pub(crate) fn add_rival(&mut self, source: &Source, options: &ReadOptions) -> Result<()> {
        let options = ReadOptions { sheet: options.rival_sheet.clone(), ..options.clone() };
        let rival = read_beside(source, &options, &mut self.notes, |input, options, notes| {
            Network::from_input(input, options, Holder::Rival, notes)
        })?;
        self.denomination
            .agree(&rival.denomination)
            .map_err(|error| error.in_file(source.name()))?;
        let theirs = &rival.instance;
        let (mut vertices, mut new) = (Vec::new(), Vec::new());
        for name in theirs.vertices().map(|vertex| theirs.name(vertex)) {
            vertices.push(find_vertex(&self.instance, name).unwrap_or_else(|| {
                new.push(name);
                VertexId::new((self.instance.vertex_count() + new.len() - 1) as u32)
            }));
        }
        let first = self.instance.edge_count() as u32;
        let added = theirs
            .edges()
            .map(|edge| ([edge.u, edge.v].map(|end| vertices[end.index()]), edge.color));
        self.rebuild(None, &new, &added.collect::<Vec<_>>())?;
        if theirs.has_labels() {
            let ids = (first..)
                .zip(theirs.edges())
                .filter_map(|(id, edge)| Some((EdgeId::new(id), theirs.label(edge.id)?)));
            self.instance.set_labels(ids)?;
        }
        if !new.is_empty() {
            let names = quote_some(new.into_iter());
            self.notes.push(format!("only the rival has {names}; the follower joins them too"));
        }
        if let Some(points) = &rival.coordinates {
            let known = self.coordinates.get_or_insert_with(|| points.emptied());
            known.points.resize(self.instance.vertex_count(), None);
            if known.geographic == points.geographic {
                let placed = theirs
                    .vertices()
                    .zip(vertices)
                    .filter_map(|(their, our)| Some((our, points.get(their)?)));
                placed.for_each(|(vertex, point)| known.place(vertex, point));
            }
        }
        (self.unit, self.currency) = (rival.unit, rival.currency.or(self.currency.take()));
        Ok(())
    }

    /// Adds the red edges that matter if the competitor joins any two vertices by `tariff`.
    pub(crate) fn add_tariff(&mut self, tariff: Tariff) -> Result<()> {
        let (points, surface) = self.tariff_points(tariff)?;
        let links = tariff.spanning_tree(&points, surface).map_err(|error| match error {
            TariffError::Outside { site, .. } => {
                let name = quote(self.instance.name(VertexId::new(site as u32)));
                invalid!("the vertex {name}: {error}")
            }
            _ => invalid!("--rival-rate: {error}"),
        })?;
        let added = links
            .iter()
            .map(|link| (link.ends.map(|site| VertexId::new(site as u32)), Color::Red(link.cost)));
        self.rebuild(None, &[], &added.collect::<Vec<_>>())
    }

    fn tariff_points(&mut self, tariff: Tariff) -> Result<(Vec<[f64; 2]>, Surface)> {
        let instance = &self.instance;
        let Some(coordinates) = self.coordinates.as_ref().filter(|_| tariff.rate != Cost::ZERO)
        else {
            // A fee alone is the same wherever the vertices lie.
            return match tariff.rate {
                Cost::ZERO => Ok((vec![[0.0; 2]; instance.vertex_count()], Surface::Plane)),
                _ => Err(invalid!("--rival-rate needs coordinates; give a table with --nodes")),
            };
        };
        let points = instance.vertices().map(|vertex| coordinates.get(vertex));
        let Some(points) = points.collect::<Option<Vec<_>>>() else {
            let unplaced = instance.vertices().filter(|&vertex| coordinates.get(vertex).is_none());
            let names = quote_some(unplaced.map(|vertex| instance.name(vertex)));
            return Err(invalid!("--rival-rate needs the coordinates of {names}; see --nodes"));
        };
        if coordinates.geographic {
            return Ok((points, Surface::Earth));
        }
        if points.iter().all(|&point| Surface::Earth.holds(point)) {
            let note = "distances are Euclidean; if the points are longitude and latitude, add --geographic";
            self.notes.push(note.into());
        }
        Ok((points, Surface::Plane))
    }
}
