//! Judging prices: the follower's reply, the claims of their file, and a proof.
//!
//! A replay confirms what prices earn. Only a proof shows that no others earn more, and both hold
//! under the game's rules alone. A file may bring rules of its own, under which any claim can be
//! made true: with a maximum price of 0, nothing is optimal. So a verdict always states its rules.

mod verdict;

use std::fs::File;
use std::io::Read;

use stackmst::{Cost, EdgeId, Profit, Reply, Solution, Ties};
use stackmst_formats::{PriceList, Source};

use crate::error::{Error, ErrorKind, Result};
use crate::game::{Game, IF_CHANGED};
use crate::input::load;
use crate::job::Job;
use crate::rules::Rule;
pub use verdict::{Shown, Verdict, rejection_json};

/// Prices to verify.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Prices<'a> {
    /// A solution file or a price list, with its claims and its rules.
    File(Source),
    /// A solution in memory, with its claims.
    Solution(&'a Solution),
    /// Prices that claim nothing.
    List(Vec<(EdgeId, Cost)>),
}

impl Job {
    /// Replays the follower, and checks what is claimed and what the option `proof` shows.
    ///
    /// `game` takes on the rules that a file brings, also if the file is then rejected.
    pub fn verify(&self, game: &mut Game, prices: Prices<'_>) -> Result<Verdict> {
        let ties = self.ties();
        let drops_claims = ties == Ties::Rival || self.options.is_on("replay");
        let proof = self.options.source("proof");
        if proof.is_some() && drops_claims {
            let cause = "--proof checks a claim, and --ties rival and --replay drop all claims";
            return Err(Error::input(cause));
        }
        let (mut list, source) = match prices {
            Prices::File(file) => (self.price_list(game, &file, ErrorKind::Rejected)?, Some(file)),
            Prices::Solution(solution) => (claims_of(solution), None),
            Prices::List(prices) => (offer_of(prices), None),
        };
        let named = |error: Error| source.iter().fold(error, Error::about);
        let rules = self.adopt_rules(game, &list).map_err(named)?;
        game.check_rules().map_err(|error| match rules.iter().any(|rule| rule.is_from_file) {
            true => error.followed_by(&under(&rules)),
            false => error,
        })?;
        if list.has_customers() && game.market().is_none() && !drops_claims {
            let cause =
                "it is for several customers, and does not hold them; give --customers again";
            return Err(named(Error::input(cause)));
        }
        let replies = if drops_claims {
            list = list.without_claims();
            game.replay(&list.prices, ties).map_err(|error| error.of_kind(ErrorKind::Rejected))
        } else {
            game.check_claims(&list).map_err(|cause| {
                let has_hint = cause.depends_on_network() && source.is_some();
                Error::rejected(cause).followed_by(if has_hint { IF_CHANGED } else { "" })
            })
        };
        let under_rules = |error: Error| error.followed_by(&under(&rules));
        let (reply, bills) = replies.map_err(named).map_err(under_rules)?;
        let shown = match proof {
            Some(proof) => {
                prove(game, proof, &list, &reply).map_err(|error| match error.kind() {
                    ErrorKind::Rejected => under_rules(error),
                    _ => error,
                })?
            }
            None => Shown::Replay,
        };
        let assessment = self.depth.map(|depth| self.assess_offers(game, &list.prices, 0, depth));
        let mut verdict = Verdict::new(game, list, (reply, bills), ties, shown, rules);
        verdict.assessment = assessment.transpose()?;
        Ok(verdict)
    }

    pub(crate) fn ties(&self) -> Ties {
        if self.options.text("ties") == Some("rival") { Ties::Rival } else { Ties::Leader }
    }

    /// Plays the game that `list` was solved for, but for the rules that the game has already.
    fn adopt_rules(&self, game: &mut Game, list: &PriceList) -> Result<Vec<Rule>> {
        let given = game.rules();
        let notes = list.adopt_rules(&mut game.network.instance).map_err(Error::input)?;
        let mut rules = game.rules();
        for rule in &mut rules {
            rule.is_from_file = given.iter().all(|own| own.key != rule.key);
        }
        let brought = Vec::from_iter(rules.iter().filter(|rule| rule.is_from_file).cloned());
        if self.options.is_on("strict") && !brought.is_empty() {
            return Err(Error::rejected(format_args!(
                "it brings rules that the instance and the flags lack, which --strict forbids: {}",
                listed(&brought)
            )));
        }
        notes.iter().for_each(|note| self.note(note));
        Ok(rules)
    }
}

fn listed(rules: &[Rule]) -> String {
    Vec::from_iter(rules.iter().map(|rule| format!("{} {}", rule.label(), rule.text))).join("; ")
}

/// What a rejection adds about the rules.
fn under(rules: &[Rule]) -> String {
    if rules.is_empty() { String::new() } else { format!(" (rules: {})", listed(rules)) }
}

fn offer_of(mut prices: Vec<(EdgeId, Cost)>) -> PriceList {
    prices.sort_unstable();
    let mut list = PriceList::default();
    list.prices = prices;
    list
}

fn claims_of(solution: &Solution) -> PriceList {
    let mut list = offer_of(solution.offers().collect());
    list.bought = solution.prices.iter().map(|entry| (entry.edge, entry.bought())).collect();
    (list.status, list.upper_bound) = (Some(solution.status), Some(solution.upper_bound));
    (list.revenue, list.profit) = (Some(solution.revenue), solution.profit);
    list
}

/// What `proof` shows. Its bound must lie between what is earned and what is claimed.
fn prove(game: &Game, proof: &Source, list: &PriceList, reply: &Reply) -> Result<Shown> {
    let bytes;
    let stream: Box<dyn Read> = match proof.path() {
        Some(path) => Box::new(File::open(path).map_err(|error| Error::unreadable(proof, error))?),
        None => {
            bytes = load(proof)?;
            Box::new(&*bytes)
        }
    };
    let checked = game.check_proof(stream);
    let checked = checked.map_err(|cause| match cause.is_unreadable() {
        true => Error::unreadable(proof, std::io::Error::other(cause.to_string())),
        false => Error::rejected(cause).about(proof),
    })?;
    // A table of prices has no bound, so all that it can claim is to be optimal.
    let (earned, bound) = (reply.profit, checked.upper_bound);
    let claim = list.upper_bound.map_or(earned, Profit::from);
    let cause = match Profit::from(bound) {
        shown if claim < shown => format!("it shows the upper bound {bound}, but not {claim}"),
        shown if earned > shown => {
            format!("it shows the upper bound {bound}, but the prices earn {earned}")
        }
        shown if earned == shown => return Ok(Shown::Optimal),
        _ => return Ok(Shown::Bound(bound)),
    };
    Err(Error::rejected(cause).about(proof))
}
