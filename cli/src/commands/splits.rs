use std::io::Write;

use abelian_codes::Error;
use abelian_codes::integers::{Splits, default_split, order, power};
use abelian_reed_muller::ClosedForm;
use itertools::Itertools;
use serde::Serialize;
use serde_json::json;

use crate::failure::Result;
use crate::output::{self, Json, table};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  abelian splits 8")]
pub(crate) struct Args {
    /// The length of the extended code is q^M
    m: u32,
    /// The size of the field
    #[arg(long, default_value_t = 2)]
    q: u64,
    /// The number of factors in a split
    #[arg(long, default_value_t = 2, value_name = "COUNT", value_parser = clap::value_parser!(u8).range(1..))]
    axes: u8,
    /// List at most this many, up to 2^20
    #[arg(long, default_value_t = 200, value_name = "COUNT", value_parser = clap::value_parser!(u32).range(..=1 << 20))]
    limit: u32,
    #[command(flatten)]
    json: Json,
}

#[derive(Serialize)]
struct Split {
    split: Vec<u128>,
    a: u128,
    b: u128,
    #[serde(serialize_with = "forms_as_json")]
    closed_forms: Vec<ClosedForm<u128>>,
    /// Whether there are two axes and the first is q^a − 1, so that `formula` has every order.
    formula: bool,
}

fn forms_as_json<S: serde::Serializer>(
    forms: &[ClosedForm<u128>],
    serializer: S,
) -> std::result::Result<S::Ok, S::Error> {
    let form = |form: &ClosedForm<u128>| json!({"order": form.order(), "columns": form.columns()});
    serializer.collect_seq(forms.iter().map(form))
}

impl Split {
    fn new(q: u64, m: u32, split: Vec<u128>) -> std::result::Result<Self, Error> {
        let a = order(q.into(), split[0])?;
        let (closed_forms, formula) = match split[..] {
            [r1, r2] => (ClosedForm::all(q, m, [r1, r2])?, power(q, a as u32) == Ok(r1 + 1)),
            _ => (Vec::new(), false),
        };
        Ok(Self { split, a, b: u128::from(m) / a, closed_forms, formula })
    }

    fn cells(&self) -> [String; 4] {
        let Self { split, a, b, closed_forms, formula } = self;
        let others = formula.then(|| format!("any ρ: formula --a {a} --b {b}"));
        let forms = closed_forms.iter().map(ToString::to_string).chain(others).join(";  ");
        [split.iter().join(","), a.to_string(), b.to_string(), forms]
    }
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let Self { m, q, axes, limit, json } = self;
        let default = default_split::<u128>(q, m)?;
        let n = power::<u128>(q, m)? - 1;
        let splits = Splits::new(n)?;
        let describe = |split| Split::new(q, m, split);
        let shown: Vec<_> =
            splits.iter(axes.into()).take(limit as usize).map(describe).try_collect()?;
        let count = splits.count(axes.into());
        if json.wanted {
            return output::json(
                out,
                &json!({"q": q, "m": m, "n": n, "default": default, "count": count, "splits": shown}),
            );
        }

        let noun = if count == 1 { "split" } else { "splits" };
        writeln!(
            out,
            "{q}^{m} − 1 = {n} has {count} ordered {noun} into {axes} coprime factors above 1."
        )?;
        writeln!(
            out,
            "The default is --split {}.",
            if default.len() == 1 { "none".into() } else { default.iter().join(",") }
        )?;
        if !shown.is_empty() {
            let heading = ["split", "a", "b", "closed forms (--via dual), as columns × height"];
            writeln!(out)?;
            table(out, &heading, shown.iter().map(Split::cells))?;
        }
        if (shown.len() as u128) < count {
            writeln!(out, "\nThese are the first {} of {count}; --limit shows more.", shown.len())?;
        }
        Ok(())
    }
}
