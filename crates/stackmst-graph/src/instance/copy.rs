//! Changed copies of an instance. All are made by one function, so none loses an attribute.

use super::{Attribute, Instance, InstanceBuilder, InstanceError};
use crate::{Color, Cost, Edge, EdgeId};

impl Instance {
    /// A changed instance, for a what-if: `change` gives each edge's new colour and cost, or `None`
    /// to leave it out.
    ///
    /// The vertices keep their ids, and the edges that stay are numbered in order. They keep the
    /// user's ids, and their amounts if they stay blue. The rules stay.
    pub fn map_edges(
        &self,
        mut change: impl FnMut(Edge) -> Option<Color>,
    ) -> Result<Instance, InstanceError> {
        let mut builder = InstanceBuilder::new();
        builder.0.names = self.names.clone();
        let edges = self.edges().filter_map(|edge| Some(Edge { color: change(edge)?, ..edge }));
        self.copy(builder, edges)
    }

    /// The instance of these edges, in this order, and of the vertices that they touch. Their ends
    /// and colours may have been changed. Each takes the attributes of the edge with its id, as in
    /// [`Instance::map_edges`].
    pub fn select(&self, edges: impl IntoIterator<Item = Edge>) -> Result<Instance, InstanceError> {
        let (mut builder, mut renamed) = (InstanceBuilder::new(), Vec::new());
        for edge in edges {
            let (u, v) = (builder.vertex(self.name(edge.u))?, builder.vertex(self.name(edge.v))?);
            renamed.push(Edge { u, v, ..edge });
        }
        self.copy(builder, renamed)
    }

    /// The same instance after the costs of the `chosen` red edges have fallen by `percent`.
    pub fn with_cut(
        &self,
        percent: Cost,
        mut chosen: impl FnMut(Edge) -> bool,
    ) -> Result<Instance, InstanceError> {
        if percent > Cost::from(100) {
            return Err(InstanceError::Percent(percent));
        }
        let mut fault = None;
        let cheaper = self.map_edges(|edge| match edge.color {
            Color::Red(cost) if chosen(edge) => {
                let lower = cost.less_percent(percent);
                fault = fault.or(lower.is_none().then_some(cost));
                lower.map(Color::Red)
            }
            color => Some(color),
        });
        fault.map_or(cheaper, |cost| Err(InstanceError::Precision(cost)))
    }

    /// `builder` has the ends of the `edges`, whose ids are those of this instance. An id that it
    /// lacks has no attributes.
    #[doc(hidden)]
    pub fn copy(
        &self,
        mut builder: InstanceBuilder,
        edges: impl IntoIterator<Item = Edge>,
    ) -> Result<Instance, InstanceError> {
        let mut sources: Vec<(EdgeId, Edge)> = Vec::new();
        let given = || Attribute::ALL.iter().copied().filter(|&attribute| self.has(attribute));
        let has_attributes = self.has_labels() || given().next().is_some();
        for edge in edges {
            let id = builder.edge(edge.u, edge.v, edge.color)?;
            sources.extend(has_attributes.then_some((id, edge)));
        }
        let mut copy = builder.build()?;
        for attribute in given() {
            let blue = sources.iter().filter(|(_, edge)| edge.is_blue());
            let amounts = blue.filter_map(|&(id, old)| Some((id, self.amount(attribute, old.id)?)));
            copy.set_amounts(attribute, amounts)?;
        }
        if self.has_labels() {
            let labels = sources.iter().filter_map(|&(id, old)| Some((id, self.label(old.id)?)));
            copy.set_labels(labels)?;
        }
        copy.set_rules(self.rules.clone())?;
        Ok(copy)
    }
}
