//! The checker rewrites builtins as calls of run-time routines. Some are one instruction in LLVM.

use super::arithmetic::convert;
use super::spelling;
use super::writer::{Address, Writer, integer_of_size};
use tac::{FunctionId, Operand, Scalar, Variable};

/// Emits `target = call callee` as such an instruction, and says whether there is one.
pub fn replace_call(
    out: &mut Writer,
    target: Option<Variable>,
    callee: FunctionId,
    arguments: &[Operand],
) -> bool {
    use Scalar::{I64, Ptr, U32, U64};
    let function = &out.unit.functions[callee];
    let scalar = |operand: Operand| out.type_of(operand).scalar();
    let types: Option<Vec<_>> = arguments.iter().map(|&argument| scalar(argument)).collect();
    let takes_scalar =
        target.is_none_or(|target| scalar(target.into()).is_some_and(|ty| !ty.is_floating()));
    let Some(types) = types.filter(|_| takes_scalar && function.body.is_none()) else {
        return false;
    };
    let (ty, value) = match (function.name.as_str(), &types[..]) {
        ("alloca", &[ty]) if ty.is_integer() => {
            let size = out.read(arguments[0]);
            let size = convert(out, size, ty, U64);
            (
                Ptr,
                out.compute(format_args!("alloca i8, i64 {size}, align 16")),
            )
        }
        ("__popcountdi2", [U64 | I64]) => intrinsic(out, "ctpop", arguments[0], None),
        ("__clzdi2", [U64 | I64]) => intrinsic(out, "ctlz", arguments[0], Some("i1 false")),
        ("__ctzdi2", [U64 | I64]) => intrinsic(out, "cttz", arguments[0], Some("i1 false")),
        ("__bswapdi2", [U64]) | ("__bswapsi2", [U32]) => {
            intrinsic(out, "bswap", arguments[0], None)
        }
        (name @ ("__builtin_object_size" | "__builtin_dynamic_object_size"), [Ptr, _])
            if let Operand::Constant(mode) = arguments[1] =>
        {
            let flags = [
                out.body.constants[mode].bits & 2 != 0,
                // The size of what a null pointer points to is unknown.
                true,
                name == "__builtin_dynamic_object_size",
            ];
            let [asks_least, null, is_dynamic] = flags.map(|flag| format!("i1 {flag}"));
            let pointer = format!("ptr {}", out.read(arguments[0]));
            let arguments = [&pointer, &asks_least, &null, &is_dynamic].map(String::as_str);
            let call = out.library_call("i64", "llvm.objectsize.i64.p0", &arguments);
            (U64, out.compute(call))
        }
        ("atomic_thread_fence" | "atomic_signal_fence", [_]) if target.is_none() => {
            out.emit("fence seq_cst");
            return true;
        }
        ("__atomic_compare_exchange", [U64, Ptr, Ptr, Ptr, _, _])
            if let Operand::Constant(size) = arguments[0]
                && let Some(ty) = integer_of_size(out.body.constants[size].bits as u64) =>
        {
            (
                Scalar::Bool,
                compare_exchange(out, ty, [1, 2, 3].map(|index| arguments[index])),
            )
        }
        _ => return false,
    };
    if let Some(target) = target {
        let value = convert(out, value, ty, out.scalar_of(target));
        out.write(target, value);
    }
    true
}

fn intrinsic(
    out: &mut Writer,
    name: &str,
    operand: Operand,
    flag: Option<&str>,
) -> (Scalar, String) {
    let ty = out.scalar_of(operand);
    let spelled = spelling::scalar(ty);
    let value = out.read(operand);
    let typed = format!("{spelled} {value}");
    let arguments: Vec<&str> = [typed.as_str()].into_iter().chain(flag).collect();
    let call = out.library_call(spelled, &format!("llvm.{name}.{spelled}"), &arguments);
    (ty, out.compute(call))
}

/// The value that was seen is stored only on failure. After a success, what `expected` points to
/// may already belong to another thread.
fn compare_exchange(out: &mut Writer, ty: Scalar, pointers: [Operand; 3]) -> String {
    let [object, expected, desired] = pointers.map(|pointer| Address::unaligned(out.read(pointer)));
    let old = out.load(&expected, ty);
    let new = out.load(&desired, ty);
    let name = spelling::scalar(ty);
    let exchange = format!(
        "cmpxchg volatile ptr {}, {name} {old}, {name} {new} seq_cst seq_cst, align {}",
        object.pointer,
        ty.size()
    );
    let results = out.results_of(&exchange, &format!("{{ {name}, i1 }}"), 2);
    let (seen, succeeded) = (&results[0], &results[1]);
    let [failed, done] = ["failed", "done"].map(|label| out.fresh(label));
    out.branch(succeeded, &done, &failed);
    out.start_block(&failed);
    out.store(&expected, ty, seen);
    out.jump(&done);
    out.start_block(&done);
    out.compute(format_args!("zext i1 {succeeded} to i8"))
}
