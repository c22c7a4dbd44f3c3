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
    /// For Graphviz: syntax trees, control-flow graphs and analyses.
    Dot,
    /// The code as a table of quadruples.
    Quads,
    /// The code as a table of triples.
    Triples,
    /// A finished picture of whatever [`Self::Dot`] is for. It needs the feature `pictures`.
    #[cfg(feature = "pictures")]
    Svg,
}
