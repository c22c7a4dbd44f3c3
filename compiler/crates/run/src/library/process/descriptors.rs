//! The program's file descriptors. They are numbered apart from those of tacc's own process.

use std::any::Any;
use std::cell::RefCell;
use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read, Seek, SeekFrom, Write};
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::signal_state::{SIGPIPE, Sender, SignalEffect, SignalState};
use crate::library::errno::{EBADF, EINTR, EPIPE, ESPIPE, io_error};
use crate::library::unix;
use crate::surroundings::{Streams, Surroundings};
use base::host::OpenFile;

pub type Descriptor = i32;

/// The program cannot ask for a number this large.
pub const DESCRIPTOR_LIMIT: Descriptor = 1024;

/// What a descriptor leads to: one of the host's [`Streams`], or a file.
pub enum Device {
    Input,
    Output,
    Errors,
    /// One of this process's own standard streams.
    Inherited(File),
    /// A file of the operating system.
    File(File),
    /// A file of the host's own making, such as one in memory. Copies of a descriptor share it.
    Virtual(Rc<RefCell<Box<dyn OpenFile>>>),
}

impl From<Box<dyn OpenFile>> for Device {
    /// A real file is unwrapped, so that `fstat`, `fcntl` and the shell can use it.
    fn from(file: Box<dyn OpenFile>) -> Self {
        if !(&*file as &dyn Any).is::<File>() {
            return Self::Virtual(Rc::new(RefCell::new(file)));
        }
        Self::File(*(file as Box<dyn Any>).downcast().expect("it is a `File`"))
    }
}

/// An error that the library handles itself, and does not turn into `errno`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Diversion {
    #[error("a signal comes first, and then the call is made again")]
    Restart,
    #[error("nobody reads the run's output any more")]
    OutputClosed,
}

impl Diversion {
    pub fn of<T>(result: &io::Result<T>) -> Option<Self> {
        result.as_ref().err()?.get_ref()?.downcast_ref().copied()
    }
}

pub struct DescriptorTable<'s> {
    streams: Streams<'s>,
    devices: Vec<Option<Device>>,
    /// Those with `FD_CLOEXEC`, which a child process does not get.
    pub close_on_exec: FxHashSet<Descriptor>,
    pub signals: SignalState<'s>,
}

impl<'s> DescriptorTable<'s> {
    pub fn new(surroundings: Surroundings<'s>) -> Self {
        let files = if surroundings.are_own_streams {
            unix::own_streams()
        } else {
            Default::default()
        };
        let devices = files
            .into_iter()
            .zip([Device::Input, Device::Output, Device::Errors]);
        let devices = devices.map(|(file, stream)| Some(file.map_or(stream, Device::Inherited)));
        Self {
            streams: surroundings.streams,
            devices: devices.collect(),
            close_on_exec: FxHashSet::default(),
            signals: SignalState::new(surroundings.signals),
        }
    }

    /// Gives `device` the lowest number that is free.
    pub fn open(&mut self, device: Device) -> Descriptor {
        let descriptor = self.first_free(0);
        self.replace(descriptor, device);
        descriptor
    }

    pub fn first_free(&self, least: Descriptor) -> Descriptor {
        (least..)
            .find(|&number| self.device(number).is_err())
            .unwrap_or(least)
    }

    /// Closes whatever `descriptor` led to before.
    pub fn replace(&mut self, descriptor: Descriptor, device: Device) {
        let index = descriptor as usize;
        self.devices
            .resize_with(self.devices.len().max(index + 1), || None);
        self.devices[index] = Some(device);
        self.close_on_exec.remove(&descriptor);
    }

    pub fn close(&mut self, descriptor: Descriptor) -> io::Result<()> {
        let slot = self.devices.get_mut(descriptor as usize);
        slot.and_then(Option::take)
            .map_or(io_error(EBADF), |_| Ok(()))
    }

    pub fn device(&self, descriptor: Descriptor) -> io::Result<&Device> {
        let slot = self.devices.get(descriptor as usize);
        slot.and_then(Option::as_ref).map_or(io_error(EBADF), Ok)
    }

    /// A copy for `dup`, which shares the device's position.
    pub fn duplicate(&self, descriptor: Descriptor) -> io::Result<Device> {
        Ok(match self.device(descriptor)? {
            Device::Input => Device::Input,
            Device::Output => Device::Output,
            Device::Errors => Device::Errors,
            Device::Inherited(file) => Device::Inherited(file.try_clone()?),
            Device::File(file) => Device::File(file.try_clone()?),
            Device::Virtual(file) => Device::Virtual(file.clone()),
        })
    }

    /// The operating system's file behind a descriptor. Any other device is treated as a pipe.
    pub fn file(&self, descriptor: Descriptor) -> io::Result<&File> {
        match self.device(descriptor)? {
            Device::Inherited(file) | Device::File(file) => Ok(file),
            _ => io_error(ESPIPE),
        }
    }

    pub fn is_terminal(&self, descriptor: Descriptor) -> io::Result<bool> {
        Ok(match self.device(descriptor)? {
            Device::Inherited(file) | Device::File(file) => file.is_terminal(),
            Device::Output => self.streams.output_is_terminal,
            Device::Input | Device::Errors | Device::Virtual(_) => false,
        })
    }

    pub fn seek(&self, descriptor: Descriptor, place: SeekFrom) -> io::Result<u64> {
        match self.device(descriptor)? {
            Device::Virtual(file) => file.borrow_mut().seek(place),
            _ => self.file(descriptor)?.seek(place),
        }
    }

    pub fn read(&mut self, descriptor: Descriptor, buffer: &mut [u8]) -> io::Result<usize> {
        let source: &mut dyn Read = match self.devices.get_mut(descriptor as usize) {
            Some(Some(Device::Input)) => self.streams.input,
            Some(Some(Device::Inherited(file) | Device::File(file))) => file,
            Some(Some(Device::Virtual(file))) => &mut *file.borrow_mut(),
            _ => return io_error(EBADF),
        };
        interruptible(&mut self.signals, || source.read(buffer))
    }

    /// Writes some of `bytes`, and says how many.
    pub fn write(&mut self, descriptor: Descriptor, bytes: &[u8]) -> io::Result<usize> {
        let is_own_file = matches!(
            self.device(descriptor)?,
            Device::File(_) | Device::Virtual(_)
        );
        let writer: &mut dyn Write = match &mut self.devices[descriptor as usize] {
            Some(Device::Output) => self.streams.output,
            Some(Device::Errors) => self.streams.errors,
            Some(Device::Inherited(file) | Device::File(file)) => file,
            Some(Device::Virtual(file)) => &mut *file.borrow_mut(),
            _ => return io_error(EBADF),
        };
        let written = interruptible(&mut self.signals, || writer.write(bytes));
        match written.and_then(|length| writer.flush().map(|()| length)) {
            Ok(0) if !bytes.is_empty() => Err(ErrorKind::WriteZero.into()),
            Err(error) if error.kind() == ErrorKind::BrokenPipe => {
                if !is_own_file && self.signals.is_fatal(SIGPIPE) {
                    return Err(io::Error::other(Diversion::OutputClosed));
                }
                self.signals.send(SIGPIPE, Sender::Program);
                io_error(EPIPE)
            }
            result => result,
        }
    }

    /// Writes `bytes`. After an error, what is left in `bytes` has not been written.
    pub fn write_all(&mut self, descriptor: Descriptor, bytes: &mut &[u8]) -> io::Result<()> {
        while !bytes.is_empty() {
            *bytes = &bytes[self.write(descriptor, bytes)?..];
        }
        Ok(())
    }
}

/// Makes a system call that may wait, unless a signal comes before it or during it.
pub fn interruptible<T>(
    signals: &mut SignalState,
    mut call: impl FnMut() -> io::Result<T>,
) -> io::Result<T> {
    while !signals.has_arrived() || signals.next_effect().is_none() {
        match call() {
            Err(error) if error.kind() == ErrorKind::Interrupted => match signals.next_effect() {
                None => {}
                Some(SignalEffect::Handle { restarts: false }) => return io_error(EINTR),
                Some(_) => break,
            },
            result => return result,
        }
    }
    Err(io::Error::other(Diversion::Restart))
}
