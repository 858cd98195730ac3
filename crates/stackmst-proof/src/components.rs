//! The witness of a component cut.

use std::sync::Arc;

use stackmst_graph::Level;

use crate::numbers::Numbers;

/// Weights for the rows that hold for the components of the follower's tree up to one level. A
/// component belongs to the first of the `anchors` in it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Components {
    /// The highest level of an edge within a component.
    pub level: Level,
    /// Any vertices.
    pub anchors: Vec<u32>,
    /// For each anchor, the rows about the component that belongs to it.
    pub rows: Vec<ComponentRows>,
}

/// The weights of the rows about one component.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ComponentRows {
    /// It has one top at most.
    pub top: u32,
    /// If it holds the edge of this arc, then it holds the arc's head. By rising arc.
    pub edges: Vec<(u32, u32)>,
    /// If it holds this vertex, then that is its top or one of its arcs enters it. By rising vertex.
    pub vertices: Vec<(u32, u32)>,
    /// If it holds the first vertex of this set, then it has a way into the set.
    pub sets: Vec<(Arc<ComponentSet>, u32)>,
}

/// A set of vertices, and what counts as a way into it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ComponentSet {
    /// At least one, and none twice.
    pub vertices: Vec<u32>,
    /// A vertex outside the set, in the cluster of the set's first vertex or of the anchor. With one,
    /// the ways are the edges that leave the set. Without, they are a top in it and the arcs into it.
    pub partner: Option<u32>,
    /// The cluster of each of these is a way too, in place of all the ways that touch it.
    pub gates: Vec<u32>,
}

impl ComponentSet {
    /// A set with these fields.
    pub fn new(vertices: Vec<u32>, partner: Option<u32>, gates: Vec<u32>) -> ComponentSet {
        ComponentSet { vertices, partner, gates }
    }

    fn bytes(&self) -> usize {
        size_of::<ComponentSet>() + size_of_val(&self.vertices[..]) + size_of_val(&self.gates[..])
    }
}

impl Components {
    /// Panics unless each anchor has its rows.
    pub fn new(level: Level, anchors: Vec<u32>, rows: Vec<ComponentRows>) -> Components {
        assert_eq!(anchors.len(), rows.len(), "each anchor has its rows");
        Components { level, anchors, rows }
    }

    /// About the memory that it takes.
    pub fn bytes(&self) -> usize {
        let own = |rows: &ComponentRows| {
            let sets = rows.sets.iter().map(|(set, _)| set.bytes() / Arc::strong_count(set));
            size_of_val(rows)
                + (rows.edges.capacity() + rows.vertices.capacity()) * size_of::<(u32, u32)>()
                + size_of_val(&rows.sets[..])
                + sets.sum::<usize>()
        };
        self.rows.iter().map(own).sum()
    }
}

impl Numbers {
    pub(crate) fn push_components(&mut self, components: &Components) {
        self.push(components.level);
        self.push_list(&components.anchors);
        for rows in &components.rows {
            self.push(rows.top);
            for list in [&rows.edges, &rows.vertices] {
                self.push(list.len() as u32);
                let mut next = 0;
                for &(id, weight) in list {
                    self.extend(&[id.checked_sub(next).expect("the ids rise"), weight]);
                    next = id + 1;
                }
            }
            self.push(rows.sets.len() as u32);
            for (set, weight) in &rows.sets {
                self.push_list(&set.vertices);
                self.push_list(set.partner.as_slice());
                self.push_list(&set.gates);
                self.push(*weight);
            }
        }
    }
}
