//! Minimum cuts in a small graph with supplies at its nodes.

/// Shares and flows below this count as nothing.
pub(super) const TINY: f32 = 2e-3;
const UNREACHED: u32 = u32::MAX;

pub(super) struct Flow {
    /// By node.
    pub(super) supplies: Vec<f32>,
    entering: Vec<Vec<u32>>,
    /// By arc. The reverse of an arc is next to it.
    tails: Vec<u32>,
    capacities: Vec<f32>,
    /// What the present flow leaves of the capacities and the supplies.
    rooms: Vec<f32>,
    left: Vec<f32>,
    /// By node, the arc by which a path to the sink goes on.
    onward: Vec<u32>,
    pub(super) steps: usize,
}

impl Flow {
    pub(super) fn new(nodes: usize) -> Flow {
        Flow {
            supplies: vec![0.0; nodes],
            entering: vec![Vec::new(); nodes],
            tails: Vec::new(),
            capacities: Vec::new(),
            rooms: Vec::new(),
            left: Vec::new(),
            onward: vec![UNREACHED; nodes],
            steps: 0,
        }
    }

    /// Removes all arcs and supplies.
    pub(super) fn clear(&mut self) {
        self.supplies.fill(0.0);
        self.tails.drain(..).for_each(|node| self.entering[node as usize].clear());
        self.capacities.clear();
    }

    pub(super) fn add(&mut self, tail: u32, head: u32, capacity: f32) {
        if capacity > TINY && tail != head {
            for (tail, head, capacity) in [(tail, head, capacity), (head, tail, 0.0)] {
                self.entering[head as usize].push(self.tails.len() as u32);
                self.tails.push(tail);
                self.capacities.push(capacity);
            }
            self.steps += 2;
        }
    }

    /// If less than `wanted` can flow to the `sink`, the nodes from which more could: the smallest
    /// side of a minimum cut. The sink comes first.
    pub(super) fn isolate(&mut self, sink: u32, mut wanted: f32) -> Option<Vec<u32>> {
        self.rooms.clone_from(&self.capacities);
        self.left.clone_from(&self.supplies);
        let mut reached = Vec::new();
        while wanted > TINY {
            let source = self.search(sink, &mut reached);
            wanted -= source.map_or(0.0, |source| self.augment(source, sink));
            reached.iter().for_each(|&node| self.onward[node as usize] = UNREACHED);
            if source.is_none() {
                return Some(reached);
            }
        }
        None
    }

    /// Breadth first against the arcs, until it meets a supply.
    fn search(&mut self, sink: u32, reached: &mut Vec<u32>) -> Option<u32> {
        reached.clear();
        reached.push(sink);
        self.onward[sink as usize] = 0;
        let mut at = 0;
        while let Some(&head) = reached.get(at) {
            if self.left[head as usize] > TINY {
                return Some(head);
            }
            at += 1;
            self.steps += 1 + self.entering[head as usize].len();
            for &arc in &self.entering[head as usize] {
                let tail = self.tails[arc as usize];
                if self.rooms[arc as usize] > TINY && self.onward[tail as usize] == UNREACHED {
                    self.onward[tail as usize] = arc;
                    reached.push(tail);
                }
            }
        }
        None
    }

    /// Sends all that it can along the path that the search found. Returns the amount.
    fn augment(&mut self, source: u32, sink: u32) -> f32 {
        let onward = |node: u32| (node != sink).then(|| self.onward[node as usize] as usize);
        let path = || std::iter::successors(onward(source), |&arc| onward(self.tails[arc ^ 1]));
        let amount = path().map(|arc| self.rooms[arc]).fold(self.left[source as usize], f32::min);
        for arc in path() {
            self.rooms[arc] -= amount;
            self.rooms[arc ^ 1] += amount;
        }
        self.left[source as usize] -= amount;
        amount
    }
}
