//! The tables of a finite field: its logarithms, their inverses, and Zech's logarithms.
//!
//! If z generates the n units of a field, then z^i·z^j = z^(i+j) and z^i + z^j = z^(i + Z(j−i)),
//! where Zech's logarithm Z is defined by z^Z(k) = 1 + z^k.

use super::{Extension, Field, Symbol};
use crate::arithmetic::polynomial;

/// An element is named by the number whose base-q digits are its coefficients.
#[derive(Debug)]
pub struct Logarithms {
    /// z^i for i < n, and then 0.
    pub exp: Vec<u32>,
    /// The inverse of that table, so 0 has the logarithm n.
    pub log: Vec<u32>,
}

impl Logarithms {
    /// To the base `z`, a primitive element of a field of fewer than 2^32 elements.
    pub fn new(field: &Extension, z: &Vec<Symbol>) -> Self {
        let (q, is_generator) = (field.base().order() as u32, *z == field.generator());
        let mut power = field.one();
        let powers = std::iter::repeat_with(|| {
            let number = power.iter().rfold(0, |number, &digit| number * q + u32::from(digit));
            match is_generator {
                true => polynomial::times_x(field.base(), &mut power, field.modulus()),
                false => power = field.mul(z, &power),
            }
            number
        });
        Self::of_powers(q.pow(field.degree() as u32) - 1, powers)
    }

    pub(super) fn of_powers(n: u32, powers: impl Iterator<Item = u32>) -> Self {
        let exp: Vec<u32> = powers.take(n as usize).chain([0]).collect();
        let mut log = vec![0; exp.len()];
        exp.iter().zip(0..).for_each(|(&power, exponent)| log[power as usize] = exponent);
        Self { exp, log }
    }

    /// Z(k) for k < n, in characteristic `p`. Adding 1 changes only the lowest base-p digit.
    pub fn zech(&self, p: u32) -> Vec<u32> {
        let units = &self.exp[..self.exp.len() - 1];
        units.iter().map(|&x| self.log[(x - x % p + (x + 1) % p) as usize]).collect()
    }
}
