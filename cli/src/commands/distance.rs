use std::io::Write;

use abelian_catalog::internal::ProofChoice;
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
    #[arg(long, conflicts_with_all = ["method", "up_to", "upper_only", "target", "seed", "shard"])]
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
    method: DistanceMethod,
    /// End the proof once it shows that d > W
    #[arg(long, value_name = "W")]
    up_to: Option<usize>,
    /// Spend all the time on light words; with no --time-limit, about ten seconds
    #[arg(long, conflicts_with_all = ["method", "up_to", "shard"])]
    upper_only: bool,
    /// End at the first word of weight W or less
    #[arg(long, value_name = "W")]
    target: Option<usize>,
    /// The seed of the search for light words
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    pub(super) shards: Shards,
}

impl ProofArgs {
    pub(super) fn choice(&self) -> ProofChoice {
        let Self { method, up_to, upper_only, target, seed, .. } = *self;
        ProofChoice { method, up_to, upper_only, target: target.unwrap_or(0), seed }
    }
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let (choice, shards) = (self.proof.choice(), &self.proof.shards);
        if let Some(proof) = shards.merged::<DistanceProof>()? {
            return self.print(out, &proof.job(), proof.distance(), Some(&proof));
        }
        let (code, distance, proof) = self.watch.run(|monitor| -> Result<_> {
            let code = self.code.build()?;
            let search = choice.classical(&code);
            let proof = shards.shard.map(|shard| DistanceProof::new(&search, shard, monitor));
            let proof = proof.transpose()?;
            let distance = match &proof {
                Some(proof) => proof.distance().clone(),
                None if self.bound => code.distance_bounds()?.without_witness(),
                None => choice.distance(&code, monitor)?,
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
            let mut bounds = json!({"lower": lower, "upper": upper, "witness": witness});
            if !self.bound {
                bounds["support"] = json!(distance.support());
            }
            return match proof {
                Some(proof) => output::json(out, proof),
                None => output::json(out, &bounds),
            };
        }
        writeln!(out, "{title}")?;
        print_bounds(out, "d", lower, upper)?;
        if let Some(witness) = witness {
            output::witness(out, "A codeword", "", witness)?;
        }
        if let Some(proof) = proof.filter(|_| lower < upper) {
            caveat(out, proof.coverage(), "a lighter codeword may exist")?;
        }
        Ok(())
    }
}

pub(super) fn print_bounds(
    out: &mut impl Write,
    name: &str,
    lower: u128,
    upper: u128,
) -> std::io::Result<()> {
    match lower == upper {
        true => writeln!(out, "{name} = {lower}"),
        false => writeln!(out, "{lower} ≤ {name} ≤ {upper}"),
    }
}
