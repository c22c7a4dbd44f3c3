//! The files that `--cc` writes, and those that it must not.

use std::process::Command;

use super::Project;

const EMBEDS: &str = "#include \"a.h\"\nchar data[] = {\n#embed \"data\"\n};\nint main(void) {}\n";

pub fn inputs_are_spared() {
    let files = [
        ("a.c", EMBEDS),
        ("a.h", "int kept;"),
        ("data", "kept"),
        ("flags", "-O1"),
        ("b.c", "#include \"a.o\"\n"),
        ("a.o", "int kept;"),
        ("c.S", "#include \"c.h\"\n.incbin \"data\"\n"),
        ("c.h", "// kept"),
        ("map", "{ global: *; };"),
        ("libkept.a", "!<arch>\n"),
    ];
    let project = Project::new(&files);
    for words in [
        "a.c -o a.h",
        "a.c -o data",
        "-c a.c -MD -MF a.h -o x.o",
        "-E a.c -o a.h",
        "@flags a.c -o flags",
        "-c a.c b.c",
        "-c c.S -o c.h",
        "-c c.S -o data",
        "-shared a.c -Wl,--version-script=map -o map",
        "a.c -L. -lkept -o libkept.a",
    ] {
        let (status, text) = project.outcome(words);
        assert!(
            status == 2 && text.contains("is an input"),
            "{words}: {text}"
        );
    }
    for (name, text) in files {
        assert_eq!(project.read(name), text);
    }
    // A library's own name is no input, even once the library exists.
    project.build("-shared a.c -o liba.so");
    project.build("-shared a.c -Wl,-soname,liba.so -Xlinker -h -Xlinker liba.so -o liba.so");
}

pub fn outputs_are_distinct() {
    let project = Project::new(&[
        ("a.c", "int a;"),
        ("other/a.c", "int b;"),
        ("b.c", "int b;"),
    ]);
    for words in [
        "-c a.c other/a.c",
        "-c a.c -MD -MF ./a.o",
        "-c a.c -MD -o a.d",
    ] {
        let (status, text) = project.outcome(words);
        assert!(
            status == 2 && text.contains("two outputs"),
            "{words}: {text}"
        );
    }
    assert_eq!(project.list("."), "a.c b.c other tmp");
    project.build("-MM a.c b.c -MF rules");
    assert_eq!(project.read("rules"), "a.o: a.c\nb.o: b.c\n");
}

pub fn file_size_limit() {
    let source: String = (0..200).map(|n| format!("int v{n} = {n};\n")).collect();
    let project = Project::new(&[("a.c", &source)]);
    let script = "ulimit -c 0; ulimit -f 1; TMPDIR=$PWD/tmp exec \"$0\" --cc -c a.c";
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_tacc")]);
    assert!(
        !shell
            .current_dir(&project.0)
            .output()
            .unwrap()
            .status
            .success()
    );
    assert_eq!([project.list("."), project.list("tmp")], ["a.c tmp", ""]);
}

pub fn complete_rules() {
    let project = Project::new(&[
        ("a.c", EMBEDS),
        ("a.h", ""),
        ("data", "x"),
        ("b.S", "#include \"b $.h\"\n#include <sys/syscall.h>\n"),
        ("b $.h", ""),
    ]);
    project.build("-MMD -MP -c a.c b.S");
    assert_eq!(
        project.read("a.d"),
        "a.o: a.c \\\n a.h \\\n data\na.h:\ndata:\n"
    );
    assert_eq!(project.read("b.d"), "b.o: b.S \\\n b\\ $$.h\nb\\ $$.h:\n");
    assert!(project.build("-M b.S").contains("/sys/syscall.h"));
}
