//! Checks of the laws of the traits, for those who implement them.
