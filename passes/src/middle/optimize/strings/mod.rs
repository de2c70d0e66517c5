//! Fewer copies of strings, and fewer calls for them.

pub mod compare_in_place;
pub mod open_strings;
