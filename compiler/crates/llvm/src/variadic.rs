//! `va_arg`, which LLVM's own instruction gets wrong for all but the simplest types.
//!
//! A variadic function saves its argument registers in one area: 8 bytes for each integer one, and
//! then 16 for each SSE one. A `va_list` says how much of that has been used, and where the
//! arguments on the stack go on.

use super::calls::padded_scratch;
use super::convention::{self, INTEGER_REGISTERS, Passing, SSE_REGISTERS};
use super::spelling;
use super::writer::{Address, Writer};
use tac::{BlockClass, Operand, Scalar, Type, Variable};

/// The offsets of the members of a `va_list`.
const INTEGER_OFFSET: u64 = 0;
const SSE_OFFSET: u64 = 4;
const STACK_AREA: u64 = 8;
const REGISTER_AREA: u64 = 16;

/// `target = va_arg list`:
///
/// ```text
///     if the registers that it needs are not all left goto stack
///     copy = its pieces, from the register area
///     goto done
/// stack:
///     copy = its bytes, from the stack area
/// done:
///     target = copy
/// ```
pub fn va_arg(out: &mut Writer, target: Variable, list: Operand, class: Option<BlockClass>) {
    let ty = out.type_of(target);
    let list = Address::unaligned(out.read(list));
    let passing = convention::passing(ty, class);
    let (copy, (integers, sse)) = (padded_scratch(out, ty), passing.registers());
    let pieces = match passing {
        Passing::Memory | Passing::Direct(Scalar::F80) => {
            from_stack(out, &copy, &list, ty);
            return out.read_memory(target, &copy);
        }
        Passing::Direct(scalar) => vec![(0, scalar)],
        Passing::Pieces(pieces) => pieces,
    };
    let ends = [
        (INTEGER_OFFSET, 8 * INTEGER_REGISTERS - 8 * integers),
        (
            SSE_OFFSET,
            8 * INTEGER_REGISTERS + 16 * (SSE_REGISTERS - sse),
        ),
    ];
    let [integers_fit, sse_fit] = ends.map(|(member, most)| {
        let member = out.offset(&list, member);
        let used = out.load(&member, Scalar::U32);
        out.compute(format_args!("icmp ule i32 {used}, {most}"))
    });
    let fits = out.compute(format_args!("and i1 {integers_fit}, {sse_fit}"));
    let [registers, stack, done] = ["registers", "stack", "done"].map(|label| out.fresh(label));
    out.branch(&fits, &registers, &stack);
    out.start_block(&registers);
    for (offset, piece) in pieces {
        let to = out.offset(&copy, offset);
        let value = from_register(out, &list, piece);
        out.store(&to, piece, &value);
    }
    out.jump(&done);
    out.start_block(&stack);
    from_stack(out, &copy, &list, ty);
    out.jump(&done);
    out.start_block(&done);
    out.read_memory(target, &copy);
}

fn from_register(out: &mut Writer, list: &Address, ty: Scalar) -> String {
    let (member, step) = if ty.is_floating() {
        (SSE_OFFSET, 16)
    } else {
        (INTEGER_OFFSET, 8)
    };
    let member = out.offset(list, member);
    let area = out.offset(list, REGISTER_AREA);
    let used = out.load(&member, Scalar::U32);
    let area = out.load(&area, Scalar::Ptr);
    let next = out.compute(format_args!("add i32 {used}, {step}"));
    out.store(&member, Scalar::U32, &next);
    let used = out.compute(format_args!("zext i32 {used} to i64"));
    let register = out.offset(&Address::unaligned(area), used);
    out.load(&register, ty)
}

fn from_stack(out: &mut Writer, to: &Address, list: &Address, ty: Type) {
    let member = out.offset(list, STACK_AREA);
    let align = spelling::alignment(ty);
    let mut argument = Address::unaligned(out.load(&member, Scalar::Ptr));
    if align > 8 {
        let address = out.compute(format_args!("ptrtoint ptr {} to i64", argument.pointer));
        let negated = out.compute(format_args!("sub i64 0, {address}"));
        let gap = out.compute(format_args!("and i64 {negated}, {}", align - 1));
        argument = out.offset(&argument, gap);
    }
    out.copy(to, &argument, ty.size());
    let next = out.offset(&argument, ty.size().next_multiple_of(8));
    out.store(&member, Scalar::Ptr, &next.pointer);
}
