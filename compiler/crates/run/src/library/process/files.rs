//! The buffered streams that `FILE *` stands for, each over a file descriptor.

use std::collections::VecDeque;
use std::io::{self, SeekFrom};

use super::descriptors::{Descriptor, DescriptorTable, Diversion};
use crate::library::errno::{EBADF, io_error};

pub type StreamId = u32;

pub const STANDARD_INPUT: StreamId = 0;
pub const STANDARD_OUTPUT: StreamId = 1;
pub const STANDARD_ERROR: StreamId = 2;
pub const EOF: i32 = -1;
const BUFFER_SIZE: usize = 8192;

pub struct OpenFiles<'s> {
    pub descriptors: DescriptorTable<'s>,
    /// A closed stream's place is used again, except for the first three.
    streams: Vec<BufferedStream>,
    /// What the current call of the library has taken from a stream, in case it must start again.
    taken: (StreamId, Vec<u8>),
}

pub struct BufferedStream {
    pub descriptor: Descriptor,
    mode: OpenMode,
    pub buffering: Buffering,
    pub is_at_end: bool,
    pub has_failed: bool,
    /// Its orientation, which the first output sets (C11 7.21.2).
    pub is_wide: Option<bool>,
    /// What has been read ahead or pushed back.
    unread: VecDeque<u8>,
    unwritten: Vec<u8>,
}

/// Whether a stream may be read and written. A closed one allows neither.
#[derive(Clone, Copy, Default)]
pub struct OpenMode {
    pub reads: bool,
    pub writes: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Buffering {
    Full,
    Line,
    None,
}

impl BufferedStream {
    pub fn new(descriptor: Descriptor, mode: OpenMode) -> Self {
        Self {
            descriptor,
            mode,
            buffering: Buffering::Full,
            is_at_end: false,
            has_failed: false,
            is_wide: None,
            unread: VecDeque::new(),
            unwritten: Vec::new(),
        }
    }

    pub fn closed() -> Self {
        Self::new(-1, OpenMode::default())
    }

    pub fn push_back(&mut self, byte: u8) {
        self.unread.push_front(byte);
        self.is_at_end = false;
    }

    /// Forgets what is buffered in either direction.
    pub fn purge(&mut self) {
        self.unread.clear();
        self.unwritten.clear();
    }

    fn noting_failure<T>(&mut self, result: io::Result<T>) -> io::Result<T> {
        self.has_failed |= result.is_err() && !must_restart(&result);
        result
    }
}

impl<'s> OpenFiles<'s> {
    pub fn new(descriptors: DescriptorTable<'s>) -> Self {
        let mode = |reads: bool| OpenMode {
            reads,
            writes: !reads,
        };
        let mut streams =
            Vec::from([0, 1, 2].map(|number| BufferedStream::new(number, mode(number == 0))));
        if descriptors.is_terminal(1).unwrap_or(false) {
            streams[STANDARD_OUTPUT as usize].buffering = Buffering::Line;
        }
        streams[STANDARD_ERROR as usize].buffering = Buffering::None;
        Self {
            descriptors,
            streams,
            taken: Default::default(),
        }
    }

    pub fn stream(&mut self, id: StreamId) -> &mut BufferedStream {
        &mut self.streams[id as usize]
    }

    pub fn open(&mut self, descriptor: Descriptor, mode: OpenMode) -> StreamId {
        let mut ids = STANDARD_ERROR + 1..self.streams.len() as StreamId;
        let closed = ids.find(|&id| self.stream(id).descriptor < 0);
        let id = closed.unwrap_or_else(|| {
            self.streams.push(BufferedStream::closed());
            self.streams.len() as StreamId - 1
        });
        *self.stream(id) = BufferedStream::new(descriptor, mode);
        id
    }

    /// Closes the stream and its descriptor, even if what it held cannot be written.
    pub fn close(&mut self, id: StreamId) -> io::Result<()> {
        let flushed = self.synchronize(id);
        if must_restart(&flushed) {
            return flushed;
        }
        let stream = std::mem::replace(self.stream(id), BufferedStream::closed());
        flushed.and(self.descriptors.close(stream.descriptor))
    }

    /// Some of the bytes that come next; none at the end of the file.
    pub fn peek(&mut self, id: StreamId) -> io::Result<&[u8]> {
        if self.stream(id).unread.is_empty() && !self.stream(id).is_at_end {
            let result = self.refill(id);
            self.stream(id).noting_failure(result)?;
        }
        Ok(self.stream(id).unread.as_slices().0)
    }

    /// Takes bytes that [`Self::peek`] has shown.
    pub fn consume(&mut self, id: StreamId, count: usize) {
        let bytes = self.streams[id as usize].unread.drain(..count);
        if self.descriptors.signals.has_handlers {
            self.taken.0 = id;
            self.taken.1.extend(bytes);
        }
    }

    /// What has been consumed so far is gone for good.
    #[inline(always)]
    pub fn commit_input(&mut self) {
        self.taken.1.clear();
    }

    /// Puts back what has been consumed since [`Self::commit_input`].
    pub fn roll_back_input(&mut self) {
        let (id, bytes) = &mut self.taken;
        for byte in bytes.drain(..).rev() {
            self.streams[*id as usize].unread.push_front(byte);
        }
    }

    fn refill(&mut self, id: StreamId) -> io::Result<()> {
        self.flush(id)?;
        if id == STANDARD_INPUT {
            // A prompt must show before its answer is read. If that fails, `stdout` records the
            // error.
            let _ = self.flush(STANDARD_OUTPUT);
        }
        let stream = &mut self.streams[id as usize];
        if !stream.mode.reads {
            return io_error(EBADF);
        }
        let mut buffer = [0; BUFFER_SIZE];
        let wanted = if stream.buffering == Buffering::None {
            1
        } else {
            BUFFER_SIZE
        };
        let length = self
            .descriptors
            .read(stream.descriptor, &mut buffer[..wanted])?;
        stream.unread.extend(&buffer[..length]);
        stream.is_at_end = length == 0;
        Ok(())
    }

    pub fn write(&mut self, id: StreamId, bytes: &[u8]) -> io::Result<()> {
        let stream = self.stream(id);
        if !stream.mode.writes {
            return stream.noting_failure(io_error(EBADF));
        }
        if !stream.unread.is_empty() {
            self.seek(id, SeekFrom::Current(0))?;
        }
        if id == STANDARD_ERROR {
            // Where both go to one place, they should arrive in the order written.
            let flushed = self.flush(STANDARD_OUTPUT);
            if Diversion::of(&flushed).is_some() {
                return flushed;
            }
        }
        if bytes.len() > BUFFER_SIZE {
            return self.write_directly(id, bytes);
        }
        let stream = self.stream(id);
        stream.unwritten.extend_from_slice(bytes);
        let is_due = match stream.buffering {
            Buffering::Full => false,
            Buffering::Line => bytes.contains(&b'\n'),
            Buffering::None => true,
        };
        if !is_due && stream.unwritten.len() < BUFFER_SIZE {
            return Ok(());
        }
        let flushed = self.flush(id);
        if must_restart(&flushed) {
            // Once some of the bytes are out, the call cannot be made again. The rest wait here.
            let unwritten = &mut self.stream(id).unwritten;
            match unwritten.len().checked_sub(bytes.len()) {
                Some(earlier) => unwritten.truncate(earlier),
                None => return Ok(()),
            }
        }
        flushed
    }

    /// Writes more than the buffer holds, without a copy.
    fn write_directly(&mut self, id: StreamId, bytes: &[u8]) -> io::Result<()> {
        self.flush(id)?;
        let stream = &mut self.streams[id as usize];
        let mut rest = bytes;
        let result = self.descriptors.write_all(stream.descriptor, &mut rest);
        if must_restart(&result) && rest.len() < bytes.len() {
            stream.unwritten.extend_from_slice(rest);
            return Ok(());
        }
        stream.noting_failure(result)
    }

    pub fn flush(&mut self, id: StreamId) -> io::Result<()> {
        let stream = &mut self.streams[id as usize];
        if stream.unwritten.is_empty() {
            return Ok(());
        }
        let mut rest = &stream.unwritten[..];
        let result = self.descriptors.write_all(stream.descriptor, &mut rest);
        let kept = if must_restart(&result) { rest.len() } else { 0 };
        stream.unwritten.drain(..stream.unwritten.len() - kept);
        stream.noting_failure(result)
    }

    /// Flushes, and gives back to a file that can seek what was read ahead from it.
    pub fn synchronize(&mut self, id: StreamId) -> io::Result<()> {
        if !self.stream(id).unread.is_empty() {
            let _ = self.seek(id, SeekFrom::Current(0));
        }
        self.flush(id)
    }

    /// Flushes every stream, even after one has failed.
    pub fn flush_all(&mut self) -> io::Result<()> {
        let mut result = Ok(());
        for id in 0..self.streams.len() as StreamId {
            let flushed = self.flush(id);
            if must_restart(&flushed) {
                return flushed;
            }
            result = result.and(flushed);
        }
        result
    }

    pub fn seek(&mut self, id: StreamId, mut place: SeekFrom) -> io::Result<()> {
        self.flush(id)?;
        let stream = &mut self.streams[id as usize];
        if let SeekFrom::Current(offset) = &mut place {
            *offset = offset.saturating_sub(stream.unread.len() as i64);
        }
        self.descriptors.seek(stream.descriptor, place)?;
        stream.unread.clear();
        stream.is_at_end = false;
        Ok(())
    }

    pub fn position(&mut self, id: StreamId) -> io::Result<u64> {
        self.flush(id)?;
        let stream = &self.streams[id as usize];
        let position = self
            .descriptors
            .seek(stream.descriptor, SeekFrom::Current(0))?;
        Ok(position.saturating_sub(stream.unread.len() as u64))
    }
}

fn must_restart<T>(result: &io::Result<T>) -> bool {
    Diversion::of(result) == Some(Diversion::Restart)
}
