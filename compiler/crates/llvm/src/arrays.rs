//! `allocate`, for variable-length arrays.
//!
//! Its bytes last until it runs again, so each `allocate` keeps the region of stack that it has,
//! and takes a new one, at least twice as long, only when that is too short. An array in a loop
//! then needs at most four times its greatest size, and what `alloca` gave is never disturbed.

use super::writer::{Address, Writer};
use tac::{Access, Instruction, Operand, Scalar};

pub struct Arrays {
    /// For each `allocate`, in order, the slots that hold where its region starts and how long it
    /// is.
    regions: Vec<[Address; 2]>,
    /// How many of them have been written.
    written: usize,
}

impl Arrays {
    /// Emits the code that starts every region empty.
    pub fn new(out: &mut Writer) -> Self {
        let code = &out.body.code;
        let access = if out.can_unwind {
            Access::Volatile
        } else {
            Access::Plain
        };
        let mut slot = |(ty, empty): (Scalar, &str)| {
            let slot = Address {
                access,
                ..out.scratch(ty.into())
            };
            out.store(&slot, ty, empty);
            slot
        };
        let allocations = code
            .iter()
            .filter(|instruction| matches!(instruction, Instruction::Allocate { .. }));
        let regions =
            allocations.map(|_| [(Scalar::Ptr, "null"), (Scalar::U64, "0")].map(&mut slot));
        Self {
            regions: regions.collect(),
            written: 0,
        }
    }

    pub fn allocate(&mut self, out: &mut Writer, size: Operand) -> String {
        let [start, length] = &self.regions[self.written];
        self.written += 1;
        let size = out.read(size);
        let old_length = out.load(length, Scalar::U64);
        let fits = out.compute(format_args!("icmp ult i64 {size}, {old_length}"));
        let [grow, done] = ["grow", "done"].map(|label| out.fresh(label));
        out.branch(&fits, &done, &grow);
        out.start_block(&grow);
        let needed = format!("i64 {}", out.compute(format_args!("add i64 {size}, 1")));
        let doubled = format!(
            "i64 {}",
            out.compute(format_args!("shl i64 {old_length}, 1"))
        );
        let longer = out.library_call("i64", "llvm.umax.i64", &[&needed, &doubled]);
        let new_length = out.compute(longer);
        let new_start = out.compute(format_args!("alloca i8, i64 {new_length}, align 16"));
        out.store(start, Scalar::Ptr, &new_start);
        out.store(length, Scalar::U64, &new_length);
        out.jump(&done);
        out.start_block(&done);
        out.load(start, Scalar::Ptr)
    }

    /// After `setjmp` returns again, a region that was taken since its first return is gone.
    pub fn forget_unwound(&self, out: &mut Writer) {
        for [start, length] in &self.regions {
            let top = out.library_call("ptr", "llvm.stacksave", &[]);
            let top = out.compute(top);
            let start = out.load(start, Scalar::Ptr);
            let old_length = out.load(length, Scalar::U64);
            let is_gone = out.compute(format_args!("icmp ult ptr {start}, {top}"));
            let new_length =
                out.compute(format_args!("select i1 {is_gone}, i64 0, i64 {old_length}"));
            out.store(length, Scalar::U64, &new_length);
        }
    }
}
