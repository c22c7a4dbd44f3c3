//! A running program reaches files, the environment and the clock only through its `Host`.

use std::collections::HashMap;
use std::io::{self, Cursor, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use tacc::{Compiler, ErrorFormat, Exit, Host, OpenFile, OpenFlags, Options, Streams};

struct Nothing;

impl Host for Nothing {}

/// Files in memory, and a clock that moves only while the program sleeps.
#[derive(Default)]
struct InMemory {
    files: Mutex<HashMap<PathBuf, MemoryFile>>,
    slept: Mutex<Duration>,
}

#[derive(Clone, Default)]
struct MemoryFile {
    bytes: Arc<Mutex<Vec<u8>>>,
    position: u64,
    appends: bool,
}

impl MemoryFile {
    fn with_cursor<T>(&mut self, action: impl FnOnce(&mut Cursor<&mut Vec<u8>>) -> T) -> T {
        let mut bytes = self.bytes.lock().unwrap();
        let mut cursor = Cursor::new(&mut *bytes);
        cursor.set_position(self.position);
        let result = action(&mut cursor);
        self.position = cursor.position();
        result
    }
}

impl Read for MemoryFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.with_cursor(|cursor| cursor.read(buffer))
    }
}

impl Write for MemoryFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.appends {
            self.seek(SeekFrom::End(0))?;
        }
        self.with_cursor(|cursor| cursor.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for MemoryFile {
    fn seek(&mut self, place: SeekFrom) -> io::Result<u64> {
        self.with_cursor(|cursor| cursor.seek(place))
    }
}

impl Host for InMemory {
    fn open_file(&self, path: &Path, flags: OpenFlags, _: u32) -> io::Result<Box<dyn OpenFile>> {
        let mut files = self.files.lock().unwrap();
        match files.contains_key(path) {
            true if flags.contains(OpenFlags::EXCLUSIVE) => Err(ErrorKind::AlreadyExists)?,
            false if !flags.contains(OpenFlags::CREATE) => Err(ErrorKind::NotFound)?,
            _ => {}
        }
        let mut file = files.entry(path.into()).or_default().clone();
        file.appends = flags.contains(OpenFlags::APPEND);
        if flags.contains(OpenFlags::TRUNCATE) {
            file.bytes.lock().unwrap().clear();
        }
        Ok(Box::new(file))
    }

    fn temporary_file(&self) -> io::Result<Box<dyn OpenFile>> {
        Ok(Box::new(Cursor::new(Vec::new())))
    }

    fn remove_file(&self, path: &Path) -> io::Result<()> {
        let removed = self.files.lock().unwrap().remove(path);
        removed.map(drop).ok_or(ErrorKind::NotFound.into())
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        let mut files = self.files.lock().unwrap();
        let file = files.remove(from).ok_or(ErrorKind::NotFound)?;
        files.insert(to.into(), file);
        Ok(())
    }

    fn environment(&self) -> Vec<Vec<u8>> {
        vec![b"USER=ada".into(), b"TZ=CET-1".into()]
    }

    fn unix_time(&self) -> Duration {
        Duration::from_secs(1_000_000_000) + self.elapsed()
    }

    fn elapsed(&self) -> Duration {
        *self.slept.lock().unwrap()
    }

    fn sleep(&self, length: Duration) -> bool {
        *self.slept.lock().unwrap() += length;
        true
    }
}

/// Runs `body` as that of `main`. Returns how it ended, and its output followed by any diagnostics.
fn run(host: Arc<dyn Host>, body: &str) -> (Exit, String) {
    let headers = "dirent errno fcntl stdio stdlib string sys/stat time unistd".split(' ');
    let includes = String::from_iter(headers.map(|name| format!("#include <{name}.h>\n")));
    let source = format!("{includes}extern char **environ;\nint main(void) {{ {body} }}");
    let mut compiler = Compiler::with_host(Options::default().hide_warnings(true), host);
    let file = compiler.add("a.c", source.into()).unwrap();
    let program = compiler.compile(file).expect("the source is valid");
    let mut output = Vec::new();
    let streams = Streams {
        input: &mut io::empty(),
        output: &mut output,
        errors: &mut io::sink(),
        output_is_terminal: false,
    };
    let exit = compiler.run(&program, &[b"a".into()], streams);
    output.extend(compiler.take_diagnostics(ErrorFormat::Short, false));
    (exit, String::from_utf8(output).unwrap())
}

#[test]
fn files_can_live_in_memory() {
    let host = Arc::new(InMemory::default());
    let body = r#"
        char text[16] = "";
        FILE *file = fopen("a", "w+");
        fputs("hello world", file);
        fseek(file, -5, SEEK_END);
        printf("%ld ", ftell(file));
        puts(fgets(text, sizeof text, file));
        fclose(file);

        rename("a", "b");
        if (!fopen("a", "r")) puts(strerror(errno));
        if (!fopen("b", "wx")) puts(strerror(errno));
        fputs("!", fopen("b", "a"));

        int first = open("b", O_RDONLY), second = dup(first);
        lseek(first, 1, SEEK_SET);
        printf("%.*s\n", (int)read(second, text, 4), text);

        close(creat("c", 0644));
        printf("%d ", remove("c"));
        printf("%d\n", unlink("c"));

        file = tmpfile();
        fputs("kept", file);
        rewind(file);
        puts(fgets(text, sizeof text, file));"#;
    let expected = "6 world\nNo such file or directory\nFile exists\nello\n0 -1\nkept\n";
    assert_eq!(run(host.clone(), body), (Exit::Status(0), expected.into()));
    let files = host.files.lock().unwrap();
    assert_eq!(files.len(), 1);
    assert_eq!(
        *files[Path::new("b")].bytes.lock().unwrap(),
        b"hello world!"
    );
}

#[test]
fn the_environment_and_the_clock_are_the_hosts() {
    let body = r#"
        struct timespec since;
        sleep(60);
        time_t now = time(NULL);
        clock_gettime(CLOCK_MONOTONIC, &since);
        printf("%s %s %ld %s", getenv("USER"), __TIME__, since.tv_sec, ctime(&now));"#;
    let expected = "ada 01:46:40 60 Sun Sep  9 02:47:40 2001\n";
    let outcome = run(Arc::new(InMemory::default()), body);
    assert_eq!(outcome, (Exit::Status(0), expected.into()));
}

#[test]
fn a_host_with_nothing_has_no_variable_or_clock() {
    let body = r#"
        sleep(1000000);
        pause();
        time_t now = time(NULL);
        printf("%d %ld %d %s", !environ[0], clock(), system(NULL), ctime(&now));
        setenv("TZ", "Asia/Tokyo", 1);
        printf("%d", localtime(&now)->tm_hour);"#;
    let expected = "1 -1 0 Thu Jan  1 00:00:00 1970\n0";
    assert_eq!(
        run(Arc::new(Nothing), body),
        (Exit::Status(0), expected.into())
    );
}

#[test]
fn a_host_with_nothing_reaches_no_file_or_shell() {
    let folder = tempfile::tempdir().unwrap();
    let (old, new) = (folder.path().join("old"), folder.path().join("new"));
    std::fs::write(&old, "text").unwrap();
    let attempt = |call: &str| {
        let body = format!("char *old = {old:?}, *new = {new:?}; return {call};");
        run(Arc::new(Nothing), &body)
    };
    for fails in [
        r#"!fopen(old, "r")"#,
        r#"!fopen(new, "w")"#,
        r#"!freopen(old, "w", stdout)"#,
        "open(old, O_RDONLY) < 0",
        "creat(new, 0644) < 0",
        "remove(old) < 0",
        "unlink(old) < 0",
        "rename(old, new) < 0",
        "!tmpfile()",
        "!tmpnam(NULL)",
    ] {
        assert_eq!(attempt(fails), (Exit::Status(1), "".into()), "{fails}");
    }
    #[cfg(unix)]
    for faults in [
        r#"system("true")"#,
        "mkdir(new, 0755)",
        "link(old, new)",
        "truncate(old, 0)",
        "access(old, F_OK)",
        "!opendir(old)",
        "!getcwd(NULL, 0)",
        "getpid()",
    ] {
        let (exit, report) = attempt(faults);
        assert!(
            exit == Exit::Fault && report.contains("E0919"),
            "{faults}: {report}"
        );
    }
    assert_eq!(std::fs::read_to_string(&old).unwrap(), "text");
    assert!(!new.exists());
}
