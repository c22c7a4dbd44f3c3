//! Finds how the bundled headers declare a function, for calls that are made without them.

/// The text of a declaration, on either side of the function's name.
pub struct Prototype {
    pub result: &'static str,
    /// Without the parentheses.
    pub parameters: &'static str,
}

impl Prototype {
    pub fn find(name: &str, header: &'static str) -> Option<Self> {
        let head = format!("{name}(");
        let mut starts = header.match_indices(&head).map(|(at, _)| at);
        starts.find_map(|at| {
            let result = header[..at].rsplit('\n').next()?;
            let (parameters, _) = header[at + head.len()..].split_once(");")?;
            let is_declaration =
                result.ends_with([' ', '*']) && !result.starts_with([' ', '#', '/']);
            is_declaration.then_some(Self { result, parameters })
        })
    }
}
