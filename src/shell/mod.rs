//! The program around the language: flags, scripts, the REPL and the stepper.

pub mod cli;
mod editor;
pub mod embedded;
mod files;
mod help;
mod input;
mod lessons;
mod limits;
mod printer;
mod repl;
mod saving;
mod script;
mod session;
mod stepper;
mod supervisor;
