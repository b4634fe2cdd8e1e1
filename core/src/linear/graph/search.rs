//! The automorphisms and a canonical numbering of a hypergraph, by McKay's search tree.
//!
//! The tree and its pruning are those of `canonaut`, a port of nauty. Its own graphs are dense
//! matrices, too large for thousands of codewords, so we give it our refinement and our
//! comparison of leaves. It takes those as plain functions, which find their state in [`RUN`].

use std::cell::RefCell;

use canonaut::refine::GraphContext;
use canonaut::search::canonicalize;
use canonaut::structs::{CanonautOptions, DispatchVec, Statistics};
use itertools::Itertools;
use num_bigint::BigUint;

use super::hypergraph::{Edge, Hypergraph, Partition, mix};
use crate::jobs::Monitor;
use crate::linear::Orbits;

/// The code of a node once the search must end. It is above every true code, so the node counts as
/// a better leaf, and only at one of those does `canonaut` ask whether to go on.
const ENDED: u32 = 0o77776;

/// The search is recursive, and a thread's stack is small.
const MAX_DEPTH: usize = 1024;

/// The work for each member of an edge, and for each point, in one pass.
const MEMBER_WORK: usize = 6;
const POINT_WORK: usize = 48;

thread_local! {
    static RUN: RefCell<Option<Run>> = const { RefCell::new(None) };
}

pub(super) struct Labelling {
    /// The image of each point, under each generator.
    pub(super) generators: Vec<Vec<usize>>,
    /// That of the group which they generate.
    pub(super) order: BigUint,
    /// If the search came to its end: the points in canonical order, and their certificate.
    pub(super) canonical: Option<(Vec<u32>, u64)>,
}

struct Run {
    graph: Hypergraph,
    monitor: Monitor,
    work_left: f64,
    is_ended: bool,
    /// For each level of the path to the current node, the edges that hold every point fixed so far.
    through: Vec<Vec<Edge>>,
    /// The points fixed on the way to the first leaf, and whether that leaf has been reached.
    base: Vec<usize>,
    has_leaf: bool,
    generators: Vec<Vec<usize>>,
    orbits: u32,
    /// The certificates of the hypergraph as it is numbered, and of the best leaf.
    own: Option<u64>,
    best: u64,
}

/// Searches until the monitor stops it or the `budget` of work is spent.
pub(super) fn label(graph: Hypergraph, budget: f64, monitor: &Monitor) -> Labelling {
    let (size, colour) = (graph.colours.len() as u32, |&point: &u32| graph.colours[point as usize]);
    let mut points = (0..size).sorted_by_key(colour).collect_vec();
    let goes_on = points.windows(2).map(|pair| u32::from(colour(&pair[0]) == colour(&pair[1])));
    let mut ends = goes_on.chain([0]).collect_vec();
    RUN.set(Some(Run {
        through: vec![graph.edges.clone()],
        graph,
        monitor: monitor.clone(),
        work_left: budget,
        is_ended: false,
        base: Vec::new(),
        has_leaf: false,
        generators: Vec::new(),
        orbits: size,
        own: None,
        best: 0,
    }));
    canonicalize(
        &[],
        &mut points,
        &mut ends,
        None,
        &mut vec![0; size as usize],
        &mut options(),
        &mut Statistics::new(),
        &mut [],
        size.div_ceil(usize::BITS),
        size,
        Some(&mut []),
        &mut GraphContext::new(size as usize),
    );
    let Run { base, generators, is_ended, best, .. } = RUN.take().expect("it was set above");
    let order = order(size as usize, &base, generators.clone());
    Labelling { generators, order, canonical: (!is_ended).then_some((points, best)) }
}

/// The generators are strong for the base b_1, b_2, …: those that fix b_1, …, b_(i−1) generate the
/// stabilizer of those points. So the order is the product of the sizes of their orbits of b_i.
fn order(size: usize, base: &[usize], mut generators: Vec<Vec<usize>>) -> BigUint {
    let index = |&point: &usize| {
        let orbits = Orbits::new(size, &generators);
        generators.retain(|generator| generator[point] == point);
        orbits.sizes[orbits.of[point]]
    };
    base.iter().map(index).product()
}

fn with_run<T>(step: impl FnOnce(&mut Run) -> T) -> T {
    RUN.with_borrow_mut(|run| step(run.as_mut().expect("a search is running")))
}

fn options() -> CanonautOptions {
    let dispatch = DispatchVec {
        refine: Some(|_, points, ends, level, cells, _, _, code, _, _, _| {
            let mut partition = Partition { points, ends, level: level as u32, cells };
            *code = with_run(|run| run.refine(&mut partition));
        }),
        target_cell: Some(|_, _, ends, level, _, _, _, _, _, _| largest_cell(ends, level as u32)),
        cheap_automorphism_check: Some(|_, _, _, _| false),
        is_automorphism: Some(|_, images, _, _, _| with_run(|run| run.is_automorphism(images))),
        update_canonical_graph: Some(|_, _, points, up_to_date, _, size, _| {
            if up_to_date < size {
                with_run(|run| run.best = run.certificate(points));
            }
        }),
        test_canonical_labeling: Some(|_, _, points, _, _, _, _| {
            with_run(|run| {
                let order = run.certificate(points).cmp(&run.best);
                if run.is_ended { 1 } else { order as i32 }
            })
        }),
        ..DispatchVec::default()
    };
    CanonautOptions {
        // Without this, `canonaut` goes back to the wrong level after an automorphism.
        get_canonical: true,
        default_partition: false,
        user_automorphism_procedure: Some(|_, images, _, orbits, _, _| {
            with_run(|run| {
                if orbits < std::mem::replace(&mut run.orbits, orbits) {
                    run.generators.push(images.iter().map(|&image| image as usize).collect());
                }
            })
        }),
        user_canonical_procedure: Some(|_, _, _, _, _, _, _| with_run(|run| run.is_ended.into())),
        dispatch,
        ..CanonautOptions::default()
    }
}

/// The place at which the first of the largest cells begins.
fn largest_cell(ends: &[u32], level: u32) -> i32 {
    let bounds = [0].into_iter().chain(ends.iter().positions(|&end| end <= level).map(|at| at + 1));
    let cells = bounds.tuple_windows().map(|(start, end)| (start as i32, (end - start) as i32));
    cells.min_by_key(|&(_, size)| -size).map_or(0, |(start, _)| start)
}

impl Run {
    fn spend(&mut self, members: usize) {
        self.work_left -= (MEMBER_WORK * members + POINT_WORK * self.graph.colours.len()) as f64;
        self.is_ended |= self.work_left < 0.0 || self.monitor.should_stop();
    }

    fn certificate(&mut self, points: &[u32]) -> u64 {
        self.spend(self.graph.members.len());
        self.graph.certificate(points)
    }

    fn is_automorphism(&mut self, images: &[u32]) -> bool {
        let identity = || (0..images.len() as u32).collect_vec();
        let own = self.own.unwrap_or_else(|| self.certificate(&identity()));
        self.own = Some(own);
        self.certificate(images) == own && !self.is_ended
    }

    /// Refines the partition of a node, and gives its code.
    ///
    /// The light words of a good code form a design, in which no count tells points apart until
    /// several are fixed. The few edges through all those then often do, so they are asked first.
    fn refine(&mut self, partition: &mut Partition<'_>) -> u32 {
        let level = partition.level as usize;
        self.is_ended |= level > MAX_DEPTH;
        if let Some(place) = partition.ends.iter().position(|&end| end == partition.level) {
            let point = partition.points[place];
            self.through.truncate(level - 1);
            let holds = |edge: &&Edge| self.graph.points_of(edge).contains(&point);
            self.through.push(self.through[level - 2].iter().filter(holds).copied().collect());
            self.base.extend((!self.has_leaf).then_some(point as usize));
        }
        let mut trace = 0;
        for depth in (0..level).rev() {
            let edges = &self.through[depth];
            if depth > 0 && (edges.is_empty() || 2 * edges.len() > self.through[depth - 1].len()) {
                continue;
            }
            let members = edges.iter().map(|edge| (edge.end - edge.start) as usize).sum();
            let mut before = 0;
            while *partition.cells > before && !partition.is_discrete() && !self.is_ended {
                before = *partition.cells;
                trace = mix(trace ^ self.graph.split(&self.through[depth], partition));
                self.spend(members);
            }
        }
        if self.is_ended {
            partition.ends.iter_mut().for_each(|end| *end = partition.level.min(*end));
            *partition.cells = partition.points.len() as u32;
        }
        self.has_leaf |= partition.is_discrete();
        if self.is_ended { ENDED } else { (trace % u64::from(ENDED)) as u32 }
    }
}
