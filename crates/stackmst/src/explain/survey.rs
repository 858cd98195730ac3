//! What the solution alone tells of each figure, before any game is solved again.
//!
//! No change raises the optimum: a blue edge less is a choice less, and a lower red cost lowers the
//! prices of every forest. So a changed optimum lies between the old one and what the old forest
//! still earns. Where those meet, which is the rule, nothing needs solving. The one exception is
//! an edge that must be on offer: without it the others may earn more.

use stackmst_graph::{
    Attribute, Color, Cost, Edge, EdgeId, Instance, Solution, UnionFind, Units, price_forest,
};
use stackmst_runtime::Limits;
use stackmst_search::Effort;

use super::money::{ENDLESS, Money, Range};
use super::piece::{Change, Piece};
use super::tree::{FollowerTree, Path, ends};
use super::{Finding, Reason};

/// So many steps along paths are made even after a stop. They take some hundredths of a second.
const FREE_STEPS: usize = 2_000_000;

/// How the first solve left one block.
pub(super) struct BlockOutcome {
    /// One of its blue edges.
    pub(super) edge: EdgeId,
    /// Its bound, less its profit.
    pub(super) gap: Cost,
    pub(super) effort: Effort,
}

/// A change of one piece, and what is known of the piece's optimum after it.
pub(super) struct Question {
    pub(super) piece: usize,
    pub(super) change: Change,
    pub(super) optimum: Range,
}

/// The instance, cut into pieces, with the solution's share of each.
pub(super) struct Survey<'a> {
    instance: &'a Instance,
    money: Money,
    solution: &'a Solution,
    tree: FollowerTree,
    pub(super) pieces: Vec<Piece>,
    /// The piece of each edge. Loops and edges that share no cycle with a blue one have none.
    homes: Vec<Option<usize>>,
    /// The price and the rival of each sold edge.
    sales: Vec<Option<(Cost, Option<EdgeId>)>>,
}

/// Marks the edges of a red minimum spanning forest. The others cap no price, cut together or not.
fn red_forest(instance: &Instance) -> Vec<bool> {
    let cost =
        |edge: Edge| if let Color::Red(cost) = edge.color { Some((cost, edge.id)) } else { None };
    let mut red: Vec<(Cost, EdgeId)> = instance.edges().filter_map(cost).collect();
    red.sort_unstable();
    let (mut parts, mut kept) =
        (UnionFind::new(instance.vertex_count()), vec![false; instance.edge_count()]);
    for (_, id) in red {
        let [u, v] = ends(instance.edge(id));
        kept[id.index()] = parts.union(u, v);
    }
    kept
}

impl<'a> Survey<'a> {
    pub(super) fn new(
        instance: &'a Instance,
        solution: &'a Solution,
        blocks: Vec<BlockOutcome>,
        money: Money,
    ) -> Survey<'a> {
        let sold: Vec<EdgeId> = solution.sold().map(|(edge, _)| edge).collect();
        let mut sales = vec![None; instance.edge_count()];
        let priced = price_forest(instance, &sold).expect("a solution sells a forest");
        for (priced, (edge, price)) in priced.iter().zip(solution.sold()) {
            // An edge that must be on offer can be bought beside a forest that was priced without it.
            let fits = priced.price == price || priced.price > price && instance.has_price_rules();
            assert!(fits, "bug: edge {edge} is not priced by its rival");
            sales[edge.index()] = Some((price, priced.rival));
        }
        let (tree, in_red_forest) =
            (FollowerTree::new(instance, &priced, money), red_forest(instance));
        let mut components = tree.components(instance);
        if instance.rules().budget.is_some() {
            // The budget ties them together.
            components = vec![components.concat()];
            components[0].sort_unstable();
        }
        let (mut pieces, mut homes) = (Vec::new(), vec![None; instance.edge_count()]);
        let is_blue = |edge: &EdgeId| instance.edge(*edge).is_blue();
        for mut edges in components.into_iter().filter(|all| all.iter().any(is_blue)) {
            edges.iter().for_each(|edge| homes[edge.index()] = Some(pieces.len()));
            edges.retain(|edge| is_blue(edge) || in_red_forest[edge.index()]);
            let mut piece = Piece::default();
            for (position, &edge) in (0..).zip(&edges) {
                if let Some((price, _)) = sales[edge.index()] {
                    piece.prices.push((EdgeId::new(position), price));
                    piece.optimum.low += money.units(price) - money.units(instance.own_cost(edge));
                }
            }
            piece.optimum.high = piece.optimum.low;
            pieces.push(Piece { edges, ..piece });
        }
        for block in blocks {
            let piece = &mut pieces[homes[block.edge.index()].expect("a block lies in a piece")];
            piece.optimum.high += money.units(block.gap);
            if block.effort.work >= piece.effort.work {
                piece.effort = block.effort;
            }
        }
        Survey { instance, money, solution, tree, pieces, homes, sales }
    }

    /// A finding for each edge with its figure left at 0, and the questions behind all figures.
    pub(super) fn examine(&self, limits: &Limits) -> (Vec<Finding>, Vec<Question>) {
        let (mut findings, mut questions, mut steps) = (Vec::new(), Vec::new(), 0);
        let zero = self.money.figure(Range::default());
        let mut path = |edge: Edge| {
            let path = (steps < FREE_STEPS || limits.check().is_ok()).then(|| self.tree.path(edge));
            path.inspect(|path| steps += path.length)
        };
        for edge in self.instance.edges() {
            // With each change comes the most that the solution's forest loses by it, if that is known.
            let (finding, change, fall) = match (edge.color, self.sales[edge.id.index()]) {
                (Color::Red(cost), _) => {
                    let cost = self.money.units(self.instance.rival_cost(self.money.cut(cost)));
                    let fall = path(edge).map(|path| path.fall_at(cost, self.instance, self.money));
                    (Finding::Red { loss: zero }, Change::Cut(edge.id), fall)
                }
                // The other prices can only rise when a sold edge goes.
                (Color::Blue, Some((price, rival))) => (
                    Finding::Sold { price, rival, worth: zero },
                    Change::Without(edge.id),
                    Some(self.money.units(price) - self.own_cost(edge)),
                ),
                (Color::Blue, None) => {
                    let reason = match self.instance.standing_offer(edge.id) {
                        Some(price) => Reason::Offered { price },
                        None => {
                            path(edge).map_or(Reason::Undecided, |path| self.reason(edge, &path))
                        }
                    };
                    (Finding::Unsold { reason, worth: zero }, Change::Without(edge.id), Some(0))
                }
            };
            findings.push(finding);
            questions.extend(
                self.homes[edge.id.index()].map(|piece| self.question(piece, change, fall)),
            );
        }
        let all = (0..self.pieces.len()).map(|piece| self.question(piece, Change::CutAll, None));
        questions.extend(all);
        (findings, questions)
    }

    fn own_cost(&self, edge: Edge) -> Units {
        self.money.units(self.instance.own_cost(edge.id))
    }

    fn question(&self, piece: usize, change: Change, fall: Option<Units>) -> Question {
        let Range { low, high } = self.pieces[piece].optimum;
        // Selling nothing earns 0.
        let low = fall.map_or(0, |fall| (low - fall).max(0));
        let is_relief =
            matches!(change, Change::Without(id) if self.instance.standing_offer(id).is_some());
        let high = if is_relief { ENDLESS } else { high };
        Question { piece, change, optimum: Range { low, high } }
    }

    fn reason(&self, edge: Edge, path: &Path) -> Reason {
        let Some((cap, rival)) = path.dearest_red else {
            return if path.length == 0 { Reason::Loop } else { Reason::Covered };
        };
        let (instance, money) = (self.instance, self.money);
        let left = instance.rules().budget.zip(self.solution.spent);
        let left = left.and_then(|(budget, spent)| budget.checked_sub(spent));
        let is_too_dear =
            |most: Option<Cost>| most.is_some_and(|most| instance.build_cost(edge.id) > most);
        let Some(price) = money.price(instance, edge.id, cap) else {
            let price = match cap {
                ENDLESS => instance.amount(Attribute::Cap, edge.id).unwrap_or_default().into(),
                _ => money.signed(cap - money.units(instance.undercut().unwrap_or_default())),
            };
            let is_unaffordable = is_too_dear(instance.rules().budget);
            return if is_unaffordable {
                Reason::OverBudget
            } else {
                Reason::Ruled { price, rival }
            };
        };
        let (margin, fall) = (price - self.own_cost(edge), path.fall_at(0, instance, money));
        if margin <= 0 {
            Reason::NoMargin { price: money.signed(price), rival }
        } else if margin <= fall {
            let [price, others_lose] = [price, fall].map(|units| money.decimal(units));
            Reason::Cannibalizes { price, rival, others_lose }
        } else if is_too_dear(left) {
            Reason::OverBudget
        } else {
            Reason::Undecided
        }
    }
}
