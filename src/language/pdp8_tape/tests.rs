//! Tapes, loaded and punched.
