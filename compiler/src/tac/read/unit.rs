//! Reads a unit's objects, their data and the heads of its functions.

use std::borrow::Cow;
use std::ops::Range;

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

use super::scan::Kind;
use super::statement::Statement;
use super::{Error, Parse, Reporter, codes, function};
use crate::tac::verify::Site;
use crate::tac::{
    Constant, Datum, Definition, FileId, Function, FunctionId, Linkage, Object, ObjectId, Scalar,
    Type, Unit, Value, verify,
};

/// Each step runs only if the one before found nothing wrong, or it would report the echoes.
pub fn read(
    files: PrimaryMap<FileId, String>,
    statements: &[Statement],
    reporter: &mut Reporter,
) -> Option<Unit> {
    let errors_before = reporter.errors;
    let mut unit = UnitReader::default();
    unit.program.files = files;

    let definitions = unit.declare_all(statements, reporter);
    if reporter.errors > errors_before {
        return None;
    }
    for definition in definitions {
        unit.define(definition, reporter);
    }
    if reporter.errors > errors_before {
        return None;
    }
    let Err(violations) = verify(&unit.program) else {
        return Some(unit.program);
    };
    let places: FxHashMap<_, _> = unit.places.into_iter().collect();
    for violation in violations {
        let range = places[&violation.site].clone();
        reporter.report(Error::new(violation.code, range, violation.message));
    }
    None
}

#[derive(Default)]
pub struct UnitReader<'a> {
    pub program: Unit,
    globals: FxHashMap<Cow<'a, str>, Global>,
    /// Where each part of the program is in the text, for what the verifier finds.
    pub places: Vec<(Site, Range<u32>)>,
}

#[derive(Clone, Copy)]
pub enum Global {
    Object(ObjectId),
    Function(FunctionId),
}

/// A declaration that has been read as far as its name.
struct Unfinished<'a> {
    global: Global,
    rest: Statement<'a>,
    /// A function's statements, less its `end`.
    body: &'a [Statement<'a>],
}

impl<'a> UnitReader<'a> {
    fn declare_all(
        &mut self,
        statements: &'a [Statement<'a>],
        reporter: &mut Reporter,
    ) -> Vec<Unfinished<'a>> {
        let mut unfinished = Vec::new();
        // A group is one function, or the one-line declarations between two functions.
        for group in statements.chunk_by(|&before, &next| !is_end(before) && !begins_function(next))
        {
            let has_end = is_end(group[group.len() - 1]);
            let (heads, body) = match group {
                [head, body @ .., _] if begins_function(*head) && has_end => (&group[..1], body),
                [head, ..] if begins_function(*head) => {
                    let message = "this function has no `end` line";
                    reporter.report(Error::new(codes::MALFORMED, head.range(), message));
                    continue;
                }
                _ => (group, &[][..]),
            };
            for &(mut rest) in heads {
                match reporter.check(self.declare(&mut rest)) {
                    Some(Some(global)) => unfinished.push(Unfinished { global, rest, body }),
                    // That was probably a function's head, and its body would only add errors.
                    None if has_end => break,
                    _ => {}
                }
            }
        }
        unfinished
    }

    /// `[extern] [static] function NAME` or `[extern] [static] [const] TYPE NAME`.
    /// Returns what was declared, if a signature or data follows.
    fn declare(&mut self, statement: &mut Statement<'a>) -> Parse<Option<Global>> {
        let line = statement.line();
        let elsewhere = statement.eat("extern");
        let linkage = if statement.eat("static") {
            Linkage::Internal
        } else {
            Linkage::External
        };
        let read_only = statement.eat("const");
        let ty = if read_only || statement.at_type() {
            Some(statement.ty()?)
        } else if statement.eat("function") {
            None
        } else {
            return Err(statement.expected("`function`, or the type of an object"));
        };

        let key = statement.name()?;
        let name = key.to_string();
        if self.declares(&key) {
            return Err(
                statement.error(codes::DECLARED_TWICE, format!("`{name}` is declared twice"))
            );
        }
        let (global, site) = if let Some(ty) = ty {
            let definition = if elsewhere {
                Definition::Elsewhere
            } else {
                Definition::Tentative
            };
            let id = self.program.objects.push(Object {
                name,
                linkage,
                ty,
                read_only,
                definition,
                line,
            });
            (Global::Object(id), Site::Object(id))
        } else {
            let id = self.program.functions.push(Function {
                name,
                linkage,
                body: None,
                line,
            });
            (Global::Function(id), Site::Function(id))
        };
        self.globals.insert(key, global);
        self.places.push((site, statement.previous().range()));

        if !elsewhere && (ty.is_none() || statement.eat("=")) {
            return Ok(Some(global));
        }
        statement.finish()?;
        Ok(None)
    }

    fn define(
        &mut self,
        Unfinished { global, rest, body }: Unfinished<'a>,
        reporter: &mut Reporter,
    ) {
        match global {
            Global::Object(id) => {
                if let Some(data) = reporter.check(self.data(rest, self.program.objects[id].ty)) {
                    self.program.objects[id].definition = Definition::Initialized(data);
                }
            }
            Global::Function(id) => {
                self.program.functions[id].body = function::read(self, id, rest, body, reporter);
            }
        }
    }

    pub fn declares(&self, name: &str) -> bool {
        self.globals.contains_key(name)
    }

    /// Looks up the name that `statement` has just given.
    pub fn global(&self, name: &str, statement: &Statement) -> Parse<Global> {
        let undeclared = || statement.error(codes::UNDECLARED, format!("`{name}` is not declared"));
        self.globals.get(name).copied().ok_or_else(undeclared)
    }

    /// `DATUM` or `{ DATUM, … }`, where a datum is `[[OFFSET]] VALUE`.
    fn data(&self, mut statement: Statement<'a>, mut number_type: Type) -> Parse<Vec<Datum>> {
        let braced = statement.eat("{");
        let mut data = Vec::new();
        let mut offset: u64 = 0;
        while !(braced && statement.peek_text() == "}") {
            if statement.eat("[") {
                offset = statement.count()?;
                statement.expect("]")?;
            }
            let value = self.value(&mut statement, &mut number_type)?;
            let next_offset = offset.saturating_add(value.size());
            data.push(Datum { offset, value });
            offset = next_offset;
            if !(braced && statement.eat(",")) {
                break;
            }
        }
        if braced && !statement.eat("}") {
            return Err(statement.expected("`,` or `}`"));
        }
        statement.finish()?;
        Ok(data)
    }

    /// `[TYPE] NUMBER`, `null`, `"bytes"` or `&NAME [+ BYTES]`
    fn value(&self, statement: &mut Statement<'a>, number_type: &mut Type) -> Parse<Value> {
        if statement.eat("null") {
            return Ok(Value::Constant(Constant {
                ty: Scalar::Ptr,
                bits: 0,
            }));
        }
        if statement
            .peek()
            .is_some_and(|token| token.kind == Kind::String)
        {
            return Ok(Value::Bytes(statement.quoted()?.into()));
        }
        if statement.eat("&") {
            return Ok(match self.global(&statement.name()?, statement)? {
                Global::Function(id) => Value::Function(id),
                Global::Object(id) if statement.eat("+") || statement.peek_text() == "-" => {
                    Value::Object(id, statement.number(Scalar::I64)?.bits.cast_signed())
                }
                Global::Object(id) => Value::Object(id, 0),
            });
        }
        if let Some(scalar) = statement.take(Scalar::from_spelling) {
            *number_type = scalar.into();
        }
        match *number_type {
            Type::Scalar(ty) => Ok(Value::Constant(statement.number(ty)?)),
            Type::Block { .. } => {
                Err(statement
                    .expected("a string, an address, or a type and a number, as in `i32 5`"))
            }
        }
    }
}

/// Whether this is the head of a function with a body. A variable may be named `function`.
fn begins_function(mut statement: Statement) -> bool {
    statement.eat("static");
    statement.eat("function") && !matches!(statement.peek_text(), "=" | "[")
}

fn is_end(statement: Statement) -> bool {
    matches!(statement.tokens(), [only] if only.is("end"))
}
