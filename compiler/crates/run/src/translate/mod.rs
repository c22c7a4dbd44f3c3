//! Translates a function's three-address code for the machine, in one pass.
//!
//! A scalar whose address is never taken lives in a register and needs no checks. Every other
//! variable is an object in memory, and a register owns it. `usage` tells which is which, `frame`
//! places them, `operands` brings values to registers, and `select` picks the instructions.
//! For code with annotations, `lifetimes` adds those that find uninitialized and dangling locals.

mod arithmetic;
mod comparison;
mod emit;
mod frame;
mod lifetimes;
mod operands;
mod select;
mod uninitialized;
mod usage;
mod wide;

use super::code::{Bindings, FEW_INITIAL, FileLine, Image, RoutineId};
use super::memory::Memory;
use emit::OpEmitter;
use operands::OperandAllocator;
use tac::{FunctionId, Unit};
use usage::VariableUsage;

/// Each call copies the frame's constants, so the rest are loaded where they are used.
const CONSTANT_LIMIT: usize = 96;

/// Adds the function's code to `image` as `routine`, if it has a body.
pub fn translate<'a>(
    unit: &'a Unit,
    id: FunctionId,
    routine: RoutineId,
    bindings: &Bindings,
    image: &mut Image<'a>,
    memory: &mut Memory,
) {
    let function = &unit.functions[id];
    let Some(body) = &function.body else {
        return;
    };
    let usage = VariableUsage::of(unit, body);
    // The few more are for constants that only the translation needs, such as masks.
    let constant_limit = CONSTANT_LIMIT.min(body.constants.len() + usage.static_mentions + 4);
    let mut emitter = OpEmitter::new(image, memory, constant_limit);
    emitter.frame.code.start = emitter.here();
    emitter.set_line(FileLine::new(unit, function.line));
    let operands = OperandAllocator::new(emitter, unit, body, bindings, usage);
    let mut layout = select::translate_body(operands, routine);
    layout
        .initial
        .resize(layout.initial.len().max(FEW_INITIAL), 0);
    let registers = u64::from(layout.register_count) * 8;
    layout.cost = layout.cost.saturating_add(registers + frame::OVERHEAD);
    layout.is_optimized = body
        .annotations
        .as_ref()
        .is_some_and(|annotations| annotations.is_optimized);
    image.routines[routine as usize].frame = layout;
}
