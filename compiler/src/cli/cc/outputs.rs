//! The files that a command is to write. They wait until every source has been read, as only then
//! is it known that none of them is an input.

use std::path::{Path, PathBuf};

use outfile::{are_same, is_standard_stream};

use super::scratch::{Contents, Scratch};
use crate::cli::messages::Complaint;
use crate::cli::output;

#[derive(Default)]
pub struct Outputs {
    /// Every file that has been read, or that the linker will read.
    pub inputs: Vec<PathBuf>,
    rules: Vec<(PathBuf, Contents)>,
    products: Vec<(PathBuf, Contents)>,
}

impl Outputs {
    /// `-` is standard output.
    pub fn add(&mut self, path: &Path, contents: Contents) {
        self.products.push((path.to_owned(), contents));
    }

    /// The rules of several sources may share a file.
    pub fn add_rule(&mut self, path: PathBuf, rule: Vec<u8>) {
        match self.rules.iter_mut().find(|(known, _)| *known == path) {
            Some((_, contents)) => contents.bytes.extend(rule),
            None => self.rules.push((path, rule.into())),
        }
    }

    /// Writes nothing if one output would replace an input or another output. The rules go first,
    /// so that a failure never leaves a new object with an old rule.
    pub fn write(&self, scratch: &Scratch) -> Result<(), Complaint> {
        let all: Vec<_> = self.rules.iter().chain(&self.products).collect();
        for (index, (path, _)) in all.iter().enumerate() {
            self.check(path)?;
            if all[..index].iter().any(|(other, _)| are_same(path, other)) {
                return Err(format!("`{}` is named for two outputs", path.display()));
            }
        }
        all.iter().try_for_each(|(path, contents)| {
            scratch.deliver((!is_standard_stream(path)).then_some(path), contents)
        })
    }

    /// Fails if `path` is one of the inputs so far.
    pub fn check(&self, path: &Path) -> Result<(), Complaint> {
        output::unless_among(Some(path), self.inputs.iter().map(PathBuf::as_path)).map(drop)
    }
}
