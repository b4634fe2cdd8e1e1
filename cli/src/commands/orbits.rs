use std::io::Write;

use abelian_codes::{Error, SuitableRepresentatives};
use itertools::Itertools;
use serde::Serialize;

use crate::code::CodeArgs;
use crate::failure::{Result, Status};
use crate::output::{self, Json, table, tuple};

/// Each orbit is walked to find its coset sizes.
const MAX_ZEROS: u128 = 1 << 28;

/// Show the working: restricted representatives, m, M, f and g
#[derive(clap::Args)]
#[command(after_help = "Example:\n  abelian orbits --algebra 21 --zeros 1,3,7 --split 3,7")]
pub(crate) struct Args {
    #[command(flatten)]
    json: Json,
    /// Refuse to list more orbits than this
    #[arg(long, default_value_t = 1 << 20, value_name = "COUNT")]
    limit: u128,
    #[command(flatten)]
    code: CodeArgs,
}

#[derive(Serialize)]
struct Report<'a> {
    axes: &'a [u128],
    orbits: Vec<Orbit<'a>>,
    lines: Vec<Line<'a>>,
    f: Vec<u128>,
    g: Vec<u128>,
}

#[derive(Serialize)]
struct Orbit<'a> {
    representative: &'a [u128],
    preimage: Vec<u128>,
    size: usize,
    m: Vec<usize>,
}

#[derive(Serialize)]
struct Line<'a> {
    prefix: &'a [u128],
    count: u128,
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let code = self.code.build()?;
        let set = abelian_catalog::group(&code)?.information_set();
        let (embedding, target) = (set.embedding(), set.embedding().target());
        let hint = |error: Error| error.with_hint("`info-set` gives Γ without listing the orbits");
        Error::check_limit("the number of zeros", &[set.gamma().len()], MAX_ZEROS).map_err(hint)?;
        let representatives = set.defining_set().representatives().map_err(hint)?;
        Error::check_limit("the number of orbits", &[representatives.len() as u128], self.limit)
            .map_err(|error| error.with_hint("raise --limit to list them"))?;
        let representatives = representatives.image(embedding)?;
        let counts = representatives.line_counts();
        let orbit = |(representative, size)| -> Result<Orbit> {
            let preimage = embedding.preimage(representative)?.to_vec();
            Ok(Orbit { representative, preimage, size, m: target.coset_sizes(representative)? })
        };
        let (f, g) = set.gamma().steps().into_iter().unzip();
        let report = Report {
            axes: target.axes(),
            orbits: representatives
                .iter()
                .zip(representatives.orbit_sizes())
                .map(orbit)
                .try_collect()?,
            lines: counts.iter().map(|(prefix, count)| Line { prefix, count }).collect(),
            f,
            g,
        };
        if self.json.wanted {
            return output::json(out, &report);
        }

        writeln!(
            out,
            "{}\n{}",
            code,
            crate::notation::working(&code, set.is_via_dual(), embedding)
        )?;
        writeln!(out, "\nRestricted representatives, with m for each prefix:")?;
        let columns = if embedding.is_identity() { 3 } else { 4 };
        let mut rows = vec![["e", "|Q(e)|", "m", "T⁻¹(e)"].map(String::from)[..columns].to_vec()];
        for Orbit { representative, preimage, size, m } in &report.orbits {
            rows.push(
                [tuple(representative), size.to_string(), m.iter().join(", "), tuple(preimage)]
                    [..columns]
                    .to_vec(),
            );
        }
        table(out, &rows)?;

        writeln!(out, "\nZeros on each line:")?;
        let mut rows = vec![vec!["prefix".into(), "M".into()]];
        rows.extend(
            report.lines.iter().map(|line| vec![tuple(line.prefix), line.count.to_string()]),
        );
        table(out, &rows)?;

        if embedding.source().axes().len() < target.axes().len() {
            writeln!(out, "\nThe same in the cyclic code's own exponents, for u in U:")?;
            let mut rows = vec![vec!["u".into(), "M(u)".into(), "O(u)".into()]];
            for class in SuitableRepresentatives::new(embedding, set.defining_set())?.classes() {
                let members = format!("{{{}}}", class.members().iter().format(", "));
                rows.push(vec![
                    class.leader().to_string(),
                    class.line_count().to_string(),
                    members,
                ]);
            }
            table(out, &rows)?;
        }
        writeln!(
            out,
            "\nf = ({})\ng = ({})",
            report.f.iter().format(", "),
            report.g.iter().format(", ")
        )?;
        Ok(Status::Success)
    }
}
