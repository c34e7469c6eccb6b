//! Iterators, bare slices and run-time strides.
