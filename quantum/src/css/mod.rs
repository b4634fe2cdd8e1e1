//! CSS codes and their distance.
