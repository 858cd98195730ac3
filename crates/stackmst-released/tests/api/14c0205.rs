// The public API of the release 14c0205, written by `cargo xtask freeze-api`. Never edit it.
mod stackmst__AllCut {
    fn shape(x: &stackmst::AllCut) { match x {
        stackmst::AllCut { repriced: f0, kept: f1, .. } => { let _: *const stackmst::Figure = f0; let _: *const stackmst_graph::Profit = f1; }
    } }
    fn traits_0<'any, 'de>(x: stackmst::AllCut) -> impl serde::Deserialize<'de> { x }
    fn traits_1<'any>(x: stackmst::AllCut) -> impl serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst__Checked {
    fn same(x: stackmst::Checked) -> stackmst_check::Checked { x }
}
mod stackmst__Color {
    fn same(x: stackmst::Color) -> stackmst_graph::Color { x }
}
mod stackmst__Cost {
    fn same(x: stackmst::Cost) -> stackmst_graph::Cost { x }
}
mod stackmst__CostError {
    fn same(x: stackmst::CostError) -> stackmst_graph::CostError { x }
}
mod stackmst__Edge {
    fn same(x: stackmst::Edge) -> stackmst_graph::Edge { x }
}
mod stackmst__EdgeId {
    fn same(x: stackmst::EdgeId) -> stackmst_graph::EdgeId { x }
}
mod stackmst__Engine {
    fn shape(x: &stackmst::Engine) { match x {
        stackmst::Engine::Auto {  } => { }
        stackmst::Engine::FixedPrice {  } => { }
        stackmst::Engine::LazyPrice {  } => { }
        stackmst::Engine::IMatrix {  } => { }
        stackmst::Engine::SeriesParallel {  } => { }
        stackmst::Engine::Exhaustive {  } => { }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst::Engine) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = stackmst::UnknownEngine> { x }
    const fn ALL() -> &'static [stackmst::Engine] { <stackmst::Engine>::ALL }
    fn name(a0: stackmst::Engine) -> &'static str { <stackmst::Engine>::name(a0) }
}
mod stackmst__Explanation {
    fn shape(x: &stackmst::Explanation) { match x {
        stackmst::Explanation { solution: f0, cut: f1, edges: f2, if_ties_lost: f3, all_cut: f4, stopped: f5, .. } => { let _: *const stackmst_graph::Solution = f0; let _: *const stackmst_graph::Cost = f1; let _: *const std::vec::Vec<stackmst::Finding> = f2; let _: *const stackmst_graph::Profit = f3; let _: *const stackmst::AllCut = f4; let _: *const std::option::Option<stackmst_graph::Stop> = f5; }
    } }
    fn traits_0<'any, 'de>(x: stackmst::Explanation) -> impl serde::Deserialize<'de> { x }
    fn traits_1<'any>(x: stackmst::Explanation) -> impl serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst__Figure {
    fn shape(x: &stackmst::Figure) { match x {
        stackmst::Figure { low: f0, high: f1, .. } => { let _: *const stackmst_graph::Cost = f0; let _: *const stackmst_graph::Cost = f1; }
    } }
    fn traits_0<'any, 'de>(x: stackmst::Figure) -> impl serde::Deserialize<'de> { x }
    fn traits_1<'any>(x: stackmst::Figure) -> impl serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn exact(a0: stackmst::Figure) -> std::option::Option<stackmst_graph::Cost> { <stackmst::Figure>::exact(a0) }
}
mod stackmst__Finding {
    fn shape(x: &stackmst::Finding) { match x {
        stackmst::Finding::Sold { price: f0, rival: f1, worth: f2 } => { let _: *const stackmst_graph::Cost = f0; let _: *const std::option::Option<stackmst_graph::EdgeId> = f1; let _: *const stackmst::Figure = f2; }
        stackmst::Finding::Unsold { reason: f0, worth: f1 } => { let _: *const stackmst::Reason = f0; let _: *const stackmst::Figure = f1; }
        stackmst::Finding::Red { loss: f0 } => { let _: *const stackmst::Figure = f0; }
    } }
    fn traits_0<'any, 'de>(x: stackmst::Finding) -> impl serde::Deserialize<'de> { x }
    fn traits_1<'any>(x: stackmst::Finding) -> impl serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn worth<'this>(a0: &'this stackmst::Finding) -> std::option::Option<stackmst::Figure> { <stackmst::Finding>::worth(a0) }
    fn loss<'this>(a0: &'this stackmst::Finding) -> std::option::Option<stackmst::Figure> { <stackmst::Finding>::loss(a0) }
}
mod stackmst__Inspection {
    fn shape(x: &stackmst::Inspection) { match x {
        stackmst::Inspection { vertices: f0, red_edges: f1, blue_edges: f2, components: f3, distinct_costs: f4, blocks: f5, presolved_vertices: f6, presolved_blue_edges: f7, largest_block: f8, width: f9, engine: f10, .. } => { let _: *const usize = f0; let _: *const usize = f1; let _: *const usize = f2; let _: *const usize = f3; let _: *const usize = f4; let _: *const usize = f5; let _: *const usize = f6; let _: *const usize = f7; let _: *const usize = f8; let _: *const usize = f9; let _: *const stackmst::Engine = f10; }
    } }
    fn traits_0<'any>(x: stackmst::Inspection) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst__Instance {
    fn same(x: stackmst::Instance) -> stackmst_graph::Instance { x }
}
mod stackmst__InstanceBuilder {
    fn same(x: stackmst::InstanceBuilder) -> stackmst_graph::InstanceBuilder { x }
}
mod stackmst__InstanceError {
    fn same(x: stackmst::InstanceError) -> stackmst_graph::InstanceError { x }
}
mod stackmst__Phase {
    fn shape(x: &stackmst::Phase) { match x {
        stackmst::Phase::Tables {  } => { }
        stackmst::Phase::Heuristics {  } => { }
        stackmst::Phase::Bound {  } => { }
        stackmst::Phase::Branching {  } => { }
        stackmst::Phase::WhatIf {  } => { }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst::Phase) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst__Price {
    fn same(x: stackmst::Price) -> stackmst_graph::Price { x }
}
mod stackmst__PriceError {
    fn same(x: stackmst::PriceError) -> stackmst_graph::PriceError { x }
}
mod stackmst__PricedEdge {
    fn same(x: stackmst::PricedEdge) -> stackmst_graph::PricedEdge { x }
}
mod stackmst__Profit {
    fn same(x: stackmst::Profit) -> stackmst_graph::Profit { x }
}
mod stackmst__Progress {
    fn shape(x: &stackmst::Progress) { match x {
        stackmst::Progress { phase: f0, revenue: f1, upper_bound: f2, elapsed: f3, questions: f4, .. } => { let _: *const stackmst::Phase = f0; let _: *const stackmst_graph::Cost = f1; let _: *const stackmst_graph::Cost = f2; let _: *const std::time::Duration = f3; let _: *const std::option::Option<(usize, usize)> = f4; }
    } }
    fn traits_0<'any>(x: stackmst::Progress) -> impl std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn profit<'this>(a0: &'this stackmst::Progress) -> stackmst_graph::Cost { <stackmst::Progress>::profit(a0) }
    fn gap_percent<'this>(a0: &'this stackmst::Progress) -> f64 { <stackmst::Progress>::gap_percent(a0) }
}
mod stackmst__Proof {
    fn shape<'a>(x: &stackmst::Proof<'a>) { match x {
        stackmst::Proof { .. } => { }
    } }
    fn traits_0<'any, 'a>(x: stackmst::Proof<'a>) -> impl std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn write<'this>(a0: &'this stackmst::Proof<'_>, a1: impl std::io::Write) -> std::io::Result<()> { <stackmst::Proof<'_>>::write(a0, a1) }
}
mod stackmst__ProofRejection {
    fn same(x: stackmst::ProofRejection) -> stackmst_check::Rejection { x }
}
mod stackmst__Reason {
    fn shape(x: &stackmst::Reason) { match x {
        stackmst::Reason::Loop {  } => { }
        stackmst::Reason::Covered {  } => { }
        stackmst::Reason::NoMargin { price: f0, rival: f1 } => { let _: *const stackmst_graph::Profit = f0; let _: *const std::option::Option<stackmst_graph::EdgeId> = f1; }
        stackmst::Reason::Cannibalizes { price: f0, rival: f1, others_lose: f2 } => { let _: *const stackmst_graph::Cost = f0; let _: *const std::option::Option<stackmst_graph::EdgeId> = f1; let _: *const stackmst_graph::Cost = f2; }
        stackmst::Reason::Undecided {  } => { }
        _ => {}
    } }
    fn traits_0<'any, 'de>(x: stackmst::Reason) -> impl serde::Deserialize<'de> { x }
    fn traits_1<'any>(x: stackmst::Reason) -> impl serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn name(a0: stackmst::Reason) -> &'static str { <stackmst::Reason>::name(a0) }
    fn advice(a0: stackmst::Reason) -> std::string::String { <stackmst::Reason>::advice(a0) }
}
mod stackmst__Reply {
    fn same(x: stackmst::Reply) -> stackmst_graph::Reply { x }
}
mod stackmst__RunSettings {
    fn same(x: stackmst::RunSettings) -> stackmst_graph::RunSettings { x }
}
mod stackmst__Settings {
    fn shape(x: &stackmst::Settings) { match x {
        stackmst::Settings { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst::Settings) -> impl std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin { x }
    fn builder() -> stackmst::SettingsBuilder { <stackmst::Settings>::builder() }
}
mod stackmst__SettingsBuilder {
    fn shape(x: &stackmst::SettingsBuilder) { match x {
        stackmst::SettingsBuilder { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst::SettingsBuilder) -> impl std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin { x }
    fn engine(a0: stackmst::SettingsBuilder, a1: stackmst::Engine) -> stackmst::SettingsBuilder { <stackmst::SettingsBuilder>::engine(a0, a1) }
    fn threads(a0: stackmst::SettingsBuilder, a1: usize) -> stackmst::SettingsBuilder { <stackmst::SettingsBuilder>::threads(a0, a1) }
    fn time_limit(a0: stackmst::SettingsBuilder, a1: std::time::Duration) -> stackmst::SettingsBuilder { <stackmst::SettingsBuilder>::time_limit(a0, a1) }
    fn time_limit_from(a0: stackmst::SettingsBuilder, a1: std::time::Instant) -> stackmst::SettingsBuilder { <stackmst::SettingsBuilder>::time_limit_from(a0, a1) }
    fn memory_limit(a0: stackmst::SettingsBuilder, a1: u64) -> stackmst::SettingsBuilder { <stackmst::SettingsBuilder>::memory_limit(a0, a1) }
    fn gap(a0: stackmst::SettingsBuilder, a1: f64) -> stackmst::SettingsBuilder { <stackmst::SettingsBuilder>::gap(a0, a1) }
    fn decomposition(a0: stackmst::SettingsBuilder, a1: stackmst_treedec::TreeDecomposition) -> stackmst::SettingsBuilder { <stackmst::SettingsBuilder>::decomposition(a0, a1) }
    fn start(a0: stackmst::SettingsBuilder, a1: std::vec::Vec<(stackmst_graph::EdgeId, stackmst_graph::Cost)>) -> stackmst::SettingsBuilder { <stackmst::SettingsBuilder>::start(a0, a1) }
    fn cancel(a0: stackmst::SettingsBuilder, a1: std::sync::Arc<std::sync::atomic::AtomicBool>) -> stackmst::SettingsBuilder { <stackmst::SettingsBuilder>::cancel(a0, a1) }
    fn on_progress(a0: stackmst::SettingsBuilder, a1: impl std::ops::Fn(&stackmst::Progress) + std::marker::Send + std::marker::Sync + 'static) -> stackmst::SettingsBuilder { <stackmst::SettingsBuilder>::on_progress(a0, a1) }
    fn on_checkpoint(a0: stackmst::SettingsBuilder, a1: impl std::ops::Fn(&stackmst_graph::Instance, &stackmst_graph::Solution) + std::marker::Send + std::marker::Sync + 'static) -> stackmst::SettingsBuilder { <stackmst::SettingsBuilder>::on_checkpoint(a0, a1) }
    fn build(a0: stackmst::SettingsBuilder) -> std::result::Result<stackmst::Settings, stackmst::SettingsError> { <stackmst::SettingsBuilder>::build(a0) }
}
mod stackmst__SettingsError {
    fn shape(x: &stackmst::SettingsError) { match x {
        stackmst::SettingsError::Threads {  } => { }
        stackmst::SettingsError::MemoryLimit {  } => { }
        stackmst::SettingsError::Gap {  } => { }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst::SettingsError) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst__SinglePrice {
    fn same(x: stackmst::SinglePrice) -> stackmst_graph::SinglePrice { x }
}
mod stackmst__SizeError {
    fn shape(x: &stackmst::SizeError) { match x {
        stackmst::SizeError { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst::SizeError) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst__Solution {
    fn same(x: stackmst::Solution) -> stackmst_graph::Solution { x }
}
mod stackmst__SolveError {
    fn shape(x: &stackmst::SolveError) { match x {
        stackmst::SolveError::Unbounded { 0: f0 } => { let _: *const stackmst_graph::Unbounded = f0; }
        stackmst::SolveError::NotApplicable { engine: f0, reason: f1 } => { let _: *const stackmst::Engine = f0; let _: *const std::string::String = f1; }
        stackmst::SolveError::Decomposition { 0: f0 } => { let _: *const stackmst_treedec::Violation = f0; }
        stackmst::SolveError::Start { 0: f0 } => { let _: *const stackmst_graph::PriceError = f0; }
        stackmst::SolveError::TooLarge { 0: f0 } => { let _: *const stackmst_runtime::TooLarge = f0; }
        stackmst::SolveError::CutRange {  } => { }
        stackmst::SolveError::CutPrecision {  } => { }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst::SolveError) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::convert::From<stackmst_graph::Unbounded> + std::convert::From<stackmst_runtime::TooLarge> + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst__Stats {
    fn same(x: stackmst::Stats) -> stackmst_graph::Stats { x }
}
mod stackmst__Status {
    fn same(x: stackmst::Status) -> stackmst_graph::Status { x }
}
mod stackmst__Stop {
    fn same(x: stackmst::Stop) -> stackmst_graph::Stop { x }
}
mod stackmst__Ties {
    fn same(x: stackmst::Ties) -> stackmst_graph::Ties { x }
}
mod stackmst__TooLarge {
    fn same(x: stackmst::TooLarge) -> stackmst_runtime::TooLarge { x }
}
mod stackmst__TreeDecomposition {
    fn same(x: stackmst::TreeDecomposition) -> stackmst_treedec::TreeDecomposition { x }
}
mod stackmst__Unbounded {
    fn same(x: stackmst::Unbounded) -> stackmst_graph::Unbounded { x }
}
mod stackmst__UnknownEngine {
    fn shape(x: &stackmst::UnknownEngine) { match x {
        stackmst::UnknownEngine { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst::UnknownEngine) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst__VertexId {
    fn same(x: stackmst::VertexId) -> stackmst_graph::VertexId { x }
}
mod stackmst__Violation {
    fn same(x: stackmst::Violation) -> stackmst_treedec::Violation { x }
}
mod stackmst__WIDTH_LIMIT {
    use stackmst::WIDTH_LIMIT;
}
mod stackmst__best_single_price {
    use stackmst::best_single_price;
}
mod stackmst__check_proof {
    use stackmst::check_proof;
}
mod stackmst__default_memory_limit {
    use stackmst::default_memory_limit;
}
mod stackmst__explain {
    fn f(a0: &stackmst_graph::Instance, a1: &stackmst::Settings, a2: stackmst_graph::Cost) -> std::result::Result<stackmst::Explanation, stackmst::SolveError> { stackmst::explain(a0, a1, a2) }
}
mod stackmst__follow {
    use stackmst::follow;
}
mod stackmst__follow_with_ties {
    use stackmst::follow_with_ties;
}
mod stackmst__inspect {
    fn f(a0: &stackmst_graph::Instance) -> std::result::Result<stackmst::Inspection, stackmst::SolveError> { stackmst::inspect(a0) }
}
mod stackmst__parse_bytes {
    fn f(a0: &str) -> std::result::Result<u64, stackmst::SizeError> { stackmst::parse_bytes(a0) }
}
mod stackmst__price_forest {
    use stackmst::price_forest;
}
mod stackmst__require_memory {
    use stackmst::require_memory;
}
mod stackmst__solve {
    fn f(a0: &stackmst_graph::Instance, a1: &stackmst::Settings) -> std::result::Result<stackmst_graph::Solution, stackmst::SolveError> { stackmst::solve(a0, a1) }
}
mod stackmst__solve_with_proof {
    fn f<'a>(a0: &'a stackmst_graph::Instance, a1: &stackmst::Settings) -> std::result::Result<(stackmst_graph::Solution, stackmst::Proof<'a>), stackmst::SolveError> { stackmst::solve_with_proof(a0, a1) }
}
mod stackmst_check__Checked {
    fn shape(x: &stackmst_check::Checked) { match x {
        stackmst_check::Checked { upper_bound: f0, blocks: f1, .. } => { let _: *const stackmst_graph::Cost = f0; let _: *const u64 = f1; }
    } }
    fn traits_0<'any>(x: stackmst_check::Checked) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_check__MEMORY_LIMIT {
    const _: u64 = stackmst_check::MEMORY_LIMIT;
}
mod stackmst_check__Rejection {
    fn shape(x: &stackmst_check::Rejection) { match x {
        stackmst_check::Rejection { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_check::Rejection) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn is_unreadable<'this>(a0: &'this stackmst_check::Rejection) -> bool { <stackmst_check::Rejection>::is_unreadable(a0) }
}
mod stackmst_check__VERSION {
    const _: u32 = stackmst_check::VERSION;
}
mod stackmst_check__check {
    fn f(a0: &stackmst_graph::Instance, a1: impl std::io::Read) -> std::result::Result<stackmst_check::Checked, stackmst_check::Rejection> { stackmst_check::check(a0, a1) }
}
mod stackmst_check__check_within {
    fn f(a0: &stackmst_graph::Instance, a1: impl std::io::Read, a2: u64) -> std::result::Result<stackmst_check::Checked, stackmst_check::Rejection> { stackmst_check::check_within(a0, a1, a2) }
}
mod stackmst_cli__run {
    fn f(a0: impl std::iter::IntoIterator<Item = std::ffi::OsString>) -> u8 { stackmst_cli::run(a0) }
}
mod stackmst_dp__EXHAUSTIVE_LIMIT {
    const _: usize = stackmst_dp::EXHAUSTIVE_LIMIT;
}
mod stackmst_dp__Halt {
    fn same(x: stackmst_dp::Halt) -> stackmst_runtime::Halt { x }
}
mod stackmst_dp__JoinMemo {
    fn shape(x: &stackmst_dp::JoinMemo) { match x {
        stackmst_dp::JoinMemo { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_dp::JoinMemo) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn new(a0: usize) -> stackmst_dp::JoinMemo { <stackmst_dp::JoinMemo>::new(a0) }
}
mod stackmst_dp__LEVEL_LIMIT {
    const _: stackmst_graph::Level = stackmst_dp::LEVEL_LIMIT;
}
mod stackmst_dp__Layout {
    fn shape(x: &stackmst_dp::Layout) { match x {
        stackmst_dp::Layout { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_dp::Layout) -> impl std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    const fn WIDEST_ORDER() -> usize { <stackmst_dp::Layout>::WIDEST_ORDER }
    fn new(a0: stackmst_graph::Game, a1: stackmst_terms::Plan) -> stackmst_dp::Layout { <stackmst_dp::Layout>::new(a0, a1) }
    fn from_order(a0: &stackmst_graph::Game, a1: &[u32]) -> std::option::Option<stackmst_dp::Layout> { <stackmst_dp::Layout>::from_order(a0, a1) }
    fn greedy(a0: &stackmst_graph::Game, a1: &stackmst_runtime::Limits) -> std::result::Result<stackmst_dp::Layout, stackmst_runtime::Halt> { <stackmst_dp::Layout>::greedy(a0, a1) }
    fn game<'this>(a0: &'this stackmst_dp::Layout) -> &'this stackmst_graph::Game { <stackmst_dp::Layout>::game(a0) }
    fn plan<'this>(a0: &'this stackmst_dp::Layout) -> &'this stackmst_terms::Plan { <stackmst_dp::Layout>::plan(a0) }
    fn is_too_wide<'this>(a0: &'this stackmst_dp::Layout) -> bool { <stackmst_dp::Layout>::is_too_wide(a0) }
    fn predicted_work<'this>(a0: &'this stackmst_dp::Layout) -> f64 { <stackmst_dp::Layout>::predicted_work(a0) }
    fn effort<'this>(a0: &'this stackmst_dp::Layout) -> u64 { <stackmst_dp::Layout>::effort(a0) }
    fn improve<'this>(a0: &'this mut stackmst_dp::Layout, a1: f64, a2: u64, a3: &stackmst_runtime::Limits) -> std::result::Result<(), stackmst_runtime::Halt> { <stackmst_dp::Layout>::improve(a0, a1, a2, a3) }
    fn carried_to<'this>(a0: &'this stackmst_dp::Layout, a1: &stackmst_graph::Game, a2: impl std::ops::Fn(u32) -> std::option::Option<u32>) -> stackmst_dp::Layout { <stackmst_dp::Layout>::carried_to(a0, a1, a2) }
}
mod stackmst_dp__LevelMatrix {
    fn shape(x: &stackmst_dp::LevelMatrix) { match x {
        stackmst_dp::LevelMatrix { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_dp::LevelMatrix) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn new(a0: u32, a1: impl std::ops::FnMut(u32, u32) -> stackmst_graph::Level) -> stackmst_dp::LevelMatrix { <stackmst_dp::LevelMatrix>::new(a0, a1) }
    fn labels<'this>(a0: &'this stackmst_dp::LevelMatrix) -> u32 { <stackmst_dp::LevelMatrix>::labels(a0) }
    fn get<'this>(a0: &'this stackmst_dp::LevelMatrix, a1: u32, a2: u32) -> stackmst_graph::Level { <stackmst_dp::LevelMatrix>::get(a0, a1, a2) }
}
mod stackmst_dp__Limits {
    fn same(x: stackmst_dp::Limits) -> stackmst_runtime::Limits { x }
}
mod stackmst_dp__Menu {
    fn shape(x: &stackmst_dp::Menu) { match x {
        stackmst_dp::Menu { levels: f0, forced: f1, .. } => { let _: *const std::vec::Vec<stackmst_graph::Level> = f0; let _: *const bool = f1; }
    } }
    fn traits_0<'any>(x: stackmst_dp::Menu) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_dp__NotSeriesParallel {
    fn shape(x: &stackmst_dp::NotSeriesParallel) { match x {
        stackmst_dp::NotSeriesParallel { core_vertices: f0, .. } => { let _: *const usize = f0; }
    } }
    fn traits_0<'any>(x: stackmst_dp::NotSeriesParallel) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_dp__Optimum {
    fn shape(x: &stackmst_dp::Optimum) { match x {
        stackmst_dp::Optimum { bought: f0, revenue: f1, profit: f2, width: f3, rows: f4, largest_table: f5, work: f6, proof: f7, .. } => { let _: *const std::vec::Vec<u32> = f0; let _: *const stackmst_graph::Units = f1; let _: *const stackmst_graph::Units = f2; let _: *const u64 = f3; let _: *const u64 = f4; let _: *const u64 = f5; let _: *const u64 = f6; let _: *const std::option::Option<stackmst_proof::Argument> = f7; }
    } }
    fn traits_0<'any>(x: stackmst_dp::Optimum) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_dp__Tables {
    fn shape<'a>(x: &stackmst_dp::Tables<'a>) { match x {
        stackmst_dp::Tables { .. } => { }
    } }
    fn traits_0<'any, 'a>(x: stackmst_dp::Tables<'a>) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin { x }
    fn run_with(a0: stackmst_dp::Tables<'_>, a1: u64, a2: &stackmst_dp::JoinMemo) -> std::result::Result<stackmst_dp::Optimum, stackmst_runtime::Halt> { <stackmst_dp::Tables<'_>>::run_with(a0, a1, a2) }
    fn fixed_price<'a>(a0: stackmst_dp::Layout, a1: &'a stackmst_runtime::Limits) -> std::result::Result<stackmst_dp::Tables<'a>, stackmst_runtime::Halt> { <stackmst_dp::Tables<'a>>::fixed_price(a0, a1) }
    fn from_menus<'a>(a0: stackmst_dp::Layout, a1: std::vec::Vec<stackmst_dp::Menu>, a2: &'a stackmst_runtime::Limits) -> std::result::Result<stackmst_dp::Tables<'a>, stackmst_runtime::Halt> { <stackmst_dp::Tables<'a>>::from_menus(a0, a1, a2) }
    fn lazy_price<'a>(a0: stackmst_dp::Layout, a1: &'a stackmst_runtime::Limits) -> std::result::Result<stackmst_dp::Tables<'a>, stackmst_runtime::Halt> { <stackmst_dp::Tables<'a>>::lazy_price(a0, a1) }
    fn with_proof<'a>(a0: stackmst_dp::Tables<'a>) -> stackmst_dp::Tables<'a> { <stackmst_dp::Tables<'a>>::with_proof(a0) }
    fn layout<'this, 'a>(a0: &'this stackmst_dp::Tables<'a>) -> &'this stackmst_dp::Layout { <stackmst_dp::Tables<'a>>::layout(a0) }
    fn run<'this, 'a>(a0: &'this mut stackmst_dp::Tables<'a>, a1: u64) -> std::result::Result<stackmst_dp::Optimum, stackmst_runtime::Halt> { <stackmst_dp::Tables<'a>>::run(a0, a1) }
}
mod stackmst_dp__TermGame {
    fn shape<'a>(x: &stackmst_dp::TermGame<'a>) { match x {
        stackmst_dp::TermGame { .. } => { }
    } }
    fn traits_0<'any, 'a>(x: stackmst_dp::TermGame<'a>) -> impl std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    const fn MAX_LABELS<'a>() -> u32 { <stackmst_dp::TermGame<'a>>::MAX_LABELS }
    fn new<'a>(a0: &'a stackmst_terms::Term, a1: &[stackmst_graph::Color]) -> std::result::Result<stackmst_dp::TermGame<'a>, stackmst_dp::TermGameError> { <stackmst_dp::TermGame<'a>>::new(a0, a1) }
    fn costs<'this, 'a>(a0: &'this stackmst_dp::TermGame<'a>) -> &'this [stackmst_graph::Cost] { <stackmst_dp::TermGame<'a>>::costs(a0) }
    fn optimum<'this, 'a>(a0: &'this stackmst_dp::TermGame<'a>, a1: &stackmst_runtime::Limits) -> std::result::Result<stackmst_dp::TermOptimum, stackmst_dp::TermGameError> { <stackmst_dp::TermGame<'a>>::optimum(a0, a1) }
    fn opt<'this, 'a>(a0: &'this stackmst_dp::TermGame<'a>, a1: usize, a2: &stackmst_dp::LevelMatrix, a3: &stackmst_dp::LevelMatrix, a4: &stackmst_runtime::Limits) -> std::result::Result<std::option::Option<stackmst_dp::TermOptimum>, stackmst_dp::TermGameError> { <stackmst_dp::TermGame<'a>>::opt(a0, a1, a2, a3, a4) }
    fn column<'this, 'a>(a0: &'this stackmst_dp::TermGame<'a>, a1: usize, a2: &stackmst_dp::LevelMatrix, a3: &stackmst_runtime::Limits) -> std::result::Result<std::vec::Vec<stackmst_dp::TermOptimum>, stackmst_dp::TermGameError> { <stackmst_dp::TermGame<'a>>::column(a0, a1, a2, a3) }
}
mod stackmst_dp__TermGameError {
    fn shape(x: &stackmst_dp::TermGameError) { match x {
        stackmst_dp::TermGameError::Colors {  } => { }
        stackmst_dp::TermGameError::Labels {  } => { }
        stackmst_dp::TermGameError::Digits {  } => { }
        stackmst_dp::TermGameError::Subterm { 0: f0 } => { let _: *const usize = f0; }
        stackmst_dp::TermGameError::Matrix {  } => { }
        stackmst_dp::TermGameError::Halt { 0: f0 } => { let _: *const stackmst_runtime::Halt = f0; }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_dp::TermGameError) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::convert::From<stackmst_runtime::Halt> + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_dp__TermOptimum {
    fn shape(x: &stackmst_dp::TermOptimum) { match x {
        stackmst_dp::TermOptimum { i: f0, revenue: f1, prices: f2, .. } => { let _: *const stackmst_dp::LevelMatrix = f0; let _: *const stackmst_graph::Cost = f1; let _: *const std::vec::Vec<(u32, stackmst_graph::Cost)> = f2; }
    } }
    fn traits_0<'any>(x: stackmst_dp::TermOptimum) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_dp__WIDTH_LIMIT {
    const _: usize = stackmst_dp::WIDTH_LIMIT;
}
mod stackmst_dp__exhaustive {
    fn f(a0: &stackmst_graph::Game, a1: &stackmst_runtime::Limits) -> std::result::Result<stackmst_dp::Optimum, stackmst_runtime::Halt> { stackmst_dp::exhaustive(a0, a1) }
}
mod stackmst_dp__fixed_price {
    fn f(a0: &stackmst_graph::Game, a1: &stackmst_terms::Plan, a2: &stackmst_runtime::Limits, a3: u64) -> std::result::Result<stackmst_dp::Optimum, stackmst_runtime::Halt> { stackmst_dp::fixed_price(a0, a1, a2, a3) }
}
mod stackmst_dp__i_matrix {
    fn f(a0: &stackmst_graph::Game, a1: &stackmst_terms::Plan, a2: &stackmst_runtime::Limits) -> std::result::Result<stackmst_dp::Optimum, stackmst_runtime::Halt> { stackmst_dp::i_matrix(a0, a1, a2) }
}
mod stackmst_dp__lazy_price {
    fn f(a0: &stackmst_graph::Game, a1: &stackmst_terms::Plan, a2: &stackmst_runtime::Limits, a3: u64) -> std::result::Result<stackmst_dp::Optimum, stackmst_runtime::Halt> { stackmst_dp::lazy_price(a0, a1, a2, a3) }
}
mod stackmst_dp__series_parallel {
    fn f(a0: &stackmst_graph::Game, a1: &stackmst_terms::Plan, a2: &stackmst_runtime::Limits) -> std::result::Result<stackmst_dp::Optimum, stackmst_runtime::Halt> { stackmst_dp::series_parallel(a0, a1, a2) }
}
mod stackmst_dp__series_parallel_plan {
    fn f(a0: &stackmst_graph::Game) -> std::result::Result<stackmst_terms::Plan, stackmst_dp::NotSeriesParallel> { stackmst_dp::series_parallel_plan(a0) }
}
mod stackmst_explain_io__ExplanationFormat {
    fn shape(x: &stackmst_explain_io::ExplanationFormat) { match x {
        stackmst_explain_io::ExplanationFormat::Json {  } => { }
        stackmst_explain_io::ExplanationFormat::Csv {  } => { }
        stackmst_explain_io::ExplanationFormat::Tsv {  } => { }
        stackmst_explain_io::ExplanationFormat::Xlsx {  } => { }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_explain_io::ExplanationFormat) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn from_extension(a0: &std::path::Path) -> std::option::Option<stackmst_explain_io::ExplanationFormat> { <stackmst_explain_io::ExplanationFormat>::from_extension(a0) }
}
mod stackmst_explain_io__write_explanation {
    fn f(a0: impl std::io::Write, a1: &stackmst_graph::Instance, a2: &stackmst::Explanation, a3: stackmst_explain_io::ExplanationFormat) -> std::io::Result<()> { stackmst_explain_io::write_explanation(a0, a1, a2, a3) }
}
mod stackmst_explain_io__write_explanation_with {
    fn f(a0: impl std::io::Write, a1: &stackmst_graph::Instance, a2: &[stackmst_io::Column], a3: &stackmst::Explanation, a4: stackmst_explain_io::ExplanationFormat) -> std::io::Result<()> { stackmst_explain_io::write_explanation_with(a0, a1, a2, a3, a4) }
}
mod stackmst_gen__CoverGame {
    fn shape(x: &stackmst_gen::CoverGame) { match x {
        stackmst_gen::CoverGame { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_gen::CoverGame) -> impl std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn new(a0: &stackmst_gen::PlaneGraph) -> std::result::Result<stackmst_gen::CoverGame, stackmst_gen::GenerateError> { <stackmst_gen::CoverGame>::new(a0) }
    fn instance<'this>(a0: &'this stackmst_gen::CoverGame) -> &'this stackmst_graph::Instance { <stackmst_gen::CoverGame>::instance(a0) }
    fn into_instance(a0: stackmst_gen::CoverGame) -> stackmst_graph::Instance { <stackmst_gen::CoverGame>::into_instance(a0) }
    fn revenue_of_cover<'this>(a0: &'this stackmst_gen::CoverGame, a1: usize) -> stackmst_graph::Cost { <stackmst_gen::CoverGame>::revenue_of_cover(a0, a1) }
    fn prices_of_cover<'this>(a0: &'this stackmst_gen::CoverGame, a1: &[u32]) -> std::vec::Vec<(stackmst_graph::EdgeId, stackmst_graph::Cost)> { <stackmst_gen::CoverGame>::prices_of_cover(a0, a1) }
    fn cover_of_prices<'this>(a0: &'this stackmst_gen::CoverGame, a1: impl std::iter::IntoIterator<Item = (stackmst_graph::EdgeId, stackmst_graph::Cost)>) -> std::result::Result<std::vec::Vec<u32>, stackmst_graph::PriceError> { <stackmst_gen::CoverGame>::cover_of_prices(a0, a1) }
}
mod stackmst_gen__Family {
    fn shape(x: &stackmst_gen::Family) { match x {
        stackmst_gen::Family::SeriesParallel { vertices: f0 } => { let _: *const u32 = f0; }
        stackmst_gen::Family::PartialKTree { vertices: f0, width: f1 } => { let _: *const u32 = f0; let _: *const u32 = f1; }
        stackmst_gen::Family::Grid { rows: f0, columns: f1 } => { let _: *const u32 = f0; let _: *const u32 = f1; }
        stackmst_gen::Family::Dense { vertices: f0, percent: f1 } => { let _: *const u32 = f0; let _: *const u32 = f1; }
        stackmst_gen::Family::Random { vertices: f0, edges: f1 } => { let _: *const u32 = f0; let _: *const u32 = f1; }
        stackmst_gen::Family::Fan { vertices: f0 } => { let _: *const u32 = f0; }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_gen::Family) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_gen__GenerateError {
    fn shape(x: &stackmst_gen::GenerateError) { match x {
        stackmst_gen::GenerateError::OutOfRange { name: f0, value: f1, least: f2, most: f3 } => { let _: *const &'static str = f0; let _: *const u64 = f1; let _: *const u64 = f2; let _: *const u64 = f3; }
        stackmst_gen::GenerateError::BadNeighbours { 0: f0 } => { let _: *const u32 = f0; }
        stackmst_gen::GenerateError::Disconnected {  } => { }
        stackmst_gen::GenerateError::NotPlane {  } => { }
        stackmst_gen::GenerateError::Instance { 0: f0 } => { let _: *const stackmst_graph::InstanceError = f0; }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_gen::GenerateError) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::convert::From<stackmst_graph::InstanceError> + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_gen__PlaneGraph {
    fn shape(x: &stackmst_gen::PlaneGraph) { match x {
        stackmst_gen::PlaneGraph { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_gen::PlaneGraph) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn new(a0: std::vec::Vec<std::vec::Vec<u32>>) -> std::result::Result<stackmst_gen::PlaneGraph, stackmst_gen::GenerateError> { <stackmst_gen::PlaneGraph>::new(a0) }
    fn cube() -> stackmst_gen::PlaneGraph { <stackmst_gen::PlaneGraph>::cube() }
    fn dodecahedron() -> stackmst_gen::PlaneGraph { <stackmst_gen::PlaneGraph>::dodecahedron() }
    fn grid(a0: u32, a1: u32) -> std::result::Result<stackmst_gen::PlaneGraph, stackmst_gen::GenerateError> { <stackmst_gen::PlaneGraph>::grid(a0, a1) }
    fn random(a0: u32, a1: u64) -> std::result::Result<stackmst_gen::PlaneGraph, stackmst_gen::GenerateError> { <stackmst_gen::PlaneGraph>::random(a0, a1) }
    fn vertex_count<'this>(a0: &'this stackmst_gen::PlaneGraph) -> usize { <stackmst_gen::PlaneGraph>::vertex_count(a0) }
    fn neighbours<'this>(a0: &'this stackmst_gen::PlaneGraph, a1: u32) -> &'this [u32] { <stackmst_gen::PlaneGraph>::neighbours(a0, a1) }
    fn edges<'this>(a0: &'this stackmst_gen::PlaneGraph) -> impl std::iter::Iterator<Item = [u32; 2]> + std::clone::Clone { <stackmst_gen::PlaneGraph>::edges(a0) }
}
mod stackmst_gen__generate {
    fn f(a0: stackmst_gen::Family, a1: u32, a2: u64) -> std::result::Result<stackmst_graph::Instance, stackmst_gen::GenerateError> { stackmst_gen::generate(a0, a1, a2) }
}
mod stackmst_graph__Block {
    fn shape(x: &stackmst_graph::Block) { match x {
        stackmst_graph::Block { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_graph::Block) -> impl std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn game<'this>(a0: &'this stackmst_graph::Block) -> &'this stackmst_graph::Game { <stackmst_graph::Block>::game(a0) }
    fn origins<'this>(a0: &'this stackmst_graph::Block) -> &'this [stackmst_graph::EdgeId] { <stackmst_graph::Block>::origins(a0) }
    fn order<'this>(a0: &'this stackmst_graph::Block) -> std::option::Option<std::vec::Vec<u32>> { <stackmst_graph::Block>::order(a0) }
}
mod stackmst_graph__Color {
    fn shape(x: &stackmst_graph::Color) { match x {
        stackmst_graph::Color::Red { 0: f0 } => { let _: *const stackmst_graph::Cost = f0; }
        stackmst_graph::Color::Blue {  } => { }
    } }
    fn traits_0<'any>(x: stackmst_graph::Color) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_graph__Cost {
    fn shape(x: &stackmst_graph::Cost) { match x {
        stackmst_graph::Cost { .. } => { }
    } }
    fn traits_0<'any, 'de>(x: stackmst_graph::Cost) -> impl serde::Deserialize<'de> { x }
    fn traits_1<'any>(x: stackmst_graph::Cost) -> impl serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::Ord + std::cmp::PartialEq + std::cmp::PartialOrd + std::convert::From<u64> + std::convert::TryFrom<f64, Error = stackmst_graph::CostError> + std::default::Default + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = stackmst_graph::CostError> { x }
    fn traits_2<'any>(x: stackmst_graph::Profit) -> impl std::convert::From<stackmst_graph::Cost> { x }
    const fn MAX_DIGITS() -> u32 { <stackmst_graph::Cost>::MAX_DIGITS }
    const fn ZERO() -> stackmst_graph::Cost { <stackmst_graph::Cost>::ZERO }
    fn from_units(a0: u128, a1: u32) -> std::option::Option<stackmst_graph::Cost> { <stackmst_graph::Cost>::from_units(a0, a1) }
    fn scale(a0: stackmst_graph::Cost) -> u32 { <stackmst_graph::Cost>::scale(a0) }
    fn to_units(a0: stackmst_graph::Cost, a1: u32) -> std::option::Option<u128> { <stackmst_graph::Cost>::to_units(a0, a1) }
    fn checked_add(a0: stackmst_graph::Cost, a1: stackmst_graph::Cost) -> std::option::Option<stackmst_graph::Cost> { <stackmst_graph::Cost>::checked_add(a0, a1) }
    fn checked_sub(a0: stackmst_graph::Cost, a1: stackmst_graph::Cost) -> std::option::Option<stackmst_graph::Cost> { <stackmst_graph::Cost>::checked_sub(a0, a1) }
    fn percent_below(a0: stackmst_graph::Cost, a1: stackmst_graph::Cost) -> f64 { <stackmst_graph::Cost>::percent_below(a0, a1) }
    fn to_f64(a0: stackmst_graph::Cost) -> f64 { <stackmst_graph::Cost>::to_f64(a0) }
}
mod stackmst_graph__CostError {
    fn shape(x: &stackmst_graph::CostError) { match x {
        stackmst_graph::CostError::NotANumber {  } => { }
        stackmst_graph::CostError::Negative {  } => { }
        stackmst_graph::CostError::Infinite {  } => { }
        stackmst_graph::CostError::TooManyDigits {  } => { }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_graph::CostError) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_graph__Edge {
    fn shape(x: &stackmst_graph::Edge) { match x {
        stackmst_graph::Edge { id: f0, u: f1, v: f2, color: f3, .. } => { let _: *const stackmst_graph::EdgeId = f0; let _: *const stackmst_graph::VertexId = f1; let _: *const stackmst_graph::VertexId = f2; let _: *const stackmst_graph::Color = f3; }
    } }
    fn traits_0<'any>(x: stackmst_graph::Edge) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn is_blue<'this>(a0: &'this stackmst_graph::Edge) -> bool { <stackmst_graph::Edge>::is_blue(a0) }
}
mod stackmst_graph__EdgeId {
    fn shape(x: &stackmst_graph::EdgeId) { match x {
        stackmst_graph::EdgeId { .. } => { }
    } }
    fn traits_0<'any, 'de>(x: stackmst_graph::EdgeId) -> impl serde::Deserialize<'de> { x }
    fn traits_1<'any>(x: stackmst_graph::EdgeId) -> impl serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::Ord + std::cmp::PartialEq + std::cmp::PartialOrd + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn new(a0: u32) -> stackmst_graph::EdgeId { <stackmst_graph::EdgeId>::new(a0) }
    fn index(a0: stackmst_graph::EdgeId) -> usize { <stackmst_graph::EdgeId>::index(a0) }
}
mod stackmst_graph__Game {
    fn shape(x: &stackmst_graph::Game) { match x {
        stackmst_graph::Game { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_graph::Game) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::hash::Hash + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    const fn MAX_TOTAL() -> stackmst_graph::Units { <stackmst_graph::Game>::MAX_TOTAL }
    fn vertex_count<'this>(a0: &'this stackmst_graph::Game) -> usize { <stackmst_graph::Game>::vertex_count(a0) }
    fn red<'this>(a0: &'this stackmst_graph::Game) -> &'this [stackmst_graph::RedEdge] { <stackmst_graph::Game>::red(a0) }
    fn blue<'this>(a0: &'this stackmst_graph::Game) -> &'this [[u32; 2]] { <stackmst_graph::Game>::blue(a0) }
    fn edges<'this>(a0: &'this stackmst_graph::Game) -> std::vec::Vec<[u32; 2]> { <stackmst_graph::Game>::edges(a0) }
    fn costs<'this>(a0: &'this stackmst_graph::Game) -> &'this [stackmst_graph::Units] { <stackmst_graph::Game>::costs(a0) }
    fn own_cost<'this>(a0: &'this stackmst_graph::Game, a1: u32) -> stackmst_graph::Units { <stackmst_graph::Game>::own_cost(a0, a1) }
    fn has_own_costs<'this>(a0: &'this stackmst_graph::Game) -> bool { <stackmst_graph::Game>::has_own_costs(a0) }
    fn lowest_paying_level<'this>(a0: &'this stackmst_graph::Game, a1: u32) -> stackmst_graph::Level { <stackmst_graph::Game>::lowest_paying_level(a0, a1) }
    fn top_level<'this>(a0: &'this stackmst_graph::Game) -> stackmst_graph::Level { <stackmst_graph::Game>::top_level(a0) }
    fn bottleneck<'this>(a0: &'this stackmst_graph::Game, a1: u32, a2: u32) -> stackmst_graph::Level { <stackmst_graph::Game>::bottleneck(a0, a1, a2) }
    fn with_red_tree<'this>(a0: &'this stackmst_graph::Game, a1: impl std::iter::IntoIterator<Item = [u32; 2]>) -> std::option::Option<stackmst_graph::Game> { <stackmst_graph::Game>::with_red_tree(a0, a1) }
    fn price_levels<'this>(a0: &'this stackmst_graph::Game, a1: &[u32]) -> std::option::Option<std::vec::Vec<stackmst_graph::Level>> { <stackmst_graph::Game>::price_levels(a0, a1) }
    fn revenue<'this>(a0: &'this stackmst_graph::Game, a1: &[u32]) -> std::option::Option<stackmst_graph::Units> { <stackmst_graph::Game>::revenue(a0, a1) }
    fn profit<'this>(a0: &'this stackmst_graph::Game, a1: &[u32]) -> std::option::Option<stackmst_graph::Units> { <stackmst_graph::Game>::profit(a0, a1) }
    fn without_losses<'this>(a0: &'this stackmst_graph::Game, a1: &[u32]) -> std::option::Option<std::vec::Vec<u32>> { <stackmst_graph::Game>::without_losses(a0, a1) }
    fn upper_bound<'this>(a0: &'this stackmst_graph::Game) -> stackmst_graph::Units { <stackmst_graph::Game>::upper_bound(a0) }
    fn single_price_forest<'this>(a0: &'this stackmst_graph::Game) -> std::vec::Vec<u32> { <stackmst_graph::Game>::single_price_forest(a0) }
    fn restricted_to<'this>(a0: &'this stackmst_graph::Game, a1: impl std::iter::IntoIterator<Item = u32>) -> stackmst_graph::Reduced { <stackmst_graph::Game>::restricted_to(a0, a1) }
    fn with_costs<'this>(a0: &'this stackmst_graph::Game, a1: &[stackmst_graph::Units]) -> stackmst_graph::Reduced { <stackmst_graph::Game>::with_costs(a0, a1) }
    fn with_all_costs<'this>(a0: &'this stackmst_graph::Game, a1: &[stackmst_graph::Units], a2: &[stackmst_graph::Units]) -> std::option::Option<stackmst_graph::Reduced> { <stackmst_graph::Game>::with_all_costs(a0, a1, a2) }
}
mod stackmst_graph__Instance {
    fn shape(x: &stackmst_graph::Instance) { match x {
        stackmst_graph::Instance { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_graph::Instance) -> impl std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn maximizes_profit<'this>(a0: &'this stackmst_graph::Instance) -> bool { <stackmst_graph::Instance>::maximizes_profit(a0) }
    fn has_own_costs<'this>(a0: &'this stackmst_graph::Instance) -> bool { <stackmst_graph::Instance>::has_own_costs(a0) }
    fn own_cost<'this>(a0: &'this stackmst_graph::Instance, a1: stackmst_graph::EdgeId) -> stackmst_graph::Cost { <stackmst_graph::Instance>::own_cost(a0, a1) }
    fn set_own_costs<'this>(a0: &'this mut stackmst_graph::Instance, a1: impl std::iter::IntoIterator<Item = (stackmst_graph::EdgeId, stackmst_graph::Cost)>) -> std::result::Result<(), stackmst_graph::InstanceError> { <stackmst_graph::Instance>::set_own_costs(a0, a1) }
    fn undercut<'this>(a0: &'this stackmst_graph::Instance) -> std::option::Option<stackmst_graph::Cost> { <stackmst_graph::Instance>::undercut(a0) }
    fn set_undercut<'this>(a0: &'this mut stackmst_graph::Instance, a1: std::option::Option<stackmst_graph::Cost>) -> std::result::Result<(), stackmst_graph::InstanceError> { <stackmst_graph::Instance>::set_undercut(a0, a1) }
    fn has_today_prices<'this>(a0: &'this stackmst_graph::Instance) -> bool { <stackmst_graph::Instance>::has_today_prices(a0) }
    fn today_price<'this>(a0: &'this stackmst_graph::Instance, a1: stackmst_graph::EdgeId) -> std::option::Option<stackmst_graph::Cost> { <stackmst_graph::Instance>::today_price(a0, a1) }
    fn today_prices<'this>(a0: &'this stackmst_graph::Instance) -> impl std::iter::Iterator<Item = (stackmst_graph::EdgeId, stackmst_graph::Cost)> + std::clone::Clone { <stackmst_graph::Instance>::today_prices(a0) }
    fn set_today_prices<'this>(a0: &'this mut stackmst_graph::Instance, a1: impl std::iter::IntoIterator<Item = (stackmst_graph::EdgeId, stackmst_graph::Cost)>) -> std::result::Result<(), stackmst_graph::InstanceError> { <stackmst_graph::Instance>::set_today_prices(a0, a1) }
    fn map_edges<'this>(a0: &'this stackmst_graph::Instance, a1: impl std::ops::FnMut(stackmst_graph::Edge) -> std::option::Option<stackmst_graph::Color>) -> std::result::Result<stackmst_graph::Instance, stackmst_graph::InstanceError> { <stackmst_graph::Instance>::map_edges(a0, a1) }
    const fn MAX_VERTICES() -> usize { <stackmst_graph::Instance>::MAX_VERTICES }
    const fn MAX_EDGES() -> usize { <stackmst_graph::Instance>::MAX_EDGES }
    fn vertex_count<'this>(a0: &'this stackmst_graph::Instance) -> usize { <stackmst_graph::Instance>::vertex_count(a0) }
    fn edge_count<'this>(a0: &'this stackmst_graph::Instance) -> usize { <stackmst_graph::Instance>::edge_count(a0) }
    fn vertices<'this>(a0: &'this stackmst_graph::Instance) -> impl std::iter::ExactSizeIterator<Item = stackmst_graph::VertexId> + std::clone::Clone + use<> { <stackmst_graph::Instance>::vertices(a0) }
    fn name<'this>(a0: &'this stackmst_graph::Instance, a1: stackmst_graph::VertexId) -> &'this str { <stackmst_graph::Instance>::name(a0, a1) }
    fn find_vertex<'this>(a0: &'this stackmst_graph::Instance, a1: &str) -> std::option::Option<stackmst_graph::VertexId> { <stackmst_graph::Instance>::find_vertex(a0, a1) }
    fn edge<'this>(a0: &'this stackmst_graph::Instance, a1: stackmst_graph::EdgeId) -> stackmst_graph::Edge { <stackmst_graph::Instance>::edge(a0, a1) }
    fn edges<'this>(a0: &'this stackmst_graph::Instance) -> impl std::iter::ExactSizeIterator<Item = stackmst_graph::Edge> + std::clone::Clone { <stackmst_graph::Instance>::edges(a0) }
    fn blue_edges<'this>(a0: &'this stackmst_graph::Instance) -> impl std::iter::Iterator<Item = stackmst_graph::Edge> + std::clone::Clone { <stackmst_graph::Instance>::blue_edges(a0) }
    fn component_count<'this>(a0: &'this stackmst_graph::Instance) -> usize { <stackmst_graph::Instance>::component_count(a0) }
    fn max_price<'this>(a0: &'this stackmst_graph::Instance) -> std::option::Option<stackmst_graph::Cost> { <stackmst_graph::Instance>::max_price(a0) }
    fn set_max_price<'this>(a0: &'this mut stackmst_graph::Instance, a1: std::option::Option<stackmst_graph::Cost>) -> std::result::Result<(), stackmst_graph::InstanceError> { <stackmst_graph::Instance>::set_max_price(a0, a1) }
    fn scale<'this>(a0: &'this stackmst_graph::Instance) -> u32 { <stackmst_graph::Instance>::scale(a0) }
    fn from_petgraph<N: std::fmt::Display, E, Ty: petgraph::EdgeType, Ix: petgraph::graph::IndexType>(a0: &petgraph::graph::Graph<N, E, Ty, Ix>, a1: impl std::ops::FnMut(&E) -> stackmst_graph::Color) -> std::result::Result<stackmst_graph::Instance, stackmst_graph::InstanceError> { <stackmst_graph::Instance>::from_petgraph(a0, a1) }
    fn to_petgraph<'this>(a0: &'this stackmst_graph::Instance) -> petgraph::graph::UnGraph<std::string::String, stackmst_graph::Color> { <stackmst_graph::Instance>::to_petgraph(a0) }
}
mod stackmst_graph__InstanceBuilder {
    fn shape(x: &stackmst_graph::InstanceBuilder) { match x {
        stackmst_graph::InstanceBuilder { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_graph::InstanceBuilder) -> impl std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn own_cost<'this>(a0: &'this mut stackmst_graph::InstanceBuilder, a1: stackmst_graph::EdgeId, a2: stackmst_graph::Cost) -> std::result::Result<(), stackmst_graph::InstanceError> { <stackmst_graph::InstanceBuilder>::own_cost(a0, a1, a2) }
    fn today_price<'this>(a0: &'this mut stackmst_graph::InstanceBuilder, a1: stackmst_graph::EdgeId, a2: stackmst_graph::Cost) -> std::result::Result<(), stackmst_graph::InstanceError> { <stackmst_graph::InstanceBuilder>::today_price(a0, a1, a2) }
    fn new() -> stackmst_graph::InstanceBuilder { <stackmst_graph::InstanceBuilder>::new() }
    fn vertex<'this>(a0: &'this mut stackmst_graph::InstanceBuilder, a1: &str) -> std::result::Result<stackmst_graph::VertexId, stackmst_graph::InstanceError> { <stackmst_graph::InstanceBuilder>::vertex(a0, a1) }
    fn edge<'this>(a0: &'this mut stackmst_graph::InstanceBuilder, a1: stackmst_graph::VertexId, a2: stackmst_graph::VertexId, a3: stackmst_graph::Color) -> std::result::Result<stackmst_graph::EdgeId, stackmst_graph::InstanceError> { <stackmst_graph::InstanceBuilder>::edge(a0, a1, a2, a3) }
    fn red<'this>(a0: &'this mut stackmst_graph::InstanceBuilder, a1: &str, a2: &str, a3: stackmst_graph::Cost) -> std::result::Result<stackmst_graph::EdgeId, stackmst_graph::InstanceError> { <stackmst_graph::InstanceBuilder>::red(a0, a1, a2, a3) }
    fn blue<'this>(a0: &'this mut stackmst_graph::InstanceBuilder, a1: &str, a2: &str) -> std::result::Result<stackmst_graph::EdgeId, stackmst_graph::InstanceError> { <stackmst_graph::InstanceBuilder>::blue(a0, a1, a2) }
    fn build(a0: stackmst_graph::InstanceBuilder) -> std::result::Result<stackmst_graph::Instance, stackmst_graph::InstanceError> { <stackmst_graph::InstanceBuilder>::build(a0) }
}
mod stackmst_graph__InstanceError {
    fn shape(x: &stackmst_graph::InstanceError) { match x {
        stackmst_graph::InstanceError::NoEdges {  } => { }
        stackmst_graph::InstanceError::TooManyVertices {  } => { }
        stackmst_graph::InstanceError::TooManyEdges {  } => { }
        stackmst_graph::InstanceError::UnknownVertex { 0: f0 } => { let _: *const stackmst_graph::VertexId = f0; }
        stackmst_graph::InstanceError::NotBlue { 0: f0 } => { let _: *const stackmst_graph::EdgeId = f0; }
        stackmst_graph::InstanceError::DuplicateName { 0: f0 } => { let _: *const std::string::String = f0; }
        stackmst_graph::InstanceError::Precision { 0: f0 } => { let _: *const stackmst_graph::Cost = f0; }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_graph::InstanceError) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_graph__Level {
    fn same(x: stackmst_graph::Level) -> u32 { x }
}
mod stackmst_graph__Presolved {
    fn shape<'a>(x: &stackmst_graph::Presolved<'a>) { match x {
        stackmst_graph::Presolved { .. } => { }
    } }
    fn traits_0<'any, 'a>(x: stackmst_graph::Presolved<'a>) -> impl std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn new<'a>(a0: &'a stackmst_graph::Instance) -> std::result::Result<stackmst_graph::Presolved<'a>, stackmst_graph::Unbounded> { <stackmst_graph::Presolved<'a>>::new(a0) }
    fn with_order<'a>(a0: &'a stackmst_graph::Instance, a1: &[u32]) -> std::result::Result<stackmst_graph::Presolved<'a>, stackmst_graph::Unbounded> { <stackmst_graph::Presolved<'a>>::with_order(a0, a1) }
    fn blocks<'this, 'a>(a0: &'this stackmst_graph::Presolved<'a>) -> &'this [stackmst_graph::Block] { <stackmst_graph::Presolved<'a>>::blocks(a0) }
    fn vertices<'this, 'a>(a0: &'this stackmst_graph::Presolved<'a>, a1: usize) -> std::vec::Vec<stackmst_graph::VertexId> { <stackmst_graph::Presolved<'a>>::vertices(a0, a1) }
    fn settled<'this, 'a>(a0: &'this stackmst_graph::Presolved<'a>) -> &'this [stackmst_graph::EdgeId] { <stackmst_graph::Presolved<'a>>::settled(a0) }
    fn settled_profit<'this, 'a>(a0: &'this stackmst_graph::Presolved<'a>) -> stackmst_graph::Units { <stackmst_graph::Presolved<'a>>::settled_profit(a0) }
    fn settled_revenue<'this, 'a>(a0: &'this stackmst_graph::Presolved<'a>) -> stackmst_graph::Units { <stackmst_graph::Presolved<'a>>::settled_revenue(a0) }
    fn scale<'this, 'a>(a0: &'this stackmst_graph::Presolved<'a>) -> u32 { <stackmst_graph::Presolved<'a>>::scale(a0) }
    fn decimal<'this, 'a>(a0: &'this stackmst_graph::Presolved<'a>, a1: stackmst_graph::Units) -> stackmst_graph::Cost { <stackmst_graph::Presolved<'a>>::decimal(a0, a1) }
    fn forests<'this, 'a>(a0: &'this stackmst_graph::Presolved<'a>, a1: &[(stackmst_graph::EdgeId, stackmst_graph::Cost)]) -> std::result::Result<std::vec::Vec<std::vec::Vec<u32>>, stackmst_graph::PriceError> { <stackmst_graph::Presolved<'a>>::forests(a0, a1) }
    fn prices<'this, 'a, 'f>(a0: &'this stackmst_graph::Presolved<'a>, a1: impl std::iter::IntoIterator<Item = &'f [u32]>) -> std::result::Result<std::vec::Vec<stackmst_graph::Price>, stackmst_graph::PriceError> { <stackmst_graph::Presolved<'a>>::prices(a0, a1) }
}
mod stackmst_graph__Price {
    fn shape(x: &stackmst_graph::Price) { match x {
        stackmst_graph::Price { edge: f0, price: f1, .. } => { let _: *const stackmst_graph::EdgeId = f0; let _: *const std::option::Option<stackmst_graph::Cost> = f1; }
    } }
    fn traits_0<'any, 'de>(x: stackmst_graph::Price) -> impl serde::Deserialize<'de> { x }
    fn traits_1<'any>(x: stackmst_graph::Price) -> impl serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn new(a0: stackmst_graph::EdgeId, a1: std::option::Option<stackmst_graph::Cost>) -> stackmst_graph::Price { <stackmst_graph::Price>::new(a0, a1) }
}
mod stackmst_graph__PriceError {
    fn shape(x: &stackmst_graph::PriceError) { match x {
        stackmst_graph::PriceError::NotBlue { 0: f0 } => { let _: *const stackmst_graph::EdgeId = f0; }
        stackmst_graph::PriceError::Repeated { 0: f0 } => { let _: *const stackmst_graph::EdgeId = f0; }
        stackmst_graph::PriceError::Cycle { 0: f0 } => { let _: *const stackmst_graph::EdgeId = f0; }
        stackmst_graph::PriceError::Unbounded { 0: f0 } => { let _: *const stackmst_graph::EdgeId = f0; }
        stackmst_graph::PriceError::Undercut { 0: f0 } => { let _: *const stackmst_graph::EdgeId = f0; }
        stackmst_graph::PriceError::Precision {  } => { }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_graph::PriceError) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_graph__PricedEdge {
    fn shape(x: &stackmst_graph::PricedEdge) { match x {
        stackmst_graph::PricedEdge { edge: f0, price: f1, rival: f2, .. } => { let _: *const stackmst_graph::EdgeId = f0; let _: *const stackmst_graph::Cost = f1; let _: *const std::option::Option<stackmst_graph::EdgeId> = f2; }
    } }
    fn traits_0<'any>(x: stackmst_graph::PricedEdge) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_graph__Profit {
    fn shape(x: &stackmst_graph::Profit) { match x {
        stackmst_graph::Profit { .. } => { }
    } }
    fn traits_0<'any, 'de>(x: stackmst_graph::Profit) -> impl serde::Deserialize<'de> { x }
    fn traits_1<'any>(x: stackmst_graph::Profit) -> impl serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::Ord + std::cmp::PartialEq + std::cmp::PartialOrd + std::convert::From<stackmst_graph::Cost> + std::default::Default + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::ops::Neg<Output = stackmst_graph::Profit> + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = stackmst_graph::CostError> { x }
    const fn ZERO() -> stackmst_graph::Profit { <stackmst_graph::Profit>::ZERO }
    fn is_negative(a0: stackmst_graph::Profit) -> bool { <stackmst_graph::Profit>::is_negative(a0) }
    fn abs(a0: stackmst_graph::Profit) -> stackmst_graph::Cost { <stackmst_graph::Profit>::abs(a0) }
    fn to_cost(a0: stackmst_graph::Profit) -> std::option::Option<stackmst_graph::Cost> { <stackmst_graph::Profit>::to_cost(a0) }
    fn checked_add(a0: stackmst_graph::Profit, a1: stackmst_graph::Profit) -> std::option::Option<stackmst_graph::Profit> { <stackmst_graph::Profit>::checked_add(a0, a1) }
    fn checked_sub(a0: stackmst_graph::Profit, a1: stackmst_graph::Profit) -> std::option::Option<stackmst_graph::Profit> { <stackmst_graph::Profit>::checked_sub(a0, a1) }
    fn percent_below(a0: stackmst_graph::Profit, a1: stackmst_graph::Cost) -> f64 { <stackmst_graph::Profit>::percent_below(a0, a1) }
    fn to_f64(a0: stackmst_graph::Profit) -> f64 { <stackmst_graph::Profit>::to_f64(a0) }
}
mod stackmst_graph__RedEdge {
    fn shape(x: &stackmst_graph::RedEdge) { match x {
        stackmst_graph::RedEdge { ends: f0, level: f1, .. } => { let _: *const [u32; 2] = f0; let _: *const stackmst_graph::Level = f1; }
    } }
    fn traits_0<'any>(x: stackmst_graph::RedEdge) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_graph__Reduced {
    fn shape(x: &stackmst_graph::Reduced) { match x {
        stackmst_graph::Reduced { blocks: f0, settled: f1, settled_revenue: f2, settled_profit: f3, .. } => { let _: *const std::vec::Vec<stackmst_graph::Block> = f0; let _: *const std::vec::Vec<stackmst_graph::EdgeId> = f1; let _: *const stackmst_graph::Units = f2; let _: *const stackmst_graph::Units = f3; }
    } }
    fn traits_0<'any>(x: stackmst_graph::Reduced) -> impl std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_graph__Reply {
    fn shape(x: &stackmst_graph::Reply) { match x {
        stackmst_graph::Reply { bought: f0, revenue: f1, profit: f2, .. } => { let _: *const std::vec::Vec<stackmst_graph::EdgeId> = f0; let _: *const stackmst_graph::Cost = f1; let _: *const stackmst_graph::Profit = f2; }
    } }
    fn traits_0<'any>(x: stackmst_graph::Reply) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_graph__RunSettings {
    fn shape(x: &stackmst_graph::RunSettings) { match x {
        stackmst_graph::RunSettings { engine: f0, threads: f1, time_limit: f2, memory_limit: f3, gap: f4, start: f5, decomposition: f6, proof: f7, .. } => { let _: *const std::string::String = f0; let _: *const std::option::Option<u64> = f1; let _: *const std::option::Option<f64> = f2; let _: *const std::option::Option<u64> = f3; let _: *const f64 = f4; let _: *const bool = f5; let _: *const bool = f6; let _: *const bool = f7; }
    } }
    fn traits_0<'any, 'de>(x: stackmst_graph::RunSettings) -> impl serde::Deserialize<'de> where stackmst_graph::RunSettings: std::default::Default { x }
    fn traits_1<'any>(x: stackmst_graph::RunSettings) -> impl serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_graph__SinglePrice {
    fn shape(x: &stackmst_graph::SinglePrice) { match x {
        stackmst_graph::SinglePrice { price: f0, revenue: f1, profit: f2, .. } => { let _: *const stackmst_graph::Cost = f0; let _: *const stackmst_graph::Cost = f1; let _: *const stackmst_graph::Cost = f2; }
    } }
    fn traits_0<'any>(x: stackmst_graph::SinglePrice) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_graph__Solution {
    fn shape(x: &stackmst_graph::Solution) { match x {
        stackmst_graph::Solution { status: f0, revenue: f1, profit: f2, upper_bound: f3, prices: f4, stats: f5, .. } => { let _: *const stackmst_graph::Status = f0; let _: *const stackmst_graph::Cost = f1; let _: *const std::option::Option<stackmst_graph::Profit> = f2; let _: *const stackmst_graph::Cost = f3; let _: *const std::vec::Vec<stackmst_graph::Price> = f4; let _: *const stackmst_graph::Stats = f5; }
    } }
    fn traits_0<'any, 'de>(x: stackmst_graph::Solution) -> impl serde::Deserialize<'de> { x }
    fn traits_1<'any>(x: stackmst_graph::Solution) -> impl serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn new(a0: stackmst_graph::Status, a1: stackmst_graph::Cost, a2: stackmst_graph::Cost, a3: std::vec::Vec<stackmst_graph::Price>) -> stackmst_graph::Solution { <stackmst_graph::Solution>::new(a0, a1, a2, a3) }
    fn with_profit(a0: stackmst_graph::Solution, a1: std::option::Option<stackmst_graph::Profit>) -> stackmst_graph::Solution { <stackmst_graph::Solution>::with_profit(a0, a1) }
    fn objective<'this>(a0: &'this stackmst_graph::Solution) -> stackmst_graph::Profit { <stackmst_graph::Solution>::objective(a0) }
    fn sold<'this>(a0: &'this stackmst_graph::Solution) -> impl std::iter::Iterator<Item = (stackmst_graph::EdgeId, stackmst_graph::Cost)> + std::clone::Clone { <stackmst_graph::Solution>::sold(a0) }
    fn gap_percent<'this>(a0: &'this stackmst_graph::Solution) -> f64 { <stackmst_graph::Solution>::gap_percent(a0) }
}
mod stackmst_graph__Stats {
    fn shape(x: &stackmst_graph::Stats) { match x {
        stackmst_graph::Stats { engine: f0, blocks: f1, width: f2, rows: f3, largest_table: f4, nodes: f5, threads: f6, seconds: f7, too_wide: f8, version: f9, settings: f10, .. } => { let _: *const std::string::String = f0; let _: *const u64 = f1; let _: *const u64 = f2; let _: *const u64 = f3; let _: *const u64 = f4; let _: *const u64 = f5; let _: *const u64 = f6; let _: *const f64 = f7; let _: *const bool = f8; let _: *const std::string::String = f9; let _: *const stackmst_graph::RunSettings = f10; }
    } }
    fn traits_0<'any, 'de>(x: stackmst_graph::Stats) -> impl serde::Deserialize<'de> where stackmst_graph::Stats: std::default::Default { x }
    fn traits_1<'any>(x: stackmst_graph::Stats) -> impl serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_graph__Status {
    fn shape(x: &stackmst_graph::Status) { match x {
        stackmst_graph::Status::Optimal {  } => { }
        stackmst_graph::Status::Feasible { 0: f0 } => { let _: *const stackmst_graph::Stop = f0; }
        _ => {}
    } }
    fn traits_0<'any, 'de>(x: stackmst_graph::Status) -> impl serde::Deserialize<'de> { x }
    fn traits_1<'any>(x: stackmst_graph::Status) -> impl serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_graph__Stop {
    fn shape(x: &stackmst_graph::Stop) { match x {
        stackmst_graph::Stop::TimeLimit {  } => { }
        stackmst_graph::Stop::MemoryLimit {  } => { }
        stackmst_graph::Stop::Gap {  } => { }
        stackmst_graph::Stop::Interrupt {  } => { }
        _ => {}
    } }
    fn traits_0<'any, 'de>(x: stackmst_graph::Stop) -> impl serde::Deserialize<'de> { x }
    fn traits_1<'any>(x: stackmst_graph::Stop) -> impl serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_graph__Ties {
    fn shape(x: &stackmst_graph::Ties) { match x {
        stackmst_graph::Ties::Leader {  } => { }
        stackmst_graph::Ties::Rival {  } => { }
    } }
    fn traits_0<'any>(x: stackmst_graph::Ties) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_graph__Unbounded {
    fn shape(x: &stackmst_graph::Unbounded) { match x {
        stackmst_graph::Unbounded { edges: f0, .. } => { let _: *const std::vec::Vec<stackmst_graph::EdgeId> = f0; }
    } }
    fn traits_0<'any>(x: stackmst_graph::Unbounded) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_graph__Units {
    fn same(x: stackmst_graph::Units) -> i128 { x }
}
mod stackmst_graph__VertexId {
    fn shape(x: &stackmst_graph::VertexId) { match x {
        stackmst_graph::VertexId { .. } => { }
    } }
    fn traits_0<'any, 'de>(x: stackmst_graph::VertexId) -> impl serde::Deserialize<'de> { x }
    fn traits_1<'any>(x: stackmst_graph::VertexId) -> impl serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::Ord + std::cmp::PartialEq + std::cmp::PartialOrd + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn new(a0: u32) -> stackmst_graph::VertexId { <stackmst_graph::VertexId>::new(a0) }
    fn index(a0: stackmst_graph::VertexId) -> usize { <stackmst_graph::VertexId>::index(a0) }
}
mod stackmst_graph__best_single_price {
    fn f(a0: &stackmst_graph::Instance) -> std::result::Result<stackmst_graph::SinglePrice, stackmst_graph::Unbounded> { stackmst_graph::best_single_price(a0) }
}
mod stackmst_graph__follow {
    fn f(a0: &stackmst_graph::Instance, a1: impl std::iter::IntoIterator<Item = (stackmst_graph::EdgeId, stackmst_graph::Cost)>) -> std::result::Result<stackmst_graph::Reply, stackmst_graph::PriceError> { stackmst_graph::follow(a0, a1) }
}
mod stackmst_graph__follow_with_ties {
    fn f(a0: &stackmst_graph::Instance, a1: impl std::iter::IntoIterator<Item = (stackmst_graph::EdgeId, stackmst_graph::Cost)>, a2: stackmst_graph::Ties) -> std::result::Result<stackmst_graph::Reply, stackmst_graph::PriceError> { stackmst_graph::follow_with_ties(a0, a1, a2) }
}
mod stackmst_graph__price_forest {
    fn f(a0: &stackmst_graph::Instance, a1: &[stackmst_graph::EdgeId]) -> std::result::Result<std::vec::Vec<stackmst_graph::PricedEdge>, stackmst_graph::PriceError> { stackmst_graph::price_forest(a0, a1) }
}
mod stackmst_io__Cell {
    fn shape<'a>(x: &stackmst_io::Cell<'a>) { match x {
        stackmst_io::Cell::Empty {  } => { }
        stackmst_io::Cell::Text { 0: f0 } => { let _: *const &'a str = f0; }
        stackmst_io::Cell::Whole { 0: f0 } => { let _: *const usize = f0; }
        stackmst_io::Cell::Amount { 0: f0 } => { let _: *const stackmst_graph::Cost = f0; }
        stackmst_io::Cell::Decimal { 0: f0 } => { let _: *const &'a str = f0; }
        stackmst_io::Cell::Flag { 0: f0 } => { let _: *const bool = f0; }
        _ => {}
    } }
    fn traits_0<'any, 'a>(x: stackmst_io::Cell<'a>) -> impl std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn traits_1<'any>(x: stackmst_io::Cell<'any>) -> impl std::convert::From<std::option::Option<stackmst_graph::Cost>> { x }
}
mod stackmst_io__Column {
    fn shape(x: &stackmst_io::Column) { match x {
        stackmst_io::Column { name: f0, cells: f1, .. } => { let _: *const std::string::String = f0; let _: *const std::vec::Vec<std::string::String> = f1; }
    } }
    fn traits_0<'any>(x: stackmst_io::Column) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn new(a0: impl std::convert::Into<std::string::String>, a1: std::vec::Vec<std::string::String>) -> stackmst_io::Column { <stackmst_io::Column>::new(a0, a1) }
    fn of<'this>(a0: &'this stackmst_io::Column, a1: stackmst_graph::EdgeId) -> &'this str { <stackmst_io::Column>::of(a0, a1) }
    fn name_beside<'this>(a0: &'this stackmst_io::Column, a1: &[&str]) -> std::string::String { <stackmst_io::Column>::name_beside(a0, a1) }
}
mod stackmst_io__Coordinates {
    fn shape(x: &stackmst_io::Coordinates) { match x {
        stackmst_io::Coordinates { points: f0, geographic: f1, .. } => { let _: *const std::vec::Vec<std::option::Option<[f64; 2]>> = f0; let _: *const bool = f1; }
    } }
    fn traits_0<'any>(x: stackmst_io::Coordinates) -> impl std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn get<'this>(a0: &'this stackmst_io::Coordinates, a1: stackmst_graph::VertexId) -> std::option::Option<[f64; 2]> { <stackmst_io::Coordinates>::get(a0, a1) }
}
mod stackmst_io__DecimalMark {
    fn shape(x: &stackmst_io::DecimalMark) { match x {
        stackmst_io::DecimalMark::Point {  } => { }
        stackmst_io::DecimalMark::Comma {  } => { }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_io::DecimalMark) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = stackmst_io::ReadError> { x }
}
mod stackmst_io__Format {
    fn shape(x: &stackmst_io::Format) { match x {
        stackmst_io::Format::Csv {  } => { }
        stackmst_io::Format::Tsv {  } => { }
        stackmst_io::Format::Xlsx {  } => { }
        stackmst_io::Format::Json {  } => { }
        stackmst_io::Format::GraphMl {  } => { }
        stackmst_io::Format::Gml {  } => { }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_io::Format) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = stackmst_io::ReadError> { x }
    const fn ALL() -> &'static [stackmst_io::Format] { <stackmst_io::Format>::ALL }
    fn name(a0: stackmst_io::Format) -> &'static str { <stackmst_io::Format>::name(a0) }
    fn from_extension(a0: &std::path::Path) -> std::option::Option<stackmst_io::Format> { <stackmst_io::Format>::from_extension(a0) }
}
mod stackmst_io__Network {
    fn shape(x: &stackmst_io::Network) { match x {
        stackmst_io::Network { instance: f0, coordinates: f1, owners: f2, unit: f3, currency: f4, columns: f5, notes: f6, .. } => { let _: *const stackmst_graph::Instance = f0; let _: *const std::option::Option<stackmst_io::Coordinates> = f1; let _: *const std::option::Option<stackmst_io::Owners> = f2; let _: *const std::option::Option<std::string::String> = f3; let _: *const std::option::Option<std::string::String> = f4; let _: *const std::vec::Vec<stackmst_io::Column> = f5; let _: *const std::vec::Vec<std::string::String> = f6; }
    } }
    fn traits_0<'any>(x: stackmst_io::Network) -> impl std::clone::Clone + std::convert::From<stackmst_graph::Instance> + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn read(a0: impl std::convert::AsRef<std::path::Path>, a1: &stackmst_io::ReadOptions) -> std::result::Result<stackmst_io::Network, stackmst_io::ReadError> { <stackmst_io::Network>::read(a0, a1) }
    fn parse(a0: &[u8], a1: &stackmst_io::ReadOptions) -> std::result::Result<stackmst_io::Network, stackmst_io::ReadError> { <stackmst_io::Network>::parse(a0, a1) }
    fn parse_graph(a0: &[u8], a1: &stackmst_io::ReadOptions) -> std::result::Result<stackmst_io::Network, stackmst_io::ReadError> { <stackmst_io::Network>::parse_graph(a0, a1) }
    fn write<'this>(a0: &'this stackmst_io::Network, a1: impl std::io::Write, a2: stackmst_io::Format) -> std::io::Result<()> { <stackmst_io::Network>::write(a0, a1, a2) }
    fn write_solution<'this>(a0: &'this stackmst_io::Network, a1: impl std::io::Write, a2: &stackmst_graph::Solution, a3: stackmst_io::SolutionFormat) -> std::io::Result<()> { <stackmst_io::Network>::write_solution(a0, a1, a2, a3) }
}
mod stackmst_io__Owners {
    fn shape(x: &stackmst_io::Owners) { match x {
        stackmst_io::Owners { .. } => { }
    } }
    fn traits_0<'any, 'a>(x: stackmst_io::Owners) -> impl std::iter::FromIterator<(&'a str, bool)> { x }
    fn traits_1<'any>(x: stackmst_io::Owners) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn of<'this>(a0: &'this stackmst_io::Owners, a1: stackmst_graph::EdgeId) -> std::option::Option<&'this str> { <stackmst_io::Owners>::of(a0, a1) }
    fn blue<'this>(a0: &'this stackmst_io::Owners) -> impl std::iter::Iterator<Item = &'this str> + std::clone::Clone { <stackmst_io::Owners>::blue(a0) }
    fn red<'this>(a0: &'this stackmst_io::Owners) -> impl std::iter::Iterator<Item = &'this str> + std::clone::Clone { <stackmst_io::Owners>::red(a0) }
}
mod stackmst_io__PriceList {
    fn shape(x: &stackmst_io::PriceList) { match x {
        stackmst_io::PriceList { prices: f0, bought: f1, max_price: f2, undercut: f3, own_costs: f4, status: f5, revenue: f6, profit: f7, upper_bound: f8, notes: f9, .. } => { let _: *const std::vec::Vec<(stackmst_graph::EdgeId, stackmst_graph::Cost)> = f0; let _: *const std::vec::Vec<(stackmst_graph::EdgeId, bool)> = f1; let _: *const std::option::Option<stackmst_graph::Cost> = f2; let _: *const std::option::Option<stackmst_graph::Cost> = f3; let _: *const std::option::Option<std::vec::Vec<(stackmst_graph::EdgeId, stackmst_graph::Cost)>> = f4; let _: *const std::option::Option<stackmst_graph::Status> = f5; let _: *const std::option::Option<stackmst_graph::Cost> = f6; let _: *const std::option::Option<stackmst_graph::Profit> = f7; let _: *const std::option::Option<stackmst_graph::Cost> = f8; let _: *const std::vec::Vec<std::string::String> = f9; }
    } }
    fn traits_0<'any>(x: stackmst_io::PriceList) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn read(a0: impl std::convert::AsRef<std::path::Path>, a1: &stackmst_graph::Instance, a2: &stackmst_io::ReadOptions) -> std::result::Result<stackmst_io::PriceList, stackmst_io::ReadError> { <stackmst_io::PriceList>::read(a0, a1, a2) }
    fn parse(a0: &[u8], a1: &stackmst_graph::Instance, a2: &stackmst_io::ReadOptions) -> std::result::Result<stackmst_io::PriceList, stackmst_io::ReadError> { <stackmst_io::PriceList>::parse(a0, a1, a2) }
    fn verify<'this>(a0: &'this stackmst_io::PriceList, a1: &stackmst_graph::Instance) -> std::result::Result<stackmst_graph::Reply, stackmst_io::Rejection> { <stackmst_io::PriceList>::verify(a0, a1) }
    fn adopt_rules<'this>(a0: &'this stackmst_io::PriceList, a1: &mut stackmst_graph::Instance) -> std::result::Result<std::vec::Vec<std::string::String>, stackmst_graph::InstanceError> { <stackmst_io::PriceList>::adopt_rules(a0, a1) }
    fn without_claims(a0: stackmst_io::PriceList) -> stackmst_io::PriceList { <stackmst_io::PriceList>::without_claims(a0) }
}
mod stackmst_io__ReadError {
    fn shape(x: &stackmst_io::ReadError) { match x {
        stackmst_io::ReadError { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_io::ReadError) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::convert::From<stackmst_graph::InstanceError> + std::convert::From<std::io::Error> + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn file<'this>(a0: &'this stackmst_io::ReadError) -> std::option::Option<&'this std::path::Path> { <stackmst_io::ReadError>::file(a0) }
    fn kind<'this>(a0: &'this stackmst_io::ReadError) -> stackmst_io::ReadErrorKind { <stackmst_io::ReadError>::kind(a0) }
    fn line<'this>(a0: &'this stackmst_io::ReadError) -> std::option::Option<usize> { <stackmst_io::ReadError>::line(a0) }
}
mod stackmst_io__ReadErrorKind {
    fn shape(x: &stackmst_io::ReadErrorKind) { match x {
        stackmst_io::ReadErrorKind::Io {  } => { }
        stackmst_io::ReadErrorKind::Invalid {  } => { }
        stackmst_io::ReadErrorKind::Mismatch {  } => { }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_io::ReadErrorKind) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_io__ReadOptions {
    fn shape(x: &stackmst_io::ReadOptions) { match x {
        stackmst_io::ReadOptions { format: f0, encoding: f1, separator: f2, decimal_mark: f3, sheet: f4, u_column: f5, v_column: f6, color_column: f7, cost_column: f8, red: f9, blue: f10, others_red: f11, own_cost_column: f12, today_column: f13, keep_columns: f14, name_attribute: f15, nodes: f16, geographic: f17, rival: f18, rival_sheet: f19, rival_rate: f20, rival_fee: f21, price_column: f22, replay: f23, .. } => { let _: *const std::option::Option<stackmst_io::Format> = f0; let _: *const std::option::Option<std::string::String> = f1; let _: *const std::option::Option<char> = f2; let _: *const std::option::Option<stackmst_io::DecimalMark> = f3; let _: *const std::option::Option<std::string::String> = f4; let _: *const std::option::Option<std::string::String> = f5; let _: *const std::option::Option<std::string::String> = f6; let _: *const std::option::Option<std::string::String> = f7; let _: *const std::option::Option<std::string::String> = f8; let _: *const std::vec::Vec<std::string::String> = f9; let _: *const std::vec::Vec<std::string::String> = f10; let _: *const bool = f11; let _: *const std::option::Option<std::string::String> = f12; let _: *const std::option::Option<std::string::String> = f13; let _: *const std::vec::Vec<std::string::String> = f14; let _: *const std::option::Option<std::string::String> = f15; let _: *const std::option::Option<std::path::PathBuf> = f16; let _: *const bool = f17; let _: *const std::option::Option<std::path::PathBuf> = f18; let _: *const std::option::Option<std::string::String> = f19; let _: *const std::option::Option<stackmst_graph::Cost> = f20; let _: *const std::option::Option<stackmst_graph::Cost> = f21; let _: *const std::option::Option<std::string::String> = f22; let _: *const bool = f23; }
    } }
    fn traits_0<'any>(x: stackmst_io::ReadOptions) -> impl std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn set<'this>(a0: &'this mut stackmst_io::ReadOptions, a1: &str, a2: &str) -> std::result::Result<(), stackmst_io::ReadError> { <stackmst_io::ReadOptions>::set(a0, a1, a2) }
    fn from_config(a0: impl std::convert::AsRef<std::path::Path>) -> std::result::Result<stackmst_io::ReadOptions, stackmst_io::ReadError> { <stackmst_io::ReadOptions>::from_config(a0) }
}
mod stackmst_io__Rejection {
    fn shape(x: &stackmst_io::Rejection) { match x {
        stackmst_io::Rejection { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_io::Rejection) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn depends_on_network<'this>(a0: &'this stackmst_io::Rejection) -> bool { <stackmst_io::Rejection>::depends_on_network(a0) }
}
mod stackmst_io__SolutionFormat {
    fn shape(x: &stackmst_io::SolutionFormat) { match x {
        stackmst_io::SolutionFormat::Json {  } => { }
        stackmst_io::SolutionFormat::Csv {  } => { }
        stackmst_io::SolutionFormat::Tsv {  } => { }
        stackmst_io::SolutionFormat::Xlsx {  } => { }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_io::SolutionFormat) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn from_extension(a0: &std::path::Path) -> std::option::Option<stackmst_io::SolutionFormat> { <stackmst_io::SolutionFormat>::from_extension(a0) }
}
mod stackmst_io__TableFormat {
    fn shape(x: &stackmst_io::TableFormat) { match x {
        stackmst_io::TableFormat::Csv {  } => { }
        stackmst_io::TableFormat::Tsv {  } => { }
        stackmst_io::TableFormat::Xlsx {  } => { }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_io::TableFormat) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn from_extension(a0: &std::path::Path) -> std::option::Option<stackmst_io::TableFormat> { <stackmst_io::TableFormat>::from_extension(a0) }
}
mod stackmst_io__TableWriter {
    fn shape<W: std::io::Write>(x: &stackmst_io::TableWriter<W>) { match x {
        stackmst_io::TableWriter { .. } => { }
    } }
    fn traits_0<'any, W: std::io::Write>(x: stackmst_io::TableWriter<W>) -> impl std::marker::Send where W: std::marker::Send { x }
    fn traits_1<'any, W: std::io::Write>(x: stackmst_io::TableWriter<W>) -> impl std::marker::Sync where W: std::marker::Sync { x }
    fn traits_2<'any, W: std::io::Write>(x: stackmst_io::TableWriter<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
    fn traits_3<'any, W: std::io::Write>(x: stackmst_io::TableWriter<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
    fn traits_4<'any, W: std::io::Write>(x: stackmst_io::TableWriter<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
    fn new<W: std::io::Write>(a0: W, a1: stackmst_io::TableFormat, a2: &str, a3: &[&str]) -> std::io::Result<stackmst_io::TableWriter<W>> { <stackmst_io::TableWriter<W>>::new(a0, a1, a2, a3) }
    fn next_sheet<'this, W: std::io::Write>(a0: &'this mut stackmst_io::TableWriter<W>, a1: &str, a2: &[&str]) -> std::io::Result<()> { <stackmst_io::TableWriter<W>>::next_sheet(a0, a1, a2) }
    fn row<'this, 'c, W: std::io::Write>(a0: &'this mut stackmst_io::TableWriter<W>, a1: impl std::iter::IntoIterator<Item = stackmst_io::Cell<'c>>) -> std::io::Result<()> { <stackmst_io::TableWriter<W>>::row(a0, a1) }
    fn finish<W: std::io::Write>(a0: stackmst_io::TableWriter<W>) -> std::io::Result<()> { <stackmst_io::TableWriter<W>>::finish(a0) }
}
mod stackmst_io__check_writable {
    fn f(a0: impl std::convert::AsRef<std::path::Path>) -> std::io::Result<()> { stackmst_io::check_writable(a0) }
}
mod stackmst_io__is_stream {
    fn f(a0: impl std::convert::AsRef<std::path::Path>) -> bool { stackmst_io::is_stream(a0) }
}
mod stackmst_io__likely_typo {
    fn f(a0: &stackmst_graph::Instance, a1: &[stackmst_graph::EdgeId]) -> std::option::Option<std::string::String> { stackmst_io::likely_typo(a0, a1) }
}
mod stackmst_io__limits__MAX_COLUMNS {
    const _: usize = stackmst_io::limits::MAX_COLUMNS;
}
mod stackmst_io__limits__MAX_FILE_BYTES {
    const _: u64 = stackmst_io::limits::MAX_FILE_BYTES;
}
mod stackmst_io__limits__MAX_HEADER_ROW {
    const _: usize = stackmst_io::limits::MAX_HEADER_ROW;
}
mod stackmst_io__limits__MAX_NESTING {
    const _: usize = stackmst_io::limits::MAX_NESTING;
}
mod stackmst_io__limits__MAX_UNPACKED_BYTES {
    const _: u64 = stackmst_io::limits::MAX_UNPACKED_BYTES;
}
mod stackmst_io__load {
    fn f(a0: impl std::io::Read) -> std::result::Result<std::vec::Vec<u8>, stackmst_io::ReadError> { stackmst_io::load(a0) }
}
mod stackmst_io__load_file {
    fn f(a0: impl std::convert::AsRef<std::path::Path>) -> std::result::Result<std::vec::Vec<u8>, stackmst_io::ReadError> { stackmst_io::load_file(a0) }
}
mod stackmst_io__write_atomically {
    fn f(a0: impl std::convert::AsRef<std::path::Path>, a1: impl std::ops::FnOnce(&mut std::fs::File) -> std::io::Result<()>) -> std::io::Result<()> { stackmst_io::write_atomically(a0, a1) }
}
mod stackmst_io__write_solution {
    fn f(a0: impl std::io::Write, a1: &stackmst_graph::Instance, a2: &stackmst_graph::Solution, a3: stackmst_io::SolutionFormat) -> std::io::Result<()> { stackmst_io::write_solution(a0, a1, a2, a3) }
}
mod stackmst_mip__Model {
    fn shape(x: &stackmst_mip::Model) { match x {
        stackmst_mip::Model { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_mip::Model) -> impl std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    const fn MAX_SIZE() -> u64 { <stackmst_mip::Model>::MAX_SIZE }
    fn new(a0: &stackmst_graph::Instance) -> std::result::Result<stackmst_mip::Model, stackmst_mip::ModelError> { <stackmst_mip::Model>::new(a0) }
    fn write<'this>(a0: &'this stackmst_mip::Model, a1: impl std::io::Write, a2: stackmst_mip::ModelFormat) -> std::io::Result<()> { <stackmst_mip::Model>::write(a0, a1, a2) }
}
mod stackmst_mip__ModelError {
    fn shape(x: &stackmst_mip::ModelError) { match x {
        stackmst_mip::ModelError::Unbounded { 0: f0 } => { let _: *const stackmst_graph::Unbounded = f0; }
        stackmst_mip::ModelError::TooLarge { 0: f0 } => { let _: *const u64 = f0; }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_mip::ModelError) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::convert::From<stackmst_graph::Unbounded> + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_mip__ModelFormat {
    fn shape(x: &stackmst_mip::ModelFormat) { match x {
        stackmst_mip::ModelFormat::Lp {  } => { }
        stackmst_mip::ModelFormat::Mps {  } => { }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_mip::ModelFormat) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    const fn ALL() -> &'static [stackmst_mip::ModelFormat] { <stackmst_mip::ModelFormat>::ALL }
    fn name(a0: stackmst_mip::ModelFormat) -> &'static str { <stackmst_mip::ModelFormat>::name(a0) }
    fn from_name(a0: &str) -> std::option::Option<stackmst_mip::ModelFormat> { <stackmst_mip::ModelFormat>::from_name(a0) }
    fn from_extension(a0: &std::path::Path) -> std::option::Option<stackmst_mip::ModelFormat> { <stackmst_mip::ModelFormat>::from_extension(a0) }
}
mod stackmst_proof__Argument {
    fn shape(x: &stackmst_proof::Argument) { match x {
        stackmst_proof::Argument { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_proof::Argument) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn savings(a0: &stackmst_graph::Game) -> stackmst_proof::Argument { <stackmst_proof::Argument>::savings(a0) }
    fn bound<'this>(a0: &'this stackmst_proof::Argument) -> stackmst_graph::Units { <stackmst_proof::Argument>::bound(a0) }
    fn bytes<'this>(a0: &'this stackmst_proof::Argument) -> usize { <stackmst_proof::Argument>::bytes(a0) }
    fn branching(a0: &stackmst_graph::Game, a1: &stackmst_proof::Branching, a2: stackmst_graph::Units) -> stackmst_proof::Argument { <stackmst_proof::Argument>::branching(a0, a1, a2) }
    fn tables(a0: stackmst_proof::RowKind, a1: &stackmst_graph::Game, a2: &stackmst_terms::Plan, a3: impl std::iter::IntoIterator<Item = stackmst_proof::TableLog>, a4: stackmst_graph::Units) -> stackmst_proof::Argument { <stackmst_proof::Argument>::tables(a0, a1, a2, a3, a4) }
}
mod stackmst_proof__Branching {
    fn shape(x: &stackmst_proof::Branching) { match x {
        stackmst_proof::Branching { root: f0, shift: f1, cuts: f2, steps: f3, .. } => { let _: *const u32 = f0; let _: *const u32 = f1; let _: *const std::vec::Vec<stackmst_proof::Cut> = f2; let _: *const std::vec::Vec<stackmst_proof::Step> = f3; }
    } }
    fn traits_0<'any>(x: stackmst_proof::Branching) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn new(a0: u32, a1: u32) -> stackmst_proof::Branching { <stackmst_proof::Branching>::new(a0, a1) }
}
mod stackmst_proof__Cut {
    fn shape(x: &stackmst_proof::Cut) { match x {
        stackmst_proof::Cut::Shortcut { edges: f0 } => { let _: *const std::vec::Vec<u32> = f0; }
        stackmst_proof::Cut::Moats { level: f0, sets: f1 } => { let _: *const stackmst_graph::Level = f0; let _: *const std::vec::Vec<std::vec::Vec<u32>> = f1; }
        stackmst_proof::Cut::Sold { edge: f0 } => { let _: *const u32 = f0; }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_proof::Cut) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_proof__RowKind {
    fn shape(x: &stackmst_proof::RowKind) { match x {
        stackmst_proof::RowKind::FixedPrice {  } => { }
        stackmst_proof::RowKind::LazyPrice {  } => { }
        stackmst_proof::RowKind::ThinnedLazyPrice {  } => { }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_proof::RowKind) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_proof__Step {
    fn shape(x: &stackmst_proof::Step) { match x {
        stackmst_proof::Step::Propagate {  } => { }
        stackmst_proof::Step::Bound { multipliers: f0 } => { let _: *const std::vec::Vec<(u32, stackmst_graph::Units)> = f0; }
        stackmst_proof::Step::Sale { edge: f0, level: f1 } => { let _: *const u32 = f0; let _: *const stackmst_graph::Level = f1; }
        stackmst_proof::Step::Entry { vertex: f0, level: f1 } => { let _: *const u32 = f0; let _: *const stackmst_graph::Level = f1; }
        stackmst_proof::Step::Close {  } => { }
        stackmst_proof::Step::Pair { ends: f0, level: f1 } => { let _: *const [u32; 2] = f0; let _: *const stackmst_graph::Level = f1; }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_proof::Step) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_proof__TableLog {
    fn shape(x: &stackmst_proof::TableLog) { match x {
        stackmst_proof::TableLog { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_proof::TableLog) -> impl std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn keep<'this>(a0: &'this mut stackmst_proof::TableLog, a1: impl std::iter::ExactSizeIterator<Item = u64>) -> () { <stackmst_proof::TableLog>::keep(a0, a1) }
    fn cover<'this>(a0: &'this mut stackmst_proof::TableLog, a1: u32) -> () { <stackmst_proof::TableLog>::cover(a0, a1) }
    fn drop_row<'this>(a0: &'this mut stackmst_proof::TableLog, a1: u32) -> () { <stackmst_proof::TableLog>::drop_row(a0, a1) }
    fn link<'this>(a0: &'this mut stackmst_proof::TableLog, a1: [usize; 2], a2: stackmst_graph::Level, a3: bool) -> () { <stackmst_proof::TableLog>::link(a0, a1, a2, a3) }
    fn open_edges<'this>(a0: &'this mut stackmst_proof::TableLog, a1: impl std::iter::ExactSizeIterator<Item = (stackmst_graph::Level, u16)>) -> () { <stackmst_proof::TableLog>::open_edges(a0, a1) }
    fn end_drops<'this>(a0: &'this mut stackmst_proof::TableLog) -> () { <stackmst_proof::TableLog>::end_drops(a0) }
    fn append<'this>(a0: &'this mut stackmst_proof::TableLog, a1: &stackmst_proof::TableLog) -> () { <stackmst_proof::TableLog>::append(a0, a1) }
    fn bytes<'this>(a0: &'this stackmst_proof::TableLog) -> usize { <stackmst_proof::TableLog>::bytes(a0) }
}
mod stackmst_proof__write_proof {
    fn f<'a>(a0: impl std::io::Write, a1: &stackmst_graph::Presolved<'_>, a2: impl std::iter::IntoIterator<Item = std::option::Option<&'a stackmst_proof::Argument>>) -> std::io::Result<()> { stackmst_proof::write_proof(a0, a1, a2) }
}
mod stackmst_report__Report {
    fn shape<'a>(x: &stackmst_report::Report<'a>) { match x {
        stackmst_report::Report { .. } => { }
    } }
    fn traits_0<'any, 'a>(x: stackmst_report::Report<'a>) -> impl std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    const fn MAX_VERTICES<'a>() -> usize { <stackmst_report::Report<'a>>::MAX_VERTICES }
    const fn MAX_EDGES<'a>() -> usize { <stackmst_report::Report<'a>>::MAX_EDGES }
    fn check_size<'a>(a0: &stackmst_graph::Instance) -> std::result::Result<(), stackmst_report::ReportError> { <stackmst_report::Report<'a>>::check_size(a0) }
    fn new<'a>(a0: &'a stackmst_graph::Instance, a1: &stackmst_graph::Solution) -> std::result::Result<stackmst_report::Report<'a>, stackmst_report::ReportError> { <stackmst_report::Report<'a>>::new(a0, a1) }
    fn of_prices<'a>(a0: &'a stackmst_graph::Instance, a1: impl std::iter::IntoIterator<Item = (stackmst_graph::EdgeId, stackmst_graph::Cost)>) -> std::result::Result<stackmst_report::Report<'a>, stackmst_report::ReportError> { <stackmst_report::Report<'a>>::of_prices(a0, a1) }
    fn with_title<'a>(a0: stackmst_report::Report<'a>, a1: impl std::convert::Into<std::string::String>) -> stackmst_report::Report<'a> { <stackmst_report::Report<'a>>::with_title(a0, a1) }
    fn with_currency<'a>(a0: stackmst_report::Report<'a>, a1: &str) -> stackmst_report::Report<'a> { <stackmst_report::Report<'a>>::with_currency(a0, a1) }
    fn with_blue_name<'a>(a0: stackmst_report::Report<'a>, a1: impl std::convert::Into<std::string::String>) -> stackmst_report::Report<'a> { <stackmst_report::Report<'a>>::with_blue_name(a0, a1) }
    fn with_red_name<'a>(a0: stackmst_report::Report<'a>, a1: impl std::convert::Into<std::string::String>) -> stackmst_report::Report<'a> { <stackmst_report::Report<'a>>::with_red_name(a0, a1) }
    fn with_coordinates<'a>(a0: stackmst_report::Report<'a>, a1: &[[f64; 2]]) -> std::result::Result<stackmst_report::Report<'a>, stackmst_report::ReportError> { <stackmst_report::Report<'a>>::with_coordinates(a0, a1) }
    fn html<'this, 'a>(a0: &'this stackmst_report::Report<'a>) -> std::string::String { <stackmst_report::Report<'a>>::html(a0) }
    fn svg<'this, 'a>(a0: &'this stackmst_report::Report<'a>) -> std::string::String { <stackmst_report::Report<'a>>::svg(a0) }
    fn of_explanation<'a>(a0: &'a stackmst_graph::Instance, a1: &stackmst::Explanation) -> std::result::Result<stackmst_report::Report<'a>, stackmst_report::ReportError> { <stackmst_report::Report<'a>>::of_explanation(a0, a1) }
    fn with_details<'a>(a0: stackmst_report::Report<'a>, a1: &stackmst_io::Network) -> std::result::Result<stackmst_report::Report<'a>, stackmst_report::ReportError> { <stackmst_report::Report<'a>>::with_details(a0, a1) }
}
mod stackmst_report__ReportError {
    fn shape(x: &stackmst_report::ReportError) { match x {
        stackmst_report::ReportError::TooLarge { vertices: f0, edges: f1 } => { let _: *const usize = f0; let _: *const usize = f1; }
        stackmst_report::ReportError::Unbounded { 0: f0 } => { let _: *const stackmst_graph::Unbounded = f0; }
        stackmst_report::ReportError::Prices { 0: f0 } => { let _: *const stackmst_graph::PriceError = f0; }
        stackmst_report::ReportError::WrongRevenue { claimed: f0, earned: f1 } => { let _: *const stackmst_graph::Cost = f0; let _: *const stackmst_graph::Cost = f1; }
        stackmst_report::ReportError::WrongProfit { claimed: f0, earned: f1 } => { let _: *const stackmst_graph::Profit = f0; let _: *const stackmst_graph::Profit = f1; }
        stackmst_report::ReportError::WrongBound { 0: f0 } => { let _: *const stackmst_graph::Cost = f0; }
        stackmst_report::ReportError::Coordinates {  } => { }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_report::ReportError) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::convert::From<stackmst_graph::PriceError> + std::convert::From<stackmst_graph::Unbounded> + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_report__places {
    fn f(a0: &stackmst_io::Network) -> std::vec::Vec<[f64; 2]> { stackmst_report::places(a0) }
}
mod stackmst_runtime__Halt {
    fn shape(x: &stackmst_runtime::Halt) { match x {
        stackmst_runtime::Halt::Budget {  } => { }
        stackmst_runtime::Halt::Memory {  } => { }
        stackmst_runtime::Halt::Infeasible {  } => { }
        stackmst_runtime::Halt::Stop { 0: f0 } => { let _: *const stackmst_graph::Stop = f0; }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_runtime::Halt) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_runtime__Limits {
    fn shape(x: &stackmst_runtime::Limits) { match x {
        stackmst_runtime::Limits { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_runtime::Limits) -> impl std::default::Default + std::marker::Send + std::marker::Sync + std::marker::Unpin { x }
    fn with_deadline(a0: stackmst_runtime::Limits, a1: std::option::Option<std::time::Instant>) -> stackmst_runtime::Limits { <stackmst_runtime::Limits>::with_deadline(a0, a1) }
    fn with_cancel(a0: stackmst_runtime::Limits, a1: std::option::Option<std::sync::Arc<std::sync::atomic::AtomicBool>>) -> stackmst_runtime::Limits { <stackmst_runtime::Limits>::with_cancel(a0, a1) }
    fn with_memory(a0: stackmst_runtime::Limits, a1: u64) -> stackmst_runtime::Limits { <stackmst_runtime::Limits>::with_memory(a0, a1) }
    fn with_memory_from(a0: stackmst_runtime::Limits, a1: impl std::ops::Fn() -> u64 + std::marker::Send + std::marker::Sync + 'static) -> stackmst_runtime::Limits { <stackmst_runtime::Limits>::with_memory_from(a0, a1) }
    fn with_heartbeat(a0: stackmst_runtime::Limits, a1: impl std::ops::Fn(std::time::Instant) + std::marker::Send + std::marker::Sync + 'static) -> stackmst_runtime::Limits { <stackmst_runtime::Limits>::with_heartbeat(a0, a1) }
    fn with_threads(a0: stackmst_runtime::Limits, a1: usize) -> stackmst_runtime::Limits { <stackmst_runtime::Limits>::with_threads(a0, a1) }
    fn with_all_cores(a0: stackmst_runtime::Limits) -> stackmst_runtime::Limits { <stackmst_runtime::Limits>::with_all_cores(a0) }
    fn within_quotas(a0: stackmst_runtime::Limits, a1: usize) -> stackmst_runtime::Limits { <stackmst_runtime::Limits>::within_quotas(a0, a1) }
    fn memory<'this>(a0: &'this stackmst_runtime::Limits) -> u64 { <stackmst_runtime::Limits>::memory(a0) }
    fn threads_used<'this>(a0: &'this stackmst_runtime::Limits) -> usize { <stackmst_runtime::Limits>::threads_used(a0) }
    fn threads<'this>(a0: &'this stackmst_runtime::Limits) -> usize { <stackmst_runtime::Limits>::threads(a0) }
    fn allows<'this>(a0: &'this stackmst_runtime::Limits, a1: u64) -> bool { <stackmst_runtime::Limits>::allows(a0, a1) }
    fn stop<'this>(a0: &'this stackmst_runtime::Limits, a1: stackmst_graph::Stop) -> stackmst_graph::Stop { <stackmst_runtime::Limits>::stop(a0, a1) }
    fn check<'this>(a0: &'this stackmst_runtime::Limits) -> std::result::Result<(), stackmst_runtime::Halt> { <stackmst_runtime::Limits>::check(a0) }
}
mod stackmst_runtime__Random {
    fn shape(x: &stackmst_runtime::Random) { match x {
        stackmst_runtime::Random { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_runtime::Random) -> impl std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn new(a0: u64) -> stackmst_runtime::Random { <stackmst_runtime::Random>::new(a0) }
    fn bits<'this>(a0: &'this mut stackmst_runtime::Random) -> u64 { <stackmst_runtime::Random>::bits(a0) }
    fn below<'this>(a0: &'this mut stackmst_runtime::Random, a1: usize) -> usize { <stackmst_runtime::Random>::below(a0, a1) }
    fn fraction<'this>(a0: &'this mut stackmst_runtime::Random) -> f32 { <stackmst_runtime::Random>::fraction(a0) }
    fn shuffle<'this, T>(a0: &'this mut stackmst_runtime::Random, a1: &mut [T]) -> () { <stackmst_runtime::Random>::shuffle(a0, a1) }
}
mod stackmst_runtime__TooLarge {
    fn shape(x: &stackmst_runtime::TooLarge) { match x {
        stackmst_runtime::TooLarge { needed: f0, available: f1, .. } => { let _: *const u64 = f0; let _: *const u64 = f1; }
    } }
    fn traits_0<'any>(x: stackmst_runtime::TooLarge) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_runtime__default_memory_limit {
    fn f() -> u64 { stackmst_runtime::default_memory_limit() }
}
mod stackmst_runtime__require_memory {
    fn f(a0: u64) -> std::result::Result<(), stackmst_runtime::TooLarge> { stackmst_runtime::require_memory(a0) }
}
mod stackmst_search__Effort {
    fn shape(x: &stackmst_search::Effort) { match x {
        stackmst_search::Effort { method: f0, width: f1, too_wide: f2, rows: f3, largest_table: f4, nodes: f5, work: f6, .. } => { let _: *const std::option::Option<stackmst_search::Method> = f0; let _: *const u64 = f1; let _: *const bool = f2; let _: *const u64 = f3; let _: *const u64 = f4; let _: *const u64 = f5; let _: *const u64 = f6; }
    } }
    fn traits_0<'any>(x: stackmst_search::Effort) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_search__Method {
    fn shape(x: &stackmst_search::Method) { match x {
        stackmst_search::Method::FixedPrice {  } => { }
        stackmst_search::Method::LazyPrice {  } => { }
        stackmst_search::Method::LocalSearch {  } => { }
        stackmst_search::Method::Relaxation {  } => { }
        stackmst_search::Method::BranchAndBound {  } => { }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_search::Method) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn first_for(a0: &stackmst_dp::Layout) -> stackmst_search::Method { <stackmst_search::Method>::first_for(a0) }
}
mod stackmst_search__Search {
    fn shape<'a>(x: &stackmst_search::Search<'a>) { match x {
        stackmst_search::Search { .. } => { }
    } }
    fn traits_0<'any, 'a>(x: stackmst_search::Search<'a>) -> impl std::marker::Send + std::marker::Unpin { x }
    fn new<'a>(a0: &'a stackmst_graph::Game, a1: std::option::Option<std::vec::Vec<u32>>, a2: &'a stackmst_runtime::Limits) -> stackmst_search::Search<'a> { <stackmst_search::Search<'a>>::new(a0, a1, a2) }
    fn with_tuning<'a>(a0: stackmst_search::Search<'a>, a1: stackmst_search::Tuning) -> stackmst_search::Search<'a> { <stackmst_search::Search<'a>>::with_tuning(a0, a1) }
    fn with_proof<'a>(a0: stackmst_search::Search<'a>) -> stackmst_search::Search<'a> { <stackmst_search::Search<'a>>::with_proof(a0) }
    fn next_method<'this, 'a>(a0: &'this stackmst_search::Search<'a>, a1: &stackmst_search::Standing) -> stackmst_search::Method { <stackmst_search::Search<'a>>::next_method(a0, a1) }
    fn step<'this, 'a>(a0: &'this mut stackmst_search::Search<'a>, a1: &mut stackmst_search::Standing) -> std::result::Result<(), stackmst_runtime::Halt> { <stackmst_search::Search<'a>>::step(a0, a1) }
}
mod stackmst_search__Standing {
    fn shape(x: &stackmst_search::Standing) { match x {
        stackmst_search::Standing { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_search::Standing) -> impl std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn new(a0: &stackmst_graph::Game) -> stackmst_search::Standing { <stackmst_search::Standing>::new(a0) }
    fn bought<'this>(a0: &'this stackmst_search::Standing) -> &'this [u32] { <stackmst_search::Standing>::bought(a0) }
    fn revenue<'this>(a0: &'this stackmst_search::Standing) -> stackmst_graph::Units { <stackmst_search::Standing>::revenue(a0) }
    fn profit<'this>(a0: &'this stackmst_search::Standing) -> stackmst_graph::Units { <stackmst_search::Standing>::profit(a0) }
    fn bound<'this>(a0: &'this stackmst_search::Standing) -> stackmst_graph::Units { <stackmst_search::Standing>::bound(a0) }
    fn is_proven<'this>(a0: &'this stackmst_search::Standing) -> bool { <stackmst_search::Standing>::is_proven(a0) }
    fn proof<'this>(a0: &'this stackmst_search::Standing, a1: &stackmst_graph::Game) -> std::option::Option<stackmst_proof::Argument> { <stackmst_search::Standing>::proof(a0, a1) }
    fn effort<'this>(a0: &'this stackmst_search::Standing) -> &'this stackmst_search::Effort { <stackmst_search::Standing>::effort(a0) }
    fn offer<'this>(a0: &'this mut stackmst_search::Standing, a1: &stackmst_graph::Game, a2: &[u32]) -> () { <stackmst_search::Standing>::offer(a0, a1, a2) }
    fn accept<'this>(a0: &'this mut stackmst_search::Standing, a1: &stackmst_graph::Game, a2: &[u32]) -> () { <stackmst_search::Standing>::accept(a0, a1, a2) }
    fn offer_quick<'this>(a0: &'this mut stackmst_search::Standing, a1: &stackmst_graph::Game) -> () { <stackmst_search::Standing>::offer_quick(a0, a1) }
    fn settle<'this>(a0: &'this mut stackmst_search::Standing, a1: stackmst_dp::Optimum) -> () { <stackmst_search::Standing>::settle(a0, a1) }
}
mod stackmst_search__Tuning {
    fn shape(x: &stackmst_search::Tuning) { match x {
        stackmst_search::Tuning { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_search::Tuning) -> impl std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn random(a0: u64) -> stackmst_search::Tuning { <stackmst_search::Tuning>::random(a0) }
}
mod stackmst_search__plan_for {
    fn f(a0: &stackmst_graph::Game, a1: std::option::Option<&[u32]>, a2: &stackmst_runtime::Limits) -> std::result::Result<stackmst_dp::Layout, stackmst_runtime::Halt> { stackmst_search::plan_for(a0, a1, a2) }
}
mod stackmst_tariff__Link {
    fn shape(x: &stackmst_tariff::Link) { match x {
        stackmst_tariff::Link { ends: f0, cost: f1, .. } => { let _: *const [usize; 2] = f0; let _: *const stackmst_graph::Cost = f1; }
    } }
    fn traits_0<'any>(x: stackmst_tariff::Link) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_tariff__Surface {
    fn shape(x: &stackmst_tariff::Surface) { match x {
        stackmst_tariff::Surface::Plane {  } => { }
        stackmst_tariff::Surface::Earth {  } => { }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_tariff::Surface) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn holds(a0: stackmst_tariff::Surface, a1: [f64; 2]) -> bool { <stackmst_tariff::Surface>::holds(a0, a1) }
    fn distance(a0: stackmst_tariff::Surface, a1: [f64; 2], a2: [f64; 2]) -> f64 { <stackmst_tariff::Surface>::distance(a0, a1, a2) }
}
mod stackmst_tariff__Tariff {
    fn shape(x: &stackmst_tariff::Tariff) { match x {
        stackmst_tariff::Tariff { fee: f0, rate: f1, .. } => { let _: *const stackmst_graph::Cost = f0; let _: *const stackmst_graph::Cost = f1; }
    } }
    fn traits_0<'any>(x: stackmst_tariff::Tariff) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn new(a0: stackmst_graph::Cost, a1: stackmst_graph::Cost) -> stackmst_tariff::Tariff { <stackmst_tariff::Tariff>::new(a0, a1) }
    fn cost(a0: stackmst_tariff::Tariff, a1: f64) -> std::option::Option<stackmst_graph::Cost> { <stackmst_tariff::Tariff>::cost(a0, a1) }
    fn spanning_tree(a0: stackmst_tariff::Tariff, a1: &[[f64; 2]], a2: stackmst_tariff::Surface) -> std::result::Result<std::vec::Vec<stackmst_tariff::Link>, stackmst_tariff::TariffError> { <stackmst_tariff::Tariff>::spanning_tree(a0, a1, a2) }
}
mod stackmst_tariff__TariffError {
    fn shape(x: &stackmst_tariff::TariffError) { match x {
        stackmst_tariff::TariffError::Outside { site: f0, point: f1, surface: f2 } => { let _: *const usize = f0; let _: *const [f64; 2] = f1; let _: *const stackmst_tariff::Surface = f2; }
        stackmst_tariff::TariffError::Precision {  } => { }
        stackmst_tariff::TariffError::TooManySites {  } => { }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_tariff::TariffError) -> impl std::clone::Clone + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_terms__Node {
    fn shape(x: &stackmst_terms::Node) { match x {
        stackmst_terms::Node::Edge { 0: f0 } => { let _: *const u32 = f0; }
        stackmst_terms::Node::Join { 0: f0, 1: f1 } => { let _: *const usize = f0; let _: *const usize = f1; }
    } }
    fn traits_0<'any>(x: stackmst_terms::Node) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_terms__Operator {
    fn shape(x: &stackmst_terms::Operator) { match x {
        stackmst_terms::Operator::Null {  } => { }
        stackmst_terms::Operator::Join {  } => { }
        stackmst_terms::Operator::Eta {  } => { }
        stackmst_terms::Operator::Edge { 0: f0 } => { let _: *const u32 = f0; }
        stackmst_terms::Operator::Swap { 0: f0, 1: f1 } => { let _: *const u32 = f0; let _: *const u32 = f1; }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_terms::Operator) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_terms__Plan {
    fn shape(x: &stackmst_terms::Plan) { match x {
        stackmst_terms::Plan { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_terms::Plan) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn from_order(a0: &[[u32; 2]], a1: &[u32]) -> std::option::Option<stackmst_terms::Plan> { <stackmst_terms::Plan>::from_order(a0, a1) }
    fn from_joins(a0: &[[u32; 2]], a1: &[[u32; 2]], a2: u32) -> std::option::Option<stackmst_terms::Plan> { <stackmst_terms::Plan>::from_joins(a0, a1, a2) }
    fn from_steps(a0: &[[u32; 2]], a1: impl std::iter::IntoIterator<Item = stackmst_terms::Step>) -> std::option::Option<stackmst_terms::Plan> { <stackmst_terms::Plan>::from_steps(a0, a1) }
    fn steps<'this>(a0: &'this stackmst_terms::Plan) -> impl std::iter::Iterator<Item = stackmst_terms::Step> { <stackmst_terms::Plan>::steps(a0) }
    fn node_count<'this>(a0: &'this stackmst_terms::Plan) -> usize { <stackmst_terms::Plan>::node_count(a0) }
    fn root<'this>(a0: &'this stackmst_terms::Plan) -> usize { <stackmst_terms::Plan>::root(a0) }
    fn node<'this>(a0: &'this stackmst_terms::Plan, a1: usize) -> stackmst_terms::Node { <stackmst_terms::Plan>::node(a0, a1) }
    fn first<'this>(a0: &'this stackmst_terms::Plan, a1: usize) -> usize { <stackmst_terms::Plan>::first(a0, a1) }
    fn boundary<'this>(a0: &'this stackmst_terms::Plan, a1: usize) -> &'this [u32] { <stackmst_terms::Plan>::boundary(a0, a1) }
    fn boundary_range<'this>(a0: &'this stackmst_terms::Plan, a1: usize) -> std::ops::Range<usize> { <stackmst_terms::Plan>::boundary_range(a0, a1) }
    fn width<'this>(a0: &'this stackmst_terms::Plan) -> usize { <stackmst_terms::Plan>::width(a0) }
}
mod stackmst_terms__Step {
    fn shape(x: &stackmst_terms::Step) { match x {
        stackmst_terms::Step::Edge { 0: f0 } => { let _: *const u32 = f0; }
        stackmst_terms::Step::Join {  } => { }
    } }
    fn traits_0<'any>(x: stackmst_terms::Step) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_terms__Term {
    fn shape(x: &stackmst_terms::Term) { match x {
        stackmst_terms::Term { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_terms::Term) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = stackmst_terms::TermError> { x }
    fn from_decomposition(a0: usize, a1: &[[u32; 2]], a2: &stackmst_treedec::TreeDecomposition) -> std::result::Result<stackmst_terms::Term, stackmst_terms::TermError> { <stackmst_terms::Term>::from_decomposition(a0, a1, a2) }
    fn from_plan(a0: &stackmst_terms::Plan, a1: &[[u32; 2]]) -> std::option::Option<stackmst_terms::Term> { <stackmst_terms::Term>::from_plan(a0, a1) }
    fn new(a0: u32, a1: std::vec::Vec<stackmst_terms::Operator>) -> std::result::Result<stackmst_terms::Term, stackmst_terms::TermError> { <stackmst_terms::Term>::new(a0, a1) }
    fn labels<'this>(a0: &'this stackmst_terms::Term) -> u32 { <stackmst_terms::Term>::labels(a0) }
    fn operators<'this>(a0: &'this stackmst_terms::Term) -> &'this [stackmst_terms::Operator] { <stackmst_terms::Term>::operators(a0) }
    fn edge_count<'this>(a0: &'this stackmst_terms::Term) -> usize { <stackmst_terms::Term>::edge_count(a0) }
    fn subterm<'this>(a0: &'this stackmst_terms::Term, a1: usize) -> std::option::Option<&'this [stackmst_terms::Operator]> { <stackmst_terms::Term>::subterm(a0, a1) }
    fn edges<'this>(a0: &'this stackmst_terms::Term) -> std::vec::Vec<[u32; 2]> { <stackmst_terms::Term>::edges(a0) }
    fn compile<'this>(a0: &'this stackmst_terms::Term, a1: &[[u32; 2]]) -> std::option::Option<stackmst_terms::Plan> { <stackmst_terms::Term>::compile(a0, a1) }
}
mod stackmst_terms__TermError {
    fn shape(x: &stackmst_terms::TermError) { match x {
        stackmst_terms::TermError::Syntax { line: f0, expected: f1 } => { let _: *const usize = f0; let _: *const &'static str = f1; }
        stackmst_terms::TermError::MissingOperand { 0: f0 } => { let _: *const usize = f0; }
        stackmst_terms::TermError::Unjoined { 0: f0 } => { let _: *const usize = f0; }
        stackmst_terms::TermError::Label { position: f0, label: f1 } => { let _: *const usize = f0; let _: *const u32 = f1; }
        stackmst_terms::TermError::EdgeNumber { 0: f0 } => { let _: *const u32 = f0; }
        stackmst_terms::TermError::EdgeEnds { 0: f0 } => { let _: *const usize = f0; }
        stackmst_terms::TermError::Decomposition { 0: f0 } => { let _: *const stackmst_treedec::Violation = f0; }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_terms::TermError) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::convert::From<stackmst_treedec::Violation> + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_treedec__Graph {
    fn shape(x: &stackmst_treedec::Graph) { match x {
        stackmst_treedec::Graph { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_treedec::Graph) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn new(a0: usize, a1: impl std::iter::IntoIterator<Item = [u32; 2]>) -> stackmst_treedec::Graph { <stackmst_treedec::Graph>::new(a0, a1) }
    fn vertex_count<'this>(a0: &'this stackmst_treedec::Graph) -> usize { <stackmst_treedec::Graph>::vertex_count(a0) }
    fn edge_count<'this>(a0: &'this stackmst_treedec::Graph) -> usize { <stackmst_treedec::Graph>::edge_count(a0) }
    fn neighbors<'this>(a0: &'this stackmst_treedec::Graph, a1: u32) -> &'this [u32] { <stackmst_treedec::Graph>::neighbors(a0, a1) }
    fn edges<'this>(a0: &'this stackmst_treedec::Graph) -> impl std::iter::Iterator<Item = [u32; 2]> + std::clone::Clone { <stackmst_treedec::Graph>::edges(a0) }
    fn from_petgraph<G: petgraph::visit::IntoEdgeReferences + petgraph::visit::NodeIndexable>(a0: G) -> stackmst_treedec::Graph { <stackmst_treedec::Graph>::from_petgraph(a0) }
}
mod stackmst_treedec__TreeDecomposition {
    fn shape(x: &stackmst_treedec::TreeDecomposition) { match x {
        stackmst_treedec::TreeDecomposition { .. } => { }
    } }
    fn traits_0<'any>(x: stackmst_treedec::TreeDecomposition) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn new<B: std::convert::AsRef<[u32]>>(a0: impl std::iter::IntoIterator<Item = B>, a1: impl std::iter::IntoIterator<Item = [u32; 2]>) -> stackmst_treedec::TreeDecomposition { <stackmst_treedec::TreeDecomposition>::new(a0, a1) }
    fn from_order(a0: &stackmst_treedec::Graph, a1: &[u32]) -> std::option::Option<stackmst_treedec::TreeDecomposition> { <stackmst_treedec::TreeDecomposition>::from_order(a0, a1) }
    fn bag_count<'this>(a0: &'this stackmst_treedec::TreeDecomposition) -> usize { <stackmst_treedec::TreeDecomposition>::bag_count(a0) }
    fn bag<'this>(a0: &'this stackmst_treedec::TreeDecomposition, a1: usize) -> &'this [u32] { <stackmst_treedec::TreeDecomposition>::bag(a0, a1) }
    fn bags<'this>(a0: &'this stackmst_treedec::TreeDecomposition) -> impl std::iter::ExactSizeIterator<Item = &'this [u32]> + std::clone::Clone { <stackmst_treedec::TreeDecomposition>::bags(a0) }
    fn tree_edges<'this>(a0: &'this stackmst_treedec::TreeDecomposition) -> &'this [[u32; 2]] { <stackmst_treedec::TreeDecomposition>::tree_edges(a0) }
    fn width<'this>(a0: &'this stackmst_treedec::TreeDecomposition) -> usize { <stackmst_treedec::TreeDecomposition>::width(a0) }
    fn elimination_order<'this>(a0: &'this stackmst_treedec::TreeDecomposition, a1: usize) -> std::vec::Vec<u32> { <stackmst_treedec::TreeDecomposition>::elimination_order(a0, a1) }
    fn validate<'this>(a0: &'this stackmst_treedec::TreeDecomposition, a1: &stackmst_treedec::Graph) -> std::result::Result<(), stackmst_treedec::Violation> { <stackmst_treedec::TreeDecomposition>::validate(a0, a1) }
}
mod stackmst_treedec__Violation {
    fn shape(x: &stackmst_treedec::Violation) { match x {
        stackmst_treedec::Violation::UnknownBag { 0: f0 } => { let _: *const u32 = f0; }
        stackmst_treedec::Violation::Cycle { 0: f0 } => { let _: *const [u32; 2] = f0; }
        stackmst_treedec::Violation::Disconnected { 0: f0 } => { let _: *const [u32; 2] = f0; }
        stackmst_treedec::Violation::UnknownVertex { bag: f0, vertex: f1 } => { let _: *const u32 = f0; let _: *const u32 = f1; }
        stackmst_treedec::Violation::UncoveredVertex { 0: f0 } => { let _: *const u32 = f0; }
        stackmst_treedec::Violation::UncoveredEdge { 0: f0 } => { let _: *const [u32; 2] = f0; }
        stackmst_treedec::Violation::SplitVertex { vertex: f0, bags: f1 } => { let _: *const u32 = f0; let _: *const [u32; 2] = f1; }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_treedec::Violation) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
}
mod stackmst_treedec__WidthBounds {
    fn shape(x: &stackmst_treedec::WidthBounds) { match x {
        stackmst_treedec::WidthBounds { decomposition: f0, lower_bound: f1, .. } => { let _: *const stackmst_treedec::TreeDecomposition = f0; let _: *const usize = f1; }
    } }
    fn traits_0<'any>(x: stackmst_treedec::WidthBounds) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { x }
    fn is_exact<'this>(a0: &'this stackmst_treedec::WidthBounds) -> bool { <stackmst_treedec::WidthBounds>::is_exact(a0) }
}
mod stackmst_treedec__decompose {
    fn f(a0: &stackmst_treedec::Graph) -> stackmst_treedec::TreeDecomposition { stackmst_treedec::decompose(a0) }
}
mod stackmst_treedec__decompose_exact {
    fn f(a0: &stackmst_treedec::Graph, a1: std::time::Duration) -> stackmst_treedec::WidthBounds { stackmst_treedec::decompose_exact(a0, a1) }
}
mod stackmst_treedec__greedy_order {
    fn f(a0: &stackmst_treedec::Graph, a1: u64, a2: usize) -> std::vec::Vec<u32> { stackmst_treedec::greedy_order(a0, a1, a2) }
}
mod stackmst_treedec__greedy_order_while {
    fn f(a0: &stackmst_treedec::Graph, a1: u64, a2: usize, a3: impl std::ops::FnMut() -> bool) -> std::vec::Vec<u32> { stackmst_treedec::greedy_order_while(a0, a1, a2, a3) }
}
mod stackmst_treedec__pace__MAX_ENTRIES {
    const _: usize = stackmst_treedec::pace::MAX_ENTRIES;
}
mod stackmst_treedec__pace__MAX_VERTICES {
    const _: usize = stackmst_treedec::pace::MAX_VERTICES;
}
mod stackmst_treedec__pace__ReadError {
    fn shape(x: &stackmst_treedec::pace::ReadError) { match x {
        stackmst_treedec::pace::ReadError::Io { 0: f0 } => { let _: *const std::io::Error = f0; }
        stackmst_treedec::pace::ReadError::Format { line: f0, message: f1, .. } => { let _: *const u64 = f0; let _: *const std::string::String = f1; }
        _ => {}
    } }
    fn traits_0<'any>(x: stackmst_treedec::pace::ReadError) -> impl std::convert::From<std::io::Error> + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin { x }
}
mod stackmst_treedec__pace__read_decomposition {
    fn f(a0: impl std::io::Read, a1: usize) -> std::result::Result<stackmst_treedec::TreeDecomposition, stackmst_treedec::pace::ReadError> { stackmst_treedec::pace::read_decomposition(a0, a1) }
}
mod stackmst_treedec__pace__read_graph {
    fn f(a0: impl std::io::Read) -> std::result::Result<stackmst_treedec::Graph, stackmst_treedec::pace::ReadError> { stackmst_treedec::pace::read_graph(a0) }
}
mod stackmst_treedec__pace__write_decomposition {
    fn f(a0: impl std::io::Write, a1: &stackmst_treedec::TreeDecomposition, a2: usize) -> std::io::Result<()> { stackmst_treedec::pace::write_decomposition(a0, a1, a2) }
}
mod stackmst_treedec__pace__write_graph {
    fn f(a0: impl std::io::Write, a1: &stackmst_treedec::Graph) -> std::io::Result<()> { stackmst_treedec::pace::write_graph(a0, a1) }
}
