//! Decoding a run of zeros, by the methods of Berlekamp, Massey and Forney.
