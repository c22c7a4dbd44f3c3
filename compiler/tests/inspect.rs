//! The library's typed views.

use tacc::inspect::{Opcode, OperandView, TokenClass};
use tacc::{Compiler, File, Options};

fn compiler_with(source: &str) -> (Compiler, File) {
    let mut compiler = Compiler::new(Options::default());
    let file = compiler.add("a.c", source.into()).unwrap();
    (compiler, file)
}

#[test]
fn tokens_have_a_class_a_lexeme_and_a_place() {
    use TokenClass::*;
    let (mut compiler, file) = compiler_with("#define N 'a'\nint n = N, *m @");
    let classes: Vec<_> = compiler.tokens(file).map(|token| token.class()).collect();
    assert_eq!(
        classes[..5],
        [Punctuator, Identifier, Identifier, Character, Keyword]
    );
    assert_eq!(classes.last(), Some(&Invalid));

    let tokens: Vec<_> = compiler.preprocessed_tokens(file).unwrap().collect();
    let expanded = tokens[3];
    let at = tokens[3].position();
    assert_eq!((tokens.len(), expanded.lexeme()), (8, &b"'a'"[..]));
    assert_eq!((at.file, at.line, at.column), ("a.c", 2, 9));
    assert!(tokens[1].symbol() != tokens[6].symbol() && expanded.symbol().is_none());
}

#[test]
fn diagnostics_come_in_the_order_of_the_source() {
    let (mut compiler, file) = compiler_with("int *p = 1;\n#error stop\nint n = INT_MAX;\n");
    assert!(compiler.compile(file).is_none());
    let found = compiler.diagnostics().map(|diagnostic| {
        (
            diagnostic.code(),
            diagnostic.is_error(),
            diagnostic.position().unwrap().line,
        )
    });
    assert_eq!(
        found.collect::<Vec<_>>(),
        [("W0508", false, 1), ("E0209", true, 2), ("E0501", true, 3)]
    );
    let last = compiler.diagnostics().last().unwrap();
    assert!(last.message().starts_with("`INT_MAX` is not declared"));
    assert!(last.notes().any(|note| note.contains("<limits.h>")));
}

#[test]
fn instructions_name_their_operands() {
    use OperandView::*;
    let (mut compiler, file) = compiler_with(
        "int g(int), limit;\nstatic int f(int x) {\n  while (x < limit)\n    x = g(x + 1);\n  return x;\n}",
    );
    let program = compiler.compile(file).unwrap();
    let [function] = program.functions().collect::<Vec<_>>()[..] else {
        panic!("one function is defined")
    };
    assert_eq!(
        (function.name(), function.is_static(), function.source()),
        ("f", true, ("a.c", 2))
    );
    let code = function.instructions().map(|instruction| {
        (
            instruction.opcode(),
            instruction.target(),
            instruction.operator(),
            instruction.operands(),
            instruction.labels(),
            instruction.source().1,
        )
    });
    assert_eq!(
        code.collect::<Vec<_>>(),
        [
            (Opcode::Label, None, None, vec![], vec![1], 3),
            (
                Opcode::IfFalse,
                None,
                Some("<"),
                vec![Local("x"), Object("limit")],
                vec![2],
                3
            ),
            (
                Opcode::Binary,
                Some(Temporary(1)),
                Some("+"),
                vec![Local("x"), Constant("1".into())],
                vec![],
                4
            ),
            (Opcode::Param, None, None, vec![Temporary(1)], vec![], 4),
            (
                Opcode::Call,
                Some(Temporary(2)),
                None,
                vec![Function("g")],
                vec![],
                4
            ),
            (
                Opcode::Copy,
                Some(Local("x")),
                None,
                vec![Temporary(2)],
                vec![],
                4
            ),
            (Opcode::Goto, None, None, vec![], vec![1], 3),
            (Opcode::Label, None, None, vec![], vec![2], 3),
            (Opcode::Return, None, None, vec![Local("x")], vec![], 5),
        ]
    );
}
