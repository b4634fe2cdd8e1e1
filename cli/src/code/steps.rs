//! The flags that derive a code from another. Their order matters, which clap's derive would lose.

use abelian_catalog::Step;
use clap::{Arg, ArgAction, ArgMatches, Command};

use crate::failure::Result;
use crate::input::{narrow, naturals};

const FLAGS: [(&str, &str); 3] = [
    ("extend", "Append the symbol that makes the sum zero; these three apply from left to right"),
    ("puncture", "Drop these coordinates, counted from 0"),
    ("shorten", "Keep the codewords that are zero at these coordinates, and drop those"),
];

/// Each flag that was given, with its value, from left to right.
pub(super) struct Steps(Vec<(&'static str, String)>);

impl Steps {
    pub(super) fn read(&self) -> Result<Vec<Step>> {
        let step = |(flag, list): &(&str, String)| {
            let positions = || -> Result<Vec<usize>> {
                let listed = naturals(&format!("--{flag}"), list)?;
                listed.into_iter().map(|position| narrow("a position", position)).collect()
            };
            match *flag {
                "puncture" => positions().map(Step::Puncture),
                "shorten" => positions().map(Step::Shorten),
                _ => Ok(Step::Extend),
            }
        };
        self.0.iter().map(step).collect()
    }
}

impl clap::Args for Steps {
    fn augment_args(command: Command) -> Command {
        command.args(FLAGS.map(|(flag, help)| {
            let arg = Arg::new(flag).long(flag).help(help).action(ArgAction::Append);
            match flag {
                // An empty value for each use is what records its place on the line.
                "extend" => arg.num_args(0).default_missing_value(""),
                _ => arg.value_name("LIST").allow_hyphen_values(true),
            }
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for Steps {
    fn from_arg_matches(matches: &ArgMatches) -> std::result::Result<Self, clap::Error> {
        let mut given = Vec::new();
        for (flag, _) in FLAGS {
            let places = matches.indices_of(flag).into_iter().flatten();
            let values = matches.get_many::<String>(flag).into_iter().flatten();
            given.extend(places.zip(values).map(|(place, value)| (place, flag, value.clone())));
        }
        given.sort();
        Ok(Self(given.into_iter().map(|(_, flag, value)| (flag, value)).collect()))
    }

    fn update_from_arg_matches(
        &mut self,
        matches: &ArgMatches,
    ) -> std::result::Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
