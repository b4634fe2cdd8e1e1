use abelian_codes::integers::*;
use abelian_codes::{BigUint, Error};
use itertools::Itertools;
use num_integer::gcd;
use proptest::prelude::*;

use crate::oracle::seeded;

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn wide_arithmetic_equals_big_integers(a: u128, b: u128, modulus in 1..=u128::MAX, narrow in 0..128u32) {
        let modulus = (modulus >> narrow).max(1);
        let big = BigUint::from;
        prop_assert_eq!(big(a.mul_mod(b, modulus)), big(a) * big(b) % big(modulus));
        prop_assert_eq!(big((a % modulus).add_mod(b % modulus, modulus)), (big(a) + big(b)) % big(modulus));
        prop_assert_eq!(big(a.pow_mod(b, modulus)), big(a).modpow(&big(b), &big(modulus)));
        match inverse(a, modulus) {
            Ok(inverse) => prop_assert_eq!(big(a) * big(inverse) % big(modulus), big(1 % modulus)),
            Err(_) => prop_assert_ne!(gcd(a, modulus), 1),
        }
        let (x, y, z) = (a as u64, b as u64, (modulus as u64).max(1));
        prop_assert_eq!(u128::from(x.mul_mod(y, z)), u128::from(x) * u128::from(y) % u128::from(z));
    }

    #[test]
    fn orders_equal_a_walk(value in 1..50u64, modulus in 1..40_000u64) {
        let walk = std::iter::successors(Some(value % modulus), |x| Some(x * value % modulus));
        let expected = walk.take(modulus as usize).position(|x| x == 1 % modulus).map(|at| at as u64 + 1);
        prop_assert_eq!(order(value, modulus).ok(), expected);
    }
}

#[test]
fn factors_every_mersenne_number_and_the_widest_values() {
    for value in (1..=127).map(|m| (1u128 << m) - 1).chain([
        u128::MAX,
        u128::MAX - 158,
        u128::from(u64::MAX - 58).pow(2),
    ]) {
        let primes = factor(value).unwrap();
        assert_eq!(primes.iter().map(|(p, e)| p.pow(*e)).product::<u128>(), value);
        // Fermat's test, to a base for which factors of Mersenne numbers do not lie.
        assert!(primes.iter().all(|&(p, _)| p > 1 && 3.pow_mod(p, p) == 3 % p));
    }
    assert_eq!(factor((1u128 << 101) - 1).unwrap(), [(7432339208719, 1), (341117531003194129, 1)]);
    assert!(factor(0u64).is_err());
}

#[test]
fn a_product_of_two_large_primes_is_refused() {
    let hard = u128::from(u64::MAX - 58) * u128::from(u64::MAX - 82);
    assert!(matches!(factor(hard), Err(Error::TooLarge { .. })));
}

#[test]
fn splits_equal_a_search_of_the_divisors() {
    for n in [1u64, 7, 63, 255, 4095, 728, 30030] {
        let splits = Splits::new(n).unwrap();
        for axes in 1..=3 {
            let tuples = std::iter::repeat_n((2..=n).filter(|r| n % r == 0).collect_vec(), axes)
                .multi_cartesian_product();
            let works = |t: &Vec<u64>| {
                t.iter().product::<u64>() == n
                    && t.iter().array_combinations().all(|[a, b]| gcd(*a, *b) == 1)
            };
            let expected = tuples.filter(works).collect_vec();
            assert_eq!(splits.count(axes), expected.len() as u128);
            assert_eq!(splits.iter(axes).collect_vec(), expected);
        }
    }
}

#[test]
fn default_splits() {
    let first = |q, m| default_split::<u128>(q, m).unwrap();
    assert_eq!(
        [first(2, 4), first(2, 6), first(2, 12), first(2, 11)],
        [[3, 5], [7, 9], [7, 585], [23, 89]]
    );
    assert_eq!([first(2, 1), first(2, 7), first(3, 2)], [[1], [127], [8]]);
    assert_eq!((first(3, 20)[0], first(2, 101)[0], first(7, 1)[0]), (16, 7432339208719, 2));
}

#[test]
fn digits_units_and_cosets() {
    assert_eq!((digit_sum(u128::MAX, 2), digit_sum(80u64, 3), digit_sum(0u64, 7)), (128, 8, 0));
    assert_eq!(
        (units(12u64).collect_vec(), units(1u64).collect_vec()),
        (vec![1, 5, 7, 11], vec![1])
    );
    assert_eq!(cyclotomic_coset(1u64, 4, 15).unwrap(), [1, 4]);
    assert!(cyclotomic_coset(1u64, 3, 15).is_err());
}
