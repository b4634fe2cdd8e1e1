//! What the theorem will cost, known before it starts.

use num_traits::ToPrimitive;

use super::{Class, Theorem};

/// The most sequences of digits and gaps. Each may need its own entry in a table.
const MAX_SEQUENCES: f64 = (1u64 << 23) as f64;

/// Patterns with more non-zero digits than this are always past that limit.
const MAX_DIGITS: usize = 128;

/// An estimate of some work.
#[derive(Clone, Copy, Default)]
pub(crate) struct Cost {
    /// Products of two counts.
    pub(crate) products: f64,
    /// Entries looked up in a table.
    pub(crate) entries: f64,
}

impl Theorem {
    /// The cost of [`Theorem::columns`], or `None` if its tables could be too large.
    pub(crate) fn cost(&self) -> Option<Cost> {
        let order = self.order as f64;
        let shifts = (order / self.q as f64).min(self.b.to_f64().unwrap_or(f64::MAX));
        let mut cost = Cost { products: order * (shifts + 2.0), entries: order };
        for class in self.classes() {
            if class.places.min(*class.weights.end()) > MAX_DIGITS {
                return None;
            }
            self.add_cost(&class, &mut cost);
            if cost.entries > MAX_SEQUENCES {
                return None;
            }
        }
        Some(cost)
    }

    fn add_cost(&self, class: &Class, cost: &mut Cost) {
        let (budget, places) = (class.budget as f64, class.places as f64);
        let (weight, carries) = (*class.weights.end(), self.greatest_carry(class) as f64 + 1.0);
        // Most triples of a carry in, a carry out and a number spent are past the budget.
        let step = carries * carries * (budget + 2.0 - carries).max(budget / 5.0 + 1.0);
        cost.products += step * budget.min(places);
        for count in 1..=weight.min(class.places) {
            let digits = choose(weight as f64, count).min(power(self.base() as f64 - 1.0, count));
            let short_gaps = power(budget, count - 1);
            let fitting = choose(places - budget - 1.0, count - 1);
            let blocks = digits * short_gaps.min(fitting);
            let sequences = digits * power(budget + 1.0, count - 1).min(fitting);
            let cycles = if places <= count as f64 * budget {
                digits * short_gaps.min(choose(places - 1.0, count - 1)) / count as f64
            } else {
                0.0
            };
            cost.products += (blocks + cycles * carries) * step + sequences * (budget + 1.0);
            cost.entries += sequences + cycles;
            if cost.entries > MAX_SEQUENCES {
                return;
            }
        }
    }
}

/// Roughly C(`top`, `count`), and at most `f64::MAX`, so that a product with 0 is 0.
pub(super) fn choose(top: f64, count: usize) -> f64 {
    if top < count as f64 {
        return 0.0;
    }
    let factors = (1..=count).map(|i| (top - (count - i) as f64) / i as f64);
    factors.product::<f64>().min(f64::MAX)
}

fn power(base: f64, exponent: usize) -> f64 {
    base.powi(exponent as i32).min(f64::MAX)
}
