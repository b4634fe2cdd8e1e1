//! What a formula is asked for, checked and priced before any work.

use abelian_codes::integers::{order, power, prime_power};
use abelian_codes::internal::work;
use abelian_codes::{Error, Result};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::polynomial::Reader;
use super::{FormulaOptions, Variable};
use crate::digits::binomial;
use crate::method::STEP;
use crate::theorem::{Columns, MAX_ORDER, Theorem, divisor};

const MAX_STEPS: f64 = (work::MINUTE / 2 / STEP) as f64;

/// The greatest degree of a polynomial.
const MAX_DEGREE: usize = 64;

/// The most bits in a, in b, and roughly in an axis that is written out.
const MAX_BITS: u128 = 1 << 18;

/// A field, an order, and what is fixed of the split.
#[derive(Clone, Debug)]
pub(super) struct Question {
    pub(super) q: u64,
    pub(super) order: usize,
    pub(super) a: Option<BigUint>,
    pub(super) b: Option<BigUint>,
    /// The first axis, if it is a proper divisor of q^a − 1. Then a is fixed.
    pub(super) divisor: Option<u128>,
}

impl Question {
    pub(super) fn new(q: u64, order: u128, options: &FormulaOptions) -> Result<Self> {
        prime_power(q)?;
        for (name, value) in [("a", &options.a), ("b", &options.b)] {
            if value.as_ref().is_some_and(BigUint::is_zero) {
                return Err(Error::Undefined(format!("{name} is 0, but must be at least 1")));
            }
            let bits = value.as_ref().map_or(0, BigUint::bits);
            Error::check_limit("the number of bits in a or b", &[bits.into()], MAX_BITS)?;
        }
        let (a, b) = (options.a.clone(), options.b.clone());
        let mut question =
            Self { q, order: order.min(MAX_ORDER + 1) as usize, a, b, divisor: None };
        if let Some(r1) = options.r1 {
            question.fix_first_axis(r1)?;
        }
        question.check_split()?;
        if let Some(m) = question.m().filter(|m| m * (q - 1) <= order.into()) {
            return Err(Error::Undefined(format!(
                "the order is {order}, but with m = ab = {m} it must be below m(q − 1) = {}\n\
                 that order gives the whole space, whose dual is the zero code",
                &m * (q - 1)
            )));
        }
        if !question.is_affordable() {
            return Err(question.refusal(order));
        }
        Ok(question)
    }

    fn fix_first_axis(&mut self, r1: u128) -> Result<()> {
        Error::check_range("the first axis r1", r1, 1, u128::MAX)?;
        let a = order(self.q.into(), r1)?;
        if let Some(given) = self.a.as_ref().filter(|&given| *given != a.into()) {
            let q = self.q;
            let message = format!("a is {given}, but the order of {q} modulo r1 = {r1} is {a}");
            return Err(Error::Inconsistent(message));
        }
        let whole = u32::try_from(a).ok().and_then(|a| power::<u128>(self.q, a).ok());
        self.divisor = whole.is_none_or(|whole| whole - 1 != r1).then_some(r1);
        self.a = Some(a.into());
        Ok(())
    }

    /// Modulo r1, the second axis r2 = (q^m − 1)/r1 is b·(q^a − 1)/r1.
    fn check_split(&self) -> Result<()> {
        let Some(a) = &self.a else { return Ok(()) };
        let (q, b) = (BigUint::from(self.q), self.b.clone().unwrap_or_else(BigUint::one));
        let whole_modulo = |modulus: &BigUint| (q.modpow(a, modulus) + modulus - 1u8) % modulus;
        let (first, shared) = match self.divisor.map(BigUint::from) {
            Some(r1) => (r1.to_string(), (whole_modulo(&(&r1 * &r1)) / &r1 * &b).gcd(&r1)),
            None => {
                let bits = [a.bits().into(), b.bits().into(), b.bits().into()];
                let what = "the work to see if a and b give a split";
                Error::check_limit(what, &bits, 4 * work::MINUTE)?;
                (format!("{q}^{a} − 1"), whole_modulo(&b).gcd(&b))
            }
        };
        if shared.is_one() {
            return Ok(());
        }
        let hint = match self.divisor {
            Some(_) => format!("r1 must be coprime to b and to ({q}^{a} − 1)/r1"),
            None => format!("b = {b} must be coprime to r1"),
        };
        Err(Error::Undefined(format!(
            "this is no split: r1 = {first} and r2 = (q^m − 1)/r1 share the factor {shared}\n{hint}"
        )))
    }

    pub(super) fn m(&self) -> Option<BigUint> {
        Some(self.a.as_ref()? * self.b.as_ref()?)
    }

    /// The first axis, if it is fixed.
    pub(super) fn r1(&self) -> Result<Option<BigUint>> {
        match (self.divisor, &self.a) {
            (Some(r1), _) => Ok(Some(r1.into())),
            (None, Some(a)) => Ok(Some(self.power_of_q(a)? - 1u8)),
            (None, None) => Ok(None),
        }
    }

    /// The second axis, if it is fixed.
    pub(super) fn r2(&self) -> Result<Option<BigUint>> {
        let (Some(m), Some(r1)) = (self.m(), self.r1()?) else { return Ok(None) };
        Ok(Some((self.power_of_q(&m)? - 1u8) / r1))
    }

    pub(super) fn power_of_q(&self, exponent: &BigUint) -> Result<BigUint> {
        let exponent = exponent.to_u128().unwrap_or(u128::MAX);
        let bits = [exponent, self.q.ilog2().into()];
        Error::check_limit("the number of bits in the order of an axis", &bits, MAX_BITS)
            .map_err(|error| error.with_hint("the rows of the dual route do not need it"))?;
        Ok(BigUint::from(self.q).pow(exponent as u32))
    }

    /// The reader of polynomials in a.
    ///
    /// There are at most (2ρ + 2)^ρ sequences of digits and gaps. At 0 ≤ a ≤ ρ each adds at most
    /// (ρ + 1)^(2ρ) in size to a polynomial, and each of ρ differences at most doubles the sum.
    pub(super) fn reader_of_a(&self) -> Reader {
        let bound = || BigUint::from(4 * (self.order + 1).pow(3)).pow(self.order as u32);
        Reader::new(Variable::A, self.a.as_ref(), self.order, bound)
    }

    /// The reader of polynomials in b.
    ///
    /// The coefficient of C(b, i) in a height counts some of the strings that have b = i. Their
    /// digits lie on places that hold a digit of the pattern, or that a carry leaves.
    pub(super) fn reader_of_b(&self) -> Reader {
        Reader::new(Variable::B, self.b.as_ref(), self.order, || {
            let reached = BigUint::from((self.order + 1).pow(2) / 4);
            let places = self.a.as_ref().filter(|&a| self.divisor.is_some() || *a < reached);
            binomial(&((places.unwrap_or(&reached) + 1u8) * self.order), self.order)
        })
    }

    /// The count, with a huge value for each letter that is not fixed.
    pub(super) fn theorem(&self) -> Theorem {
        let (a, b) = (self.reader_of_a().point, self.reader_of_b().point);
        Theorem { q: self.q, order: self.order, a, b }
    }

    pub(super) fn columns(&self) -> Columns<BigUint> {
        match self.divisor {
            Some(r1) => divisor::columns(&self.theorem(), r1),
            None => self.theorem().columns(),
        }
    }

    fn is_affordable(&self) -> bool {
        let most = if self.m().is_some() { MAX_ORDER as usize } else { MAX_DEGREE };
        self.order <= most && self.steps().is_some_and(|steps| steps <= MAX_STEPS)
    }

    fn steps(&self) -> Option<f64> {
        let theorem = self.theorem();
        let cost = self.divisor.map_or_else(|| theorem.cost(), |r1| divisor::cost(&theorem, r1))?;
        // A height is below b^ρ, and a number of columns below a^ρ. Both are below q^m.
        let digit_bits = f64::from(self.q.ilog2() + 1);
        let length_bits = (&theorem.a * &theorem.b).to_f64().unwrap_or(f64::MAX) * digit_bits;
        let words = |x: &BigUint| (x.bits() as f64 * self.order as f64).min(length_bits) / 64.0;
        let (height, columns) = (words(&theorem.b), words(&theorem.a));
        let product = 40.0 + 4.0 * height + height * height / 4.0;
        let entry = 400.0 + 20.0 * (height + columns) + columns * columns / 8.0;
        // Polynomials are read, checked and factored, for about one entry in fifty.
        let reading = if self.m().is_some() { 0.0 } else { 20.0 * (self.order as f64).powi(2) };
        Some(cost.products * product + cost.entries * (entry + reading))
    }

    fn refusal(&self, order: u128) -> Error {
        let (mut works, mut fails) = (0, self.order);
        while works + 1 < fails {
            let order = works.midpoint(fails);
            if (Self { order, ..self.clone() }).is_affordable() {
                works = order;
            } else {
                fails = order;
            }
        }
        let fixed = if self.m().is_some() { "smaller values of a and b" } else { "fixed a and b" };
        let hint =
            format!("orders up to {works} work here; {fixed} allow more, above all a small a");
        Error::TooLarge { what: "the order of a formula", size: order, limit: works as u128, hint }
    }
}
