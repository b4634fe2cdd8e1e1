use std::cmp::Ordering;
use std::io::Write;
use std::ops::RangeInclusive;

use abelian_catalog::internal::algebra;
use abelian_codes::{BestCode, Keep, Search, SearchResult, Sharded};
use itertools::Itertools;

use crate::failure::{Context, Result};
use crate::input::{file, naturals, optional};
use crate::output::{self, Json, report, table};
use crate::shards::{MergeAlone, Shards, caveat};
use crate::watch::Watch;

#[derive(clap::Args)]
#[command(
    merge_alone_but(&["against"]),
    after_help = "Examples:
  abelian search --algebra 5,5
  abelian search --algebra 15 --blocks 3 --dimensions 14 --target 16
  abelian search --algebra 30 --keep self-dual --classes
  abelian search --algebra 7,7 --shard 1/2 --json > part1.json
  abelian search --algebra 7,7 --shard 2/2 --json > part2.json
  abelian search --merge part1.json part2.json"
)]
pub(crate) struct Args {
    /// The orders of the axes
    #[arg(long, value_name = "R1,R2,…", required_unless_present = "merge")]
    algebra: Option<String>,
    /// Xi^Ri = Ci, for non-zero symbols; -1 gives negacyclic codes
    #[arg(long, value_name = "C1,C2,…", allow_hyphen_values = true)]
    twist: Option<String>,
    /// Search the quasi-cyclic or quasi-abelian codes of one row with L entries
    #[arg(long, value_name = "L")]
    blocks: Option<usize>,
    /// The seed of that search, where it is heuristic [default: 0]
    #[arg(long, requires = "blocks")]
    seed: Option<u64>,
    /// End that search in a dimension once it has this distance
    #[arg(long, value_name = "D", requires = "blocks")]
    target: Option<usize>,
    /// Keep to codes of one kind: lcd, self-orthogonal or self-dual
    #[arg(long, value_name = "KIND", conflicts_with = "blocks")]
    keep: Option<Keep>,
    /// List one code of every equivalence class, and not only the best
    #[arg(long, conflicts_with = "blocks")]
    classes: bool,
    /// Mark each code as below, equal to or above a table of rows q,n,k,d
    #[arg(long, value_name = "FILE")]
    against: Option<String>,
    #[command(flatten)]
    job: SearchArgs,
}

// The flags that classical and quantum searches share.
#[derive(clap::Args)]
pub(super) struct SearchArgs {
    /// The size of the field
    #[arg(long, default_value_t = 2)]
    pub(super) q: u64,
    /// One dimension K, or a range K1..K2 with both ends included
    #[arg(long, value_name = "K1..K2", value_parser = dimensions)]
    pub(super) dimensions: Option<RangeInclusive<usize>>,
    #[command(flatten)]
    pub(super) shards: Shards,
    #[command(flatten)]
    pub(super) watch: Watch,
    #[command(flatten)]
    pub(super) json: Json,
}

fn dimensions(text: &str) -> std::result::Result<RangeInclusive<usize>, &'static str> {
    let (least, most) = ["..=", "..", "-", ","]
        .iter()
        .find_map(|dots| text.split_once(dots))
        .unwrap_or((text, text));
    least
        .parse()
        .ok()
        .zip(most.parse().ok())
        .map(|(least, most)| least..=most)
        .ok_or("write a number, or a range such as 4..12")
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let known = self.against.as_deref().map(|path| file(path.trim_start_matches('@')));
        let known = known.transpose()?;
        if let Some(known) = &known {
            let rows = SearchResult::read_table(&known.content).context(&known.source)?;
            report(&known.source, rows.notes());
        }
        let mut result = self.job.shards.merged()?.map_or_else(|| self.search(), Ok)?;
        if let Some(known) = &known {
            result = result.against(&known.content)?.into_value();
        }
        if self.job.json.wanted {
            return output::json(out, &result);
        }
        print(out, &result, known.is_some())?;
        let missing =
            if result.has_classes() { "more classes may exist" } else { "better codes may exist" };
        caveat(out, result.coverage(), missing)
    }

    fn search(&self) -> Result<SearchResult> {
        let SearchArgs { q, dimensions, shards, watch, .. } = &self.job;
        let axes = naturals("--algebra", self.algebra.as_deref().unwrap_or_default())?;
        let algebra = algebra(*q, &axes, optional("--twist", &self.twist)?.as_ref(), None)?;
        let search = Search::new(&algebra).shard(shards.part().index(), shards.part().count());
        let search = dimensions.iter().cloned().fold(search, Search::dimensions);
        let search = self.blocks.into_iter().fold(search, Search::blocks);
        let search = self.seed.into_iter().fold(search, Search::seed);
        let search = self.target.into_iter().fold(search, Search::target);
        let search = self.keep.into_iter().fold(search, Search::keep);
        let search = if self.classes { search.classes() } else { search };
        watch.run(|monitor| search.run(monitor))
    }
}

fn print(out: &mut impl Write, result: &SearchResult, is_compared: bool) -> Result {
    let (codes, twists) = (result.codes(), result.twists());
    let has_rows = codes.iter().any(|code| code.rows().is_some());
    let is_repeated = codes.iter().any(|code| !code.multiplicities().is_empty());
    let kind = if has_rows { "codes of one row found" } else { "codes" };
    let kept = result.kept().map_or(String::new(), |keep| format!("{keep} "));
    let which = if result.has_classes() { "classes of" } else { "best" };
    write!(
        out,
        "The {which} {kept}{kind} in A({}) over GF({})",
        result.axes().iter().format(","),
        result.q()
    )?;
    if twists.iter().any(|&twist| twist != 1) {
        write!(out, " twisted by {}", twists.iter().format(","))?;
    }
    writeln!(out, ":")?;
    let columns = [
        ("[n,k,d]", true),
        ("table", is_compared),
        ("search", has_rows),
        ("--rows", has_rows),
        ("--zeros", !has_rows),
        ("--multiplicities", !has_rows && is_repeated),
    ];
    let cells = |code: &BestCode| {
        let cells = [
            format!("[{},{},{}]", result.length(), code.dimension(), code.distance()),
            comparison(code),
            if code.is_exhaustive() { "exhaustive" } else { "heuristic" }.into(),
            format!("'{}'", code.rows().unwrap_or_default()),
            format!("'{}'", code.zeros().iter().map(|zero| zero.iter().join(",")).join(";")),
            format!("'{}'", code.multiplicities().iter().format(",")),
        ];
        cells.into_iter().zip(columns).filter(|(_, column)| column.1).map(|it| it.0).collect_vec()
    };
    let heading = columns.iter().filter(|column| column.1).map(|column| column.0).collect_vec();
    table(out, &heading, codes.iter().map(cells))
}

fn comparison(code: &BestCode) -> String {
    let Some(known) = code.best_known() else { return "not listed".into() };
    match code.distance().cmp(&known) {
        Ordering::Less => format!("below {known}"),
        Ordering::Equal => format!("equal to {known}"),
        Ordering::Greater => format!("above {known}"),
    }
}
