//! The thresholds of the search, each with its reason.
//!
//! None of them bears on correctness: with any values the search ends at the optimum. *Work* is
//! counted in units of about one pair of fixed-price rows, some 40 ns. Money is counted in *spreads*,
//! the typical difference between red costs.

use stackmst_runtime::Random;

/// Declares each threshold once: its reason, its default, and the values that tests try besides.
macro_rules! thresholds {
    ($($(#[$reason:meta])+ $name:ident: $kind:ty = $default:expr, [$($other:expr),+];)+) => {
        /// The thresholds of a [`Search`](crate::Search). They change its speed, never its optimum.
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub struct Tuning {
            $($(#[$reason])+ pub(crate) $name: $kind,)+
        }

        impl Tuning {
            pub(crate) const DEFAULT: Tuning = Tuning { $($name: $default,)+ };

            /// Thresholds for tests, mostly so low that a game of ten vertices takes every path.
            pub fn random(seed: u64) -> Tuning {
                let mut random = Random::new(seed);
                Tuning {
                    $($name: {
                        let values = [$($other),+];
                        values[random.below(values.len())]
                    },)+
                }
            }
        }
    };
}

impl Tuning {
    /// Whether a game with this many edges is large.
    pub(crate) fn is_large(&self, edges: usize) -> bool {
        edges >= 2 * self.least_part
    }
}

impl Default for Tuning {
    fn default() -> Tuning {
        Tuning::DEFAULT
    }
}

thresholds! {
    // Sharing the work.

    /// A shorter step would mostly be the cost of starting it.
    shortest_step: u64 = 100_000, [20, 300, 5_000];
    /// The first engine works alone for a shortest step and this much more, which solves most games.
    head_start_per_edge: u64 = 1000, [0, 1, 10];
    /// After this much of that, the quick forests are tried: they may meet the trivial bound.
    quick_start_per_edge: u64 = 80, [0, 5];
    /// Tables that are expected to take this many head starts get none.
    hopeless_head_starts: f64 = 300.0, [1.0, 300.0];
    /// A step is this part of all before it, which is the most that a finished lane waits.
    step_growth: f64 = 0.15, [0.01, 0.15, 1.0];
    /// The lanes hear from each other several times a second.
    longest_step: u64 = 6_000_000, [2_000, 1_000_000];
    /// But in a very large game, a step must be long enough for a pass over it.
    longest_step_per_edge: u64 = 300, [1, 300];
    /// Tables that are expected to take this much work get half of their weight of 1.
    hard_table_work: f64 = 4e7, [1e3, 1e8];
    /// Tables that have not finished are expected to take as long as the search so far, up to this.
    most_overdue_work: f64 = 1.5e8, [0.0, 1e4];
    /// At a gap of this many spreads, branch and cut is as good a bet as easy tables.
    even_gap: f64 = 1.0, [0.1, 1.0, 100.0];
    /// At the root that holds for a wider gap, since it is left as soon as the gap stops falling.
    even_root_gap: f64 = 3.0, [0.1, 4.0, 100.0];
    /// Even where branch and cut cannot prove, its bound and its guidance are worth this weight.
    least_cut_weight: f64 = 0.15, [0.01, 0.25, 20.0];
    /// A small gap can be hard to close, so the tables always keep a part.
    most_cut_weight: f64 = 4.0, [20.0, 50.0];
    /// The second engine and the planner join after this much work, when the prediction has failed.
    helpers_start_per_edge: u64 = 4000, [0, 5, 100];
    /// With at least this many distinct costs, the lazy-price engine may win.
    least_doubtful_costs: u32 = 6, [1, 3];
    /// With at most this many, the fixed-price engine may.
    most_doubtful_costs: u32 = 40, [5, 40];
    /// The second engine's weight, as a part of the first's: it seldom wins, but then by far.
    second_engine_share: f64 = 0.16, [0.16, 5.0];
    /// The planner's weight, as a part of the first engine's.
    planner_share: f64 = 0.2, [0.25, 50.0];
    /// The weight of local search, as a part of that of branch and cut, which needs its forests.
    local_search_share: f64 = 0.3, [0.0001, 0.4, 2.0];
    /// A turn of local search is in vain unless it closes this part of the gap.
    fruitful_gain: f64 = 0.01, [0.0, 0.01];
    /// Bands help only a run that is stopped, so a short run does without them.
    bands_start: u64 = 15_000_000, [0, 1_000];
    /// The weight of the bands at first.
    bands_weight: f64 = 0.5, [0.5, 50.0];
    /// After this much work cuts have caught up with them, and they keep a quarter of that.
    bands_lead_per_edge: f64 = 15_000.0, [15_000.0];
    /// After n turns in vain, a lane's weight is divided by 1 plus n times this.
    miss_penalty: f64 = 0.5, [0.0, 0.5];

    // Tables.

    /// Up to this many distinct costs, the fixed-price engine goes first.
    few_costs: u32 = 10, [0, 3, 10];
    /// At this many distinct costs, an engine takes the predicted work. It grows with their square.
    predicted_costs: f64 = 6.3, [1.0, 6.3];
    /// With very few costs, the work of the nodes themselves is left.
    least_cost_factor: f64 = 0.15, [0.15];
    /// With many costs, the lazy-price engine no longer depends on their number.
    most_cost_factor: f64 = 6.0, [6.0];
    /// Planning before the first run may take this part of the expected work.
    first_planning_share: f64 = 0.3, [0.0, 0.3];
    /// It takes at most this much, so that the other methods start soon.
    first_planning: u64 = 8_000_000, [0, 8_000_000];
    /// And at most this much per node of the plan, beyond which it gains little.
    first_planning_per_node: u64 = 1500, [0, 1500];
    /// An engine gives up its rows for a layout whose predicted work is below this part of its own.
    restart_ratio: f64 = 0.4, [0.4, 1.0];
    /// Planning is in vain unless it brings the predicted work below this part.
    fruitful_plan_ratio: f64 = 0.9, [0.9];
    /// What presolving and planning a derived game takes.
    setup_work_per_edge: u64 = 50, [1, 50];

    // Tables on menus.

    /// Tables are tried on a domain once it has less than this part of all prices.
    domain_tables_share: f64 = 0.4, [0.0, 0.0, 0.4, 1.1];
    /// They need at least this much work per price.
    work_per_menu_level: u64 = 20, [0, 20];
    /// Menus make tables much smaller than predicted, so planning gets only this part of that.
    menu_planning_share: f64 = 0.02, [0.02];
    /// And at most this part of the budget.
    menu_planning_budget_share: f64 = 0.125, [0.125];
    /// A price goes on the menu if the fractional tree has more than this share of it.
    menu_share: f32 = 0.15, [0.01, 0.15];
    /// Tables at the root get this part of the work of its rounds.
    root_table_share: f64 = 0.15, [0.0, 0.15, 5.0];
    /// With less work than this they seldom finish.
    least_table_work_per_edge: u64 = 300, [0, 300];
    /// Tables at a node get this part of the work of its rounds.
    node_table_share: f64 = 0.5, [0.0, 0.5, 5.0];

    // Bands.

    /// The costs of each game of the first banding, few enough for the fixed-price engine.
    first_band_costs: usize = 6, [1, 2];
    /// A game needs this many times more distinct costs than each of its smaller games has.
    least_band_saving: usize = 4, [1, 2];
    /// Bands are narrowed until they add at most this part of the gap.
    band_excess_share: f64 = 0.33, [0.33, 10.0];
    /// The factor by which the games, or their costs, grow when they are too few.
    band_growth: f64 = 1.3, [1.3, 2.0];
    /// A game is given up at this many times its expected work, and tried again later.
    band_overrun: u64 = 4, [2, 4];

    // Local search.

    /// The first runs of annealing are this short, for a quick first forest.
    shortest_run_per_edge: u64 = 100, [1, 10];
    /// Their length doubles after this many rounds.
    rounds_per_doubling: u32 = 3, [1, 3];
    /// Beyond this many doublings, more runs gain more than longer ones.
    most_doublings: u32 = 4, [0, 4];
    /// No run is longer, which is a fraction of a second.
    longest_run: u64 = 8_000_000, [100, 8_000_000];
    /// The part of the fresh runs that start from the relaxation rather than at random.
    guided_share: f32 = 0.7, [0.0, 0.7];
    /// One round in this many starts from greedy stars, which pay where few costs make exchanges tie.
    rounds_per_star_start: u32 = 4, [2, 4];
    /// Greedy stars turn on how ties are broken, so the best of this many is taken.
    star_tries: u64 = 16, [1, 4];
    /// What one of them takes.
    star_work_per_edge: u64 = 4, [4];
    /// The highest temperature, in stakes, of a run from the incumbent, which must get away from it.
    incumbent_heat: f32 = 0.25, [0.0, 0.25];
    /// That of a fresh run, which should keep what is good in its start.
    fresh_heat: f32 = 0.1, [0.0, 0.1];
    /// That of the run at a node, which only mends its rounded solution.
    node_heat: f32 = 0.02, [0.02];
    /// The length of that run.
    node_run_per_edge: u64 = 30, [0, 30];
    /// Pricing an exchange takes a pass over its cycle, so only this many of its edges are tried.
    exchange_tries: usize = 6, [1, 6];
    /// What rounding and pricing a fractional tree takes.
    rounding_work_per_edge: u64 = 4, [4];

    // The solver.

    /// Multipliers move by about this part of the scales while shares move by 1.
    balance: f32 = 0.22, [0.01, 0.22, 3.0];
    /// A large program is never solved out, and with shorter moves its bound lags less behind its value.
    large_game_balance: f32 = 0.1, [0.1, 1.0];
    /// Steps start this many times longer than the norm allows, since few moves come near the norm.
    boldness: f32 = 1.6, [1.3, 1.3, 5.0];
    /// A shard has at least this many entries, so that its step outweighs handing it to a core.
    least_shard: u64 = 6000, [30, 6000];
    /// An edge between two shards has its entries in both, so a third shard needs this many for each.
    full_shard: u64 = 16_000, [50, 16_000];
    /// A step in cost of more spreads than this is tall: hardly a good forest gives it up for others.
    tall_step: f32 = 0.5, [0.1, 1.5, 1e3];
    /// A column is worked on if its slack is within this part of its vertex's scale.
    working_margin: f32 = 0.08, [0.0, 0.08, 10.0];
    /// The same for a red arc, or for the lowest level of an arc in use.
    fallback_margin: f32 = 4.0, [0.0, 4.0];
    /// The margin grows by this many times the slack from which a column last became the best.
    reach_growth: f32 = 1.3, [0.0, 2.0];
    /// That part of it shrinks by this factor in each round, as does the boost of a row that has settled.
    decay: f32 = 0.6, [0.6, 0.8];
    /// A vertex's scale is at most this many times the gap.
    most_scale_per_gap: f32 = 2.0, [2.0];
    /// That limit has this many spreads added, since the bound must also move at a gap of 0.
    least_scale_limit: f32 = 0.1, [0.1];
    /// A row drifts if its residual stays above this for a whole run.
    least_drift: f32 = 0.2, [0.01, 0.1];
    /// The factor on the step of a row that drifts.
    boost_growth: f32 = 3.0, [1.0, 3.0];
    /// A long step of a row shortens those of its columns, so with more the shares would stand still.
    most_boost: f32 = 10.0, [10.0];
    /// While its multiplier falls, a row may have this much over the number of its terms.
    most_falling_boost: f32 = 5000.0, [0.0, 5000.0];

    // Rounds of cuts.

    /// The first programs soon change, so they get few iterations.
    first_root_iterations: usize = 40, [1, 40];
    /// Each round gets this many more.
    more_root_iterations: usize = 3, [0, 3];
    /// With more, the solver would polish a program that lacks cuts.
    most_root_iterations: usize = 110, [3, 150];
    /// The solver is heading for a proof if it expects less than this part of the gap to stay.
    closing_share: f32 = 0.05, [0.05, 0.9];
    /// A round without cuts then has this many times the iterations.
    closing_factor: usize = 3, [1, 3];
    /// The work of separation at a node, as a part of the solver's. At the root the two are equal.
    node_separation: f32 = 0.5, [0.1, 1.0];
    /// Separation needs this much for a pass over the graph, however small the program is.
    least_separation_per_edge: u64 = 20, [0, 20];
    /// From this much work on, the separators run side by side.
    parallel_separation: u64 = 5_000, [0, 5_000];
    /// Each separator's task is split into parts of at least this many edges, for the cores to share.
    /// A game with two parts or more is *large*.
    least_part: usize = 2000, [8, 2000];
    /// A smaller violation may be only the noise of the solver.
    least_violation: f32 = 0.04, [0.001, 0.04, 0.5];
    /// The most new cuts in a round.
    new_cuts_per_vertex: f32 = 0.5, [0.1, 0.5];
    /// But a small game may take this many.
    least_new_cuts: usize = 60, [1, 60];
    /// The most terms of the new cuts, since every iteration pays for each.
    new_terms_per_edge: usize = 50, [1, 30];
    /// A cut is dropped after this many rounds without a multiplier.
    most_age: u8 = 2, [1, 3];
    /// A round counts twice for that if the cut has this much slack.
    clear_slack: f32 = 0.1, [0.1];

    // Separators.

    /// The part of the separation that anneals shortcuts from heavy forests. As much starts from tight cuts.
    shortcut_share: f32 = 0.4, [0.0, 0.4, 0.4];
    /// A large game gains more from further rounds, so all but the pebble game get this much.
    large_game_separation: f32 = 0.35, [0.35];
    /// The part for the pebble game.
    dense_shortcut_share: f32 = 0.15, [0.0, 0.1];
    /// The most for moats against the root, which mostly need less.
    root_moat_share: f32 = 0.5, [0.0, 0.5];
    /// The most for moats in other clusters.
    cluster_moat_share: f32 = 0.15, [0.0, 0.15];
    /// Along a path, each moat lies around the last. This many are taken at once.
    nested_moats: usize = 16, [1, 8];
    /// The fewest vertices of a region. Small regions give sparse cuts.
    smallest_region: usize = 40, [2, 40];
    /// The most. A region takes memory and time with the square of its size.
    largest_region: usize = 1000, [40, 1000];
    /// The vertices of a region for the pebble game. Each has one level, so small ones try more levels.
    pebble_region: usize = 200, [5, 200];
    /// The region around a tight cut has this many vertices per edge of Z.
    tight_region_factor: usize = 3, [1, 3];
    /// And this many more.
    tight_region_margin: usize = 20, [0, 20];
    /// Setting a region up takes about as long as a run, so it is used for this many.
    runs_per_region: usize = 2, [1, 2];
    /// The passes over the tree in one run.
    sweeps: usize = 3, [1, 5];
    /// The candidates for one place in Z, in one pass.
    shortcut_tries: usize = 2, [1, 3];
    /// The first temperature of a run.
    shortcut_heat: f32 = 0.08, [0.0, 0.08, 1.0];
    /// A toll on each edge of Z keeps cuts sparse. A low one lets large sets be found.
    least_toll: f32 = 0.015, [0.003];
    /// And a high one makes Z fall into many parts.
    most_toll: f32 = 0.08, [0.08];
    /// While it is warm, edges that just pay for themselves get this much, since they link others.
    warm_bonus: f32 = 0.03, [0.03];
    /// A heavy forest takes the edges above a random share of at most this.
    most_start_share: f32 = 0.7, [0.0, 0.7];
    /// Their shares are shaken by this much first, so that runs differ.
    start_noise: f32 = 0.3, [0.3];
    /// Smaller shares would cost the annealer more than they tell it.
    least_item_share: f32 = 0.005, [0.005];

    // A tree for each cluster.

    /// The root gets its layers after this many rounds, which prove the easiest games without them.
    rounds_before_layers: usize = 4, [0, 2, 1000];
    /// The most edges times layers. With more, the root alone would take many seconds.
    most_layer_edges: usize = 20_000, [30, 20_000];
    /// The most layers. With more levels than that, pairs and moats do as well for the same work.
    most_layers: usize = 8, [1, 8];
    /// The layers must hold this part of what all levels promise, since the rest keeps its gap.
    least_layer_promise: f32 = 0.6, [0.0, 0.6];
    /// A layer's multipliers move by about this many times its step in cost, while shares move by 1.
    layer_scale: f32 = 2.5, [0.2, 2.5];
    /// That step counts as this many spreads more, since a low level also prices the steps above.
    layer_base_step: f32 = 0.1, [0.1];
    /// The weight of a layer's columns and rows that are at 0. Most stay there, and a low weight
    /// lengthens the steps of the others.
    idle_weight: f32 = 0.18, [0.18, 1.0];
    /// With layers, a run of the solver has this many times the iterations, since it has longer ways.
    layer_iterations: f32 = 1.5, [1.5];
    /// With layers, the root is left this many times sooner: its rounds are dear, and few splits remain.
    layer_haste: f32 = 2.0, [1.0, 2.0];
    /// The part of a round's work that goes to forests near its point, which with layers is nearly whole.
    near_share: f32 = 0.15, [0.0, 0.15];

    // Branching.

    /// The root gets at least this many rounds, since the first ones gain unevenly.
    least_root_rounds: usize = 30, [1, 3, 30];
    /// It is left when this latest part of its work has gained too little.
    stall_window: f64 = 0.33, [0.01, 0.33];
    /// Too little is this part of the gap.
    stall_gain: f32 = 0.12, [0.08, 1e30];
    /// The estimate is trusted once it leaves this part of the gap.
    near_estimate: f32 = 0.7, [0.0, 0.7];
    /// The runs of the solver that bring the shares from the incumbent back to an optimum.
    recentring_runs: usize = 2, [0, 2];
    /// The rounds that the root gets after that, since the new point meets new cuts.
    rounds_after_recentring: usize = 4, [0, 4];
    /// The iterations of a round at a node, which starts from its parent's solution.
    node_iterations: usize = 40, [1, 60];
    /// A node gets at least this many rounds of cuts.
    least_node_rounds: usize = 2, [0, 2];
    /// And at most this many rounds.
    most_node_rounds: usize = 16, [1, 10];
    /// In between, it goes on while a round closes this part of its gap.
    node_stall_gain: f32 = 0.15, [0.1];
    /// New cuts unsettle the bound. It gets up to this many more runs of the solver to catch up.
    settling_runs: usize = 2, [0, 2];
    /// It has caught up when the solver expects this part of the gap to stay.
    settled_share: f32 = 0.85, [0.85];
    /// The iterations of such a run.
    settling_iterations: usize = 60, [1, 60];
    /// Shares this near to 0 or 1 count as whole.
    nearly_whole: f32 = 0.05, [0.001, 0.05, 0.4];
    /// Whether an edge sells at all is worth about this part of its stake.
    sale_stake: f32 = 0.2, [0.01, 0.2];
    /// Splits that differ only within one of this many groups of levels share a pseudocost.
    level_groups: u64 = 8, [1, 8];
    /// The drop per distance that is expected before any is seen.
    first_pseudocost: f32 = 0.3, [0.3];
    /// A split on a pair or a count is preferred by this factor: most of its gain comes from new cuts, which no trial sees.
    pair_preference: f32 = 2.5, [0.01, 1.0, 10.0];
    /// Even where the shares join two clusters in full, the cuts gain from knowing it.
    most_pair_share: f32 = 0.7, [0.7];
    /// A pair's stake grows with the vertices of each cluster, up to this many.
    telling_cluster_size: u32 = 8, [8];
    /// A single vertex needs no joining, and has only this stake.
    lone_vertex_stake: f32 = 0.1, [0.1, 1.0];
    /// This part of the gap is added to both drops, so that one of 0 does not hide the other.
    least_drop: f32 = 0.003, [0.003];
    /// The splits that strong branching looks at, at a time.
    strong_candidates: usize = 2, [1, 8];
    /// It takes up to this many such groups, since a split that gains nothing doubles the tree.
    most_strong_groups: usize = 10, [1, 3];
    /// It stops at a split whose two drops are this part of the gap, in geometric mean.
    good_drop: f32 = 0.15, [0.0, 0.1, 2.0];
    /// The iterations that it gives each answer.
    strong_iterations: usize = 30, [1, 50];
    /// After this many tries, a pseudocost is trusted.
    reliable_tries: f32 = 1.0, [0.0, 2.0];
    /// The most nodes that are split side by side.
    largest_batch: usize = 8, [1, 6];
    /// Early splits teach the most, so batches grow by one only after this many nodes.
    nodes_per_batch_step: usize = 4, [1, 8];
    /// With more open nodes the search goes depth first, as it does when memory is short.
    most_open_nodes: usize = 1_000_000, [0, 2, 1_000_000];
}
