//! Error rates.

use std::time::Duration;

use abelian_codes::prelude::*;
use abelian_codes::{Channel, Curve, CurvePoint, Shard, Sharded, Simulation};
use itertools::Itertools;

use super::reed_muller;
use crate::oracle::cyclic;

fn run(simulation: &Simulation) -> Curve {
    simulation.run(&Monitor::default()).unwrap()
}

/// Within four standard deviations.
fn assert_near(count: u64, trials: u64, probability: f64) {
    let mean = trials as f64 * probability;
    assert!(
        (count as f64 - mean).abs() <= 4.0 * (mean * (1.0 - probability)).sqrt(),
        "{count} for {mean}"
    );
}

/// That at least `least` of n symbols are hit.
fn tail(n: i32, least: i32, p: f64) -> f64 {
    let choose = |k: i32| (0..k).map(|i| f64::from(n - i) / f64::from(i + 1)).product::<f64>();
    (least..=n).map(|k| choose(k) * p.powi(k) * (1.0 - p).powi(n - k)).sum()
}

/// A perfect code loses a frame just if it has more than t errors, and then to a nearer codeword.
#[test]
fn the_golay_codes_meet_their_formula_with_every_kind_of_decoder() {
    for (q, n, t, decoders) in
        [(2, 23, 3, &["hard", "nearest", "soft"][..]), (3, 11, 2, &["table", "nearest"])]
    {
        let simulation =
            Simulation::new(&Code::new(cyclic(q, n, &[1])), Channel::Symmetric, &[0.0, 0.05, 0.15]);
        let curves =
            decoders.iter().map(|name| run(&simulation.clone().frames(20_000).decoder(name)));
        for point in curves.map(|curve| curve.points().to_vec()).all_equal_value().unwrap() {
            assert_eq!((point.frames, point.ml_errors), (20_000, point.frame_errors));
            assert_near(point.frame_errors, point.frames, tail(n as i32, t + 1, point.at));
        }
    }
}

/// The rates are those of the Kaiserslautern database of most likely decoding, as Sionna's tests quote them.
#[test]
fn a_bch_code_meets_its_published_curve() {
    let curve = run(&Simulation::new(
        &Code::new(cyclic(2, 63, &[1, 3, 5])),
        Channel::Gaussian,
        &[2.0, 3.0, 4.0],
    ));
    for (point, published) in curve.points().iter().zip([1.447e-1, 2.595e-2, 2.134e-3]) {
        assert_eq!((point.frame_errors, point.ml_errors), (100, 100));
        assert!((point.interval[0]..point.interval[1]).contains(&published), "{point:?}");
    }
}

/// At 0 dB a repetition code loses what no code does: Q(√2) of its bits. An MDS code loses a frame just
/// if more than n − k symbols are erased.
#[test]
fn the_gaussian_and_the_erasure_channel_meet_their_formulas() {
    let point = run(&Simulation::new(&reed_muller(0, 3), Channel::Gaussian, &[0.0]).frames(50_000))
        .points()[0];
    assert_near(point.bit_errors, point.frames, 0.078_649_6);
    let uncoded = Simulation::new(&reed_muller(3, 3), Channel::Gaussian, &[0.0]).decoder("hard");
    assert_near(run(&uncoded.frames(10_000)).points()[0].bit_errors, 80_000, 0.078_649_6);
    let mds = Simulation::new(&Code::new(cyclic(8, 7, &[1, 2, 3])), Channel::Erasure, &[0.3]);
    let point = run(&mds.frames(10_000)).points()[0];
    assert_near(point.frame_errors, point.frames, tail(7, 4, 0.3));
    assert_eq!(point.ml_errors, 0);
}

/// At each end p, the count is 1.96 standard deviations from its mean.
#[test]
fn an_interval_is_wilsons() {
    let curve =
        run(&Simulation::new(&reed_muller(1, 3), Channel::Symmetric, &[0.1, 0.0]).frames(500));
    let ends = |point: &CurvePoint| {
        point
            .interval
            .map(|p| (point.frame_errors as f64 - 500.0 * p) / (500.0 * p * (1.0 - p)).sqrt())
    };
    let ([low, high], [_, of_none]) = (ends(&curve.points()[0]), ends(&curve.points()[1]));
    assert!([low, -high, -of_none].iter().all(|z| (z - 1.96).abs() < 1e-3));
    assert_eq!(curve.points()[1].interval[0], 0.0);
}

#[test]
fn the_counts_depend_on_the_seed_alone() {
    let base = Simulation::new(&reed_muller(2, 5), Channel::Gaussian, &[0.5, 1.0, 2.5]);
    for simulation in
        [base.clone().errors(70), base.clone().frames(1003), base.errors(40).frames(900)]
    {
        let on = |threads| {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap()
                .install(|| run(&simulation))
        };
        let whole = on(1);
        assert_eq!(whole, on(3));
        assert_ne!(whole.points(), run(&simulation.clone().seed(1)).points());
        let stored = |index| {
            let part = run(&simulation.clone().shard(Shard::new(index, 4).unwrap()));
            serde_json::from_str(&serde_json::to_string(&part).unwrap()).unwrap()
        };
        assert_eq!(Curve::merge(&[3, 1, 4, 2, 1].map(stored)).unwrap().points(), whole.points());
        assert!(Curve::merge(&[1, 2].map(stored)).unwrap().coverage().is_partial());
        assert!(Curve::merge(&[whole, run(&simulation.effort(2))]).is_err());
    }
}

#[test]
fn a_point_ends_at_the_frame_that_is_its_last_loss() {
    let simulation = Simulation::new(&reed_muller(1, 4), Channel::Gaussian, &[1.0]);
    let frames = run(&simulation.clone().errors(37)).points()[0].frames;
    let lost = |frames| run(&simulation.clone().frames(frames)).points()[0].frame_errors;
    assert_eq!([lost(frames - 1), lost(frames)], [36, 37]);
}

#[test]
fn a_stopped_run_has_its_counts_and_bad_points_are_refused() {
    let (code, monitor) = (reed_muller(1, 4), Monitor::default());
    let stopper = monitor.clone();
    let endless = Simulation::new(&code, Channel::Gaussian, &[20.0, 30.0]).errors(1);
    let curve = endless.run(&monitor.with_progress(move |_| stopper.cancel())).unwrap();
    assert!(curve.coverage().is_partial() && curve.points().iter().all(|point| point.frames > 0));
    assert!(curve.picture(&[]).unwrap().contains("frame error rate"));

    let refuses = |code: &Code, channel, points: &[f64]| {
        Simulation::new(code, channel, points)
            .run(&Monitor::default().with_time_limit(Duration::from_secs(9)))
            .is_err()
    };
    assert!(
        refuses(&code, Channel::Gaussian, &[f64::NAN]) && refuses(&code, Channel::Gaussian, &[])
    );
    assert!(
        refuses(&code, Channel::Symmetric, &[0.6]) && refuses(&code, Channel::Erasure, &[-0.1])
    );
    assert!(refuses(&Code::new(cyclic(3, 11, &[1])), Channel::Gaussian, &[1.0]));
    assert!(refuses(&reed_muller(2, 2).dual().unwrap(), Channel::Gaussian, &[1.0]));
}

#[test]
fn a_stored_title_stays_text_in_the_picture() {
    let curve = run(&Simulation::new(&reed_muller(1, 3), Channel::Gaussian, &[0.0, 1.0]));
    let stored = serde_json::to_string(&curve).unwrap().replace("Reed-Muller", "<script>&");
    let svg = curve.picture(&[serde_json::from_str(&stored).unwrap()]).unwrap();
    assert!(
        svg.contains("&lt;script&gt;&amp;")
            && !svg.contains("<script")
            && svg.contains("every decoder")
    );
}
