//! The PDP-8, given words and keys.
