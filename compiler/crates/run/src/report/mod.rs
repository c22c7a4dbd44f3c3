//! Turns a fault into a diagnostic: what went wrong, to which object, and in which calls.

mod indices;
mod undefined;

use crate::code::{CodeIndex, FileLine, Image, MAIN, RoutineId};
use crate::fault::{AccessKind, BadAccess, OVERRUN_COUNTED, RuntimeFault, fault};
use crate::memory::{Memory, ObjectKind, ObjectRecord};
use crate::value::{Pointer, count};
use base::diagnostics::catalogue::run as codes;
use base::diagnostics::{Diagnostic, Place};
use tac::Subscript;

/// An address below this is null, or a member or element reached from null.
const NULL_REACH: u64 = 1 << 20;
/// A pointer further than this from the object whose identity it has is more likely garbage.
const STRAY_REACH: u64 = 1 << 28;
const CALLS_SHOWN: usize = 8;

/// A call in progress, and the instruction that it has reached.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Activation {
    pub routine: RoutineId,
    /// In a library function, this has no line.
    pub at: CodeIndex,
}

/// `stack` has the innermost call first.
pub fn report(
    fault: RuntimeFault,
    stack: &[Activation],
    image: &Image,
    memory: &Memory,
) -> Diagnostic {
    let innermost = stack
        .first()
        .filter(|call| image.line_of(call.at).is_none());
    let reporter = FaultReporter {
        image,
        memory,
        library_function: innermost.map(|call| image.routines[call.routine as usize].name),
    };
    let mut diagnostic = match fault {
        RuntimeFault::Access(access) => {
            let subscript = stack.first().and_then(|call| image.subscript_of(call.at));
            reporter.access(access, subscript)
        }
        RuntimeFault::Element(access, index) => match reporter.access(access, None) {
            diagnostic if diagnostic.code.id != codes::OUT_OF_BOUNDS.id => diagnostic,
            diagnostic => {
                diagnostic.caption(indices::outside(&index.name, index.index, index.length))
            }
        },
        RuntimeFault::UninitPointer(kind, source) => reporter.uninit_pointer(kind, source),
        RuntimeFault::Undefined(behaviour) => reporter.undefined_behaviour(&behaviour),
        RuntimeFault::Free(pointer) => reporter.free(pointer),
        RuntimeFault::Call(pointer) => reporter.call(pointer),
        RuntimeFault::Stream(pointer) => reporter.stream(pointer),
        RuntimeFault::Other(diagnostic) => diagnostic,
    };
    let place = stack.iter().find_map(|call| image.place_of(call.at));
    diagnostic.primary.place = place.unwrap_or(image.routines[MAIN as usize].line.into());
    reporter.with_calls(diagnostic, stack)
}

/// What a pointer points at.
enum Referent {
    Null,
    Object(ObjectRecord),
    /// An object that died too long ago to be remembered.
    Forgotten,
    Nothing,
}

struct FaultReporter<'r> {
    image: &'r Image<'r>,
    memory: &'r Memory,
    library_function: Option<&'r str>,
}

impl FaultReporter<'_> {
    fn access(&self, access: BadAccess, subscript: Option<&Subscript>) -> Diagnostic {
        let action = self.action(access.kind);
        let writes = access.kind.writes();
        let to = if writes { "to " } else { "" };
        let record = match self.referent(access.base) {
            Referent::Object(record) => record,
            Referent::Null => {
                let message = format!("{action} through a null pointer");
                return fault(codes::NULL_POINTER, message);
            }
            Referent::Forgotten => {
                let message = format!("{action} {to}an object whose lifetime ended long ago");
                return fault(codes::DANGLING_POINTER, message);
            }
            Referent::Nothing => return wild(&action, access.address),
        };
        let name = self.name(record);
        let misuse = |code, how: &str| fault(code, format!("{action} {to}{name}{how}"));
        let diagnostic = match (record.kind, record.ended) {
            (ObjectKind::Function(_) | ObjectKind::Stream(_), _) => {
                misuse(codes::WILD_POINTER, " as if it were data")
            }
            (ObjectKind::Heap(_), Some(_)) => misuse(codes::USE_AFTER_FREE, " after it was freed"),
            (_, Some(_)) => misuse(codes::DANGLING_POINTER, " after its lifetime ended"),
            (ObjectKind::ReadOnly(_), _) if writes => {
                misuse(codes::READ_ONLY, ", which is read-only")
            }
            _ if self.is_scanned_number(access) => {
                let diagnostic = out_of_bounds(&action, &name, access, record, None);
                let element = indices::of_size(&name, access, record);
                element.into_iter().fold(diagnostic, Diagnostic::caption)
            }
            _ => out_of_bounds(&action, &name, access, record, subscript),
        };
        self.with_history(diagnostic, record)
    }

    /// `scanf("%d", &scores[i])` writes just one element, so its size is the element's.
    fn is_scanned_number(&self, access: BadAccess) -> bool {
        self.library_function
            .is_some_and(|name| name.ends_with("scanf"))
            && access.kind == AccessKind::Write
            && matches!(access.length, 4 | 8)
    }

    fn uninit_pointer(&self, kind: Option<AccessKind>, source: ObjectKind) -> Diagnostic {
        let action = match (kind, self.library_function) {
            (Some(kind), _) => format!("{} through", self.action(kind)),
            (None, Some(function)) => format!("`{function}` is given"),
            (None, None) => "calling through".to_owned(),
        };
        let diagnostic = fault(
            codes::UNINITIALIZED_POINTER,
            format!("{action} an uninitialized pointer"),
        )
        .caption(format!("the pointer comes from {}", self.name_of(source)));
        self.with_source(diagnostic, source)
    }

    fn action(&self, kind: AccessKind) -> String {
        match (self.library_function, kind.writes()) {
            (Some(name), true) => format!("`{name}` writes"),
            (Some(name), false) => format!("`{name}` reads"),
            (None, true) => "writing".to_owned(),
            (None, false) => "reading".to_owned(),
        }
    }

    fn free(&self, pointer: Pointer) -> Diagnostic {
        let function = self.library_function.unwrap_or("free");
        let given = |code, what: String| fault(code, format!("`{function}` is given {what}"));
        let bad_free = |what: String| given(codes::BAD_FREE, what);
        let record = match self.referent(pointer) {
            Referent::Object(record) => record,
            Referent::Forgotten => return bad_free("an object that ended long ago".into()),
            Referent::Null | Referent::Nothing => {
                return bad_free(format!("{pointer:#x}, which is in no object"));
            }
        };
        let name = self.name(record);
        let diagnostic = match (record.kind, record.ended) {
            (ObjectKind::Heap(_), Some(_)) => {
                given(codes::DOUBLE_FREE, format!("{name} that was already freed"))
            }
            (ObjectKind::Heap(_), None) => {
                let offset = pointer.wrapping_sub(record.start) as i64;
                bad_free(format!("a pointer to offset {offset} of {name}"))
                    .help("pass the very pointer that the allocation returned")
            }
            _ => bad_free(format!("{name}, which did not come from `malloc`")),
        };
        self.with_history(diagnostic, record)
    }

    fn call(&self, pointer: Pointer) -> Diagnostic {
        let through = |what: &str| fault(codes::BAD_CALL, format!("calling through {what}"));
        match self.referent(pointer) {
            Referent::Null if pointer == 0 => through("a null pointer"),
            Referent::Object(record) if !matches!(record.kind, ObjectKind::Function(_)) => {
                let what = format!("a pointer to {}, not to a function", self.name(record));
                self.with_history(through(&what), record)
            }
            _ => through(&format!(
                "a pointer, {pointer:#x}, that points to no function"
            )),
        }
    }

    fn stream(&self, pointer: Pointer) -> Diagnostic {
        let function = self.library_function.unwrap_or_default();
        let given = |what: &str| fault(codes::BAD_STREAM, format!("`{function}` is given {what}"));
        match self.referent(pointer) {
            Referent::Null => given("a null pointer for its file")
                .help("`fopen` returns null when it fails, so test what it returns"),
            Referent::Object(record) => {
                let what = match (record.kind, record.ended) {
                    (ObjectKind::Stream(_), Some(_)) => "a file that was already closed".to_owned(),
                    _ => format!("a pointer into {} for its file", self.name(record)),
                };
                self.with_history(given(&what), record)
            }
            _ => given("a pointer that is not an open file"),
        }
    }

    fn referent(&self, pointer: Pointer) -> Referent {
        let is_near = |record: &ObjectRecord| {
            pointer.abs_diff(record.start) <= u64::from(record.size) + STRAY_REACH
        };
        match self.memory.find(pointer) {
            _ if pointer < NULL_REACH => Referent::Null,
            Some(record) if is_near(&record) => Referent::Object(record),
            None if self.memory.may_be_forgotten(pointer) => Referent::Forgotten,
            _ => Referent::Nothing,
        }
    }

    fn name(&self, record: ObjectRecord) -> String {
        match (record.kind, self.name_of(record.kind)) {
            (ObjectKind::Heap(_), name) => {
                format!("{name} of {}", count(record.size.into(), "byte"))
            }
            (_, name) => name,
        }
    }

    fn name_of(&self, kind: ObjectKind) -> String {
        match kind {
            ObjectKind::Static(id) | ObjectKind::ReadOnly(id) | ObjectKind::Local(id) => {
                source_name(self.image.variables[id as usize].name)
            }
            ObjectKind::Heap(_) => "a heap block".into(),
            ObjectKind::Function(id) => {
                format!("the function `{}`", self.image.routines[id as usize].name)
            }
            ObjectKind::Alloca(_) => "a block from `alloca`".into(),
            ObjectKind::VariableLength(_) => "a variable-length array".into(),
            ObjectKind::VariadicArguments => "the extra arguments of a call".into(),
            ObjectKind::Stream(_) => "a `FILE`".into(),
            ObjectKind::CommandLine => "the program's arguments".into(),
            ObjectKind::Library | ObjectKind::Vacant => "an object of the C library's".into(),
        }
    }

    /// Labels where the object began and ended.
    fn with_history(&self, mut diagnostic: Diagnostic, record: ObjectRecord) -> Diagnostic {
        let size = count(record.size.into(), "byte");
        let began = match record.kind {
            ObjectKind::VariableLength(_) => format!("declared here, with {size}"),
            ObjectKind::Heap(_) | ObjectKind::Alloca(_) => format!("{size} allocated here"),
            _ => format!("{} is declared here, with {size}", self.name(record)),
        };
        if let Some(place) = self.beginning(record.kind) {
            diagnostic = diagnostic.label(place, began);
        }
        let ended = match record.kind {
            ObjectKind::Heap(_) => "freed here",
            ObjectKind::Stream(_) => "closed here",
            _ => "its lifetime ended here",
        };
        match record.ended.and_then(|at| self.image.line_of(at)) {
            Some(line) => diagnostic.label(line, ended),
            None => diagnostic,
        }
    }

    /// Where an object was declared or allocated.
    fn beginning(&self, kind: ObjectKind) -> Option<Place> {
        match kind {
            ObjectKind::Static(id) | ObjectKind::ReadOnly(id) | ObjectKind::Local(id) => {
                Some(self.image.variables[id as usize].line.into())
            }
            ObjectKind::VariableLength(at) | ObjectKind::Heap(at) | ObjectKind::Alloca(at) => {
                self.image.place_of(at)
            }
            _ => None,
        }
    }

    /// Adds the backtrace: the innermost calls and the outermost, with repeats of a call counted as
    /// one.
    fn with_calls(&self, mut diagnostic: Diagnostic, stack: &[Activation]) -> Diagnostic {
        let runs: Vec<&[Activation]> = stack.chunk_by(|inner, outer| inner == outer).collect();
        let hidden = CALLS_SHOWN - 1..runs.len().saturating_sub(1);
        for (index, run) in runs.iter().enumerate() {
            if hidden.contains(&index) {
                if index == hidden.start {
                    let calls = runs[hidden.clone()].iter().map(|run| run.len() as u64);
                    let calls = count(calls.sum(), "more call");
                    diagnostic = diagnostic.note(format!("by way of {calls}"));
                }
                continue;
            }
            let relation = if index == 0 { "in" } else { "called from" };
            let name = self.image.routines[run[0].routine as usize].name;
            let mut note = format!("{relation} `{name}`");
            if let Some(FileLine { file, number }) = self.image.line_of(run[0].at) {
                note += &format!(" at {file}:{number}");
            }
            if run.len() > 1 {
                note += &format!(", {} times", run.len());
            }
            diagnostic = diagnostic.note(note);
        }
        diagnostic
    }
}

fn out_of_bounds(
    action: &str,
    name: &str,
    access: BadAccess,
    record: ObjectRecord,
    subscript: Option<&Subscript>,
) -> Diagnostic {
    let offset = access.address.wrapping_sub(record.start) as i64;
    let side = if offset < 0 {
        "before the start"
    } else {
        "past the end"
    };
    let diagnostic = fault(codes::OUT_OF_BOUNDS, format!("{action} {side} of {name}"));
    if access.kind == AccessKind::Scan && (0..record.size.into()).contains(&offset) {
        return diagnostic.caption("the string has no terminating null character");
    }
    let index = subscript.and_then(|subscript| indices::of_access(subscript, access, record));
    let room = u64::from(record.size).saturating_sub(offset.cast_unsigned());
    let is_cut_short = access.kind == AccessKind::Input && access.length >= room + OVERRUN_COUNTED;
    let about = if is_cut_short { "at least " } else { "" };
    let length = count(access.length, "byte");
    diagnostic.caption(index.unwrap_or(format!("{about}{length} at offset {offset}")))
}

fn wild(action: &str, address: Pointer) -> Diagnostic {
    let message = format!("{action} through a pointer, {address:#x}, that points to no object");
    let diagnostic = fault(codes::WILD_POINTER, message);
    if i32::try_from(address as i64).is_err() {
        return diagnostic;
    }
    diagnostic.note("a pointer does not fit in an `int`, which an undeclared function returns")
}

/// What the C source calls the object that three-address code calls `name`.
fn source_name(name: &str) -> String {
    let is_number = |part: &&str| part.starts_with(|first: char| first.is_ascii_digit());
    match name.rsplit('.').find(|part| !is_number(part)) {
        _ if name.starts_with(".str") => "a string literal".into(),
        _ if name.starts_with('.') => "a compound literal".into(),
        None | Some("") => "a temporary object".into(),
        Some(name) => format!("`{name}`"),
    }
}
