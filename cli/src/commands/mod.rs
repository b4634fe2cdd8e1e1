//! A file for each command: its flags, and what it prints.

pub(crate) mod automorphisms;
pub(crate) mod covering;
pub(crate) mod decode;
pub(crate) mod describe;
pub(crate) mod distance;
pub(crate) mod encode;
pub(crate) mod equivalent;
pub(crate) mod formula;
pub(crate) mod info_set;
pub(crate) mod matrix;
pub(crate) mod orbits;
pub(crate) mod pd_set;
pub(crate) mod quantum;
pub(crate) mod search;
pub(crate) mod simulate;
pub(crate) mod splits;
pub(crate) mod verify;
pub(crate) mod weights;
