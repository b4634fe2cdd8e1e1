//! The flags that derive a code from another. Their order matters, which clap's derive would lose.

use abelian_catalog::Step;
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use super::CodeArgs;
use crate::failure::{Result, fail};
use crate::input::{narrow, naturals, parameters};
use crate::output::remark;

const FLAGS: [(&str, &str); 11] = [
    ("extend", "Append the symbol that makes the sum zero; these eleven apply from left to right"),
    ("puncture", "Drop these coordinates, counted from 0"),
    ("shorten", "Keep the codewords that are zero at these coordinates, and drop those"),
    ("then-dual", "Take the dual of the code so far"),
    ("sum", "Take the sum with the code that these flags name, as in --sum '--bch 15,5'"),
    ("intersection", "Take the intersection with that code"),
    ("u-u-plus-v", "Take the words (u | u + v), with v in that code"),
    (
        "product",
        "Take the arrays whose columns are in the code so far, and whose rows in that code",
    ),
    ("subfield-subcode", "Keep the codewords whose symbols lie in GF(Q)"),
    ("trace", "Replace each symbol by its trace in GF(Q)"),
    ("subfield-image", "Replace each symbol by its coordinates over GF(Q)"),
];

pub(super) struct Steps {
    /// Each flag that was given, with its value, from left to right.
    given: Vec<(&'static str, String)>,
    /// A note for each flag that stands after one that it is applied before.
    notes: Vec<String>,
}

impl Steps {
    pub(super) fn read(&self, mut q: Option<u64>) -> Result<Vec<Step>> {
        remark(self.notes.clone());
        let step = |(flag, list): &(&str, String)| {
            let positions = || -> Result<Vec<usize>> {
                let listed = naturals(&format!("--{flag}"), list)?;
                listed.into_iter().map(|position| narrow("a position", position)).collect()
            };
            let other = move || second_code(flag, list)?.name(q).map(Box::new);
            let mut subfield = || -> Result<u64> {
                let [size] = parameters(&format!("--{flag} Q"), list)?;
                Ok(*q.insert(narrow("q", size)?))
            };
            match *flag {
                "sum" => other().map(Step::Sum),
                "intersection" => other().map(Step::Intersection),
                "u-u-plus-v" => other().map(Step::UUPlusV),
                "product" => other().map(Step::Product),
                "subfield-subcode" => subfield().map(Step::SubfieldSubcode),
                "trace" => subfield().map(Step::Trace),
                "subfield-image" => subfield().map(Step::SubfieldImage),
                "puncture" => positions().map(Step::Puncture),
                "shorten" => positions().map(Step::Shorten),
                "then-dual" => Ok(Step::Dual),
                _ => Ok(Step::Extend),
            }
        };
        self.given.iter().map(step).collect()
    }
}

fn second_code(flag: &str, value: &str) -> Result<CodeArgs> {
    let Some(words) = shlex::split(value) else {
        return fail(format!("--{flag}: a quote is open"));
    };
    let flags =
        CodeArgs::augment_args(Command::new("").no_binary_name(true).disable_help_flag(true));
    let read =
        flags.try_get_matches_from(words).and_then(|flags| CodeArgs::from_arg_matches(&flags));
    read.or_else(|error| {
        let message = error.render().to_string();
        let cause = message.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
        fail(format!(
            "--{flag}: {cause}\nname the other code by its flags, as in --{flag} '--bch 15,5'"
        ))
    })
}

impl Args for Steps {
    fn augment_args(command: Command) -> Command {
        command.args(FLAGS.map(|(flag, help)| {
            let arg = Arg::new(flag).long(flag).help(help).action(ArgAction::Append);
            match flag {
                // An empty value for each use is what records its place on the line.
                "extend" | "then-dual" => arg.num_args(0).default_missing_value(""),
                "puncture" | "shorten" => arg.value_name("LIST").allow_hyphen_values(true),
                "subfield-subcode" | "trace" | "subfield-image" => arg.value_name("Q"),
                _ => arg.value_name("CODE").allow_hyphen_values(true),
            }
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Steps {
    fn from_arg_matches(matches: &ArgMatches) -> std::result::Result<Self, clap::Error> {
        let mut given = Vec::new();
        for (flag, _) in FLAGS {
            let places = matches.indices_of(flag).into_iter().flatten();
            let values = matches.get_many::<String>(flag).into_iter().flatten();
            given.extend(places.zip(values).map(|(place, value)| (place, flag, value.clone())));
        }
        given.sort();
        let placed = |id: &'static str| {
            let is_given = matches.value_source(id) == Some(ValueSource::CommandLine);
            Some((matches.index_of(id).filter(|_| is_given)?, id))
        };
        let step = given.first().map(|&(place, flag, _)| (place, flag));
        let (length, reversal) = (placed("length"), placed("highest_first"));
        let first = [step, length, reversal].into_iter().flatten().min();
        let notes = [(placed("dual"), first), (length, step), (reversal, step)].map(|pair| {
            let ((place, flag), (other_place, other)) = pair.0.zip(pair.1)?;
            let advice = if flag == "dual" { "; --then-dual applies where it stands" } else { "" };
            let [flag, other] = [flag, other].map(|id| id.replace('_', "-"));
            (other_place < place).then(|| {
                format!("--{flag} is applied first, although it stands after --{other}{advice}")
            })
        });
        let given = given.into_iter().map(|(_, flag, value)| (flag, value)).collect();
        Ok(Self { given, notes: notes.into_iter().flatten().collect() })
    }

    fn update_from_arg_matches(
        &mut self,
        matches: &ArgMatches,
    ) -> std::result::Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
