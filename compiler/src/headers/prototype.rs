//! Finds how the bundled headers declare a function, for calls that are made without them.

/// The text of a declaration, on either side of the function's name.
pub struct Prototype {
    pub result: &'static str,
    /// Without the parentheses.
    pub parameters: &'static str,
    /// Whether ISO C has the function, so that no program can mean another by its name.
    pub is_iso: bool,
}

impl Prototype {
    pub fn find(name: &str, header: &'static str, is_iso_header: bool) -> Option<Self> {
        let head = format!("{name}(");
        let mut starts = header.match_indices(&head).map(|(at, _)| at);
        starts.find_map(|at| {
            let result = header[..at].rsplit('\n').next()?;
            let (parameters, _) = header[at + head.len()..].split_once(");")?;
            let is_declaration =
                result.ends_with([' ', '*']) && !result.starts_with([' ', '#', '/']);
            is_declaration.then(|| Self {
                result,
                parameters,
                is_iso: is_iso_header && !is_beyond_iso(&header.as_bytes()[..at]),
            })
        })
    }
}

/// Whether the text of a header ends inside an `#ifndef __STRICT_ANSI__`, or a condition like it.
pub fn is_beyond_iso(text: &[u8]) -> bool {
    let mut open = Vec::new();
    for line in text.split(|&byte| byte == b'\n') {
        if line.starts_with(b"#if") {
            open.push(memchr::memmem::find(line, b"__STRICT_ANSI__").is_some());
        } else if line.starts_with(b"#endif") {
            open.pop();
        }
    }
    open.contains(&true)
}
