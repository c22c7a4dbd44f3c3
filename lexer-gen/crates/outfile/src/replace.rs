//! Replaces a regular file whole or not at all: the new one is written beside it, and then renamed.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind};
use std::path::Path;

/// `path` is in `folder`, need not exist, and is not a link.
pub fn replace(
    path: &Path,
    folder: &Path,
    fill: impl FnOnce(&mut File) -> io::Result<()>,
) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // A rename asks only for the folder's permission, so the file's is checked here.
    if old.as_ref().is_some_and(|old| is_read_only(path, old)) {
        return Err(io::Error::new(
            ErrorKind::PermissionDenied,
            "it is read-only",
        ));
    }
    let prepare = |file: &mut File| {
        old.map_or(Ok(()), |old| inherit(file, &old))?;
        fill(file)
    };
    #[cfg(unix)]
    let _held = HeldSignals::new()?;
    let builder = tempfile::Builder::new();
    #[cfg(target_os = "linux")]
    if let Some(mut file) = unnamed::create(folder) {
        prepare(&mut file)?;
        let named = builder.make_in(folder, |name| unnamed::link(&file, name))?;
        return Ok(named.persist(path)?);
    }
    let mut named = builder.make_in(folder, |name| File::create_new(name))?;
    prepare(named.as_file_mut())?;
    named.persist(path)?;
    Ok(())
}

/// A file that nobody may write counts even for root, whom the system would let write it.
fn is_read_only(path: &Path, metadata: &Metadata) -> bool {
    #[cfg(unix)]
    if nix::unistd::access(path, nix::unistd::AccessFlags::W_OK) == Err(nix::Error::EACCES) {
        return true;
    }
    _ = path;
    metadata.permissions().readonly()
}

/// Gives the new file the old one's owner, group and permissions, as far as we may. Set-user-ID and
/// set-group-ID were granted to the old contents, and are dropped.
#[cfg(unix)]
fn inherit(file: &File, old: &Metadata) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
    let mut mode = old.mode() & 0o777;
    if fchown(file, None, Some(old.gid())).is_err() {
        // Our own group gets no more than everyone else had.
        mode &= !0o070 | (mode << 3);
    }
    file.set_permissions(fs::Permissions::from_mode(mode))?;
    // Only root can give a file away.
    _ = fchown(file, Some(old.uid()), None);
    Ok(())
}

#[cfg(not(unix))]
fn inherit(file: &File, old: &Metadata) -> io::Result<()> {
    file.set_permissions(old.permissions())
}

/// Keeps signals waiting until it is dropped, by when the temporary file is renamed or removed.
/// It holds the mask to go back to. A thread that starts meanwhile also blocks them.
#[cfg(unix)]
struct HeldSignals(nix::sys::signal::SigSet);

#[cfg(unix)]
impl HeldSignals {
    fn new() -> io::Result<Self> {
        use nix::sys::signal::{SigSet, SigmaskHow};
        Ok(Self(SigSet::all().thread_swap_mask(SigmaskHow::SIG_BLOCK)?))
    }
}

#[cfg(unix)]
impl Drop for HeldSignals {
    fn drop(&mut self) {
        _ = self.0.thread_set_mask();
    }
}

/// A file that has no name until it is complete, so that not even `SIGKILL` leaves half of it.
#[cfg(target_os = "linux")]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::os::unix::fs::OpenOptionsExt;
    use std::path::{Path, PathBuf};

    use nix::fcntl::{AT_FDCWD, AtFlags, OFlag};

    /// `None` if the file system has no such files, or there is no `/proc` to link one from.
    pub fn create(folder: &Path) -> Option<File> {
        let mut options = File::options();
        options.write(true).custom_flags(OFlag::O_TMPFILE.bits());
        options
            .open(folder)
            .ok()
            .filter(|file| path_of(file).exists())
    }

    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        let follow = AtFlags::AT_SYMLINK_FOLLOW;
        Ok(nix::unistd::linkat(
            AT_FDCWD,
            &path_of(file),
            AT_FDCWD,
            name,
            follow,
        )?)
    }

    fn path_of(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }
}
