use std::io::Write;

use abelian_codes::integers::order;
use abelian_codes::internal::tuple;
use abelian_codes::{Error, InformationSet, SuitableRepresentatives};
use itertools::Itertools;
use serde::Serialize;

use crate::code::CodeArgs;
use crate::failure::{Result, fail};
use crate::notation::working;
use crate::output::{self, Json, table};

/// Each orbit is walked to find its coset sizes.
const MAX_ZEROS: u128 = 1 << 28;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  abelian orbits --algebra 21 --zeros 1,3,7 --split 3,7")]
pub(crate) struct Args {
    #[command(flatten)]
    json: Json,
    /// With more orbits than this, show only how many lines have each count
    #[arg(long, default_value_t = 1 << 20, value_name = "COUNT")]
    limit: u128,
    #[command(flatten)]
    code: CodeArgs,
}

#[derive(Serialize)]
struct Report<'a> {
    axes: &'a [u128],
    orbits: Option<&'a [Orbit]>,
    lines: Option<&'a [Line]>,
    kinds: Vec<Kind>,
    f: Vec<u128>,
    g: Vec<u128>,
}

struct Listing {
    orbits: Vec<Orbit>,
    lines: Vec<Line>,
}

#[derive(Serialize)]
struct Orbit {
    representative: Vec<u128>,
    preimage: Vec<u128>,
    size: usize,
    m: Vec<usize>,
}

#[derive(Serialize)]
struct Line {
    prefix: Vec<u128>,
    count: u128,
}

/// The lines that have one count.
#[derive(Serialize)]
struct Kind {
    lines: u128,
    count: u128,
}

impl Listing {
    fn new(set: &InformationSet<u128>, limit: u128) -> abelian_codes::Result<Self> {
        let (embedding, target) = (set.embedding(), set.embedding().target());
        let check_orbits = |orbits| {
            Error::check_limit("the number of orbits", &[orbits], limit)
                .map_err(|error| error.with_hint("raise --limit to list them"))
        };
        let zeros = set.gamma().len();
        Error::check_limit("the number of zeros", &[zeros], MAX_ZEROS)?;
        if zeros > limit {
            // No orbit is longer than the order of q, so too many often show before any is listed.
            check_orbits(
                zeros / order::<u128>(target.q().into(), target.moduli().iter().product())?,
            )?;
        }
        let representatives = set.defining_set().representatives()?;
        check_orbits(representatives.len() as u128)?;

        let representatives = representatives.image(embedding)?;
        let mut orbits = Vec::new();
        for (representative, size) in representatives.iter().zip(representatives.orbit_sizes()) {
            let preimage = embedding.exponent_preimage(representative)?.to_vec();
            let m = target.coset_sizes(representative)?;
            orbits.push(Orbit { representative: representative.to_vec(), preimage, size, m });
        }
        let counts = representatives.line_counts();
        let lines = counts.iter().map(|(prefix, count)| Line { prefix: prefix.to_vec(), count });
        Ok(Self { orbits, lines: lines.collect() })
    }

    fn print(&self, out: &mut impl Write, set: &InformationSet<u128>) -> Result {
        let embedding = set.embedding();
        writeln!(out, "\nRestricted representatives, with m for each prefix:")?;
        let columns = if embedding.is_identity() { 3 } else { 4 };
        let rows = self.orbits.iter().map(|Orbit { representative, preimage, size, m }| {
            [tuple(representative), size.to_string(), m.iter().join(", "), tuple(preimage)]
        });
        table(out, &["e", "|Q(e)|", "m", "T⁻¹(e)"][..columns], rows)?;

        writeln!(out, "\nZeros on each line:")?;
        let rows = self.lines.iter().map(|line| [tuple(&line.prefix), line.count.to_string()]);
        table(out, &["prefix", "M"], rows)?;

        if embedding.source().axes().len() < embedding.target().axes().len() {
            writeln!(out, "\nThe same in the cyclic code's own exponents, for u in U:")?;
            let classes = SuitableRepresentatives::new(embedding, set.defining_set())?.classes();
            let rows = classes.iter().map(|class| {
                let members = format!("{{{}}}", class.members().iter().format(", "));
                [class.leader().to_string(), class.line_count().to_string(), members]
            });
            table(out, &["u", "M(u)", "O(u)"], rows)?;
        }
        Ok(())
    }
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let code = self.code.build()?;
        let set = abelian_catalog::group(&code)?.information_set();
        if !set.embedding().source().is_semisimple() {
            return fail(
                "an axis shares a factor with q, so the code is not named by orbits of zeros\n\
                 `info-set` gives its Γ",
            );
        }
        let listing = match Listing::new(set, self.limit) {
            Err(refusal @ Error::TooLarge { .. }) => Err(refusal),
            listing => Ok(listing?),
        };
        let (f, g): (Vec<u128>, Vec<u128>) = set.gamma().steps().into_iter().unzip();
        // Each step of g takes in the lines whose count is that entry of f.
        let widths = std::iter::once(&0).chain(&g).tuple_windows();
        let kinds =
            widths.zip(&f).map(|((before, after), &count)| Kind { lines: after - before, count });
        let report = Report {
            axes: set.gamma().axes(),
            orbits: listing.as_ref().ok().map(|listing| &listing.orbits[..]),
            lines: listing.as_ref().ok().map(|listing| &listing.lines[..]),
            kinds: kinds.collect(),
            f,
            g,
        };
        if self.json.wanted {
            return output::json(out, &report);
        }

        writeln!(out, "{code}\n{}", working(&code, set.is_via_dual(), set.embedding()))?;
        match &listing {
            Ok(listing) => listing.print(out, set)?,
            Err(refusal) => {
                let reason = refusal.to_string().replace('\n', "; ");
                writeln!(out, "\nThe orbits are left out: {reason}.")?;
                let noun = if report.axes.len() == 2 { "column" } else { "line" };
                writeln!(out, "\nThe kinds of {noun}, by the number M of zeros on each:")?;
                let cells = |kind: &Kind| [kind.lines.to_string(), kind.count.to_string()];
                table(out, &[&format!("{noun}s"), "M"], report.kinds.iter().map(cells))?;
            }
        }
        writeln!(out, "\nf = ({})", report.f.iter().format(", "))?;
        Ok(writeln!(out, "g = ({})", report.g.iter().format(", "))?)
    }
}
