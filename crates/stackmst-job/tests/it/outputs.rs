use std::fs;

use stackmst_job::{ErrorKind, Job, Output, Source, Task};

use crate::{GAME, options, read};

#[test]
fn nothing_that_is_written_replaces_an_input() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let files = [("game.csv", GAME), ("c.toml", "gap = 0"), ("start.csv", "edge,price\n3,1\n")];
    files.iter().for_each(|(name, content)| fs::write(path(name), content).unwrap());
    let (config, start) = (path("c.toml"), path("start.csv"));
    let game =
        Job::new(options(&[("config", &config)])).read(&Source::file(path("game.csv"))).unwrap();

    for (option, name) in [
        ("checkpoint", "game.csv"),
        ("checkpoint", "./c.toml"),
        ("proof", "game.csv"),
        ("proof", "start.csv"),
    ] {
        let job = Job::new(options(&[(option, &path(name)), ("start", &start)]));
        let error = job.solve(&game).unwrap_err();
        assert!(error.to_string().ends_with("is the input; write to another file"), "{error}");
    }
    let job = Job::new(options(&[("proof", &path("new")), ("checkpoint", &path("./new"))]));
    assert!(job.solve(&game).unwrap_err().to_string().contains("a file of its own"));
    let saved = job.save(&game, Output::Network, path("game.csv").as_ref());
    assert_eq!(saved.unwrap_err().kind(), ErrorKind::Input);
    for (name, content) in files {
        assert_eq!(fs::read_to_string(path(name)).unwrap(), content);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_proof_that_cannot_be_saved_keeps_the_result() {
    let (job, game) = read(GAME, &[("proof", "/dev/full")]);
    let solved = job.solve(&game).unwrap();
    assert_eq!(solved.solution.revenue, 4.into());
    assert_eq!(solved.unsaved[0].io().unwrap().kind(), std::io::ErrorKind::StorageFull);
}

#[test]
fn a_workbook_that_would_be_too_long_is_refused_before_the_solve() {
    let mut builder = stackmst::InstanceBuilder::new();
    let [u, v] = ["a", "b"].map(|name| builder.vertex(name).unwrap());
    (0..1 << 20).for_each(|_| _ = builder.edge(u, v, stackmst::Color::Blue).unwrap());
    let game = stackmst_formats::Network::from(builder.build().unwrap()).into();
    let job = Job::new(options(&[]));
    for task in [Task::Solve, Task::Explain] {
        assert!(job.check_fits(&game, task, "xlsx").unwrap_err().to_string().contains("rows"));
        job.check_fits(&game, task, "csv").unwrap();
    }
}
