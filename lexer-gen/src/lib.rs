//! A scanner generator that shows its working.

pub mod scan;

#[cfg(feature = "generator")]
mod automata;
#[cfg(feature = "generator")]
mod emit;
#[cfg(feature = "generator")]
mod error;
#[cfg(feature = "generator")]
mod generator;
#[cfg(feature = "generator")]
mod settings;
#[cfg(feature = "generator")]
mod spec;
#[cfg(feature = "generator")]
mod tables;

#[cfg(feature = "generator")]
pub use {
    error::Error,
    generator::Generator,
    settings::{Layout, Method, Settings},
    spec::Spec,
};
