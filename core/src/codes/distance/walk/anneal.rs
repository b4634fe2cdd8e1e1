//! Exchanges by the Metropolis rule, which lead to bases with many light rows.
//!
//! A basis has the energy E = −s·ln Z, where Z = Σ exp(−weight/s) over its rows outside S, and s = 3.
//! At the temperature T, an exchange is made with the probability min(1, exp(−ΔE/T)) = (Z′/Z)^(s/T).

use fastrand::Rng;

use super::cell::Cell;
use super::tableau::{Exchange, Record, Tableau};

/// exp(−1/s). Its powers are products, so that every machine takes the same walk.
const DECAY: f64 = 0.716_531_310_573_789_3;

/// Rows that differ from the lightest by more weight than this count as if they did not.
const SPREAD: usize = 900;

pub(super) struct Annealing<C> {
    /// 4s/T.
    coldness: i32,
    /// exp(−weight/s) for each weight, times a constant.
    powers: Vec<f64>,
    /// The term of each row in Z, their sum, and the terms that the proposed exchange would give.
    terms: Vec<f64>,
    sum: f64,
    proposed: Vec<f64>,
    room: Vec<C>,
}

impl<C: Cell> Annealing<C> {
    /// At the temperature 12/`coldness`, for a tableau in which every row has a pivot.
    pub(super) fn new(tableau: &Tableau<C>, coldness: i32) -> Self {
        let is_sought = |&row: &usize| tableau.is_sought(tableau.row(row));
        let rows = 0..tableau.height();
        let lightest = rows.clone().filter(is_sought).map(|row| tableau.weight(row)).min();
        let (lightest, mut power) = (lightest.unwrap_or(0), 1e130);
        let next = |weight: usize| {
            power *= if weight.abs_diff(lightest) < SPREAD { DECAY } else { 1.0 };
            power
        };
        let powers: Vec<f64> = (0..=tableau.length).map(next).collect();
        let term = |row| if is_sought(&row) { powers[tableau.weight(row)] } else { 0.0 };
        let terms: Vec<f64> = rows.map(term).collect();
        let (sum, room) = (terms.iter().sum(), vec![C::default(); tableau.row_size]);
        Self { coldness, powers, proposed: terms.clone(), terms, sum, room }
    }

    #[inline(always)]
    pub(super) fn step(
        &mut self,
        tableau: &mut Tableau<C>,
        exchange: &mut Exchange<C>,
        rng: &mut Rng,
        record: &mut Record,
    ) {
        if !tableau.propose(exchange, rng) {
            record.work_left -= 100.0;
            return;
        }
        let (field, size) = (&tableau.field, tableau.word_size);
        let (source, source_class) = exchange.source.split_at(size);
        let (mut change, mut lightest) = (0.0, (record.to_beat, 0));
        for (&row, term) in exchange.changed().iter().zip(&mut self.proposed) {
            let (row, scalar) = (row as usize, tableau.scalar(exchange, row as usize));
            let (slots, class) = tableau.row(row).split_at(size);
            let weight =
                1 + C::weight_of_sum(field, slots, [(scalar, source)], &mut self.room) as usize;
            let is_sought = class.is_empty()
                || C::weight_of_sum(
                    field,
                    &class[..C::CLASS],
                    [(scalar, source_class)],
                    &mut self.room,
                ) > 0;
            *term = self.powers[weight] * f64::from(u8::from(is_sought));
            change += *term - self.terms[row];
            if weight < lightest.0 && is_sought {
                lightest = (weight, row);
            }
        }
        record.work_left -= tableau.work(exchange);
        let is_record = lightest.0 < record.to_beat;
        if is_record || (1.0 + change / self.sum).max(0.0).powi(self.coldness) >= rng.f64().powi(4)
        {
            tableau.make(exchange);
            let new = exchange.changed().iter().zip(&self.proposed);
            new.for_each(|(&row, &term)| self.terms[row as usize] = term);
            // A sum that loses its greatest terms keeps none of its precision.
            self.sum += change;
            if self.sum < -change || rng.u8(..) == 0 {
                self.sum = self.terms.iter().sum();
            }
            record.work_left -= tableau.work(exchange) / 2.0;
        }
        if is_record {
            tableau.offer(&[(lightest.1, 1)], record);
        }
    }
}
