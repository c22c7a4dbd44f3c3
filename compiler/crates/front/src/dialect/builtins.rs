//! GNU C's builtin functions, one to a row. `check/builtins` rewrites each into plain C.

use crate::headers::{self, Prototype};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    VaStart,
    VaEnd,
    VaCopy,
    /// Returns its first argument, as a `long`.
    Expect,
    /// Returns its first argument, as a `void *`.
    AssumeAligned,
    /// Its arguments are evaluated, and nothing more is done.
    Hint,
    Trap,
    ConstantP,
    ChooseExpr,
    ClassifyType,
    /// With `is_dynamic`, the size may be one that is known only at run time.
    ObjectSize {
        is_dynamic: bool,
    },
    Complex,
    Infinity(Precision),
    Nan(Precision),
    Classify(FloatingTest),
    Fpclassify,
    /// A comparison that is false, and quiet, when an operand is NaN.
    Compare(QuietComparison),
    /// Counts bits in an operand that has this many.
    Bits(BitCount, u32),
    /// Reverses the bytes of an operand that has this many bits.
    Swap(u32),
    Overflow(Arithmetic),
    /// Like `Overflow`, but the last argument gives only the type.
    OverflowP(Arithmetic),
    Atomic(AtomicOperation),
    /// A function of the C library: `__builtin_memcpy` is `memcpy`.
    Library,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precision {
    Float,
    Double,
    LongDouble,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FloatingTest {
    Nan,
    InfiniteSign,
    Finite,
    Normal,
    SignBit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum QuietComparison {
    Greater,
    GreaterEqual,
    Less,
    LessEqual,
    LessGreater,
    Unordered,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BitCount {
    Ones,
    Parity,
    LeadingZeros,
    TrailingZeros,
    FirstSet,
    RedundantSigns,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    And,
    Or,
    Xor,
    Nand,
}

/// Those named `…Indirect` take and give their values through pointers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AtomicOperation {
    Load,
    LoadIndirect,
    Store,
    StoreIndirect,
    Exchange,
    ExchangeIndirect,
    CompareExchange,
    CompareExchangeIndirect,
    /// Takes the expected value rather than a pointer to it, and says whether it matched.
    CompareAndSwap,
    /// Like `CompareAndSwap`, but gives the object's old value.
    CompareAndSwapValue,
    /// Updates the object, and gives its old value.
    FetchThen(Arithmetic),
    /// Updates the object, and gives its new value.
    ThenFetch(Arithmetic),
    TestAndSet,
    Clear,
    Release,
    Fence,
    IsLockFree,
}

/// Lets a row take any number of further arguments.
const MANY: usize = usize::MAX;

/// A builtin, with the least and the most arguments that it takes.
pub type Row = (Builtin, usize, usize);

pub fn named(name: &str) -> Option<Row> {
    if let Some(name) = name.strip_prefix("__builtin_") {
        // `__builtin_setjmp` is not the library's `setjmp`: it takes a smaller buffer.
        if let "setjmp" | "longjmp" = name {
            return None;
        }
        return general(name)
            .or_else(|| bit_count(name))
            .or_else(|| overflow(name))
            .or_else(|| library_prototype(name).map(|_| (Builtin::Library, 0, MANY)));
    }
    let (operation, least, most) = match name.strip_prefix("__atomic_") {
        Some(name) => atomic(name).map(|(operation, count)| (operation, count, count))?,
        None => sync(name.strip_prefix("__sync_")?)
            .map(|(operation, count)| (operation, count, MANY))?,
    };
    Some((Builtin::Atomic(operation), least, most))
}

/// How the C library declares the function that `__builtin_NAME` stands for.
pub fn library_prototype(name: &str) -> Option<Prototype> {
    Prototype::find(name, CHECKED_FUNCTIONS).or_else(|| headers::prototype(name))
}

/// What `_FORTIFY_SOURCE` calls. Each ends the program if it would write more than `room` bytes.
const CHECKED_FUNCTIONS: &str = "
void *__memcpy_chk(void *, const void *, size_t, size_t room);
void *__memmove_chk(void *, const void *, size_t, size_t room);
void *__mempcpy_chk(void *, const void *, size_t, size_t room);
void *__memset_chk(void *, int, size_t, size_t room);
char *__stpcpy_chk(char *, const char *, size_t room);
char *__stpncpy_chk(char *, const char *, size_t, size_t room);
char *__strcat_chk(char *, const char *, size_t room);
char *__strcpy_chk(char *, const char *, size_t room);
char *__strncat_chk(char *, const char *, size_t, size_t room);
char *__strncpy_chk(char *, const char *, size_t, size_t room);
int __sprintf_chk(char *, int level, size_t room, const char *, ...);
int __snprintf_chk(char *, size_t, int level, size_t room, const char *, ...);
int __vsprintf_chk(char *, int level, size_t room, const char *, va_list);
int __vsnprintf_chk(char *, size_t, int level, size_t room, const char *, va_list);
int __printf_chk(int level, const char *, ...);
int __fprintf_chk(FILE *, int level, const char *, ...);
int __vprintf_chk(int level, const char *, va_list);
int __vfprintf_chk(FILE *, int level, const char *, va_list);
";

/// What `__has_builtin` says. The three named here take types, so they are keywords of the grammar.
pub fn is_supported(name: &str) -> bool {
    named(name).is_some()
        || matches!(
            name,
            "__builtin_offsetof" | "__builtin_types_compatible_p" | "__builtin_va_arg"
        )
}

fn general(name: &str) -> Option<Row> {
    use Builtin::*;
    Some(match name {
        "va_start" | "c23_va_start" => (VaStart, 1, MANY),
        "va_end" => (VaEnd, 1, 1),
        "va_copy" => (VaCopy, 2, 2),
        "expect" => (Expect, 2, 2),
        "expect_with_probability" => (Expect, 3, 3),
        "assume_aligned" => (AssumeAligned, 2, 3),
        "prefetch" => (Hint, 1, 3),
        "__clear_cache" => (Hint, 2, 2),
        "ia32_pause" => (Hint, 0, 0),
        "trap" | "unreachable" => (Trap, 0, 0),
        "constant_p" => (ConstantP, 1, 1),
        "choose_expr" => (ChooseExpr, 3, 3),
        "classify_type" => (ClassifyType, 1, 1),
        "object_size" => (ObjectSize { is_dynamic: false }, 2, 2),
        "dynamic_object_size" => (ObjectSize { is_dynamic: true }, 2, 2),
        "complex" => (Complex, 2, 2),
        "inff" | "huge_valf" => (Infinity(Precision::Float), 0, 0),
        "inf" | "huge_val" => (Infinity(Precision::Double), 0, 0),
        "infl" | "huge_vall" => (Infinity(Precision::LongDouble), 0, 0),
        "nanf" => (Nan(Precision::Float), 1, 1),
        "nan" => (Nan(Precision::Double), 1, 1),
        "nanl" => (Nan(Precision::LongDouble), 1, 1),
        "isnan" | "isnanf" | "isnanl" => (Classify(FloatingTest::Nan), 1, 1),
        "isinf" | "isinff" | "isinfl" | "isinf_sign" => {
            (Classify(FloatingTest::InfiniteSign), 1, 1)
        }
        "isfinite" | "finite" | "finitef" | "finitel" => (Classify(FloatingTest::Finite), 1, 1),
        "isnormal" => (Classify(FloatingTest::Normal), 1, 1),
        "signbit" | "signbitf" | "signbitl" => (Classify(FloatingTest::SignBit), 1, 1),
        "fpclassify" => (Fpclassify, 6, 6),
        "isgreater" => (Compare(QuietComparison::Greater), 2, 2),
        "isgreaterequal" => (Compare(QuietComparison::GreaterEqual), 2, 2),
        "isless" => (Compare(QuietComparison::Less), 2, 2),
        "islessequal" => (Compare(QuietComparison::LessEqual), 2, 2),
        "islessgreater" => (Compare(QuietComparison::LessGreater), 2, 2),
        "isunordered" => (Compare(QuietComparison::Unordered), 2, 2),
        "bswap16" => (Swap(16), 1, 1),
        "bswap32" => (Swap(32), 1, 1),
        "bswap64" => (Swap(64), 1, 1),
        _ => return None,
    })
}

/// `popcount`, `clzl`, `ffsll` and so on.
fn bit_count(name: &str) -> Option<Row> {
    let stem = without_longs(name);
    let count = match stem {
        "popcount" => BitCount::Ones,
        "parity" => BitCount::Parity,
        "clz" => BitCount::LeadingZeros,
        "ctz" => BitCount::TrailingZeros,
        "ffs" => BitCount::FirstSet,
        "clrsb" => BitCount::RedundantSigns,
        _ => return None,
    };
    Some((
        Builtin::Bits(count, if stem == name { 32 } else { 64 }),
        1,
        1,
    ))
}

/// `add_overflow`, `mul_overflow_p`, `usubll_overflow` and so on.
fn overflow(name: &str) -> Option<Row> {
    let (stem, rest) = name.split_once("_overflow")?;
    let operation = match stem {
        "add" | "sadd" | "saddl" | "saddll" | "uadd" | "uaddl" | "uaddll" => Arithmetic::Add,
        "sub" | "ssub" | "ssubl" | "ssubll" | "usub" | "usubl" | "usubll" => Arithmetic::Subtract,
        "mul" | "smul" | "smull" | "smulll" | "umul" | "umull" | "umulll" => Arithmetic::Multiply,
        _ => return None,
    };
    match rest {
        "" => Some((Builtin::Overflow(operation), 3, 3)),
        "_p" => Some((Builtin::OverflowP(operation), 3, 3)),
        _ => None,
    }
}

fn atomic(name: &str) -> Option<(AtomicOperation, usize)> {
    use AtomicOperation::*;
    Some(match name {
        "load_n" => (Load, 2),
        "load" => (LoadIndirect, 3),
        "store_n" => (Store, 3),
        "store" => (StoreIndirect, 3),
        "exchange_n" => (Exchange, 3),
        "exchange" => (ExchangeIndirect, 4),
        "compare_exchange_n" => (CompareExchange, 6),
        "compare_exchange" => (CompareExchangeIndirect, 6),
        "test_and_set" => (TestAndSet, 2),
        "clear" => (Clear, 2),
        "thread_fence" | "signal_fence" => (Fence, 1),
        "always_lock_free" | "is_lock_free" => (IsLockFree, 2),
        _ => (fetching(name, "fetch_", "_fetch")?, 3),
    })
}

fn sync(name: &str) -> Option<(AtomicOperation, usize)> {
    use AtomicOperation::*;
    Some(match name {
        "bool_compare_and_swap" => (CompareAndSwap, 3),
        "val_compare_and_swap" => (CompareAndSwapValue, 3),
        "lock_test_and_set" => (Exchange, 2),
        "lock_release" => (Release, 1),
        "synchronize" => (Fence, 0),
        _ => (fetching(name, "fetch_and_", "_and_fetch")?, 2),
    })
}

/// `fetch_add`, `add_fetch`, `fetch_xor` and so on.
fn fetching(name: &str, before: &str, after: &str) -> Option<AtomicOperation> {
    let operation = |stem| {
        Some(match stem {
            "add" => Arithmetic::Add,
            "sub" => Arithmetic::Subtract,
            "and" => Arithmetic::And,
            "or" => Arithmetic::Or,
            "xor" => Arithmetic::Xor,
            "nand" => Arithmetic::Nand,
            _ => return None,
        })
    };
    match name.strip_prefix(before) {
        Some(stem) => operation(stem).map(AtomicOperation::FetchThen),
        None => operation(name.strip_suffix(after)?).map(AtomicOperation::ThenFetch),
    }
}

fn without_longs(name: &str) -> &str {
    name.strip_suffix("ll")
        .or(name.strip_suffix('l'))
        .unwrap_or(name)
}
