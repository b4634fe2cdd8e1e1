//! The Fourier transform on any number of axes.
//!
//! ĉ(e) = Σg c(g)·α^(e·g), and c(g) = n⁻¹·Σe ĉ(e)·α^(−e·g), where α^(e·g) = α1^(e1·g1)⋯αl^(el·gl).

use abelian_core::{Error, Field, Natural, Result, Symbol};
use itertools::Itertools;

use crate::{Algebra, Element};

impl<N: Natural> Element<N> {
    /// The value c(α1^e1,…,αl^el) at every exponent e, in lexicographic order. The values
    /// lie in the field of [`Algebra::roots`].
    pub fn fourier(&self) -> Result<Vec<Vec<Symbol>>> {
        check_work(self.algebra())?;
        let field = self.algebra().roots()?.field();
        transform(
            self.algebra(),
            self.coefficients().iter().map(|&symbol| field.constant(symbol)).collect(),
            false,
        )
    }

    /// The element with the given [`fourier`](Self::fourier) transform, if one over GF(q) has it.
    pub fn from_fourier(algebra: &Algebra<N>, spectrum: &[Vec<Symbol>]) -> Result<Self> {
        check_work(algebra)?;
        Error::check_length("the spectrum", spectrum.len(), algebra.word_length()?)?;
        let (field, base) = (algebra.roots()?.field(), algebra.roots()?.field().base());
        spectrum
            .iter()
            .try_for_each(|value| base.check("a value of the spectrum", value, field.degree()))?;
        let scale = super::reciprocal(base, spectrum.len());
        let symbol = |value: &Vec<Symbol>| {
            (*value == field.constant(value[0])).then(|| base.mul(&scale, &value[0]))
        };
        let symbols =
            transform(algebra, spectrum.to_vec(), true)?.iter().map(symbol).collect::<Option<_>>();
        let outside = || {
            format!(
                "no word over {base:?} has this spectrum: the value at q·e must be the q-th power of that at e"
            )
        };
        Self::new(algebra, symbols.ok_or_else(|| Error::Undefined(outside()))?)
    }
}

fn check_work<N: Natural>(algebra: &Algebra<N>) -> Result<()> {
    algebra.check_semisimple()?;
    let (axes, degree) = (algebra.small_axes()?, algebra.roots()?.field().degree());
    let work = [algebra.word_length()?, axes.iter().sum(), degree * degree / 8 + 16 * degree + 128];
    super::check_work("the work of the Fourier transform", &work.map(|factor| factor as u128))
}

fn transform<N: Natural>(
    algebra: &Algebra<N>,
    mut values: Vec<Vec<Symbol>>,
    inverse: bool,
) -> Result<Vec<Vec<Symbol>>> {
    let roots = algebra.roots()?;
    let field = roots.field();
    for axis in algebra.axis_roots()? {
        let step = roots.order() / axis.modulus() as u128;
        let root = field.pow(&roots.root(), if inverse { roots.order() - step } else { step });
        let powers =
            std::iter::successors(Some(field.one()), |power| Some(field.mul(power, &root)));
        let powers = powers.take(axis.modulus()).collect_vec();
        // The power of the root that joins the entry `from` of a line to the entry `to`.
        let kernel = |from: usize, to: usize| {
            let (index, position) = if inverse { (from, to) } else { (to, from) };
            &powers[axis.exponent(index) * position % powers.len()]
        };
        values = transform_first_axis(field, &kernel, axis.order, &values);
    }
    Ok(values)
}

/// Transforms along the first axis and moves it to the end, so that l steps restore the order.
fn transform_first_axis<'a, F: Field>(
    field: &F,
    kernel: &dyn Fn(usize, usize) -> &'a F::Element,
    order: usize,
    values: &[F::Element],
) -> Vec<F::Element> {
    let stride = values.len() / order;
    let value = |(line, to): (usize, usize)| {
        let terms = values[line..].iter().step_by(stride).enumerate();
        terms.fold(field.zero(), |sum, (from, x)| field.add(&sum, &field.mul(x, kernel(from, to))))
    };
    (0..stride).cartesian_product(0..order).map(value).collect()
}
