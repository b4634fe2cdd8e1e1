//! The multistage decoder of Blokh and Zyablov, which follows the proof of the apparent distance.
//!
//! Let the lines have distance δ, and their values at a root lie in a code of distance d′. If
//! 2e + s < δ·d′, erasing the least reliable lines, for some count of them, decodes those values.

use abelian_core::internal::{Costs, Grid, work};
use abelian_core::{
    Corrector, Error, LineDecoder, Natural, Result, Roots, Splitting, SplittingField, Symbol,
    errors_between,
};
use itertools::Itertools;

use crate::algebra::AxisRoots;
use crate::apparent::{self, Lines, Proof};
use crate::words::reciprocal;

/// The corrector of a code that is not zero, up to its apparent distance. `is_zero` marks its
/// zeros.
pub(super) fn corrector(
    roots: &Roots,
    axes: &[AxisRoots],
    is_zero: &[bool],
) -> Result<Box<dyn Corrector>> {
    let proof = Proof::find(roots.field().base().order(), axes, is_zero)?;
    let shape = Shape { axes: (0..axes.len()).collect(), roots: axes.to_vec(), degree: 1 };
    let (steps, nonzeros) = (shape.work(&proof), Some(apparent::nonzeros(is_zero)));
    let check_work =
        |cost| Error::check_limit("the work to decode a word", &[steps, cost], work::MINUTE);
    Ok(match Splitting::new(roots)? {
        Splitting::Tables(field) => {
            check_work(1)?;
            Box::new(Multistage::new(&field, shape, proof, nonzeros)?)
        }
        Splitting::Polynomials(field) => {
            check_work(roots.field().degree().pow(2) as u128)?;
            Box::new(Multistage::new(&field, shape, proof, nonzeros)?)
        }
    })
}

/// Words over GF(q^`degree`) on some of the algebra's axes.
#[derive(Clone)]
struct Shape {
    axes: Vec<usize>,
    roots: Vec<AxisRoots>,
    degree: usize,
}

impl Shape {
    fn place(&self, axis: usize) -> usize {
        self.axes.iter().position(|&own| own == axis).expect("a proof slices each axis once")
    }

    /// The shape of the values of the lines along `axis`, at a root with so many conjugates.
    fn slice(&self, axis: usize, conjugates: usize) -> Self {
        let mut slice = Self { degree: self.degree * conjugates, ..self.clone() };
        slice.axes.remove(self.place(axis));
        slice.roots.remove(self.place(axis));
        slice
    }

    /// About how many operations in the splitting field a word takes.
    fn work(&self, proof: &Proof) -> u128 {
        let length = self.roots.iter().map(|axis| axis.order as u128).product::<u128>();
        let of_stage = |stage: &apparent::Slicing| {
            let slice = self.slice(stage.lines.axis, stage.conjugates);
            length * (stage.lines.distance() + stage.conjugates) as u128 + slice.work(&stage.slice)
        };
        let rest = proof.rest.map_or(0, |lines| length * lines.distance() as u128);
        proof.stages.iter().map(of_stage).sum::<u128>() + rest
    }
}

/// A [`Proof`], with a decoder for each of its runs.
struct Multistage<F: SplittingField> {
    field: F,
    shape: Shape,
    distance: usize,
    stages: Vec<SliceDecoder<F>>,
    rest: Option<AxisDecoder<F>>,
    /// An answer must have no others, unless all that is asked is that its lines have a run.
    nonzeros: Option<Vec<u32>>,
}

/// The decoder of the lines along an axis.
struct AxisDecoder<F: SplittingField> {
    grid: Grid,
    decoder: LineDecoder<F>,
    distance: usize,
}

impl<F: SplittingField> AxisDecoder<F> {
    fn correct(&self, word: &mut [F::Element], erased: &[usize]) -> Result<Costs> {
        self.grid
            .correct(word, erased, self.distance, |line, at| Ok(self.decoder.correct(line, at)))
    }
}

struct SliceDecoder<F: SplittingField> {
    lines: AxisDecoder<F>,
    /// The exponents of ζ that give the slice's root, and after it its conjugates.
    roots: Vec<usize>,
    slice: Multistage<F>,
}

impl<F: SplittingField> Multistage<F> {
    fn new(field: &F, shape: Shape, proof: Proof, nonzeros: Option<Vec<u32>>) -> Result<Self> {
        let along = |lines: Lines| -> Result<AxisDecoder<F>> {
            let place = shape.place(lines.axis);
            let (grid, axis) = (grid(&shape.roots, place), shape.roots[place]);
            let decoder =
                LineDecoder::twisted(field, axis.order, axis.period, axis.run(lines.run))?;
            let decoder = decoder.over_subfield(shape.degree);
            Ok(AxisDecoder { grid, decoder, distance: lines.distance() })
        };
        let mut stages = Vec::new();
        for stage in proof.stages {
            let lines = along(stage.lines)?;
            let axis = shape.roots[shape.place(stage.lines.axis)];
            let root = axis.exponent(stage.exponent) * (field.root_order() / axis.modulus());
            let slice_shape = shape.slice(stage.lines.axis, stage.conjugates);
            // Lines with a run already form a code of the slice's distance, which is all it needs.
            let nonzeros = (!stage.slice.stages.is_empty()).then_some(stage.nonzeros);
            let slice = Self::new(field, slice_shape, stage.slice, nonzeros)?;
            stages.push(SliceDecoder {
                lines,
                roots: conjugates(field, root, shape.degree),
                slice,
            });
        }
        let rest = proof.rest.map(along).transpose()?;
        Ok(Self { field: field.clone(), shape, distance: proof.bound, stages, rest, nonzeros })
    }

    /// Takes the codeword off the word, a slice of its spectrum at a time. The errors remain.
    fn correct_elements(&self, word: &mut [F::Element], erased: &[usize]) -> Result<Option<usize>> {
        if erased.len() >= self.distance {
            return Ok(None);
        }
        let mut errors = word.to_vec();
        for stage in &self.stages {
            let Some(spectrum) = self.spectrum(stage, &errors, erased)? else { return Ok(None) };
            self.subtract(stage, &spectrum, &mut errors);
        }
        let mut codeword =
            word.iter().zip(&errors).map(|(a, b)| self.field.sub(a, b)).collect_vec();
        if let Some(lines) = &self.rest {
            if lines.correct(&mut errors, erased)?.total().is_none() {
                return Ok(None);
            }
            self.field.add_multiple(&mut codeword, &self.field.one(), &errors);
        }
        let count = errors_between(word, &codeword, erased);
        let is_codeword = |nonzeros: &Vec<u32>| {
            vanishes_outside(&self.field, &codeword, &self.shape.roots, self.shape.degree, nonzeros)
        };
        if 2 * count + erased.len() >= self.distance || !self.nonzeros.iter().all(is_codeword) {
            return Ok(None);
        }
        word.clone_from_slice(&codeword);
        Ok(Some(count))
    }

    /// The values of the codeword's lines at the stage's root.
    fn spectrum(
        &self,
        stage: &SliceDecoder<F>,
        word: &[F::Element],
        erased: &[usize],
    ) -> Result<Option<Vec<F::Element>>> {
        let (grid, slice, mut decoded) = (stage.lines.grid, &stage.slice, word.to_vec());
        let costs = stage.lines.correct(&mut decoded, erased)?;
        let value = |line| self.field.evaluate(&grid.read(&decoded, line), stage.roots[0]);
        let values = (0..grid.count).map(value).collect_vec();
        costs.decode(&values, slice.distance, |word, erased| slice.correct_elements(word, erased))
    }

    /// Subtracts from each line the word that has its value in `spectrum` at the stage's root, and
    /// vanishes at every root that is not conjugate to it.
    fn subtract(&self, stage: &SliceDecoder<F>, spectrum: &[F::Element], word: &mut [F::Element]) {
        let (field, grid) = (&self.field, stage.lines.grid);
        // Fourier's inversion: the value v at β comes from the coefficients v·β^(−i)/r.
        let scale = field.neg(&field.embed(reciprocal(field.base(), grid.order)));
        let coefficients = |&root: &usize| {
            let next = |last: &F::Element| Some(field.times_root(last, field.root_order() - root));
            std::iter::successors(Some(scale.clone()), next).take(grid.order).collect_vec()
        };
        let units = stage.roots.iter().map(coefficients).collect_vec();
        for (line, value) in
            spectrum.iter().enumerate().filter(|(_, value)| **value != field.zero())
        {
            let (mut symbols, mut value) = (grid.read(word, line), value.clone());
            for unit in &units {
                field.add_multiple(&mut symbols, &value, unit);
                value = field.frobenius(&value, self.shape.degree);
            }
            grid.write(word, line, symbols);
        }
    }
}

impl<F: SplittingField> Corrector for Multistage<F> {
    fn distance(&self) -> usize {
        self.distance
    }

    fn correct(&self, word: &mut [Symbol], erased: &[usize]) -> Result<Option<usize>> {
        let mut elements = word.iter().map(|&symbol| self.field.embed(symbol)).collect_vec();
        let errors = self.correct_elements(&mut elements, erased)?;
        for (symbol, element) in word.iter_mut().zip(&elements) {
            *symbol = self.field.symbol(element).expect("every step stays in GF(q)");
        }
        Ok(errors)
    }
}

fn grid(axes: &[AxisRoots], place: usize) -> Grid {
    Grid::new(&axes.iter().map(|axis| axis.order).collect_vec(), place)
}

/// The exponents of the conjugates of ζ^`root` over GF(q^`degree`), itself first.
fn conjugates<F: SplittingField>(field: &F, root: usize, degree: usize) -> Vec<usize> {
    let order = field.root_order();
    apparent::coset(root, field.base().order().pow_mod(degree as u128, order as u64), order)
}

/// Whether a word over GF(q^`degree`) vanishes at every exponent but the ascending `nonzeros`.
fn vanishes_outside<F: SplittingField>(
    field: &F,
    word: &[F::Element],
    axes: &[AxisRoots],
    degree: usize,
    nonzeros: &[u32],
) -> bool {
    if nonzeros.is_empty() {
        return word.iter().all(|symbol| *symbol == field.zero());
    } else if nonzeros.len() == word.len() {
        return true;
    }
    let (grid, axis) = (grid(axes, 0), axes[0]);
    let lines = (0..grid.count).map(|line| grid.read(word, line)).collect_vec();
    let step = field.root_order() / axis.modulus();
    let mut is_seen = vec![false; grid.order];
    (0..grid.order).all(|exponent| {
        if is_seen[exponent] {
            return true;
        }
        let coset = conjugates(field, axis.exponent(exponent) * step, degree);
        coset.iter().for_each(|root| is_seen[root / step / axis.period] = true);
        let (start, count) = ((exponent * grid.count) as u32, grid.count as u32);
        let from_start = &nonzeros[nonzeros.partition_point(|&at| at < start)..];
        let slice =
            from_start.iter().map(|at| at - start).take_while(|&at| at < count).collect_vec();
        if slice.len() == grid.count {
            return true;
        }
        let values = lines.iter().map(|line| field.evaluate(line, coset[0])).collect_vec();
        vanishes_outside(field, &values, &axes[1..], degree * coset.len(), &slice)
    })
}
