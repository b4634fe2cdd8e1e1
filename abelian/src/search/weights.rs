//! A table of weights, of which the search chooses L columns so that the least row sum is greatest.

/// The weights W\[i\]\[j\], for each class i of messages and some classes j of entries.
pub(super) struct WeightTable {
    pub(super) height: usize,
    pub(super) width: usize,
    by_column: Vec<u8>,
    by_row: Vec<u8>,
}

impl WeightTable {
    pub(super) fn new(by_column: Vec<u8>, height: usize) -> Self {
        let width = by_column.len() / height;
        let row = |i| by_column[i..].iter().step_by(height).copied();
        Self { height, width, by_row: (0..height).flat_map(row).collect(), by_column }
    }

    pub(super) fn column(&self, j: usize) -> &[u8] {
        &self.by_column[j * self.height..][..self.height]
    }

    pub(super) fn row(&self, i: usize) -> &[u8] {
        &self.by_row[i * self.width..][..self.width]
    }
}

/// The best choice so far, and its least row sum.
pub(super) struct Choice {
    pub(super) distance: usize,
    pub(super) columns: Vec<usize>,
}

/// Some columns of a table, with their row sums.
pub(super) struct Selection<'a> {
    pub(super) table: &'a WeightTable,
    pub(super) columns: Vec<usize>,
    pub(super) sums: Vec<u16>,
}

impl<'a> Selection<'a> {
    pub(super) fn new(table: &'a WeightTable) -> Self {
        Self { table, columns: Vec::new(), sums: vec![0; table.height] }
    }

    pub(super) fn push(&mut self, j: usize) {
        self.sums.iter_mut().zip(self.table.column(j)).for_each(|(sum, &w)| *sum += u16::from(w));
        self.columns.push(j);
    }

    pub(super) fn remove(&mut self, place: usize) -> usize {
        let j = self.columns.remove(place);
        self.sums.iter_mut().zip(self.table.column(j)).for_each(|(sum, &w)| *sum -= u16::from(w));
        j
    }

    /// Replaces `best` if this is better.
    pub(super) fn offer(&self, best: &mut Choice) {
        let distance = self.sums.iter().copied().min().unwrap_or(0).into();
        if distance > best.distance {
            *best = Choice { distance, columns: self.columns.clone() };
        }
    }
}
