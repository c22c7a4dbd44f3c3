//! The limits, at sizes that a debug build gets through quickly and a test thread's small stack
//! does not. `tests/tools/limits.py` takes them at full size, with time and memory.

use tacc::{Exit, Format, Options};

use crate::Compiled;

fn compile(source: &str) -> Compiled {
    Compiled::new("limit.c", source, Options::default().hide_warnings(true))
}

/// Programs that return 1, with one thing nested `depth` times.
fn nested(depth: usize) -> [String; 6] {
    let nest = |open: &str, middle, close: &str| open.repeat(depth) + middle + &close.repeat(depth);
    [
        format!("int main(void) {{ return {}; }}", nest("(", "1", ")")),
        format!(
            "int a[] = {{1, 1}}; int main(void) {{ return {}; }}",
            nest("a[", "1", "]")
        ),
        format!("int main(void) {}", nest("{", "return 1;", "}")),
        format!(
            "int {} = 1; int main(void) {{ return x; }}",
            nest("(", "x", ")")
        ),
        format!(
            "{} int main(void) {{ return sizeof m; }}",
            nest("struct {", "char c;", "} m;")
        ),
        format!(
            "#define F(x) x\nint main(void) {{ return {}; }}",
            nest("F(", "1", ")")
        ),
    ]
}

#[test]
fn a_thousand_levels_work() {
    for source in nested(1_000) {
        assert_eq!(compile(&source).run().0, Exit::Status(1), "{source:.60}");
    }
}

#[test]
fn far_deeper_nesting_gets_one_error_that_names_the_limit() {
    for source in nested(20_000) {
        let text = compile(&source).short();
        assert!(
            text.lines().count() == 1 && text.contains("limit"),
            "{source:.60}\n{text}"
        );
    }
}

#[test]
fn repetition_has_no_limit() {
    const COUNT: usize = 10_000;
    let each = |piece: fn(usize) -> String| (1..=COUNT).map(piece).collect::<String>();
    for body in [
        format!("return {} a;", "a - a + ".repeat(COUNT)),
        format!("return {} a;", "!!".repeat(COUNT)),
        format!("return {} a;", "a = ".repeat(COUNT)),
        format!("return {} a;", "!a ? 0 : ".repeat(COUNT)),
        format!("{} return a;", "if (!a) a = 2; else ".repeat(COUNT)),
        format!(
            "switch (a) {{ {} return a; }}",
            each(|n| format!("case {n}: "))
        ),
        format!(
            "int b[] = {{ {} }}; return b[0];",
            each(|n| format!("{n}, "))
        ),
        format!("{} return v1;", each(|n| format!("int v{n} = {n};"))),
        format!("int {} p = 0; return !p;", "*".repeat(COUNT)),
    ] {
        let source = format!("int main(void) {{ int a = 1; {body} }}");
        assert_eq!(compile(&source).run().0, Exit::Status(1), "{body:.60}");
    }
}

#[test]
fn includes_nest_200_deep() {
    let folder = tempfile::tempdir().unwrap();
    for depth in 1..=201 {
        let text = if depth == 1 {
            String::new()
        } else {
            format!("#include <{}.h>", depth - 1)
        };
        std::fs::write(folder.path().join(format!("{depth}.h")), text).unwrap();
    }
    let errors = |depth: usize| {
        let options = Options::default().include_folder(folder.path());
        Compiled::new("limit.c", format!("#include <{depth}.h>"), options).short()
    };
    assert_eq!(errors(200), "");
    assert!(errors(201).contains("limit of 200"), "{}", errors(201));
}

#[test]
fn the_zeros_of_a_huge_array_are_not_stored() {
    let mut compiled = compile("static char big[1 << 30] = {1}; char *use = big;");
    let code = compiled
        .compiler
        .print(&compiled.program.unwrap(), Format::Text);
    assert!(code.len() < 300);
}

#[test]
fn thousands_of_errors_are_each_reported() {
    let function = |n| format!("int f{n}(int a) {{\n    a++\n    return a + v{n};\n");
    let source: String = (0..500).map(function).collect();
    let text = Compiled::new("limit.c", source, Options::default().error_limit(0)).short();
    assert_eq!(
        ["E0301", "E0303", "E0501"].map(|code| text.matches(code).count()),
        [500; 3]
    );
}
