//! CSS codes, and their distance against brute force, a plain search and published codes.

mod codes;
mod definition;
mod distance;
mod oracles;
mod shards;
