//! The lexicographic Gröbner basis of an ideal, by Buchberger's algorithm inside the group algebra.
//!
//! On one axis this is Euclid's algorithm. On two it finds the Hermite form over GF(q)\[X1\], but
//! holds only the rows at which the diagonal drops: the others are their translates. The relations
//! Xi^ri − ci are members that are never written down, since translation wraps around.
//!
//! A submodule of several blocks is the same, with the first block greatest. One monomial then
//! divides another only within a block.

use abelian_core::internal::Pacer;
use abelian_core::{Field, Matrix, Natural, Result, Symbol};
use itertools::Itertools;
use smallvec::SmallVec;

use super::ring::{Monic, Monomial, Place, Polynomial, Ring};
use crate::words::{MAX_WORK, check_work};
use crate::{Algebra, Point, Staircase};

/// A minimal Gröbner basis: each codeword's leading monomial is a multiple of a member's.
#[derive(Clone, Debug)]
pub(crate) struct Groebner {
    ring: Ring,
    /// Oldest first.
    members: Vec<Member>,
}

#[derive(Clone, Debug)]
struct Member {
    monic: Monic,
    /// Members are numbered as they come. The numbers below the first are those of the relations.
    number: usize,
    /// The older members whose S-polynomial with this one has been taken.
    paired: SmallVec<[usize; 4]>,
    /// Whether no more of them are needed, so long as no older member leaves.
    is_settled: bool,
}

/// A member's leading monomial times `shift` is the least that is a multiple of its partner's.
struct Pair {
    shift: Monomial,
    partner: usize,
}

impl Groebner {
    /// The basis of the ideal, or the module of several `blocks`, that `words` generate.
    pub(crate) fn new<N: Natural>(
        algebra: &Algebra<N>,
        blocks: usize,
        words: impl IntoIterator<Item: AsRef<[Symbol]>>,
    ) -> Result<Self> {
        let ring = Ring::new(algebra, blocks)?;
        let polynomials = words.into_iter().map(|word| ring.polynomial(word.as_ref())).collect();
        Self::buchberger(ring, polynomials)
    }

    fn buchberger(ring: Ring, mut waiting: Vec<Polynomial>) -> Result<Self> {
        let (mut number, mut steps, mut pacer) = (ring.axes.len(), 0, Pacer::default());
        let most_steps = MAX_WORK / ring.step_cost();
        let mut basis = Self { ring, members: Vec::new() };
        while let Some(mut polynomial) = waiting.pop().or_else(|| basis.next_s_polynomial()) {
            let before = steps;
            let lead = basis.cancel(&mut polynomial, basis.ring.end(), &mut steps);
            pacer.spend((steps - before) as usize * basis.ring.step_cost() as usize)?;
            if let Some(lead) = lead {
                basis.admit(basis.ring.monic(polynomial, lead), number, &mut waiting);
                number += 1;
            }
            if u128::from(steps) > most_steps {
                let work = [steps.into(), basis.ring.step_cost()];
                check_work("the work to find the basis of an ideal", &work)?;
            }
        }
        Ok(basis)
    }

    /// The member whose leading monomial divides `monomial`, with the quotient.
    #[inline]
    fn divisor(&self, mut monomial: Monomial) -> Option<(&Monic, Monomial)> {
        let mut youngest_first = self.members.iter().rev().map(|member| &member.monic);
        let divisor = youngest_first.find(|monic| self.ring.divides(&monic.lead, &monomial))?;
        monomial.iter_mut().zip(&divisor.lead).for_each(|(entry, lead)| *entry -= lead);
        Some((divisor, monomial))
    }

    /// Cancels the terms below `place`, from the top, down to the first that no member divides.
    fn cancel(
        &self,
        polynomial: &mut Polynomial,
        mut place: Place,
        steps: &mut u64,
    ) -> Option<Place> {
        let ring = &self.ring;
        loop {
            place = ring.term_below(polynomial, place)?;
            let Some((divisor, shift)) = self.divisor(ring.monomial(place)) else {
                return Some(place);
            };
            let scalar = ring.field.neg(&ring.get(polynomial, place));
            ring.add(polynomial, scalar, &shift, divisor);
            *steps += 1;
        }
    }

    /// Adds a member. Those whose leading monomials it divides go back to wait.
    fn admit(&mut self, monic: Monic, number: usize, waiting: &mut Vec<Polynomial>) {
        for index in (0..self.members.len()).rev() {
            if self.ring.divides(&monic.lead, &self.members[index].monic.lead) {
                waiting.push(self.members.remove(index).monic.polynomial);
                self.members[index..].iter_mut().for_each(|younger| younger.is_settled = false);
            }
        }
        self.members.push(Member { monic, number, paired: SmallVec::new(), is_settled: false });
    }

    /// An S-polynomial that is still to be reduced. Low ones go first: they are cheap, and what
    /// they leave tends to replace the higher members.
    fn next_s_polynomial(&mut self) -> Option<Polynomial> {
        loop {
            let lead = |index: usize| self.members[index].monic.lead.iter().rev();
            let open = (0..self.members.len()).filter(|&index| !self.members[index].is_settled);
            let index = open.min_by(|&a, &b| lead(a).cmp(lead(b)))?;
            let Some(Pair { mut shift, partner }) = self.next_pair(index) else {
                self.members[index].is_settled = true;
                continue;
            };
            self.members[index].paired.push(partner);

            let (ring, own) = (&self.ring, &self.members[index].monic);
            let mut difference = ring.zero();
            ring.add(&mut difference, 1, &shift, own);
            if let Some(older) = self.members.iter().find(|older| older.number == partner) {
                for (axis, entry) in shift.iter_mut().enumerate() {
                    *entry = *entry + own.lead[axis] - older.monic.lead[axis];
                }
                ring.add(&mut difference, ring.field.neg(&1), &shift, &older.monic);
            }
            return Some(difference);
        }
    }

    /// The least pair that a member still needs, with a relation or an older member. A pair whose
    /// shift is a multiple of another's follows from the others, and in an ideal one whose
    /// leading monomials share no variable reduces to zero.
    fn next_pair(&self, index: usize) -> Option<Pair> {
        let (member, ring, axes) = (&self.members[index], &self.ring, &self.ring.axes);
        let lead = &member.monic.lead;
        let mut pairs: SmallVec<[Pair; 4]> = SmallVec::new();
        for axis in (0..ring.variables).filter(|&axis| lead[axis] > 0) {
            let mut shift = Monomial::from_elem(0, axes.len());
            shift[axis] = axes[axis] - lead[axis];
            pairs.push(Pair { shift, partner: axis });
        }
        let mut coprime: SmallVec<[usize; 4]> = SmallVec::new();
        let shares_block = |older: &&Member| ring.block(&older.monic.lead) == ring.block(lead);
        for older in self.members[..index].iter().filter(shares_block) {
            let mut shift = Monomial::from_slice(&older.monic.lead);
            shift.iter_mut().zip(lead).for_each(|(entry, &own)| *entry = entry.saturating_sub(own));
            if pairs.iter().any(|pair| ring.divides(&pair.shift, &shift)) {
                continue;
            }
            coprime
                .extend((ring.blocks() == 1 && shift == older.monic.lead).then_some(older.number));
            pairs.retain(|pair| !ring.divides(&shift, &pair.shift));
            pairs.push(Pair { shift, partner: older.number });
        }
        let is_needed = |pair: &Pair| {
            !member.paired.contains(&pair.partner) && !coprime.contains(&pair.partner)
        };
        pairs
            .into_iter()
            .filter(is_needed)
            .min_by(|a, b| a.shift.iter().rev().cmp(b.shift.iter().rev()))
    }

    /// The number of members.
    pub(super) fn len(&self) -> usize {
        self.members.len()
    }

    /// The work of one division, in machine words.
    pub(super) fn division_cost(&self) -> u128 {
        self.ring.length() as u128 * self.ring.step_cost()
    }

    /// Γ in one block: the monomials that lead no codeword.
    pub(crate) fn footprint<N: Natural>(&self, block: usize) -> Staircase<N> {
        let widen = |point: &Monomial| -> Point<N> {
            point[..self.ring.variables].iter().map(|&entry| N::from(entry as u64)).collect()
        };
        let leads = self.members.iter().map(|member| &member.monic.lead);
        let corners = leads.filter(|lead| self.ring.block(lead) == block).map(widen).collect_vec();
        Staircase::under(&widen(&self.ring.axes), &corners)
    }

    /// Subtracts from `word` its remainder: the word on Γ that differs from it by a codeword.
    pub(crate) fn subtract_remainder(&self, word: &mut [Symbol]) {
        let (ring, mut remainder) = (&self.ring, self.ring.polynomial(word));
        self.reduce(&mut remainder, ring.end());
        ring.field.add_scaled(word, ring.field.neg(&1), &ring.word(&remainder));
    }

    /// Cancels every term below `place` that lies outside Γ.
    fn reduce(&self, polynomial: &mut Polynomial, mut place: Place) {
        while let Some(kept) = self.cancel(polynomial, place, &mut 0) {
            place = kept;
        }
    }

    /// The reduced basis, by ascending leading monomial: the other terms lie on Γ.
    pub(super) fn reduced(&self) -> Result<Vec<Vec<Symbol>>> {
        self.check_divisions(self.members.len())?;
        let members = self.members.iter().map(|member| &member.monic);
        let reduced = |monic: &Monic| {
            let mut polynomial = monic.polynomial.clone();
            self.reduce(&mut polynomial, self.ring.place(&monic.lead));
            self.ring.word(&polynomial)
        };
        Ok(members
            .sorted_by(|a, b| a.lead.iter().rev().cmp(b.lead.iter().rev()))
            .map(reduced)
            .collect())
    }

    /// A basis over the field: for each monomial outside Γ, a translate that it leads.
    pub(super) fn translates(&self) -> Result<Matrix> {
        let ring = &self.ring;
        let translate = |place| {
            let (divisor, shift) = self.divisor(ring.monomial(place))?;
            let mut polynomial = ring.zero();
            ring.add(&mut polynomial, 1, &shift, divisor);
            Some(ring.word(&polynomial))
        };
        Matrix::from_rows(&ring.field, ring.length(), ring.places().filter_map(translate))
    }

    /// Generators of the dual: for each maximal monomial of Γ, the check that reads its coefficient
    /// in a word's remainder. Every word outside the ideal has a translate that fails one of them.
    pub(crate) fn dual_generators(&self) -> Result<Vec<Vec<Symbol>>> {
        let (ring, mut tops) = (&self.ring, Vec::new());
        for block in 0..ring.blocks() {
            // Turned about, the maximal points of Γ are the least ones outside a staircase.
            for mirrored in self.footprint::<u64>(block).mirrored().minimal_points() {
                let entries = ring.axes.iter().zip(mirrored);
                let top = entries.map(|(order, entry)| order - 1 - entry as usize).collect();
                tops.push(ring.in_block(block, top));
            }
        }
        self.check_divisions(tops.len())?;
        let check = |top: &Monomial| {
            let mut check = ring.zero();
            ring.set(&mut check, ring.place(top), 1);
            self.complete(check)
        };
        tops.iter().map(check).collect()
    }

    /// The word of the dual that agrees on Γ with `word`, which must be zero elsewhere.
    pub(crate) fn dual_word(&self, word: &[Symbol]) -> Result<Vec<Symbol>> {
        self.complete(self.ring.polynomial(word))
    }

    fn complete(&self, mut check: Polynomial) -> Result<Vec<Symbol>> {
        let (ring, mut pacer) = (&self.ring, Pacer::default());
        // A monomial outside Γ leads a codeword, whose lower terms have their symbols already.
        for place in ring.places() {
            if let Some((divisor, shift)) = self.divisor(ring.monomial(place)) {
                pacer.spend(ring.step_cost() as usize)?;
                let symbol = ring.field.neg(&ring.dot(&check, &shift, divisor));
                ring.set(&mut check, place, symbol);
            }
        }
        Ok(ring.word(&check))
    }

    fn check_divisions(&self, count: usize) -> Result<()> {
        let work = [count as u128, self.division_cost()];
        check_work("the work to find the generators of an ideal", &work)
    }
}
