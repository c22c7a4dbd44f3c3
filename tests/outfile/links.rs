//! `-o` with symbolic links and old files, all in a scratch folder. Both commands run these cases: the
//! test that includes them gives `COMMAND`, and `ARGUMENTS` that make it write a kilobyte or more.

use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::path::PathBuf;
use std::process::{Command, Output};

use super::{ARGUMENTS, COMMAND};

struct Scratch(tempfile::TempDir);

impl Scratch {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs a shell script in which `build` runs the command, and takes further arguments.
    fn shell(&self, script: &str) -> Output {
        let script = format!("build() {{ \"$0\" {ARGUMENTS} \"$@\"; }}; {script}");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, COMMAND]);
        shell.current_dir(&self.0).output().unwrap()
    }

    fn output(&self) -> String {
        String::from_utf8(self.shell("build").stdout).unwrap()
    }
}

#[test]
fn a_dangling_chain_of_links_gets_its_target_made() {
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("sub")).unwrap();
    symlink(scratch.path("sub/second"), scratch.path("first")).unwrap();
    symlink("target", scratch.path("sub/second")).unwrap();
    assert!(scratch.shell("build -o first").status.success());
    assert_eq!(scratch.read("sub/target"), scratch.output());
    assert!(scratch.path("first").is_symlink() && scratch.path("sub/second").is_symlink());
}

#[test]
fn a_linked_file_is_replaced_whole_and_keeps_its_permissions() {
    let scratch = Scratch::new();
    fs::write(scratch.path("target"), "old").unwrap();
    fs::set_permissions(scratch.path("target"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("target", scratch.path("link")).unwrap();

    let cut_short = scratch.shell("trap '' XFSZ; ulimit -f 1; build -o link");
    assert_eq!(cut_short.status.code(), Some(2));
    assert_eq!(scratch.read("target"), "old");
    assert_eq!(fs::read_dir(&scratch.0).unwrap().count(), 2);

    assert!(scratch.shell("build -o link").status.success());
    assert_eq!(scratch.read("target"), scratch.output());
    let permissions = fs::metadata(scratch.path("target")).unwrap().permissions();
    assert_eq!(permissions.mode() & 0o777, 0o640);
    assert!(scratch.path("link").is_symlink());
}

#[test]
fn a_replaced_file_keeps_its_owner_and_is_not_set_user_id() {
    let scratch = Scratch::new();
    let path = scratch.path("old");
    fs::write(&path, "old").unwrap();
    // Only root can do this. For anyone else, the owner to keep is their own.
    _ = chown(&path, Some(1234), Some(4321));
    fs::set_permissions(&path, fs::Permissions::from_mode(0o6750)).unwrap();
    let old = path.metadata().unwrap();
    assert!(scratch.shell("build -o old").status.success());
    let new = path.metadata().unwrap();
    assert_eq!(
        (new.uid(), new.gid(), new.mode() & 0o7777),
        (old.uid(), old.gid(), 0o750)
    );
}

#[test]
fn a_read_only_file_is_not_replaced() {
    let scratch = Scratch::new();
    let output = scratch.shell("printf kept >old; chmod 444 old; build -o old");
    assert_eq!(output.status.code(), Some(2));
    assert!(
        String::from_utf8(output.stderr)
            .unwrap()
            .contains("read-only")
    );
    assert_eq!(scratch.read("old"), "kept");
}

#[test]
fn a_signal_leaves_no_temporary_file() {
    let scratch = Scratch::new();
    let output =
        scratch.shell("printf kept >old; ulimit -c 0; ulimit -f 1; build -o old; kill -l $?");
    assert_eq!(output.stdout, b"XFSZ\n");
    assert_eq!(scratch.read("old"), "kept");
    assert_eq!(fs::read_dir(&scratch.0).unwrap().count(), 1);
}

#[test]
fn a_link_that_leads_nowhere_is_an_error() {
    let scratch = Scratch::new();
    symlink("pong", scratch.path("ping")).unwrap();
    symlink("ping", scratch.path("pong")).unwrap();
    symlink("missing/target", scratch.path("astray")).unwrap();
    for (link, words) in [("ping", "symbolic links"), ("astray", "No such file")] {
        let output = scratch.shell(&format!("build -o {link}"));
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8(output.stderr).unwrap().contains(words));
        assert!(scratch.path(link).is_symlink());
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_link_to_a_descriptor_joins_its_stream() {
    for (number, redirection, kept) in [(1, ">", ""), (1, ">>", "old\n"), (7, ">", "")] {
        let scratch = Scratch::new();
        fs::write(scratch.path("log"), "old\n").unwrap();
        symlink(format!("/proc/self/fd/{number}"), scratch.path("link")).unwrap();
        scratch.shell(&format!(
            "{{ echo before >&{number}; build -o link; echo after >&{number}; }} \
             {number}{redirection} log"
        ));
        let expected = format!("{kept}before\n{}after\n", scratch.output());
        assert_eq!(scratch.read("log"), expected, "{number}{redirection}");
        assert!(scratch.path("link").is_symlink());
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_link_to_a_pipe_is_written_through() {
    let scratch = Scratch::new();
    symlink("/proc/self/fd/1", scratch.path("link")).unwrap();
    let output = scratch.shell("build -o link");
    assert_eq!(String::from_utf8(output.stdout).unwrap(), scratch.output());
}
