//! Proofs in version 1 of the format, which every later release must read.

use stackmst_graph::{Instance, InstanceBuilder};

use crate::shown;

fn wheel() -> Instance {
    let mut builder = InstanceBuilder::new();
    for (rim, cost) in ["4", "1.5", "7", "4", "9"].into_iter().enumerate() {
        let [here, next, across] = [0, 1, 2].map(|step| ((rim + step) % 5).to_string());
        builder.red("hub", &here, cost.parse().unwrap()).unwrap();
        builder.blue(&here, &next).unwrap();
        if rim < 2 {
            let chord = builder.blue(&here, &across).unwrap();
            builder.own_cost(chord, 1.into()).unwrap();
        }
    }
    builder.build().unwrap()
}

#[test]
fn stored_proofs_still_check() {
    let (instance, best) = (wheel(), stackmst_testkit::optimum(&wheel()));
    let proofs: [&[u8]; 5] = [
        include_bytes!("../data/fixed-price.proof"),
        include_bytes!("../data/lazy-price.proof"),
        include_bytes!("../data/branching.proof"),
        include_bytes!("../data/drops.proof"),
        include_bytes!("../data/pairs.proof"),
    ];
    for proof in proofs {
        assert_eq!(shown(&instance, proof), Ok(best));
    }
}
