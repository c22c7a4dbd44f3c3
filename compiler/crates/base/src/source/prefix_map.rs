//! Rewrites the start of a path, so that what is built does not show where it was built.

/// Pairs of an old start and a new one. As in gcc, the last that matches is used.
#[derive(Clone, Debug, Default)]
pub struct PrefixMap(Vec<(String, String)>);

impl PrefixMap {
    pub fn add(&mut self, old: &str, new: &str) {
        self.0.push((old.to_owned(), new.to_owned()));
    }

    pub fn apply(&self, path: &str) -> String {
        let mapped =
            |(old, new): &(String, String)| Some(format!("{new}{}", path.strip_prefix(old)?));
        self.0
            .iter()
            .rev()
            .find_map(mapped)
            .unwrap_or_else(|| path.to_owned())
    }
}
