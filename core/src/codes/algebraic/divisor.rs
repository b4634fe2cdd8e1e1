//! Remainders modulo the generator polynomial of a cyclic code.

use crate::arithmetic::splitting::packing::Packing;
use crate::arithmetic::splitting::row_table::{REGISTER, RowTable};
use crate::arithmetic::{Gf, MAX_LENGTH, Symbol, polynomial};
use crate::jobs::{Error, Result, work};

/// The bytes that one step of the long division cancels.
const BLOCK: usize = 32;

/// The most work on one word.
pub(super) const MAX_WORK: u128 = work::MINUTE / 2;

/// A polynomial g of degree r that divides x^n − 1, ready to divide by.
pub(super) struct Divisor {
    pub(super) field: Gf,
    generator: Vec<Symbol>,
    register: Option<ShiftRegister>,
}

impl Divisor {
    /// For a generator that divides x^`length` − 1.
    pub(super) fn new(field: &Gf, length: usize, generator: &[Symbol]) -> Result<Self> {
        let divisor = Self::of_words(field, length, generator)?;
        let divides = divisor.divides(&polynomial::binomial(field, length));
        if divides { Ok(divisor) } else { Err(no_divisor(length)) }
    }

    /// For any generator whose degree is at most `length`.
    pub(super) fn of_words(field: &Gf, length: usize, generator: &[Symbol]) -> Result<Self> {
        field.check("the generator polynomial", generator, generator.len())?;
        let generator = polynomial::trimmed(generator.to_vec());
        let degree = generator.len().checked_sub(1).filter(|&degree| degree <= length);
        let degree = degree.ok_or_else(|| no_divisor(length))?;
        Error::check_range("the length of a cyclic code", length as u128, 1, MAX_LENGTH)?;
        let register = ShiftRegister::new(field, &generator);
        let symbols_at_once = match &register {
            Some(register) => register.packing.symbols(REGISTER / 2),
            None if field.degree() == 1 => 16,
            None => 1,
        };
        let work = [(length - degree) as u128, (degree / symbols_at_once) as u128];
        Error::check_limit("the work to divide a word by the generator", &work, MAX_WORK)?;
        Ok(Self { field: field.clone(), generator, register })
    }

    pub(super) fn degree(&self) -> usize {
        self.generator.len() - 1
    }

    /// The r coefficients of the remainder of a word, which has at least as many.
    pub(super) fn remainder(&self, word: &[Symbol]) -> Vec<Symbol> {
        let Some(register) = &self.register else {
            let mut remainder = word.to_vec();
            polynomial::divide(&self.field, &mut remainder, &self.generator);
            return remainder;
        };
        let (low, high) = word.split_at(self.degree());
        let mut remainder = vec![0; low.len()];
        register.reduce(high, &mut remainder);
        self.field.add_scaled(&mut remainder, 1, low);
        remainder
    }

    pub(super) fn divides(&self, word: &[Symbol]) -> bool {
        polynomial::is_zero(&self.remainder(word))
    }
}

fn no_divisor(length: usize) -> Error {
    Error::Inconsistent(format!("the generator does not divide x^{length} − 1"))
}

/// Long division in characteristic 2, a block of bytes at a step.
struct ShiftRegister {
    packing: Packing,
    /// The bytes of the register. A remainder lies at their top, next to the block above it.
    size: usize,
    /// From a block b to the remainder of x^r·b.
    table: RowTable<REGISTER>,
}

impl ShiftRegister {
    fn new(field: &Gf, generator: &[Symbol]) -> Option<Self> {
        let (packing, degree) = (Packing::of(field)?, generator.len() - 1);
        let size = packing.bytes(degree).next_multiple_of(REGISTER);
        // This stays congruent to x^(r + shift), as the bits of the block go by.
        let (mut power, mut shift) = (vec![0; degree], 0);
        power.push(1);
        let table = RowTable::new(BLOCK, size, |bit| {
            let (index, symbol) = packing.meaning(bit);
            if index > shift {
                power.insert(0, 0);
                shift = index;
            }
            polynomial::divide(field, &mut power, generator);
            let mut row = vec![0; packing.symbols(size)];
            field.add_scaled(&mut row[packing.symbols(size) - degree..], symbol, &power);
            packing.pack(0, &row)
        })?;
        Some(Self { packing, size, table })
    }

    /// Writes the remainder of x^r·`high`.
    fn reduce(&self, high: &[Symbol], remainder: &mut [Symbol]) {
        let mut bytes = self.packing.pack(self.size, high);
        for start in (0..(bytes.len() - self.size).div_ceil(BLOCK)).rev() {
            let (register, above) = bytes[start * BLOCK..].split_at_mut(self.size);
            self.table.add_image(above, register);
        }
        self.packing.unpack_last(&bytes[..self.size], remainder);
    }
}
