//! Reads a function: its signature and variables first, and then its code.

use std::collections::BTreeMap;

use cranelift_entity::EntityRef;
use rustc_hash::FxHashSet;

use super::error::{ErrorSink, ReadResult};
use super::globals::GlobalScope;
use super::scope::FunctionScope;
use super::statement::TacStatement;
use super::{instruction, literal, traits};
use crate::spelling::digits_after;
use crate::verify::UnitPart;
use crate::{Access, Body, FunctionId, Label, Type};
use base::diagnostics::catalogue::tac as codes;

pub fn read<'a>(
    globals: &mut GlobalScope<'a>,
    id: FunctionId,
    head: TacStatement<'a>,
    statements: &[TacStatement<'a>],
    reporter: &mut ErrorSink,
) -> Option<Body> {
    let (declarations, code): (Vec<_>, Vec<_>) = statements
        .iter()
        .partition(|&&statement| is_declaration(statement));
    let mut scope = FunctionScope::new(globals, id);

    let errors_before = reporter.errors;
    let mut temporaries = BTreeMap::new();
    reporter.check(signature(&mut scope, head));
    for statement in declarations {
        reporter.check(declaration(&mut scope, statement, &mut temporaries));
    }
    if reporter.errors > errors_before {
        return None;
    }
    // Gaps in the numbering close up, so that `t4000000000` costs no more than `t1`.
    for (number, ty) in temporaries {
        scope
            .temporaries
            .insert(number, scope.body.temporaries.push(ty));
    }
    number_labels(&mut scope, &code);
    instructions(&mut scope, &code, reporter);
    Some(scope.body)
}

/// A type begins a declaration, unless it is the name of a variable that is being assigned.
fn is_declaration(mut statement: TacStatement) -> bool {
    traits::access(&mut statement);
    let begins_with_type = statement.at_type();
    statement.advance();
    begins_with_type && !matches!(statement.peek_text(), "=" | "[")
}

/// `([ACCESS] TYPE NAME [CLASS], … [, ...]) [-> TYPE [CLASS]]`
fn signature<'a>(scope: &mut FunctionScope<'a, '_>, mut statement: TacStatement<'a>) -> ReadResult {
    statement.expect("(")?;
    let mut more = statement.peek_text() != ")";
    while more {
        if statement.eat("...") {
            scope.body.variadic = true;
            break;
        }
        let access = traits::access(&mut statement);
        let ty = literal::ty(&mut statement)?;
        let parameter = scope.declare_local(&mut statement, access, ty)?;
        scope.body.locals[parameter].class = traits::class(&mut statement)?;
        scope.body.parameter_count += 1;
        more = statement.eat(",");
    }
    statement.expect(")")?;
    if statement.eat("->") {
        scope.body.result = Some(literal::ty(&mut statement)?);
        scope.body.result_class = traits::class(&mut statement)?;
    }
    statement.finish()
}

/// `[ACCESS] TYPE VARIABLE, …`
fn declaration<'a>(
    scope: &mut FunctionScope<'a, '_>,
    mut statement: TacStatement<'a>,
    temporaries: &mut BTreeMap<u32, Type>,
) -> ReadResult {
    let access = traits::access(&mut statement);
    let ty = literal::ty(&mut statement)?;
    loop {
        match statement.numbered('t')? {
            Some(_) if access != Access::Plain => {
                return Err(statement.error(
                    codes::WRONG_TYPE,
                    "a temporary cannot be volatile or atomic",
                ));
            }
            Some(number) if temporaries.insert(number, ty).is_some() => {
                let message = format!("`t{number}` is declared twice");
                return Err(statement.error(codes::DECLARED_TWICE, message));
            }
            Some(_) => {}
            None => _ = scope.declare_local(&mut statement, access, ty)?,
        }
        if !statement.eat(",") {
            return statement.finish();
        }
    }
}

/// Labels keep their numbers, unless the gaps would make a table indexed by label far larger than
/// the code.
fn number_labels(scope: &mut FunctionScope, code: &[TacStatement]) {
    let mut numbers: Vec<u32> = (code.iter().flat_map(TacStatement::tokens))
        .filter_map(|token| digits_after('L', token.text())?.parse().ok())
        .filter(|&number| number > 0)
        .collect();
    numbers.sort_unstable();
    numbers.dedup();
    let roomy_limit = 10_000 + 100 * code.len();
    let keep = numbers
        .last()
        .is_none_or(|&last| last as usize <= roomy_limit);
    for (rank, number) in numbers.into_iter().enumerate() {
        let index = if keep { number as usize - 1 } else { rank };
        scope.labels.insert(number, Label::new(index));
        scope.body.label_count = index as u32 + 1;
    }
}

fn instructions(scope: &mut FunctionScope, code: &[TacStatement], reporter: &mut ErrorSink) {
    let mut undeclared = FxHashSet::default();
    for &statement in code {
        let index = scope.body.code.len();
        match instruction::read(scope, statement) {
            Ok(instruction) => scope.body.code.push(instruction),
            Err(error) => {
                if error.code.id != codes::UNDECLARED.id || undeclared.insert(error.message.clone())
                {
                    reporter.report(error);
                }
                continue;
            }
        }
        let part = UnitPart::Instruction(scope.id, index);
        scope.globals.places.push((part, statement.range()));
        let (lines, line) = (&mut scope.body.lines, statement.line());
        if lines.last().is_none_or(|last| last.1 != line) {
            lines.push((index as u32, line));
        }
    }
}
