//! The competitor of a network without colours: a second file, or a tariff by distance.

use stackmst_graph::{Color, Cost, InstanceBuilder, VertexId};
use stackmst_tariff::{Surface, Tariff, TariffError};

use crate::edge::Holder;
use crate::error::{Result, invalid, quote, quote_some};
use crate::input::read_beside;
use crate::names::find_vertex;
use crate::{Network, ReadOptions, Source};

impl Network {
    /// Builds the instance anew: its vertices under these `names`, its edges, and what `add` adds.
    pub(crate) fn rebuild(
        &mut self,
        names: Option<&[String]>,
        add: impl FnOnce(&mut InstanceBuilder, &mut Network) -> Result<()>,
    ) -> Result<()> {
        let (old, mut builder) = (&self.instance, InstanceBuilder::new());
        for vertex in old.vertices() {
            builder.vertex(names.map_or(old.name(vertex), |names| &names[vertex.index()]))?;
        }
        for edge in old.edges() {
            builder.edge(edge.u, edge.v, edge.color)?;
        }
        add(&mut builder, self)?;
        let (old, mut new) = (&self.instance, builder.build()?);
        if old.has_own_costs() {
            new.set_own_costs(old.blue_edges().map(|edge| (edge.id, old.own_cost(edge.id))))?;
        }
        if old.has_today_prices() {
            new.set_today_prices(old.today_prices())?;
        }
        if let Some(coordinates) = &mut self.coordinates {
            coordinates.points.resize(new.vertex_count(), None);
        }
        self.instance = new;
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
        self.rebuild(None, |builder, ours| {
            let (mut vertices, mut new) = (Vec::new(), Vec::new());
            for name in theirs.vertices().map(|vertex| theirs.name(vertex)) {
                let known = find_vertex(&ours.instance, name);
                new.extend(known.is_none().then_some(name));
                vertices.push(known.map_or_else(|| builder.vertex(name), Ok)?);
            }
            for edge in theirs.edges() {
                builder.edge(vertices[edge.u.index()], vertices[edge.v.index()], edge.color)?;
            }
            if !new.is_empty() {
                let names = quote_some(new.into_iter());
                ours.notes.push(format!("only the rival has {names}; the follower joins them too"));
            }
            if let Some(points) = &rival.coordinates {
                let placed = theirs.vertices().zip(vertices);
                let known = ours.coordinates.get_or_insert_with(|| points.emptied());
                if known.geographic == points.geographic {
                    placed
                        .filter_map(|(their, our)| Some((our, points.get(their)?)))
                        .for_each(|(vertex, point)| known.place(vertex, point));
                }
            }
            Ok(())
        })?;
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
        self.rebuild(None, |builder, _| {
            for link in links {
                let [u, v] = link.ends.map(|site| VertexId::new(site as u32));
                builder.edge(u, v, Color::Red(link.cost))?;
            }
            Ok(())
        })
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
