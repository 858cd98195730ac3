use stackmst_job::{ErrorKind, Job, Options, Prices, Shown, Source};

use crate::{GAME, options, read, text};

/// The proof that a solve of `table` under these options gives.
fn proof_of(table: &str, pairs: &[(&str, &str)]) -> Source {
    let (job, game) = read(table, pairs);
    Source::bytes("game.proof", job.keeping_proof().solve(&game).unwrap().proof.unwrap())
}

fn with_proof(mut options: Options, proof: &Source) -> Job {
    options.attach("proof", proof.clone()).unwrap();
    Job::new(options)
}

#[test]
fn a_rule_that_the_file_brings_is_stated_and_strict_rejects_it() {
    let own_costs = r#""prices": [{"edge": 3, "price": null, "own_cost": 9}, {"edge": 4, "price": null, "own_cost": 9}]"#;
    // With nothing to earn, the proof has no block, and fits each of these games.
    let proof = proof_of(GAME, &[("max-price", "0")]);
    for (rule, key, json) in [
        (r#""max_price": 0, "prices": []"#, "max_price", "0"),
        (r#""undercut": 9, "prices": []"#, "undercut", "9"),
        (own_costs, "own_costs", r#"{"edges": 2, "total": 18}"#),
    ] {
        let claims =
            r#""format": 2, "status": "optimal", "revenue": 0, "profit": 0, "upper_bound": 0"#;
        let file = || Prices::File(text("boast.json", &format!("{{{claims}, {rule}}}")));
        let verdict =
            with_proof(options(&[]), &proof).verify(&mut read(GAME, &[]).1, file()).unwrap();
        assert!(
            verdict.json().contains(&format!("\"rules\": {{\"{key}\": {json}}}")),
            "{}",
            verdict.json()
        );
        assert_eq!(verdict.facts().pop().unwrap().text, "optimal, under the file's own rules");

        let strict = with_proof(options(&[("strict", "true")]), &proof);
        let error = strict.verify(&mut read(GAME, &[]).1, file()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Rejected);
        assert!(error.to_string().contains(&key.replace('_', " ")), "{error}");
    }
}

#[test]
fn strict_accepts_a_rule_that_is_also_given() {
    let (job, mut game) = read(GAME, &[("max-price", "3"), ("strict", "true")]);
    let file = text("capped.json", r#"{"max_price": 3, "prices": [{"edge": 3, "price": 3}]}"#);
    let verdict = job.verify(&mut game, Prices::File(file)).unwrap();
    assert_eq!((verdict.reply.revenue, verdict.rules[0].is_from_file), (3.into(), false));
}

#[test]
fn a_verdict_says_what_was_shown() {
    let (job, mut game) = read(GAME, &[]);
    let solution = job.solve(&game).unwrap().solution;
    let proving = with_proof(options(&[]), &proof_of(GAME, &[]));
    let modest = text("modest.json", r#"{"upper_bound": 5, "prices": [{"edge": 3, "price": 2}]}"#);
    for (job, prices, shown) in [
        (&job, Prices::Solution(&solution), Shown::Replay),
        (&proving, Prices::Solution(&solution), Shown::Optimal),
        (&proving, Prices::File(modest), Shown::Bound(4.into())),
    ] {
        assert_eq!(job.verify(&mut game, prices).unwrap().shown, shown);
    }
}

#[test]
fn a_loss_is_not_optimal_beside_a_bound_on_the_revenue() {
    let table = "u,v,color,cost,own\na,b,red,4,\na,b,blue,,9\nb,c,red,3,\nb,c,blue,,0\n";
    let flags = [("own-cost-column", "own")];
    let boast = r#"{"status": "optimal", "revenue": 4, "upper_bound": 4, "prices": [{"edge": 1, "price": 4}]}"#;
    let job = with_proof(options(&flags), &proof_of(table, &flags));
    let error = job.verify(&mut read(table, &flags).1, Prices::File(text("boast.json", boast)));
    assert!(error.unwrap_err().to_string().contains("shows the upper bound 3, but not -5"));
}

#[test]
fn todays_profit_depends_on_no_rule_and_on_no_order_of_rows() {
    let gain = |table: &str, more: &[(&str, &str)]| {
        let flags = [&[("own-cost-column", "own"), ("today-column", "today")], more].concat();
        let (job, game) = read(&format!("u,v,color,cost,own,today\n{table}"), &flags);
        game.summary(&job.solve(&game).unwrap().solution).remove(0).text
    };
    for twins in ["a,b,blue,,0,5\na,b,blue,,4,5\n", "a,b,blue,,4,5\na,b,blue,,0,5\n"] {
        assert_eq!(gain(&format!("a,b,red,10,,\n{twins}"), &[]), "5 over today's profit of 5");
    }
    let monopoly = "a,b,red,30,,\na,b,blue,,9,28\nb,c,blue,,5,12\n";
    assert_eq!(gain(monopoly, &[("max-price", "12")]), "-16 over today's profit of 26");
}
