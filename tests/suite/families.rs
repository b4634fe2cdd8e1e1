use abelian_codes::families::{Bch, Berman, Product};
use abelian_codes::prelude::*;
use abelian_codes::{Distance, Gf, LineCounts, check_laws};
use itertools::{Itertools, iproduct};

use crate::oracle::{Plain, closure, cyclic, echelon, exact_distance};

#[test]
fn bch_codes_for_any_field_and_first_root() {
    for ((q, n), designed, first) in
        iproduct!([(2u64, 15u64), (3, 13), (4, 15), (5, 12)], 1..8, [0, 1, 5, 14])
    {
        let set = Bch::new(q, n, designed, first).unwrap();
        let zeros =
            closure(q, &[n], &(first..first + designed - 1).map(|e| vec![e % n]).collect_vec());
        assert!((0..n).all(|e| set.contains(&[e]) == zeros.contains(&vec![e])));
        assert_eq!(check_laws(&set), Ok(()));
    }
}

#[test]
fn reed_solomon_codes_are_evaluation_codes() {
    for (q, k) in [(8u64, 3u64), (9, 4), (257, 5)] {
        let (field, code) = (
            Gf::new(q).unwrap(),
            AbelianCode::new(Bch::reed_solomon(q, q - 1, k, 1).unwrap()).unwrap(),
        );
        let values = (0..k)
            .map(|j| (0..q - 1).map(|i| field.pow(&field.generator(), (i * j).into())).collect())
            .collect();
        assert_eq!(
            echelon(&field, code.basis().unwrap().rows().collect()),
            echelon(&field, values)
        );
        assert_eq!(code.distance_bounds().unwrap().exact(), Some((q - k).into()));
    }
}

#[test]
fn a_product_is_the_tensor_product() {
    for (a, b) in [
        (cyclic(2, 7, &[1]), cyclic(2, 5, &[0])),
        (cyclic(3, 8, &[1, 2]), cyclic(3, 4, &[1])),
        (cyclic(2, 19, &[1]), cyclic(2, 23, &[1])),
    ] {
        let set = Product::new(vec![a.clone(), b.clone()]).unwrap();
        assert_eq!(check_laws(&set), Ok(()));
        let (code, field) = (AbelianCode::new(set).unwrap(), Gf::new(a.q()).unwrap());
        let (left, right) = (a.basis().unwrap(), b.basis().unwrap());
        let tensors = iproduct!(left.rows(), right.rows())
            .map(|(x, y)| iproduct!(&x, &y).map(|(x, y)| field.mul(x, y)).collect());
        assert_eq!(
            echelon(&field, code.basis().unwrap().rows().collect()),
            echelon(&field, tensors.collect())
        );
        assert_eq!(exact_distance(&code), exact_distance(&a) * exact_distance(&b));
    }
}

#[test]
fn berman_parameters_are_confirmed_by_search() {
    for (q, n, m) in [
        (2u64, 3u64, 2u32),
        (2, 3, 3),
        (2, 5, 2),
        (2, 7, 2),
        (2, 15, 1),
        (3, 2, 4),
        (3, 4, 2),
        (4, 3, 2),
    ] {
        for r in 0..=m {
            let set = Berman::new(q, n, r, m).unwrap();
            assert_eq!(check_laws(&set), Ok(()));
            let dual = AbelianCode::new(set.clone().dual()).unwrap();
            let dimension: u64 = (0..=r)
                .map(|i| num_integer::binomial(u64::from(m), i.into()) * (n - 1).pow(i))
                .sum();
            let parameters = [dual.length(), dual.dimension(), exact_distance(&Plain(&dual))];
            assert_eq!(parameters, [n.pow(m), dimension, n.pow(m - r)].map(u128::from));
            assert_eq!(dual.distance_bounds().unwrap().exact(), Some(parameters[2]));
            if r < m {
                assert_eq!(exact_distance(&Plain(&AbelianCode::new(set).unwrap())), 2 << r);
            }
        }
    }
}

/// The set {e : e1 = 0} in A(3,5), with one thing wrong.
struct Faulty(Algebra, &'static str);

impl DefiningSet for Faulty {
    fn algebra(&self) -> &Algebra {
        &self.0
    }

    fn contains(&self, exponent: &[u64]) -> bool {
        exponent[0] == 0 || (self.1 == "closure" && exponent == [1, 1])
    }

    fn line_counts(&self, embedding: &Embedding) -> abelian_codes::Result<LineCounts> {
        match self.1 {
            "counts" => LineCounts::from_fn(embedding.target(), |_| Ok(1)),
            _ => Ok(self.representatives()?.image(embedding)?.line_counts()),
        }
    }

    fn known_distance(&self) -> Option<Distance> {
        Some(Distance::exactly(if self.1 == "distance" { 3 } else { 2 }))
    }
}

#[test]
fn the_law_check_catches_each_fault() {
    let check = |fault| {
        check_laws(&Faulty(Algebra::new(2, &[3, 5]).unwrap(), fault))
            .map_err(|error| error.to_string())
    };
    assert_eq!(check("none"), Ok(()));
    assert!(check("closure").unwrap_err().starts_with("the set holds (1,1) but not (2,2)"));
    assert!(check("counts").unwrap_err().contains("gives 1 zeros above 0, but there are 5"));
    assert!(check("distance").unwrap_err().contains("has distance 2"));
}
