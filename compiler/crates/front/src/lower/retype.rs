//! Rewrites the rare function that uses an object whose type a later declaration changes:
//!
//! ```c
//! extern int x;
//! int get(void) { return x; }
//! _Alignas(16) int x;             // now a block
//! ```
//!
//! Each such use goes through the object's address instead: `t1 = &x`, `t2 = *t1`, `return t2`.

use tac::{Access, Body, Instruction, ObjectId, Scalar, Type, Variable};

/// `change` gives an object's old and new types, if they differ, and how it is qualified.
pub fn retype(body: &mut Body, change: impl Fn(ObjectId) -> Option<(Type, Type, Access)>) {
    let mut code: Vec<Instruction> = Vec::with_capacity(body.code.len());
    let mut lines = body.lines.iter_mut().peekable();
    // Nothing may come between a call and its `param`s, so these wait here.
    let mut call = Vec::new();
    for (index, &original) in body.code.iter().enumerate() {
        if let Some((start, _)) = lines.next_if(|(start, _)| *start as usize == index) {
            *start = (code.len() + call.len()) as u32;
        }
        let mut instruction = original;
        let mut stores = Vec::new();
        instruction.for_each_variable(|variable| {
            let of = *variable;
            let Variable::Object(id) = of else { return; };
            let Some((old, new, access)) = change(id).filter(|_| original.addressed() != Some(of)) else { return; };
            let is_indexed = matches!((old, original), (Type::Block { .. }, Instruction::Load { base, .. } | Instruction::Store { base, .. }) if base == of);
            if is_indexed && matches!(new, Type::Block { .. }) {
                return;
            }
            let mut temporary = |ty| Variable::Temporary(body.temporaries.push(ty));
            let base = temporary(Scalar::Ptr.into());
            let offset = None;
            code.push(Instruction::Address { target: base, of });
            *variable = if is_indexed { base } else { temporary(old) };
            if !is_indexed && original.used().any(|used| used == of) {
                code.push(Instruction::Load { target: *variable, base, offset, access });
            }
            if original.defined() == Some(of) {
                stores.push(Instruction::Store { base, offset, source: (*variable).into(), access });
            }
        });
        call.push(instruction);
        if !matches!(instruction, Instruction::Param(..)) {
            code.append(&mut call);
            code.append(&mut stores);
        }
    }
    // The annotations no longer line up with the code, so this function runs without them.
    (body.code, body.annotations) = (code, None);
}
