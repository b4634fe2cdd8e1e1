//! Ideals of any abelian group algebra.
