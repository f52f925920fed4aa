//! PAL, assembled and run.
