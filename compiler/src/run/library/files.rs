//! Buffered streams over the host's files and the three standard streams.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};

use super::errno::{EBADF, ESPIPE};
use crate::run::streams::Streams;

pub type StreamId = u32;

pub const STANDARD_INPUT: StreamId = 0;
pub const STANDARD_OUTPUT: StreamId = 1;
pub const STANDARD_ERROR: StreamId = 2;
pub const EOF: i32 = -1;
const BUFFER_SIZE: usize = 8192;

pub struct Files<'s> {
    host: Streams<'s>,
    /// A closed stream's place is used again, except for the first three.
    streams: Vec<Stream>,
}

pub struct Stream {
    device: Device,
    pub buffering: Buffering,
    pub is_at_end: bool,
    pub has_failed: bool,
    /// What has been read ahead or pushed back.
    unread: VecDeque<u8>,
    unwritten: Vec<u8>,
}

pub enum Device {
    Closed,
    Input,
    Output,
    Errors,
    File { file: File, is_writable: bool },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Buffering {
    Full,
    Line,
    None,
}

impl Stream {
    fn new(device: Device, buffering: Buffering) -> Self {
        Self {
            device,
            buffering,
            is_at_end: false,
            has_failed: false,
            unread: VecDeque::new(),
            unwritten: Vec::new(),
        }
    }

    pub fn consume(&mut self, count: usize) {
        self.unread.drain(..count);
    }

    pub fn push_back(&mut self, byte: u8) {
        self.unread.push_front(byte);
        self.is_at_end = false;
    }

    fn file(&mut self) -> io::Result<&mut File> {
        match &mut self.device {
            Device::File { file, .. } => Ok(file),
            _ => Err(io::Error::from_raw_os_error(ESPIPE)),
        }
    }

    fn noting_failure<T>(&mut self, result: io::Result<T>) -> io::Result<T> {
        self.has_failed |= result.is_err();
        result
    }
}

impl<'s> Files<'s> {
    pub fn new(host: Streams<'s>) -> Self {
        let output = if host.output_is_terminal {
            Buffering::Line
        } else {
            Buffering::Full
        };
        let streams = vec![
            Stream::new(Device::Input, Buffering::Full),
            Stream::new(Device::Output, output),
            Stream::new(Device::Errors, Buffering::None),
        ];
        Self { host, streams }
    }

    pub fn stream(&mut self, id: StreamId) -> &mut Stream {
        &mut self.streams[id as usize]
    }

    pub fn open(&mut self, device: Device) -> StreamId {
        let mut ids = STANDARD_ERROR + 1..self.streams.len() as StreamId;
        let closed = ids.find(|&id| matches!(self.stream(id).device, Device::Closed));
        let id = closed.unwrap_or_else(|| {
            self.streams
                .push(Stream::new(Device::Closed, Buffering::Full));
            self.streams.len() as StreamId - 1
        });
        self.attach(id, device);
        id
    }

    /// Starts a stream afresh on `device`, dropping what it had buffered.
    pub fn attach(&mut self, id: StreamId, device: Device) {
        *self.stream(id) = Stream::new(device, Buffering::Full);
    }

    /// Some of the bytes that come next; none at the end of the file.
    pub fn peek(&mut self, id: StreamId) -> io::Result<&[u8]> {
        if self.stream(id).unread.is_empty() && !self.stream(id).is_at_end {
            let result = self.refill(id);
            self.stream(id).noting_failure(result)?;
        }
        Ok(self.stream(id).unread.as_slices().0)
    }

    fn refill(&mut self, id: StreamId) -> io::Result<()> {
        self.flush(id)?;
        if matches!(self.stream(id).device, Device::Input) {
            // A prompt must show before its answer is read. A failure is the output's own affair.
            let _ = self.flush(STANDARD_OUTPUT);
        }
        let stream = &mut self.streams[id as usize];
        let source: &mut dyn Read = match &mut stream.device {
            Device::Input => self.host.input,
            Device::File { file, .. } => file,
            _ => return Err(io::Error::from_raw_os_error(EBADF)),
        };
        let mut buffer = [0; BUFFER_SIZE];
        let length = loop {
            match source.read(&mut buffer) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        stream.unread.extend(&buffer[..length]);
        stream.is_at_end = length == 0;
        Ok(())
    }

    pub fn write(&mut self, id: StreamId, bytes: &[u8]) -> io::Result<()> {
        let stream = self.stream(id);
        match stream.device {
            Device::Output => {}
            // Where both go to one place, they should arrive in the order written.
            Device::Errors => self.flush(STANDARD_OUTPUT)?,
            Device::File {
                is_writable: true, ..
            } => {
                if !stream.unread.is_empty() {
                    self.seek(id, SeekFrom::Current(0))?;
                }
            }
            _ => return stream.noting_failure(Err(io::Error::from_raw_os_error(EBADF))),
        }
        let stream = self.stream(id);
        stream.unwritten.extend_from_slice(bytes);
        let is_due = match stream.buffering {
            Buffering::Full => false,
            Buffering::Line => bytes.contains(&b'\n'),
            Buffering::None => true,
        };
        if is_due || stream.unwritten.len() >= BUFFER_SIZE {
            return self.flush(id);
        }
        Ok(())
    }

    pub fn flush(&mut self, id: StreamId) -> io::Result<()> {
        let stream = &mut self.streams[id as usize];
        let sink: &mut dyn Write = match &mut stream.device {
            _ if stream.unwritten.is_empty() => return Ok(()),
            Device::Output => self.host.output,
            Device::Errors => self.host.errors,
            Device::File { file, .. } => file,
            Device::Closed | Device::Input => return Ok(()),
        };
        let result = sink
            .write_all(&stream.unwritten)
            .and_then(|()| sink.flush());
        stream.unwritten.clear();
        stream.noting_failure(result)
    }

    /// Flushes every stream, even after one has failed.
    pub fn flush_all(&mut self) -> io::Result<()> {
        let mut result = Ok(());
        for id in 0..self.streams.len() as StreamId {
            result = result.and(self.flush(id));
        }
        result
    }

    pub fn seek(&mut self, id: StreamId, mut place: SeekFrom) -> io::Result<()> {
        self.flush(id)?;
        let stream = self.stream(id);
        if let SeekFrom::Current(offset) = &mut place {
            *offset = offset.saturating_sub(stream.unread.len() as i64);
        }
        stream.file()?.seek(place)?;
        stream.unread.clear();
        stream.is_at_end = false;
        Ok(())
    }

    pub fn position(&mut self, id: StreamId) -> io::Result<u64> {
        self.flush(id)?;
        let stream = self.stream(id);
        let position = stream.file()?.stream_position()?;
        Ok(position.saturating_sub(stream.unread.len() as u64))
    }
}
