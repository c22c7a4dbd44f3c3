//! The layout of the text: wrapped lists, and the margin that shows source lines.

use cranelift_entity::PrimaryMap;

use crate::spelling::{write_decimal, write_quoted};
use crate::{Access, BlockClass, FileId, Line, Type};

/// The column of the `@12` line tags.
const MARGIN: usize = 40;
/// A list goes on to a new line once it has passed this column.
const WRAP: usize = 72;

pub struct TacWriter<'a> {
    pub text: Vec<u8>,
    files: &'a PrimaryMap<FileId, String>,
    line_start: usize,
    /// The source line that a reader would assume here.
    pub source: Option<Line>,
    /// The line tag that the current line of text will end with.
    line_tag: Option<u32>,
}

impl<'a> TacWriter<'a> {
    pub fn new(files: &'a PrimaryMap<FileId, String>) -> Self {
        Self {
            text: Vec::new(),
            line_start: 0,
            files,
            source: None,
            line_tag: None,
        }
    }

    #[inline(always)]
    pub fn put(&mut self, text: &str) {
        self.text.extend_from_slice(text.as_bytes());
    }

    /// Writes the first `length` of `bytes`. Copying a fixed number and then truncating is quicker
    /// than copying a varying number.
    #[inline(always)]
    pub fn put_start_of<const N: usize>(&mut self, bytes: &[u8; N], length: usize) {
        let end = self.text.len() + length;
        self.text.extend_from_slice(bytes);
        self.text.truncate(end);
    }

    pub fn put_type(&mut self, ty: Type) {
        match ty {
            Type::Scalar(scalar) => self.put(scalar.spelling()),
            Type::Block { size, align } => {
                self.put("block(");
                write_decimal(size, &mut self.text);
                self.put(", ");
                write_decimal(align.into(), &mut self.text);
                self.put(")");
            }
        }
    }

    /// The type of a variable: `i32`, or `volatile i32`.
    pub fn put_qualified_type(&mut self, access: Access, ty: Type) {
        if let Some(word) = access.spelling() {
            self.put(word);
            self.put(" ");
        }
        self.put_type(ty);
    }

    /// The `volatile` or `atomic` at the end of a load or a store.
    #[inline(always)]
    pub fn put_access(&mut self, access: Access) {
        if let Some(word) = access.spelling() {
            self.put(" ");
            self.put(word);
        }
    }

    /// What follows a small block that is passed: ` in(sse, integer)`.
    #[inline(always)]
    pub fn put_class(&mut self, class: Option<BlockClass>) {
        if let Some(class) = class {
            std::hint::cold_path();
            self.put(&format!(" in({})", class.words().join(", ")));
        }
    }

    pub fn put_string(&mut self, text: &str) {
        write_quoted(text.as_bytes(), b'"', &mut self.text);
    }

    /// Says which source line the line of text that is about to begin comes from.
    #[inline]
    pub fn set_source(&mut self, line: Line) {
        if self.source == Some(line) {
            return;
        }
        if self.source.is_none_or(|source| source.file != line.file) {
            self.name_file(line.file);
        }
        self.source = Some(line);
        self.line_tag = Some(line.number);
    }

    #[cold]
    fn name_file(&mut self, file: FileId) {
        self.put("file ");
        write_quoted(self.files[file].as_bytes(), b'"', &mut self.text);
        self.end_line();
    }

    #[inline(always)]
    pub fn end_line(&mut self) {
        if let Some(number) = self.line_tag {
            self.put_line_tag(number);
        }
        self.text.push(b'\n');
        self.line_start = self.text.len();
    }

    fn put_line_tag(&mut self, number: u32) {
        self.line_tag = None;
        let padding = MARGIN.saturating_sub(self.column()).max(2);
        self.put_start_of(&[b' '; MARGIN], padding);
        self.text.push(b'@');
        write_decimal(number.into(), &mut self.text);
    }

    /// Separates two items of a list.
    #[inline(always)]
    pub fn put_comma(&mut self) {
        if self.column() < WRAP {
            self.put(", ");
        } else {
            self.put(",");
            self.end_line();
            self.put("        ");
        }
    }

    fn column(&self) -> usize {
        self.text.len() - self.line_start
    }

    /// Hands over what has been written, and starts again.
    pub fn take(&mut self) -> Vec<u8> {
        self.line_start = 0;
        std::mem::take(&mut self.text)
    }
}
