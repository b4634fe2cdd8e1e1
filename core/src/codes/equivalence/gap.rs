//! A group of monomial maps as a permutation group for GAP.

use itertools::Itertools;

use super::MAX_ENTRIES;
use crate::arithmetic::Gf;
use crate::jobs::{Error, Result};
use crate::linear::MonomialMap;

/// The group that some maps generate. It is faithful on the pairs of a coordinate and a symbol.
pub fn gap_group(field: &Gf, maps: &[MonomialMap]) -> Result<String> {
    let n = maps.first().map_or(0, |map| map.permutation.len());
    let is_scaled = maps.iter().flat_map(|map| &map.scalars).any(|&scalar| scalar != 1);
    let period = if is_scaled { field.order() as usize - 1 } else { 1 };
    let entries = [maps.len(), n, period].map(|factor| factor as u128);
    Error::check_limit("the number of entries in the generators", &entries, MAX_ENTRIES)?;
    let group = |period: usize| {
        let line = |map: &MonomialMap| {
            let scalars = map.scalars();
            let image = |(j, i): (usize, usize)| {
                let log = field.log(scalars[i]).map_or(0, usize::from);
                (j + log) % period * n + map.permutation[i] + 1
            };
            format!(
                "\n  PermList([{}]),",
                (0..period).cartesian_product(0..n).map(image).format(",")
            )
        };
        format!("Group([{}\n], ())", maps.iter().map(line).join("").trim_end_matches(','))
    };
    let (points, group_on_points) = match is_scaled {
        true => {
            let (omega, points) = (field.generator(), format!("{n}*j + i + 1"));
            (
                format!("The point {points} is the power j of the symbol {omega} at coordinate i"),
                group(period),
            )
        }
        false => ("The point i + 1 is coordinate i".into(), "P".into()),
    };
    Ok(format!("P := {};;\n# {points}.\nG := {group_on_points};;\n", group(1)))
}
