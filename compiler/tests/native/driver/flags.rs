//! Each flag that `--cc` takes has its effect.

use std::fs;
use std::os::unix::fs::symlink;
use std::process::Command;

use super::Project;
use crate::succeeds;

pub fn search_order() {
    let source = "#include <string.h>\n#include \"one.h\"\n#include <one.h>\n#include <two.h>\n";
    let project = Project::new(&[
        ("a.c", source),
        ("quote/string.h", "#error"),
        ("quote/one.h", "quoted"),
        ("own/one.h", "angled"),
        ("after/string.h", "#error"),
        ("after/two.h", "last"),
    ]);
    let text = project.build("-E -P -idirafter after -Iown -iquote quote a.c");
    let words: Vec<_> = text.split_whitespace().collect();
    assert_eq!(words[words.len() - 3..], ["quoted", "angled", "last"]);
}

pub fn macros() {
    let project = Project::new(&[]);
    for (flags, name, value) in [
        ("-O2", "__OPTIMIZE__", "1"),
        ("-O2 -O0", "__OPTIMIZE__", "__OPTIMIZE__"),
        ("-U__OPTIMIZE__ -O2", "__OPTIMIZE__", "__OPTIMIZE__"),
        ("-Os", "__OPTIMIZE_SIZE__", "1"),
        ("-O2", "__NO_INLINE__", "__NO_INLINE__"),
        ("-O2 -fno-inline", "__NO_INLINE__", "1"),
        ("-ffreestanding", "__STDC_HOSTED__", "0"),
        ("-ffreestanding -fhosted", "__STDC_HOSTED__", "1"),
        ("-fPIC -fno-pic", "__PIC__", "__PIC__"),
        ("-fpic", "__PIC__ __PIE__", "1 __PIE__"),
        ("-fstack-protector-strong", "__SSP_STRONG__", "3"),
        ("-fcf-protection", "__CET__", "3"),
    ] {
        fs::write(project.0.path().join("a.c"), name).unwrap();
        let text = project.build(&format!("-Werror -E -P a.c {flags}"));
        assert_eq!(text.trim(), value, "{flags}");
    }
}

/// The assembly has some text with the flag, and not without it, or the reverse.
pub fn machine_code() {
    let source = "int on_null(void), zero = 0; extern int elsewhere; void use(char *);
        int store(int *p) { *p = 1; return p ? 0 : on_null(); }
        int load(void) { return elsewhere; }
        static int small(int x) { return x + 1; }
        int twice(int x) { return small(small(x)); }
        void clear(char *p, long n) { for (long i = 0; i < n; i++) p[i] = 0; }
        void buffer(void) { char text[4]; use(text); }";
    let project = Project::new(&[("a.c", source)]);
    for (before, flag, text, appears) in [
        ("", "-fno-delete-null-pointer-checks", "on_null", true),
        ("", "-fno-pic", "elsewhere@GOTPCREL", false),
        ("", "-fno-plt", "use@GOTPCREL", true),
        ("", "-fno-inline", "small", true),
        ("", "-ffreestanding", "memset", false),
        ("", "-fno-tree-loop-distribute-patterns", "memset", false),
        (
            "",
            "-fno-asynchronous-unwind-tables",
            ".cfi_startproc",
            false,
        ),
        ("", "-fno-zero-initialized-in-bss", ".bss", false),
        ("", "-falign-functions=64", ".p2align\t6", true),
        ("", "-fcf-protection", "endbr64", true),
        ("", "-faddrsig", ".addrsig", true),
        ("", "-ggdb3", ".debug_info", true),
        ("", "-gno-column-info -g -gdwarf-5", ".debug_addr", true),
        (" -g", "-ggdb0", ".debug_info", false),
        (
            " -fstack-protector",
            "--param=ssp-buffer-size=4",
            "__stack_chk_fail",
            true,
        ),
    ] {
        let has_text = |flags: &str| {
            project
                .build(&format!("-O2 -S a.c -o -{flags}"))
                .contains(text)
        };
        let found = [has_text(before), has_text(&format!("{before} {flag}"))];
        assert_eq!(found, [!appears, appears], "{flag}");
    }
}

pub fn prefix_maps() {
    let project = Project::new(&[
        (
            "private/a.c",
            "const char *name = __FILE__; void f(void) {}",
        ),
        ("private/b.S", "nop"),
    ]);
    let folder = project.0.path().join("private-link");
    symlink("private", &folder).unwrap();
    let shows_folder = |source: &str, flags: &str| {
        let (path, flags) = (
            folder.display(),
            flags.replace('@', &format!("={}=.", folder.display())),
        );
        let mut command = project.cc(&format!("-c {path}/{source} -o a.o {flags}"));
        succeeds(command.current_dir(&folder).env("PWD", &folder));
        String::from_utf8_lossy(&fs::read(folder.join("a.o")).unwrap()).contains("private")
    };
    assert!(shows_folder("a.c", "-g -fdebug-prefix-map@"));
    assert!(shows_folder("a.c", "-g -fmacro-prefix-map@"));
    assert!(!shows_folder("a.c", "-fmacro-prefix-map@"));
    assert!(!shows_folder(
        "a.c",
        "-g -fmacro-prefix-map@ -fdebug-prefix-map@"
    ));
    assert!(!shows_folder("a.c", "-g -ffile-prefix-map@"));
    assert!(shows_folder("b.S", "-g"));
    assert!(!shows_folder("b.S", "-g -ffile-prefix-map@"));
}

pub fn interposition() {
    let main = "#include <stdio.h>\nint outer(void);\nint inner(void) { return 2; }
        int main(void) { printf(\"%d\", outer()); }";
    let library = "int inner(void) { return 1; } int outer(void) { return inner(); }";
    let project = Project::new(&[("main.c", main), ("library.c", library)]);
    for (flags, printed) in [("-fPIC", "2"), ("-fPIC -fno-semantic-interposition", "1")] {
        project.build(&format!("-O2 -shared {flags} library.c -o library.so"));
        project.build("-fno-pic main.c ./library.so");
        assert_eq!(project.run("a.out"), printed);
    }
}

pub fn unchecked_errors() {
    let project = Project::new(&[("a.c", "int a;")]);
    let (status, text) = project.outcome("-c a.c -Werror=no-such-check");
    assert!(
        status == 0 && text.contains("`-Werror=no-such-check`"),
        "{text}"
    );
    let quiet = project.outcome("-c a.c -Werror=format=2 -Werror=other -Wno-error=other");
    assert_eq!(quiet, (0, String::new()));
}

/// The program's argument chooses a write, and its first digit is the lowest level that stops it.
pub fn fortify() {
    let project = Project::new(&[("a.c", include_str!("../../../../tests/llvm/fortify.c"))]);
    let save = "--system-headers -D__OPTIMIZE__ -D_FORTIFY_SOURCE=3 a.c -o a.tac".split(' ');
    succeeds(
        Command::new(env!("CARGO_BIN_EXE_tacc"))
            .args(save)
            .current_dir(&project.0),
    );
    for (level, source) in [(1, "a.c"), (2, "a.c"), (3, "a.c"), (3, "a.tac")] {
        project.build(&format!(
            "-O2 -Wall -Werror -D_FORTIFY_SOURCE={level} {source}"
        ));
        for write in (10..=17).chain(20..=21).chain(30..=32) {
            let run = |text: &str| {
                let mut command = Command::new(project.0.path().join("a.out"));
                command
                    .args([&write.to_string(), text])
                    .current_dir(&project.0);
                command.env("LIBC_FATAL_STDERR_", "1").output().unwrap()
            };
            assert!(run("abc").status.success(), "{write} at level {level}");
            // To overrun only a member does no harm, so a lower level is seen to let it pass.
            if write / 10 <= level.max(2) {
                let errors = run("abcdefg").stderr;
                let is_stopped = String::from_utf8_lossy(&errors).contains("buffer overflow");
                assert_eq!(is_stopped, write / 10 <= level, "{write} at level {level}");
            }
        }
    }
}

pub fn fortified_formats() {
    let source = "#include <stdio.h>
        void f(char *b) { printf(\"%s\", 1); fprintf(stderr, \"%s\", 2); }
        void g(char *b) { sprintf(b, \"%s\", 3); snprintf(b, 4, \"%s\", 4); }";
    let project = Project::new(&[("a.c", source)]);
    let (_, text) = project.outcome("-O2 -D_FORTIFY_SOURCE=2 -Wall -fsyntax-only a.c");
    assert_eq!(text.matches("[W0521]").count(), 4, "{text}");
}
