//! Coloured points with coloured sets of them, and what tells its points apart.
//!
//! All is decided by sums of hashes, which do not depend on how the points or the edges are
//! numbered. So a collision can make a partition coarser, but never breaks its invariance.

/// The points come in cycles of `period`, numbered in turn. An isomorphism keeps each cycle's order.
pub(super) struct Hypergraph {
    pub(super) period: usize,
    pub(super) colours: Vec<u64>,
    pub(super) edges: Vec<Edge>,
    pub(super) members: Vec<u32>,
}

/// A set of points, as a range of the `members`.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) start: u32,
    pub(super) end: u32,
    pub(super) colour: u32,
}

/// An ordered partition of the points, as nauty holds it: a cell ends at each place whose entry in
/// `ends` is at most `level`.
pub(super) struct Partition<'a> {
    pub(super) points: &'a mut [u32],
    pub(super) ends: &'a mut [u32],
    pub(super) level: u32,
    pub(super) cells: &'a mut u32,
}

impl Partition<'_> {
    pub(super) fn is_discrete(&self) -> bool {
        *self.cells as usize == self.points.len()
    }
}

/// The finaliser of Steele, Lea and Flood's SplitMix64.
#[inline]
pub(crate) fn mix(number: u64) -> u64 {
    let bits = number.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

impl Hypergraph {
    pub(super) fn points_of(&self, edge: &Edge) -> &[u32] {
        &self.members[edge.start as usize..edge.end as usize]
    }

    fn hash(&self, edge: &Edge, names: &[u64]) -> u64 {
        let add = |sum: u64, &point: &u32| sum.wrapping_add(names[point as usize]);
        mix(self.points_of(edge).iter().fold(edge.colour.into(), add))
    }

    /// A hash of the hypergraph in which `points[i]` is called i.
    pub(super) fn certificate(&self, points: &[u32]) -> u64 {
        let mut names = vec![0; points.len()];
        points.iter().zip(0..).for_each(|(&point, place)| names[point as usize] = mix(place));
        let arcs = names.chunks_exact(self.period).flat_map(|cycle| {
            let next = cycle.iter().cycle().skip(1);
            cycle.iter().zip(next).map(|(name, next)| mix(name ^ next.rotate_left(1)))
        });
        self.edges.iter().map(|edge| self.hash(edge, &names)).chain(arcs).fold(0, u64::wrapping_add)
    }

    /// One round of colour refinement by some `edges`: two points stay in one cell only if their
    /// edges meet the cells alike. It gives a hash of all that it saw.
    pub(super) fn split(&self, edges: &[Edge], partition: &mut Partition<'_>) -> u64 {
        let Partition { points, ends, level, cells } = partition;
        let (mut names, mut name) = (vec![0; points.len()], mix(0));
        for (place, &point) in points.iter().enumerate() {
            names[point as usize] = name;
            if ends[place] <= *level {
                name = mix(place as u64 + 1);
            }
        }
        let mut keys = self.keys_from_cycles(&names);
        for edge in edges {
            let hash = self.hash(edge, &names);
            for &point in self.points_of(edge) {
                keys[point as usize] = keys[point as usize].wrapping_add(hash);
            }
        }
        let (key, mut start) = (|point: &u32| keys[*point as usize], 0);
        for end in 0..points.len() {
            if ends[end] <= *level {
                points[start..=end].sort_unstable_by_key(key);
                for place in (start..end).filter(|&at| key(&points[at]) != key(&points[at + 1])) {
                    ends[place] = *level;
                    **cells += 1;
                }
                start = end + 1;
            }
        }
        keys.iter().zip(names).fold(0, |sum, (key, name)| sum.wrapping_add(mix(key ^ name)))
    }

    /// What each point's own cycle says of it: the cells on the cycle, and the number of steps from
    /// the last point in the least of them.
    fn keys_from_cycles(&self, names: &[u64]) -> Vec<u64> {
        let mut keys = vec![0; names.len()];
        let cycles = names.chunks_exact(self.period).zip(keys.chunks_exact_mut(self.period));
        for (names, keys) in cycles.filter(|_| self.period > 1) {
            let (least, first) = names.iter().zip(0..).min().expect("a cycle has points");
            let (all, mut steps) = (names.iter().copied().fold(0, u64::wrapping_add), 0);
            for place in (first..self.period).chain(0..first) {
                steps = if names[place] == *least { 0 } else { steps + 1 };
                keys[place] = mix(all ^ steps);
            }
        }
        keys
    }
}
