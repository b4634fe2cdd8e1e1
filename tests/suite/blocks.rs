//! Twisted axes and blocks, against elimination on the expanded matrix.

mod hermitian;
mod modules;
mod published;
mod quantum;
mod search;
mod twin;
mod twisted;
