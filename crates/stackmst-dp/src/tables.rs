//! Runs of the two fast engines.

mod memo;

use stackmst_graph::Game;
use stackmst_proof::{Argument, RowKind};
use stackmst_terms::Plan;

use crate::boundary::{LEVEL_LIMIT, Outside, PlannedGame};
use crate::evaluate::{Evaluation, Job};
use crate::fixed::FixedPrice;
use crate::lazy::{LazyPrice, Scale};
use crate::pareto::Rows;
use crate::{Halt, Layout, Limits, Menu, Optimum};
pub use memo::JoinMemo;

/// Solves a game with the fixed-price engine on a plan over [`Game::edges`], within `budget` units
/// of work. Fails with [`Halt::TooWide`] if the plan is wider than [`WIDTH_LIMIT`](crate::WIDTH_LIMIT).
pub fn fixed_price(
    game: &Game,
    plan: &Plan,
    limits: &Limits,
    budget: u64,
) -> Result<Optimum, Halt> {
    Tables::fixed_price(Layout::new(game.clone(), plan.clone()), limits)?.run(budget)
}

/// Like [`fixed_price`], with the lazy-price engine.
pub fn lazy_price(game: &Game, plan: &Plan, limits: &Limits, budget: u64) -> Result<Optimum, Halt> {
    Tables::lazy_price(Layout::new(game.clone(), plan.clone()), limits)?.run(budget)
}

enum Kind {
    Fixed(Option<Vec<Menu>>),
    /// With [`Game::with_cap_levels`].
    Lazy(Game, Scale),
}

impl Kind {
    /// The game whose levels the rows hold.
    fn game<'g>(&'g self, layout: &'g Layout) -> &'g Game {
        if let Kind::Lazy(game, _) = self { game } else { layout.game() }
    }
}

/// A run of a fast engine that can be paused and resumed.
pub struct Tables<'a> {
    layout: Layout,
    kind: Kind,
    cheapest: Outside,
    evaluation: Evaluation<'a, Rows>,
}

impl<'a> Tables<'a> {
    /// Prepares the fixed-price engine. Fails with [`Halt::TooWide`] if the plan is wider than
    /// [`WIDTH_LIMIT`](crate::WIDTH_LIMIT), and with [`Halt::TooLarge`] if the game has more costs than
    /// [`LEVEL_LIMIT`]. Preparing claims no memory.
    pub fn fixed_price(layout: Layout, limits: &'a Limits) -> Result<Tables<'a>, Halt> {
        Tables::new(layout, Kind::Fixed(None), limits)
    }

    /// The same with one menu per blue edge. The profit is then the best at the menus' prices;
    /// Lemma 1 may get more for the same forest. Panics if the menus do not fit the game.
    pub fn from_menus(
        layout: Layout,
        menus: Vec<Menu>,
        limits: &'a Limits,
    ) -> Result<Tables<'a>, Halt> {
        let game = layout.game();
        let fits = |(menu, &[a, b]): (&Menu, &[u32; 2])| {
            menu.levels.is_sorted()
                && menu.levels.iter().all(|level| (1..=game.bottleneck(a, b)).contains(level))
        };
        assert!(menus.len() == game.blue().len() && menus.iter().zip(game.blue()).all(fits));
        if menus.iter().any(|menu| menu.forced && menu.levels.is_empty()) {
            return Err(Halt::Infeasible);
        }
        Tables::new(layout, Kind::Fixed(Some(menus)), limits)
    }

    /// Prepares the lazy-price engine, with the same limit.
    pub fn lazy_price(layout: Layout, limits: &'a Limits) -> Result<Tables<'a>, Halt> {
        let game = layout.game().with_cap_levels();
        let scale = Scale::new(&game);
        Tables::new(layout, Kind::Lazy(game, scale), limits)
    }

    fn new(layout: Layout, kind: Kind, limits: &'a Limits) -> Result<Tables<'a>, Halt> {
        let (game, plan) = (kind.game(&layout), layout.plan());
        if layout.is_too_wide() {
            return Err(Halt::TooWide);
        }
        if game.top_level() > LEVEL_LIMIT {
            return Err(Halt::TooLarge);
        }
        // A blue edge is in a higher class than a red edge one level below its lowest price.
        let least = |edge: u32| match &kind {
            Kind::Fixed(Some(menus)) => {
                menus[edge as usize].levels.first().map_or(0, |level| level - 1)
            }
            Kind::Fixed(None) => game.lowest_paying_level(edge) - 1,
            Kind::Lazy(..) => 0,
        };
        let (cheapest, evaluation) =
            (Outside::new(game, plan, least), Evaluation::new(plan, limits));
        Ok(Tables { layout, kind, cheapest, evaluation })
    }

    /// Logs the run, so that its [`Optimum::proof`] is set. The log counts against the memory limit,
    /// but not as work. A run from menus bounds no game, and gets no proof.
    ///
    /// Panics if the run has begun.
    pub fn with_proof(mut self) -> Tables<'a> {
        if !matches!(self.kind, Kind::Fixed(Some(_))) {
            self.evaluation.start_logs();
        }
        self
    }

    /// The layout that it runs on.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// Goes on until the work of the whole run would pass `allowance`. After [`Halt::Budget`] it
    /// can be called again with more, and no rows are joined twice. Any other failure is final.
    pub fn run(&mut self, allowance: u64) -> Result<Optimum, Halt> {
        let (game, plan) = (self.kind.game(&self.layout), self.layout.plan());
        let planned = PlannedGame { game, plan, cheapest: &self.cheapest };
        let (optimum, rows) = match &self.kind {
            Kind::Fixed(menus) => {
                let algebra = &FixedPrice { planned, menus: menus.as_deref() };
                (
                    self.evaluation.resume(&Job { algebra, game, plan, allowance })?,
                    RowKind::FixedPrice,
                )
            }
            Kind::Lazy(_, scale) => {
                let algebra = &LazyPrice { planned, scale };
                (
                    self.evaluation.resume(&Job { algebra, game, plan, allowance })?,
                    RowKind::ThinnedLazyPrice,
                )
            }
        };
        let argument = |logs| Argument::tables(rows, game, plan, logs, optimum.profit);
        Ok(Optimum { proof: self.evaluation.take_logs().map(argument), ..optimum })
    }
}
