//! Sets of positions held as a few boxes.

use std::sync::Arc;

use abelian_core::{Error, Natural, Result};
use itertools::Itertools;

use crate::Point;
use crate::algebra::unrank;

/// A box of positions: a range on each axis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cuboid<N = u64> {
    start: Point<N>,
    end: Point<N>,
}

impl<N: Natural> Cuboid<N> {
    /// The least corner.
    pub fn start(&self) -> &[N] {
        &self.start
    }

    /// The far corner, which is excluded on every axis.
    pub fn end(&self) -> &[N] {
        &self.end
    }

    pub(super) fn whole(axes: &[N]) -> Self {
        Self { start: Point::from_elem(N::zero(), axes.len()), end: axes.into() }
    }

    pub(super) fn set_side(&mut self, axis: usize, start: N, end: N) {
        (self.start[axis], self.end[axis]) = (start, end);
    }

    fn sides(&self) -> Point<N> {
        self.start.iter().zip(&self.end).map(|(&start, &end)| end - start).collect()
    }

    fn volume(&self) -> N {
        self.sides().into_iter().product()
    }

    fn point(&self, index: N) -> Point<N> {
        unrank(index, &self.sides())
            .into_iter()
            .zip(&self.start)
            .map(|(offset, &start)| start + offset)
            .collect()
    }
}

impl<N: Natural> std::fmt::Display for Cuboid<N> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let sides = self.start.iter().zip(&self.end);
        write!(
            f,
            "{}",
            sides.format_with(" × ", |(start, end), put| put(&format_args!("[{start}, {end})")))
        )
    }
}

/// The set Γ, which is closed under lowering any coordinate, or its complement, as disjoint boxes.
///
/// The boxes form bands along the last axis, from 0 up. Each band is cut in the same way along the
/// axis before. Equal sets have equal boxes. *Box order* takes box after box, each row by row.
///
/// ```
/// use abelian_codes::prelude::*;
///
/// let algebra: Algebra = Algebra::new(2, &[3, 5])?;
/// let zeros = ExplicitSet::new(&algebra, [[1, 1], [1, 2], [0, 0]])?;
/// let gamma = zeros.gamma(&Embedding::identity(&algebra))?;
/// assert_eq!(gamma.steps(), [(4, 2), (1, 3)]);
/// assert_eq!(gamma.boxes()[1].to_string(), "[0, 2) × [1, 4)");
/// assert!(gamma.contains(&[1, 3]) && gamma.complement().contains(&[2, 1]));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Staircase<N = u64> {
    axes: Point<N>,
    boxes: Arc<[Cuboid<N>]>,
    /// The number of positions up to the end of each box.
    totals: Arc<[N]>,
}

impl<N: Natural> Staircase<N> {
    /// The staircase on two axes with runs of columns, each a width and a height, tallest first.
    pub fn from_columns(axes: [N; 2], columns: &[(N, N)]) -> Result<Self> {
        let runs = columns.iter().filter(|(width, height)| !width.is_zero() && !height.is_zero());
        let runs =
            runs.sorted_unstable_by_key(|(_, height)| std::cmp::Reverse(*height)).collect_vec();
        if axes[0].checked_mul(&axes[1]).is_none() {
            return Err(Error::Overflow {
                what: format!("the length {}·{}", axes[0], axes[1]),
                bits: N::BITS,
            });
        }
        let (mut boxes, mut total) = (Vec::new(), N::zero());
        for (index, &&(width, height)) in runs.iter().enumerate() {
            Error::check_range("the width of a run", width.into(), 1, (axes[0] - total).into())?;
            Error::check_range("the height of a run", height.into(), 1, axes[1].into())?;
            total += width;
            let floor = runs.get(index + 1).map_or(N::zero(), |next| next.1);
            if floor < height {
                boxes.push(Cuboid {
                    start: [N::zero(), floor][..].into(),
                    end: [total, height][..].into(),
                });
            }
        }
        Ok(Self::of(&axes, boxes))
    }

    /// The positions that lie above none of `corners` on every axis.
    pub(crate) fn under(axes: &[N], corners: &[Point<N>]) -> Self {
        let mut boxes = Vec::new();
        let corners = corners.iter().map(|corner| &corner[..]).collect();
        bands_under(corners, axes, &mut Cuboid::whole(axes), &mut boxes);
        Self::of(axes, boxes)
    }

    pub(super) fn of(axes: &[N], mut boxes: Vec<Cuboid<N>>) -> Self {
        boxes.sort_unstable_by(|a, b| a.start.iter().rev().cmp(b.start.iter().rev()));
        let totals = boxes.iter().scan(N::zero(), |total, cuboid| {
            *total += cuboid.volume();
            Some(*total)
        });
        Self { axes: axes.into(), totals: totals.collect(), boxes: boxes.into() }
    }

    /// The same set on `u128`.
    #[doc(hidden)]
    pub fn widened(&self) -> Staircase<u128> {
        let wide = |point: &[N]| point.iter().map(|entry| entry.widen()).collect::<Point<u128>>();
        let widen = |of: &Cuboid<N>| Cuboid { start: wide(&of.start), end: wide(&of.end) };
        Staircase::of(&wide(&self.axes), self.boxes.iter().map(widen).collect())
    }

    /// The orders of the axes.
    pub fn axes(&self) -> &[N] {
        &self.axes
    }

    /// The boxes.
    pub fn boxes(&self) -> &[Cuboid<N>] {
        &self.boxes
    }

    /// The number of positions.
    pub fn len(&self) -> N {
        self.totals.last().copied().unwrap_or(N::zero())
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.boxes.is_empty()
    }

    /// Whether the position is in the set.
    pub fn contains(&self, position: &[N]) -> bool {
        let mut boxes = &self.boxes[..];
        position.len() == self.axes.len()
            && position.iter().enumerate().rev().all(|(axis, &entry)| {
                boxes = &boxes[boxes.partition_point(|cuboid| cuboid.end[axis] <= entry)..];
                boxes = &boxes[..boxes.partition_point(|cuboid| cuboid.start[axis] <= entry)];
                !boxes.is_empty()
            })
    }

    /// The position with this index in box order, straight from the boxes.
    pub fn nth(&self, index: N) -> Option<Point<N>> {
        let at = self.totals.partition_point(|&total| total <= index);
        let cuboid = self.boxes.get(at)?;
        Some(cuboid.point(index - (self.totals[at] - cuboid.volume())))
    }

    /// The positions in box order, lazily.
    pub fn iter(&self) -> impl Iterator<Item = Point<N>> {
        self.boxes
            .iter()
            .flat_map(|cuboid| N::zero().up_to(cuboid.volume()).map(|index| cuboid.point(index)))
    }

    /// The pairs (fu, gu) of Bernal and Simón, from the top band down: where the band ends on the
    /// last axis, and how many lines reach through it.
    pub fn steps(&self) -> Vec<(N, N)> {
        let last = self.axes.len() - 1;
        let section = |cuboid: &Cuboid<N>| cuboid.sides()[..last].iter().copied().product::<N>();
        let step = |band: &[Cuboid<N>]| (band[0].end[last], band.iter().map(section).sum());
        bands(&self.boxes, last).rev().map(step).collect()
    }

    /// The positions that are not in the set.
    #[must_use]
    #[inline(never)]
    pub fn complement(&self) -> Self {
        let mut gaps = Vec::new();
        self.gaps(&self.boxes, self.axes.len() - 1, &Cuboid::whole(&self.axes), &mut gaps);
        Self::of(&self.axes, gaps)
    }

    /// Collects what `boxes` leave of `within`, which is whole on the axes up to `axis`.
    fn gaps(
        &self,
        boxes: &[Cuboid<N>],
        axis: usize,
        within: &Cuboid<N>,
        gaps: &mut Vec<Cuboid<N>>,
    ) {
        let slab = |start, end| {
            let mut slab = within.clone();
            slab.set_side(axis, start, end);
            slab
        };
        let mut reached = N::zero();
        for band in bands(boxes, axis) {
            let (start, end) = (band[0].start[axis], band[0].end[axis]);
            gaps.extend((reached < start).then(|| slab(reached, start)));
            if axis > 0 {
                self.gaps(band, axis - 1, &slab(start, end), gaps);
            }
            reached = end;
        }
        gaps.extend((reached < self.axes[axis]).then(|| slab(reached, self.axes[axis])));
    }

    /// The image under i ↦ r − 1 − i on every axis.
    #[inline(never)]
    pub(crate) fn mirrored(&self) -> Self {
        let mirror = |corner: &[N]| {
            self.axes.iter().zip(corner).map(|(&order, &entry)| order - entry).collect()
        };
        let boxes = self
            .boxes
            .iter()
            .map(|cuboid| Cuboid { start: mirror(&cuboid.end), end: mirror(&cuboid.start) });
        Self::of(&self.axes, boxes.collect())
    }

    /// The minimal positions of a set that is closed under raising any coordinate, ascending in the
    /// lexicographic order with the last axis greatest.
    pub(crate) fn minimal_points(&self) -> Vec<Point<N>> {
        let has_lower = |start: &Point<N>, axis: usize| {
            let mut lower = start.clone();
            lower[axis] -= N::one();
            self.contains(&lower)
        };
        let is_minimal = |start: &&Point<N>| {
            (0..start.len()).all(|axis| start[axis].is_zero() || !has_lower(start, axis))
        };
        self.boxes.iter().map(|cuboid| &cuboid.start).filter(is_minimal).cloned().collect()
    }

    /// The sides of the least box around the set.
    pub(crate) fn extent(&self) -> Option<Point<N>> {
        let side = |axis: usize| {
            let end = self.boxes.iter().map(|cuboid| cuboid.end[axis]).max()?;
            Some(end - self.boxes.iter().map(|cuboid| cuboid.start[axis]).min()?)
        };
        (0..self.axes.len()).map(side).collect()
    }
}

/// Collects the boxes under `corners` on the leading `axes`, with the sides of `slab` on the others.
fn bands_under<N: Natural>(
    mut corners: Vec<&[N]>,
    axes: &[N],
    slab: &mut Cuboid<N>,
    boxes: &mut Vec<Cuboid<N>>,
) {
    let Some((&order, lower_axes)) = axes.split_last() else {
        return boxes.extend(corners.is_empty().then(|| slab.clone()));
    };
    let axis = lower_axes.len();
    corners.sort_unstable_by(|a, b| a[..=axis].iter().rev().cmp(b[..=axis].iter().rev()));
    // A band ends where a corner first cuts into the slice.
    let (mut cutting, mut start) = (Vec::<&[N]>::new(), N::zero());
    for corner in corners {
        if cutting.iter().any(|other| other[..axis].iter().zip(corner).all(|(a, b)| a <= b)) {
            continue;
        }
        if start < corner[axis] {
            slab.set_side(axis, start, corner[axis]);
            bands_under(cutting.clone(), lower_axes, slab, boxes);
            start = corner[axis];
        }
        if corner[..axis].iter().all(N::is_zero) {
            return;
        }
        cutting.push(corner);
    }
    slab.set_side(axis, start, order);
    bands_under(cutting, lower_axes, slab, boxes);
}

fn bands<N: Natural>(
    boxes: &[Cuboid<N>],
    axis: usize,
) -> impl DoubleEndedIterator<Item = &[Cuboid<N>]> {
    boxes.chunk_by(move |a, b| a.start[axis] == b.start[axis])
}
