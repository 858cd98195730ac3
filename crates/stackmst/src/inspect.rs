//! What a solve would face, without solving.

use stackmst_graph::{Color, Cost, Game, Instance, Presolved};
use stackmst_runtime::Limits;
use stackmst_search::{Method, plan_for};

use crate::width::rough_width;
use crate::{Engine, SolveError, memory};

/// The sizes of an instance before and after presolve.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inspection {
    /// The vertices.
    pub vertices: usize,
    /// The competitor's edges.
    pub red_edges: usize,
    /// The leader's edges.
    pub blue_edges: usize,
    /// The connected components.
    pub components: usize,
    /// The distinct costs of red edges.
    pub distinct_costs: usize,
    /// The independent games that presolve leaves.
    pub blocks: usize,
    /// The vertices of those games.
    pub presolved_vertices: usize,
    /// The blue edges of those games.
    pub presolved_blue_edges: usize,
    /// The vertices of the largest game.
    pub largest_block: usize,
    /// The largest width of the first plan of a game, as a solve finds it. A long solve may find a
    /// narrower one.
    pub width: usize,
    /// The engine that [`Engine::Auto`] starts with on the game that looks hardest. It is `Auto`
    /// itself if that is too wide for tables, or presolve leaves nothing.
    pub engine: Engine,
}

/// Presolves and plans an instance.
pub fn inspect(instance: &Instance) -> Result<Inspection, SolveError> {
    instance.check_rules()?;
    memory::require_room_to_solve(instance)?;
    let presolved = Presolved::new(instance)?;
    let cost = |color: Color| if let Color::Red(cost) = color { Some(cost) } else { None };
    let mut costs: Vec<Cost> = instance.edges().filter_map(|edge| cost(edge.color)).collect();
    let red_edges = costs.len();
    costs.sort_unstable();
    costs.dedup();
    let games = || presolved.blocks().iter().map(|block| block.game());
    let outlooks: Vec<Outlook> = games().map(outlook).collect();
    let width = outlooks.iter().map(|block| block.width).max().unwrap_or(0);
    let hardest = outlooks.into_iter().max_by(|a, b| a.work.total_cmp(&b.work));
    Ok(Inspection {
        vertices: instance.vertex_count(),
        red_edges,
        blue_edges: instance.edge_count() - red_edges,
        components: instance.component_count(),
        distinct_costs: costs.len(),
        blocks: games().len(),
        presolved_vertices: games().map(Game::vertex_count).sum(),
        presolved_blue_edges: games().map(|game| game.blue().len()).sum(),
        largest_block: games().map(Game::vertex_count).max().unwrap_or(0),
        width,
        engine: hardest.unwrap_or_default().engine,
    })
}

/// How a search would begin on one game.
#[derive(Default)]
struct Outlook {
    width: usize,
    engine: Engine,
    /// Predicted for its tables.
    work: f64,
}

fn outlook(game: &Game) -> Outlook {
    let Ok(layout) = plan_for(game, None, &Limits::default()) else {
        let width = rough_width(game, &Limits::default());
        return Outlook { width, engine: Engine::Auto, work: f64::INFINITY };
    };
    let (engine, work) = match Method::first_for(&layout) {
        Method::FixedPrice => (Engine::FixedPrice, layout.predicted_work()),
        Method::LazyPrice => (Engine::LazyPrice, layout.predicted_work()),
        _ => (Engine::Auto, f64::INFINITY),
    };
    Outlook { width: layout.plan().width(), engine, work }
}
