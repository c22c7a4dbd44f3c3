//! The buffer of text, and the files in it.

use std::cell::{Cell, OnceCell};
use std::io::{self, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};

use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::FxHashMap;

use super::clean::{Removed, clean};
use super::error::{Problem, SourceError, TEXT_LIMIT};
use super::expansion::Expansions;
use super::file::{FileId, LastColumn, LastLine, NameId, Renumbering, SourceFile};
use super::location::Location;

#[derive(Default)]
pub struct Sources {
    /// Whether the files that are added from now on have their trigraphs replaced.
    pub trigraphs: bool,
    pub(super) text: Vec<u8>,
    /// In the order of their text.
    pub(super) files: PrimaryMap<FileId, SourceFile>,
    pub(super) names: PrimaryMap<NameId, FileName>,
    pub(super) name_ids: FxHashMap<Box<str>, NameId>,
    /// The paths that are not UTF-8, and so differ from their files' names.
    odd_paths: FxHashMap<FileId, PathBuf>,
    /// The `#line` directives of every file, in the order that they were obeyed.
    pub(super) all_renumberings: Vec<(FileId, Renumbering)>,
    pub expansions: Expansions,
    pub(super) last_line: Cell<Option<LastLine>>,
    pub(super) last_column: Cell<LastColumn>,
}

#[derive(Clone)]
pub(super) struct FileName {
    text: Box<str>,
    pub first_file: Option<FileId>,
}

impl Sources {
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds text under a name, taking it through translation phases 1 and 2.
    pub fn add(&mut self, name: &str, bytes: Vec<u8>) -> Result<FileId, SourceError> {
        let start = self.text.len();
        if start == 0 {
            self.text = bytes;
        } else {
            self.text.extend_from_slice(&bytes);
        }
        self.adopt(name, start, Ok(()))
    }

    /// Like [`Self::add`], for a file on disk.
    pub fn load(&mut self, path: &Path) -> Result<FileId, SourceError> {
        let start = self.text.len();
        let outcome = append_file(path, &mut self.text);
        let file = self.adopt(&path.to_string_lossy(), start, outcome)?;
        if path.to_str().is_none() {
            self.odd_paths.insert(file, path.to_owned());
        }
        Ok(file)
    }

    /// Adds one of the headers that are compiled into the program.
    pub fn add_bundled(&mut self, name: &str, text: &str) -> Result<FileId, SourceError> {
        let start = self.text.len();
        self.text.extend_from_slice(text.as_bytes());
        let file = self.adopt(name, start, Ok(()))?;
        self.files[file].is_bundled = true;
        self.mark_as_system(file);
        Ok(file)
    }

    /// Copies a file, so that the tokens of a second inclusion have locations of their own.
    pub fn add_again(&mut self, file: FileId) -> Result<FileId, SourceError> {
        let SourceFile { name, range, .. } = &self.files[file];
        if self.text.len() + range.len() > TEXT_LIMIT {
            return Err(SourceError {
                name: self.file_name(*name).to_owned(),
                problem: Problem::TooBig,
            });
        }
        let (name, start) = (*name, self.text.len());
        self.text
            .extend_from_within(range.start as usize..range.end as usize);
        let copy = self.push_file(name, start, self.files[file].removed.clone());
        self.files[copy].is_bundled = self.files[file].is_bundled;
        self.files[copy].is_system = self.files[file].is_system;
        Ok(copy)
    }

    /// Appends text that belongs to no file, and returns its offset unless there is no room.
    pub fn add_scratch(&mut self, bytes: &[u8]) -> Option<u32> {
        let start = self.text.len();
        if start + bytes.len() > TEXT_LIMIT {
            return None;
        }
        self.text.extend_from_slice(bytes);
        self.text.push(b'\n');
        Some(start as u32)
    }

    #[inline]
    pub fn text(&self) -> &[u8] {
        &self.text
    }

    /// Where a file is in [`Self::text`]. Unless it is empty, it ends in a newline.
    pub fn range(&self, file: FileId) -> Range<u32> {
        self.files[file].range.clone()
    }

    pub fn name(&self, file: FileId) -> &str {
        self.file_name(self.files[file].name)
    }

    /// The path that a file was loaded from, or else its name.
    pub fn path(&self, file: FileId) -> &Path {
        let odd = self.odd_paths.get(&file);
        odd.map_or_else(|| Path::new(self.name(file)), PathBuf::as_path)
    }

    pub fn file_name(&self, name: NameId) -> &str {
        &self.names[name].text
    }

    /// The paths of the files so far, less the bundled ones.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        let files = self.files.iter().filter(|(_, file)| !file.is_bundled);
        files.map(|(id, _)| self.path(id))
    }

    /// Like [`Self::paths`], less the system's headers.
    pub fn own_paths(&self) -> impl Iterator<Item = &Path> {
        let files = self
            .files
            .iter()
            .filter(|(_, file)| !file.is_bundled && !file.is_system);
        files.map(|(id, _)| self.path(id))
    }

    /// The first `length` bytes of the token at `location`.
    #[inline]
    pub fn spelling(&self, location: Location, length: usize) -> &[u8] {
        let start = self.expansions.spelled_at(location) as usize;
        &self.text[start..start + length]
    }

    /// Whether the token was spelled in a bundled header.
    pub fn is_bundled(&self, location: Location) -> bool {
        self.file_at(self.expansions.spelled_at(location))
            .is_some_and(|file| self.files[file].is_bundled)
    }

    pub fn mark_as_system(&mut self, file: FileId) {
        self.files[file].is_system = true;
    }

    /// Whether the token was spelled in a bundled or system header, wherever it was expanded.
    pub fn is_system(&self, location: Location) -> bool {
        self.is_system_offset(self.expansions.spelled_at(location))
    }

    /// Whether the token, or the outermost call that produced it, is in such a header.
    pub fn is_used_in_system(&self, location: Location) -> bool {
        self.is_system_offset(self.expansions.written_at(location))
    }

    /// The text of a token's file, up to the token.
    pub fn text_before(&self, location: Location) -> &[u8] {
        let offset = self.expansions.written_at(location);
        &self.text[self.files[self.last_file_from(offset)].range.start as usize..offset as usize]
    }

    /// The file that holds an offset or ends there. Scratch text is in none.
    pub fn file_at(&self, offset: u32) -> Option<FileId> {
        let file = self.last_file_from(offset);
        (offset <= self.files.get(file)?.range.end).then_some(file)
    }

    /// The file in which a token, or the outermost macro call that produced it, was written.
    pub fn file_of(&self, location: Location) -> FileId {
        self.last_file_from(self.expansions.written_at(location))
    }

    pub fn set_included_at(&mut self, file: FileId, directive: Location) {
        self.files[file].included_at = Some(directive);
    }

    /// The `#include` that brought a file in.
    pub fn included_at(&self, file: FileId) -> Option<Location> {
        self.files[file].included_at
    }

    /// A key that sorts locations in translation order: included text comes at its `#include`.
    pub fn sort_key(&self, location: Location) -> Vec<u32> {
        let includer = |&inner: &Location| self.included_at(self.file_of(inner));
        let mut key: Vec<u32> = std::iter::successors(Some(location), includer)
            .map(|location| self.expansions.written_at(location))
            .collect();
        key.reverse();
        key
    }

    /// Makes a file of the raw text from `start` on, or drops that text.
    fn adopt(
        &mut self,
        name: &str,
        start: usize,
        reading: Result<(), Problem>,
    ) -> Result<FileId, SourceError> {
        match reading.and_then(|()| clean(&mut self.text, start, self.trigraphs)) {
            Ok(removed) => {
                let name = self.intern_name(name);
                Ok(self.push_file(name, start, removed))
            }
            Err(problem) => {
                self.text.truncate(start);
                let name = name.to_owned();
                Err(SourceError { name, problem })
            }
        }
    }

    fn push_file(&mut self, name: NameId, start: usize, removed: Removed) -> FileId {
        let file = self.files.push(SourceFile {
            name,
            range: start as u32..self.text.len() as u32,
            removed,
            is_bundled: false,
            is_system: false,
            included_at: None,
            renumberings: Vec::new(),
            line_starts: OnceCell::new(),
        });
        // The end of a file is a place too, and must not be the start of the next.
        self.text.push(b'\n');
        self.names[name].first_file.get_or_insert(file);
        file
    }

    pub(super) fn intern_name(&mut self, text: &str) -> NameId {
        if let Some(&name) = self.name_ids.get(text) {
            return name;
        }
        let name = self.names.push(FileName {
            text: text.into(),
            first_file: None,
        });
        self.name_ids.insert(text.into(), name);
        name
    }

    /// The last file that starts at or before an offset.
    pub(super) fn last_file_from(&self, offset: u32) -> FileId {
        let files = self.files.values().as_slice();
        let after = files.partition_point(|file| file.range.start <= offset);
        FileId::new(after.saturating_sub(1))
    }
}

/// Reads straight into the buffer, and stops at the limit even if the file never ends.
fn append_file(path: &Path, text: &mut Vec<u8>) -> Result<(), Problem> {
    let problem = |error: io::Error| match error.kind() {
        io::ErrorKind::NotFound | io::ErrorKind::NotADirectory => Problem::Missing,
        _ if path.is_dir() => Problem::Directory,
        _ => Problem::Unreadable(error),
    };
    let file = std::fs::File::open(path).map_err(problem)?;
    let room = TEXT_LIMIT.saturating_sub(text.len()) as u64;
    let size = file.metadata().map_err(problem)?.len();
    if size > room {
        return Err(Problem::TooBig);
    }
    text.reserve(size as usize + 2);
    file.take(room + 1).read_to_end(text).map_err(problem)?;
    Ok(())
}
