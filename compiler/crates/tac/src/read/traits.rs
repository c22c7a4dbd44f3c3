//! Reads the words that qualify a name, an access or a block that is passed.

use super::error::ReadResult;
use super::literal;
use super::statement::TacStatement;
use crate::{Access, BlockClass, Emission, Flags, RegisterKind, TlsModel, Traits, Visibility};
use base::diagnostics::catalogue::tac as codes;

/// `[weak] [thread_local] [constructor[(PRIORITY)]] [destructor[(PRIORITY)]]`
pub fn traits(statement: &mut TacStatement) -> ReadResult<Traits> {
    Ok(Traits {
        weak: statement.eat("weak"),
        thread_local: statement.eat("thread_local"),
        alias: None,
        constructor: priority_of("constructor", statement)?,
        destructor: priority_of("destructor", statement)?,
    })
}

fn priority_of(word: &str, statement: &mut TacStatement) -> ReadResult<Option<u16>> {
    if !statement.eat(word) {
        return Ok(None);
    }
    if !statement.eat("(") {
        return Ok(Some(Traits::DEFAULT_PRIORITY));
    }
    let priority = literal::count(statement)?;
    statement.expect(")")?;
    Ok(Some(priority))
}

/// The traits of version 3, in any order.
pub fn emission(statement: &mut TacStatement) -> ReadResult<Emission> {
    let mut emission = Emission::default();
    loop {
        if let Some(flag) = statement.take(Flags::from_spelling) {
            emission.flags |= flag;
        } else if statement.eat("visibility") {
            emission.visibility = Some(string_argument(statement, Visibility::from_spelling)?);
        } else if statement.eat("tls_model") {
            emission.tls_model = Some(string_argument(statement, TlsModel::from_spelling)?);
        } else if statement.eat("section") {
            emission.section = Some(string_argument(statement, |name| Some(name.into()))?);
        } else if statement.eat("error") {
            emission.error = Some(string_argument(statement, |message| Some(message.into()))?);
        } else if statement.eat("align") {
            statement.expect("(")?;
            emission.align = Some(literal::count(statement)?);
            statement.expect(")")?;
        } else {
            return Ok(emission);
        }
    }
}

/// `("TEXT")`
fn string_argument<T>(
    statement: &mut TacStatement,
    meaning: impl Fn(&str) -> Option<T>,
) -> ReadResult<T> {
    statement.expect("(")?;
    let value = meaning(&statement.string()?)
        .ok_or_else(|| statement.error(codes::MALFORMED, "the trait has no such value"))?;
    statement.expect(")")?;
    Ok(value)
}

/// `[volatile | atomic]`
pub fn access(statement: &mut TacStatement) -> Access {
    let mut qualified = [Access::Volatile, Access::Atomic].into_iter();
    let found = qualified.find(|access| access.spelling().is_some_and(|word| statement.eat(word)));
    found.unwrap_or(Access::Plain)
}

/// `[in(memory) | in(x87) | in(REGISTER [, REGISTER])]`
pub fn class(statement: &mut TacStatement) -> ReadResult<Option<BlockClass>> {
    if !statement.eat("in") {
        return Ok(None);
    }
    statement.expect("(")?;
    let class = if statement.eat("memory") {
        BlockClass::Memory
    } else if statement.eat("x87") {
        BlockClass::X87
    } else {
        let first = register(statement)?;
        let second = if statement.eat(",") {
            register(statement)?
        } else {
            None
        };
        BlockClass::Registers([first, second])
    };
    statement.expect(")")?;
    Ok(Some(class))
}

fn register(statement: &mut TacStatement) -> ReadResult<Option<RegisterKind>> {
    match statement.take(RegisterKind::from_spelling) {
        None if !statement.eat("none") => Err(statement.expected("`integer`, `sse` or `none`")),
        kind => Ok(kind),
    }
}
