//! Each result against something that shares no logic with it.

mod affine;
mod decoding;
mod distance;
mod encoding;
mod families;
mod fields;
mod gamma;
mod integers;
mod matrices;
mod oracle;
mod paper;
mod reed_muller;
mod refusals;
mod search;
mod text;
mod vectors;
mod words;
