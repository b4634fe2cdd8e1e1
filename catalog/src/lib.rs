//! A name for each code, and the one place that builds it.
