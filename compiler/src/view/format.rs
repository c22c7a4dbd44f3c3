//! The forms that a dump can take.

/// The form of a dump. Where one does not apply, the result is text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For people.
    #[default]
    Text,
    /// For programs.
    Json,
    /// For Graphviz: syntax trees and control-flow graphs.
    Dot,
}
