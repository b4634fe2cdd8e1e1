use std::io::Write;

use abelian_codes::{Distance, DistanceProof, LinearCode, Sharded};
use abelian_quantum::DistanceMethod;
use serde_json::json;

use crate::code::CodeArgs;
use crate::failure::Result;
use crate::output::{self, Json};
use crate::shards::{MergeAlone, Shards, caveat};
use crate::watch::Watch;

#[derive(clap::Args)]
#[command(
    merge_alone(),
    after_help = "Examples:
  abelian distance --algebra 23 --zeros 1
  abelian distance --algebra 103 --zeros 1 --shard 1/2 --json > part1.json
  abelian distance --algebra 103 --zeros 1 --shard 2/2 --json > part2.json
  abelian distance --merge part1.json part2.json"
)]
pub(crate) struct Args {
    /// Give only what is known at once, as `describe` and `decode` have it
    #[arg(long, conflicts_with_all = ["method", "up_to", "shard"])]
    bound: bool,
    #[command(flatten)]
    proof: ProofArgs,
    #[command(flatten)]
    watch: Watch,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    code: CodeArgs,
}

// The flags that classical and quantum distances share.
#[derive(clap::Args)]
pub(super) struct ProofArgs {
    /// How to prove the lower bound: automatic, clusters or information-sets
    #[arg(long, value_name = "M", default_value = "automatic")]
    pub(super) method: DistanceMethod,
    /// End the proof once it shows that d > W
    #[arg(long, value_name = "W")]
    pub(super) up_to: Option<usize>,
    #[command(flatten)]
    pub(super) shards: Shards,
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let ProofArgs { method, up_to, ref shards } = self.proof;
        if let Some(proof) = shards.merged::<DistanceProof>()? {
            return self.print(out, &proof.job(), proof.distance(), Some(&proof));
        }
        let (code, distance, proof) = self.watch.run(|monitor| -> Result<_> {
            let code = self.code.build()?;
            let search = abelian_catalog::internal::search(&code, (method, up_to));
            let proof = shards.shard.map(|shard| DistanceProof::new(&search, shard, monitor));
            let proof = proof.transpose()?;
            let distance = match &proof {
                Some(proof) => proof.distance().clone(),
                None if self.bound => code.distance_bounds()?.without_witness(),
                None => abelian_catalog::internal::distance(&code, (method, up_to), monitor)?,
            };
            Ok((code, distance, proof))
        })?;
        self.print(out, &code.to_string(), &distance, proof.as_ref())
    }

    fn print(
        &self,
        out: &mut impl Write,
        title: &str,
        distance: &Distance,
        proof: Option<&DistanceProof>,
    ) -> Result {
        let (lower, upper, witness) = (distance.lower(), distance.upper(), distance.witness());
        if self.json.wanted {
            return match proof {
                Some(proof) => output::json(out, proof),
                None => {
                    output::json(out, &json!({"lower": lower, "upper": upper, "witness": witness}))
                }
            };
        }
        print_bounds(out, title, "d", lower, upper)?;
        if let Some(witness) = witness {
            writeln!(out, "A codeword of weight {upper}:")?;
            output::word(out, witness)?;
        }
        if let Some(proof) = proof.filter(|_| lower < upper) {
            caveat(out, proof.coverage(), "a lighter codeword may exist")?;
        }
        Ok(())
    }
}

pub(super) fn print_bounds(
    out: &mut impl Write,
    title: &str,
    name: &str,
    lower: u128,
    upper: u128,
) -> std::io::Result<()> {
    match lower == upper {
        true => writeln!(out, "{title}\n{name} = {lower}"),
        false => writeln!(out, "{title}\n{lower} ≤ {name} ≤ {upper}"),
    }
}
