//! The program's file descriptors. Their numbers are its own, not the host's.

use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read, Write};

use crate::run::library::errno::{EBADF, ESPIPE, io_error};
use crate::run::streams::Streams;

pub type Descriptor = i32;

/// The program cannot ask for a number this large.
pub const DESCRIPTOR_LIMIT: Descriptor = 1024;

/// What a descriptor leads to: one of the host's [`Streams`], or a file.
pub enum Device {
    Input,
    Output,
    Errors,
    File(File),
}

pub struct DescriptorTable<'s> {
    host: Streams<'s>,
    devices: Vec<Option<Device>>,
}

impl<'s> DescriptorTable<'s> {
    pub fn new(host: Streams<'s>, are_own_streams: bool) -> Self {
        let files = if are_own_streams {
            own_streams()
        } else {
            Default::default()
        };
        let devices = files
            .into_iter()
            .zip([Device::Input, Device::Output, Device::Errors]);
        let devices = devices.map(|(file, stream)| Some(file.map_or(stream, Device::File)));
        Self {
            host,
            devices: devices.collect(),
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
            .find(|&it| self.device(it).is_err())
            .unwrap_or(least)
    }

    /// Closes whatever `descriptor` led to before.
    pub fn replace(&mut self, descriptor: Descriptor, device: Device) {
        let index = descriptor as usize;
        self.devices
            .resize_with(self.devices.len().max(index + 1), || None);
        self.devices[index] = Some(device);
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

    /// A second way to the same device, which shares its position.
    pub fn duplicate(&self, descriptor: Descriptor) -> io::Result<Device> {
        Ok(match self.device(descriptor)? {
            Device::Input => Device::Input,
            Device::Output => Device::Output,
            Device::Errors => Device::Errors,
            Device::File(file) => Device::File(file.try_clone()?),
        })
    }

    /// A stream of the host's is like a pipe, so it is not a file.
    pub fn file(&self, descriptor: Descriptor) -> io::Result<&File> {
        match self.device(descriptor)? {
            Device::File(file) => Ok(file),
            _ => io_error(ESPIPE),
        }
    }

    pub fn is_terminal(&self, descriptor: Descriptor) -> io::Result<bool> {
        Ok(match self.device(descriptor)? {
            Device::File(file) => file.is_terminal(),
            Device::Output => self.host.output_is_terminal,
            Device::Input | Device::Errors => false,
        })
    }

    pub fn read(&mut self, descriptor: Descriptor, buffer: &mut [u8]) -> io::Result<usize> {
        let source: &mut dyn Read = match self.devices.get_mut(descriptor as usize) {
            Some(Some(Device::Input)) => self.host.input,
            Some(Some(Device::File(file))) => file,
            _ => return io_error(EBADF),
        };
        loop {
            match source.read(buffer) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => return result,
            }
        }
    }

    pub fn writer(&mut self, descriptor: Descriptor) -> io::Result<&mut dyn Write> {
        Ok(match self.devices.get_mut(descriptor as usize) {
            Some(Some(Device::Output)) => self.host.output,
            Some(Some(Device::Errors)) => self.host.errors,
            Some(Some(Device::File(file))) => file,
            _ => return io_error(EBADF),
        })
    }

    pub fn write_all(&mut self, descriptor: Descriptor, bytes: &[u8]) -> io::Result<()> {
        let writer = self.writer(descriptor)?;
        writer.write_all(bytes)?;
        writer.flush()
    }
}

/// This process's standard streams, as files.
#[cfg(unix)]
fn own_streams() -> [Option<File>; 3] {
    use std::os::fd::AsFd;
    [
        io::stdin().as_fd(),
        io::stdout().as_fd(),
        io::stderr().as_fd(),
    ]
    .map(|stream| stream.try_clone_to_owned().ok().map(File::from))
}

#[cfg(not(unix))]
fn own_streams() -> [Option<File>; 3] {
    Default::default()
}
