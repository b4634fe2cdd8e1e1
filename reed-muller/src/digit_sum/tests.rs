//! Both ways of counting against plain enumeration. The choice between them is private, so this
//! cannot be done from outside.

use super::*;

fn sweep(max_length: u64) {
    let mut compared = 0;
    for q in [2u64, 3, 4, 5, 8, 9] {
        for m in (1..).take_while(|&m| q.pow(m) <= max_length) {
            let n = q.pow(m) - 1;
            let weight = |i: u64| (0..m).map(|j| i / q.pow(j) % q).sum::<u64>();
            let weights = (0..n).map(weight).collect_vec();
            let algebra = Algebra::new(q, &[n]).unwrap();
            for plain in Embedding::all(&algebra).unwrap() {
                let scaled = plain.isomorphisms().take(5).last().unwrap();
                for (embedding, bound) in
                    [&plain, &scaled].into_iter().cartesian_product(0..u64::from(m) * (q - 1))
                {
                    let set = DigitSumSet::new(q, bound.into(), m).unwrap();
                    let (split, unit) = (embedding.target().axes(), embedding.unit());
                    let prefix =
                        |i: u64| (0..split.len() - 1).map(|j| i * unit[j] % split[j]).collect_vec();
                    let lines =
                        (1..n).filter(|&i| weights[i as usize] <= bound).map(prefix).counts();
                    let expected = LineCounts::from_fn(embedding.target(), |p| {
                        Ok(*lines.get(p).unwrap_or(&0) as u64)
                    })
                    .unwrap();

                    let counted = counting::line_counts(&set, embedding).unwrap();
                    let listed =
                        set.representatives().unwrap().image(embedding).unwrap().line_counts();
                    for found in [counted, listed, set.line_counts(embedding).unwrap()] {
                        assert!(
                            found.iter().eq(expected.iter()),
                            "q={q} m={m} bound={bound} {split:?} {unit:?}"
                        );
                    }
                    compared += 1;
                }
            }
        }
    }
    assert!(compared > 1000);
}

#[test]
fn counting_and_listing_equal_enumeration() {
    sweep(1 << 9);
}

#[test]
#[ignore = "the full sweep; CI runs it in release mode"]
fn counting_and_listing_equal_enumeration_up_to_length_16384() {
    sweep(1 << 14);
}
