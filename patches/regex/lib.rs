//! Gives `csv-scout` the small engine that gbsh has already. It runs one pattern on the start of a table, and the full
//! `regex` would add a twentieth to the web page.

pub use regex_lite::{Captures, Regex};
