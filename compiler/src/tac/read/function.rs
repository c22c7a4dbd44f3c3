//! Reads a function: its signature and variables first, and then its code.

use std::borrow::Cow;
use std::collections::BTreeMap;

use cranelift_entity::EntityRef;
use rustc_hash::{FxHashMap, FxHashSet};

use super::statement::Statement;
use super::unit::{Global, UnitReader};
use super::{Parse, Reporter, codes};
use crate::tac::spelling::digits_after;
use crate::tac::verify::Site;
use crate::tac::{
    Body, Constant, ConstantId, FunctionId, Label, Local, LocalId, Operand, TemporaryId, Type,
    Variable,
};

pub fn read<'a>(
    unit: &mut UnitReader<'a>,
    id: FunctionId,
    signature: Statement<'a>,
    statements: &[Statement<'a>],
    reporter: &mut Reporter,
) -> Option<Body> {
    let (declarations, code): (Vec<_>, Vec<_>) = statements
        .iter()
        .partition(|&&statement| is_declaration(statement));
    let mut reader = FunctionReader {
        unit,
        id,
        body: Body::default(),
        locals: FxHashMap::default(),
        temporaries: FxHashMap::default(),
        constants: FxHashMap::default(),
        labels: FxHashMap::default(),
    };

    let errors_before = reporter.errors;
    let mut temporaries = BTreeMap::new();
    reporter.check(reader.signature(signature));
    for declaration in declarations {
        reporter.check(reader.declaration(declaration, &mut temporaries));
    }
    if reporter.errors > errors_before {
        return None;
    }
    // Gaps in the numbering close up, so that `t4000000000` costs no more than `t1`.
    for (number, ty) in temporaries {
        reader
            .temporaries
            .insert(number, reader.body.temporaries.push(ty));
    }
    reader.number_labels(&code);
    reader.code(&code, reporter);
    Some(reader.body)
}

/// A type begins a declaration, unless it is the name of a variable that is being assigned.
fn is_declaration(mut statement: Statement) -> bool {
    let begins_with_type = statement.at_type();
    statement.advance();
    begins_with_type && !matches!(statement.peek_text(), "=" | "[")
}

pub struct FunctionReader<'a, 'u> {
    pub unit: &'u mut UnitReader<'a>,
    id: FunctionId,
    pub body: Body,
    locals: FxHashMap<Cow<'a, str>, LocalId>,
    temporaries: FxHashMap<u32, TemporaryId>,
    constants: FxHashMap<Constant, ConstantId>,
    labels: FxHashMap<u32, Label>,
}

/// What a name or a temporary stands for.
pub enum Named {
    Variable(Variable),
    Function(FunctionId),
}

impl<'a> FunctionReader<'a, '_> {
    /// `(TYPE NAME, … [, ...]) [-> TYPE]`
    fn signature(&mut self, mut statement: Statement<'a>) -> Parse {
        statement.expect("(")?;
        let mut more = statement.peek_text() != ")";
        while more {
            if statement.eat("...") {
                self.body.variadic = true;
                break;
            }
            let ty = statement.ty()?;
            self.local(&mut statement, ty)?;
            self.body.parameter_count += 1;
            more = statement.eat(",");
        }
        statement.expect(")")?;
        if statement.eat("->") {
            self.body.result = Some(statement.ty()?);
        }
        statement.finish()
    }

    /// `TYPE VARIABLE, …`
    fn declaration(
        &mut self,
        mut statement: Statement<'a>,
        temporaries: &mut BTreeMap<u32, Type>,
    ) -> Parse {
        let ty = statement.ty()?;
        loop {
            match statement.numbered('t')? {
                Some(number) if temporaries.insert(number, ty).is_some() => {
                    let message = format!("`t{number}` is declared twice");
                    return Err(statement.error(codes::DECLARED_TWICE, message));
                }
                Some(_) => {}
                None => self.local(&mut statement, ty)?,
            }
            if !statement.eat(",") {
                return statement.finish();
            }
        }
    }

    fn local(&mut self, statement: &mut Statement<'a>, ty: Type) -> Parse {
        let name = statement.name()?;
        if self.locals.contains_key(&name) || self.unit.declares(&name) {
            let error =
                statement.error(codes::DECLARED_TWICE, format!("`{name}` is declared twice"));
            return Err(error.help(format!(
                "no name hides another here, so call this one `{name}.2`"
            )));
        }
        let id = self.body.locals.push(Local {
            name: name.as_ref().into(),
            ty,
            line: statement.line(),
        });
        self.locals.insert(name, id);
        self.unit
            .places
            .push((Site::Local(self.id, id), statement.previous().range()));
        Ok(())
    }

    /// Labels keep their numbers, gaps and all, unless tables by label would dwarf the code.
    fn number_labels(&mut self, code: &[Statement]) {
        let mut numbers: Vec<u32> = (code.iter().flat_map(Statement::tokens))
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
            self.labels.insert(number, Label::new(index));
            self.body.label_count = index as u32 + 1;
        }
    }

    fn code(&mut self, code: &[Statement<'a>], reporter: &mut Reporter) {
        let mut undeclared = FxHashSet::default();
        for &statement in code {
            let index = self.body.code.len();
            match self.instruction(statement) {
                Ok(instruction) => self.body.code.push(instruction),
                Err(error) => {
                    if error.code.id != codes::UNDECLARED.id
                        || undeclared.insert(error.message.clone())
                    {
                        reporter.report(error);
                    }
                    continue;
                }
            }
            self.unit
                .places
                .push((Site::Instruction(self.id, index), statement.range()));
            if self
                .body
                .lines
                .last()
                .is_none_or(|&(_, line)| line != statement.line())
            {
                self.body.lines.push((index as u32, statement.line()));
            }
        }
    }

    pub fn named(&self, statement: &mut Statement<'a>) -> Parse<Named> {
        if let Some(number) = statement.numbered('t')? {
            let Some(&id) = self.temporaries.get(&number) else {
                let error =
                    statement.error(codes::UNDECLARED, format!("`t{number}` is not declared"));
                return Err(
                    error.help(format!("give it a type, in a line such as `i32 t{number}`"))
                );
            };
            return Ok(Named::Variable(Variable::Temporary(id)));
        }
        let name = statement.name()?;
        if let Some(&id) = self.locals.get(&name) {
            return Ok(Named::Variable(Variable::Local(id)));
        }
        Ok(match self.unit.global(&name, statement)? {
            Global::Object(id) => Named::Variable(Variable::Object(id)),
            Global::Function(id) => Named::Function(id),
        })
    }

    pub fn label(&self, statement: &mut Statement) -> Parse<Label> {
        match statement.numbered('L')? {
            Some(number) => Ok(self.labels[&number]),
            None => Err(statement.expected("a label, such as `L1`")),
        }
    }

    pub fn constant(&mut self, constant: Constant) -> Operand {
        let entry = self.constants.entry(constant);
        Operand::Constant(*entry.or_insert_with(|| self.body.constants.push(constant)))
    }
}
