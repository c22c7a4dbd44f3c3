//! `qsort` and `bsearch`, as tasks that pause at each comparison.

use std::mem;
use std::ops::Range;

use super::native::{LibraryFunction, Reply, Replying, begin, native, reply};
use super::process::Process;
use super::task::{Callback, Task, TaskStep};
use crate::fault::Result;
use crate::memory::{Memory, UninitBytes};
use crate::value::{NULL, Pointer, TypedValue};
use tac::Scalar;

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "qsort" => native(|process: &mut Process, array, count, size, compare| {
            qsort(process, array, count, size, compare, None)
        }),
        "qsort_r" => native(
            |process: &mut Process, array, count, size, compare, context| {
                qsort(process, array, count, size, compare, Some(context))
            },
        ),
        "bsearch" => native(bsearch),
        _ => return None,
    })
}

fn qsort(
    process: &mut Process,
    array: Pointer,
    count: u64,
    size: u64,
    compare: Pointer,
    context: Option<Pointer>,
) -> Result<Replying<()>> {
    if count < 2 || size == 0 {
        return reply(Reply::Return(0));
    }
    let length = count.saturating_mul(size);
    process.memory.writable(array, length)?;
    process.memory.note_ending(array);
    begin(MergeSort {
        size,
        compare,
        context,
        jobs: vec![SortJob::Sort(array..array + length)],
        left: 0..0,
        right: 0..0,
        merged: Vec::new(),
        uninit: Vec::new(),
    })
}

/// glibc's `qsort` is a merge sort too, so equal elements end up in the same order.
struct MergeSort {
    size: u64,
    compare: Pointer,
    /// The third argument of each comparison, for `qsort_r`.
    context: Option<Pointer>,
    /// What is left to do, last first.
    jobs: Vec<SortJob>,
    /// What is left of the two runs being merged.
    left: Range<Pointer>,
    right: Range<Pointer>,
    merged: Vec<u8>,
    /// The uninitialized bits of `merged`, each run with its offset.
    uninit: Vec<(u64, UninitBytes)>,
}

enum SortJob {
    Sort(Range<Pointer>),
    Merge(Range<Pointer>, Range<Pointer>),
}

impl Task for MergeSort {
    fn resume(&mut self, process: &mut Process, callback: Callback) -> Result<TaskStep> {
        if !self.left.is_empty() {
            self.take_lesser(process, callback.answer)?;
        }
        while self.left.is_empty() {
            match self.jobs.pop() {
                None => return Ok(TaskStep::Return(0)),
                Some(SortJob::Merge(left, right)) => (self.left, self.right) = (left, right),
                Some(SortJob::Sort(Range { start, end })) if end - start > self.size => {
                    let middle = start + (end - start) / self.size / 2 * self.size;
                    self.jobs.extend([
                        SortJob::Merge(start..middle, middle..end),
                        SortJob::Sort(middle..end),
                        SortJob::Sort(start..middle),
                    ]);
                }
                Some(SortJob::Sort(_)) => {}
            }
        }
        let operands = [self.left.start, self.right.start].into_iter();
        Ok(ask(self.compare, operands.chain(self.context), callback))
    }
}

impl MergeSort {
    /// Moves one element to `merged`, and ends the merge if that empties a run.
    fn take_lesser(&mut self, process: &mut Process, order: i32) -> Result<()> {
        let memory = &mut process.memory;
        let run = if order <= 0 {
            &mut self.left
        } else {
            &mut self.right
        };
        let lesser = run.start..run.start + self.size;
        run.start = lesser.end;
        let is_last = run.is_empty();
        self.append(memory, lesser)?;
        if is_last {
            // The rest of the right run is in its place already.
            let rest = mem::take(&mut self.left);
            self.append(memory, rest)?;
            let start = self.right.start - self.merged.len() as u64;
            memory.write(start, &self.merged)?;
            for (offset, uninit) in self.uninit.drain(..) {
                memory.set_uninit(start + offset, &uninit);
            }
            self.merged.clear();
        }
        Ok(())
    }

    fn append(&mut self, memory: &Memory, Range { start, end }: Range<Pointer>) -> Result<()> {
        let uninit = memory.uninit_bytes(start, end - start);
        (self.uninit).extend(uninit.map(|uninit| (self.merged.len() as u64, uninit)));
        self.merged.extend(memory.peek(start, end - start)?);
        Ok(())
    }
}

fn bsearch(
    _: &mut Process,
    key: Pointer,
    array: Pointer,
    count: u64,
    size: u64,
    compare: Pointer,
) -> Result<Replying<Pointer>> {
    begin(BinarySearch {
        key,
        array,
        size,
        compare,
        candidates: 0..count,
        tried: None,
    })
}

struct BinarySearch {
    key: Pointer,
    array: Pointer,
    size: u64,
    compare: Pointer,
    candidates: Range<u64>,
    tried: Option<u64>,
}

impl Task for BinarySearch {
    fn resume(&mut self, _: &mut Process, callback: Callback) -> Result<TaskStep> {
        let element = |index: u64| self.array.wrapping_add(index.wrapping_mul(self.size));
        match (self.tried, callback.answer) {
            (None, _) => {}
            (Some(index), ..0) => self.candidates.end = index,
            (Some(index), 0) => return Ok(TaskStep::Return(element(index))),
            (Some(index), 1..) => self.candidates.start = index + 1,
        }
        if self.candidates.is_empty() {
            return Ok(TaskStep::Return(NULL));
        }
        let middle = self.candidates.start.midpoint(self.candidates.end);
        self.tried = Some(middle);
        Ok(ask(self.compare, [self.key, element(middle)], callback))
    }
}

fn ask(compare: Pointer, operands: impl IntoIterator<Item = Pointer>, call: Callback) -> TaskStep {
    let pointer = |operand| TypedValue::scalar(Scalar::Ptr, operand);
    call.arguments.extend(operands.into_iter().map(pointer));
    TaskStep::Ask(compare)
}
