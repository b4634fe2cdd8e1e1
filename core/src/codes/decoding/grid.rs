//! A word on several axes, seen as its lines along one of them.

use std::iter::StepBy;
use std::ops::Range;

use super::reliability::Costs;
use crate::jobs::Result;

/// The lines along an axis. They are numbered as the coordinates of the other axes are.
#[derive(Clone, Copy)]
pub struct Grid {
    /// The length of a line.
    pub order: usize,
    /// The number of lines.
    pub count: usize,
    /// What one step along a line adds to a coordinate.
    stride: usize,
}

impl Grid {
    /// For a word whose axes have these orders, the last fastest.
    pub fn new(orders: &[usize], axis: usize) -> Self {
        let (order, stride) = (orders[axis], orders[axis + 1..].iter().product());
        Self { order, count: orders.iter().product::<usize>() / order, stride }
    }

    /// The coordinates of a line, in order.
    pub fn places(self, line: usize) -> StepBy<Range<usize>> {
        let span = self.order * self.stride;
        let start = line / self.stride * span + line % self.stride;
        (start..start + span).step_by(self.stride)
    }

    /// The symbols of a line.
    pub fn read<T: Clone>(self, word: &[T], line: usize) -> Vec<T> {
        self.places(line).map(|at| word[at].clone()).collect()
    }

    /// Replaces the symbols of a line.
    pub fn write<T>(self, word: &mut [T], line: usize, symbols: Vec<T>) {
        self.places(line).zip(symbols).for_each(|(at, symbol)| word[at] = symbol);
    }

    /// Corrects each line in a code of this `distance`, and tells what that cost. A line that fails
    /// stays as it is.
    pub fn correct<T: Clone>(
        self,
        word: &mut [T],
        erased: &[usize],
        distance: usize,
        correct: impl Fn(&mut [T], &[usize]) -> Result<Option<usize>>,
    ) -> Result<Costs> {
        let mut costs = Vec::with_capacity(self.count);
        for (line, erased) in self.by_line(erased).iter().enumerate() {
            let mut decoded = self.read(word, line);
            let errors = correct(&mut decoded, erased)?;
            if errors.is_some() {
                self.write(word, line, decoded);
            }
            costs.push(errors.map_or(distance, |errors| 2 * errors + erased.len()));
        }
        Ok(Costs { line_distance: distance, costs })
    }

    /// For each line, the places on it of those of the ascending `coordinates` that it holds.
    pub fn by_line(self, coordinates: &[usize]) -> Vec<Vec<usize>> {
        let mut lines = vec![Vec::new(); self.count];
        for &at in coordinates {
            let line = at / (self.order * self.stride) * self.stride + at % self.stride;
            lines[line].push(at / self.stride % self.order);
        }
        lines
    }
}
