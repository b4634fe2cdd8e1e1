//! The cluster search of Dumer, Kovalev and Pryadko, for sparse checks.
//!
//! A lightest word is connected: if a proper part of it satisfied every check, that part or the
//! rest would be a lighter word outside the subcode. So it can be grown from one coordinate, each
//! time along a check that the part so far violates. A *level* does so for one bound on the weight.

mod graph;
mod set;
mod stages;
#[cfg(test)]
mod tests;
mod tree;

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use graph::Graph;
use multiversion::multiversion;
use stages::{Bars, Stage};
use tree::{Cluster, Tree};

use super::method::{Forecast, Gain, Gap, Method, Step};
use super::{MILLISECOND, Words};
use crate::arithmetic::Symbol;
use crate::jobs::{Result, work};
use crate::linear::sparse::{Term, word};

/// The longest code. The search keeps a few tables of n² bits.
pub const MAX_LENGTH: usize = 1 << 14;

const POLL: u64 = work::MILLISECOND as u64;

/// The tasks of a level for each shard. Their sizes vary widely, so there are many.
const TASKS: usize = 1 << 12;

/// The most tasks of one stage, and the most terms that lead to one.
const MAX_TASKS: usize = 1 << 20;
const MAX_PATH: usize = 24;

/// The search for a word of at most one weight.
struct Level<'a> {
    weight: usize,
    step: &'a Step<'a>,
    /// A guess of this shard's work, for sharing it among threads and for progress reports.
    expected: f64,
}

/// How a level, or a part of one, ended.
enum Outcome {
    /// If every shard says so, no word is that light.
    Cleared,
    Found(Vec<Symbol>),
    Stopped,
}

/// The search with the smallest sets that hold the coordinates. `divisor` divides every weight.
pub(super) fn clusters<'a>(words: &'a Words, divisor: usize) -> Result<Box<dyn Method + 'a>> {
    fn sized<'a, const WORDS: usize>(
        of: &'a Words,
        divisor: usize,
    ) -> Result<Box<dyn Method + 'a>> {
        Ok(Box::new(Clusters { graph: Graph::<WORDS>::new(of)?, divisor, history: Vec::new() }))
    }
    match words.length {
        ..=256 => sized::<4>(words, divisor),
        257..=512 => sized::<8>(words, divisor),
        513..=1024 => sized::<16>(words, divisor),
        1025..=4096 => sized::<64>(words, divisor),
        _ => sized::<{ MAX_LENGTH / 64 }>(words, divisor),
    }
}

struct Clusters<'a, const WORDS: usize> {
    graph: Graph<'a, WORDS>,
    divisor: usize,
    /// The work of all shards in each level so far. No level is skipped, even where the lower
    /// bound is known to be higher, since each tells the work of the next.
    history: Vec<f64>,
}

impl<const WORDS: usize> Clusters<'_, WORDS> {
    fn next_weight(&self) -> usize {
        (self.history.len() + 1) * self.divisor
    }
}

impl<const WORDS: usize> Method for Clusters<'_, WORDS> {
    /// The work is taken to grow by the same factor from each level to the next.
    fn forecast(&self, gap: Gap) -> Forecast {
        let growth = match self.history[..] {
            [_, .., before, last] if last > MILLISECOND => (last / before).max(1.0),
            [_, .., before, last] => (last / before).max((self.graph.field.order() - 1) as f64),
            // The first levels only visit the starts, so they hide how dense the checks are.
            _ => (self.graph.checks.heaviest() as f64 / 2.0).max(1.0).powi(self.divisor as i32),
        };
        let next = self.history.last().map_or(0.0, |last| last * growth);
        let levels = (self.next_weight()..gap.goal).step_by(self.divisor);
        Forecast { next, total: levels.zip(0..).map(|(_, later)| next * growth.powi(later)).sum() }
    }

    fn step(&mut self, step: &Step<'_>) -> Result<Gain> {
        let (weight, count) = (self.next_weight(), f64::from(step.shard.count));
        // With a budget it runs as one task, so that it ends at the same node in every run.
        let expected = if step.budget.is_finite() { 0.0 } else { self.forecast(step.gap).next };
        let (outcome, work) =
            self.graph.search(&Level { weight, step, expected: expected / count });
        Ok(match outcome {
            Outcome::Found(word) => Gain { lower: 0, word: Some(word), work },
            Outcome::Stopped => Gain { lower: 0, word: None, work },
            Outcome::Cleared => {
                self.history.push(work.max(1.0) * count);
                Gain { lower: weight + 1, word: None, work }
            }
        })
    }
}

impl<const WORDS: usize> Graph<'_, WORDS> {
    /// Searches a level, and tells the work that it took.
    fn search(&self, level: &Level<'_>) -> (Outcome, f64) {
        // Shards must agree on the tasks, so only an unsharded search may go by its guess.
        let tasks = match level.step.shard.count as usize {
            1 => TASKS.min((level.expected / MILLISECOND * 8.0) as usize),
            count => TASKS.saturating_mul(count),
        };
        let tasks = (tasks / self.stages.len().clamp(1, 64)).min(MAX_TASKS);
        let (work, mut dealt) = (AtomicU64::new(0), 0);
        let mut bars = Bars::new(self.costs.len());
        let mut tree = Tree::new(self, level.weight);
        for stage in &self.stages {
            let winner = AtomicUsize::new(usize::MAX);
            let job = Job { graph: self, level, stage, bars: &bars, work: &work, winner };
            match job.run(&mut tree, tasks, &mut dealt) {
                Outcome::Cleared => bars.close(stage),
                outcome => return (outcome, work.into_inner() as f64),
            }
        }
        (Outcome::Cleared, (work.into_inner() + tree.work) as f64)
    }
}

/// One stage of one level. A task is the subtree below a path.
struct Job<'a, const WORDS: usize> {
    graph: &'a Graph<'a, WORDS>,
    level: &'a Level<'a>,
    stage: &'a Stage,
    bars: &'a Bars<WORDS>,
    work: &'a AtomicU64,
    /// The first task known to have found a word. Later tasks stop and earlier ones go on, so
    /// the answer does not depend on the threads.
    winner: AtomicUsize,
}

impl<const WORDS: usize> Job<'_, WORDS> {
    /// Splits the stage into about `tasks` tasks, and runs those of this shard. `dealt` counts the
    /// tasks of all shards so far.
    fn run(&self, tree: &mut Tree<'_, WORDS>, tasks: usize, dealt: &mut u128) -> Outcome {
        let mut paths = vec![Vec::new()];
        while (1..tasks).contains(&paths.len()) && paths[0].len() < MAX_PATH {
            let mut children = Vec::new();
            for path in &paths {
                match explore(self, tree, 0, path, Some(&mut children)) {
                    Outcome::Cleared if children.len() > MAX_TASKS => break,
                    Outcome::Cleared => {}
                    outcome => return outcome,
                }
            }
            if children.len() > MAX_TASKS {
                break;
            }
            paths = children;
        }
        paths.retain(|_| {
            *dealt += 1;
            self.level.step.shard.owns(*dealt - 1)
        });
        if let [path] = &paths[..] {
            return explore(self, tree, 0, path, None);
        }
        let outcomes = self.level.step.monitor.run_tasks(paths.len(), |task| {
            if self.winner.load(Relaxed) < task {
                return Outcome::Stopped;
            }
            let mut tree = Tree::new(self.graph, self.level.weight);
            let outcome = explore(self, &mut tree, task, &paths[task], None);
            self.report(&mut tree);
            if matches!(outcome, Outcome::Found(_)) {
                self.winner.fetch_min(task, Relaxed);
            }
            outcome
        });
        let mut result = Outcome::Cleared;
        for outcome in outcomes {
            match outcome.unwrap_or(Outcome::Stopped) {
                Outcome::Cleared => {}
                Outcome::Stopped => result = Outcome::Stopped,
                found => return found,
            }
        }
        result
    }

    fn report(&self, tree: &mut Tree<'_, WORDS>) {
        let work = std::mem::take(&mut tree.work);
        let before = self.work.fetch_add(work, Relaxed);
        if (before + work) / POLL > before / POLL {
            let fraction = (before + work) as f64 / self.level.expected;
            let Level { weight, step: Step { monitor, title, .. }, .. } = self.level;
            let stage = format!("{title}, clusters of weight {weight}");
            monitor.report(&stage, fraction.min(0.99));
        }
    }
}

/// Searches the subtree below a path. With `children`, it only lists the open clusters next below.
#[multiversion(targets(
    "x86_64+avx512f+avx512bw+avx512vl+avx512vpopcntdq+bmi1+bmi2+popcnt",
    "x86_64+avx2+bmi1+bmi2+popcnt"
))]
fn explore<const WORDS: usize>(
    job: &Job<'_, WORDS>,
    tree: &mut Tree<'_, WORDS>,
    task: usize,
    path: &[Term],
    mut children: Option<&mut Vec<Vec<Term>>>,
) -> Outcome {
    let mut state = tree.go_to(job.stage, path, job.bars);
    let root = tree.cluster.len();
    loop {
        if tree.work > POLL {
            job.report(tree);
            let is_spent = job.work.load(Relaxed) as f64 > job.level.step.budget;
            if is_spent || job.level.step.monitor.should_stop() || job.winner.load(Relaxed) < task {
                return Outcome::Stopped;
            }
        }
        #[cfg(test)]
        if tree.cluster.len() > root || path.is_empty() {
            job.graph.visited.lock().unwrap().push(tree.cluster.clone());
        }
        if state == Cluster::Sought {
            let word = word(&tree.cluster, job.graph.costs.len());
            match job.level.step.hits.map(|hits| hits.add(&word)) {
                Some(true) => state = Cluster::Dead,
                Some(false) => return Outcome::Stopped,
                None => return Outcome::Found(word),
            }
        }
        if let Some(children) = &mut children
            && state == Cluster::Open
            && tree.cluster.len() > root
        {
            children.push(tree.cluster[1..].to_vec());
            if children.len() > MAX_TASKS {
                return Outcome::Cleared;
            }
            state = Cluster::Dead;
        }
        let mut branch = if state == Cluster::Open { tree.next_branch() } else { None };
        let term = loop {
            match branch {
                Some(term) => break term,
                None if tree.cluster.len() == root => return Outcome::Cleared,
                None => tree.pop(),
            }
            branch = tree.next_branch();
        };
        state = tree.push(term, job.bars);
    }
}
