//! The core gets its files and its date from a `Host`, and from nowhere else.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use base::host::{Entry, Host, Isolated};
use jiff::civil::{DateTime, date};
use tacc_front::{FrontEnd, Needs, Options};

/// Reads `point.h` under two names. Without `#pragma once`, `x` would be defined twice.
const MAIN: &str = r#"
#include "point.h"
#include "link.h"
char bytes[] = {
#embed "data.bin"
, 0 };
char built[] = __DATE__ " " __TIME__;
"#;

/// A folder in memory, in which `link.h` is a link to `point.h`.
struct Memory {
    source_date_epoch: Option<&'static str>,
}

impl Memory {
    fn contents(&self, path: &Path) -> Option<&'static [u8]> {
        let files: [(&str, &[u8]); 3] = [
            ("project/main.c", MAIN.as_bytes()),
            ("project/point.h", b"#pragma once\nint x = 42;\n"),
            ("project/data.bin", b"\x01\x02\x03"),
        ];
        let path = self.real_path(path);
        let (_, bytes) = files
            .into_iter()
            .find(|(name, _)| path == Path::new(name))?;
        Some(bytes)
    }
}

impl Host for Memory {
    fn open(&self, path: &Path) -> io::Result<(Box<dyn io::Read>, u64)> {
        let bytes = self.contents(path).ok_or(io::ErrorKind::NotFound)?;
        Ok((Box::new(bytes), bytes.len() as u64))
    }

    fn entry(&self, path: &Path) -> Option<Entry> {
        self.contents(path).map(|_| Entry::File)
    }

    fn real_path(&self, path: &Path) -> PathBuf {
        match path.ends_with("link.h") {
            true => path.with_file_name("point.h"),
            false => path.to_owned(),
        }
    }

    fn variable(&self, name: &str) -> Option<String> {
        let value = self.source_date_epoch?;
        (name == "SOURCE_DATE_EPOCH").then(|| value.to_owned())
    }

    fn now(&self) -> DateTime {
        date(1989, 12, 14).at(9, 30, 0, 0)
    }
}

fn compile(host: Memory) -> String {
    let mut front = FrontEnd::new(Options::default(), Arc::new(host));
    let file = front.sources.load(Path::new("project/main.c")).unwrap();
    let unit = front.compile(file, Needs::default(), &mut |_| {});
    assert_eq!(front.diagnostics.ids(), "");
    String::from_utf8(tac::print::text(&unit.unwrap())).unwrap()
}

#[test]
fn headers_resources_and_the_date_come_from_the_host() {
    let code = compile(Memory {
        source_date_epoch: None,
    });
    for expected in ["x = 42", "{ i8 1, 2, 3, 0 }", "Dec 14 1989 09:30:00"] {
        assert!(code.contains(expected), "no `{expected}` in:\n{code}");
    }
}

#[test]
fn the_environment_comes_from_the_host() {
    let code = compile(Memory {
        source_date_epoch: Some("86400"),
    });
    assert!(code.contains("Jan  2 1970 00:00:00"), "{code}");
}

#[test]
fn an_isolated_host_hides_the_real_files() {
    let mut front = FrontEnd::new(Options::default(), Arc::new(Isolated));
    let source = format!("#include \"{}/Cargo.toml\"\n", env!("CARGO_MANIFEST_DIR"));
    let file = front.sources.add("main.c", source.into()).unwrap();
    assert!(front.compile(file, Needs::default(), &mut |_| {}).is_none());
    let not_found = base::diagnostics::catalogue::preprocess::HEADER_NOT_FOUND;
    assert_eq!(front.diagnostics.ids(), not_found.id);
}
