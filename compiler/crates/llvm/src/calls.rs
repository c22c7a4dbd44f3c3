//! Calls, a function's parameters and its result, as `convention` has placed them.

use cranelift_entity::EntityRef;

use super::convention::{Convention, Passing};
use super::writer::{Address, Writer};
use super::{attributes, spelling};
use tac::{
    BlockClass, Callee, FunctionId, LocalId, Operand, Parameters, Prototype, Type, Variable,
};

/// The operand of a `param`, and its class.
pub type Argument = (Operand, Option<BlockClass>);

/// Stores the parameters in their slots, and gives the list for the function's first line.
pub fn receive_parameters(out: &mut Writer, convention: &Convention) -> String {
    let mut names = Vec::new();
    if let Some((_, Passing::Memory)) = convention.result {
        names.push("%result".to_owned());
    }
    for (index, (_, passing)) in convention.arguments.iter().enumerate() {
        let id = LocalId::new(index);
        let start = names.len();
        let name =
            |part: &str| spelling::identifier('%', &format!("{}.{part}", out.body.locals[id].name));
        match passing {
            Passing::Pieces(pieces) => {
                names.extend(pieces.iter().map(|(at, _)| name(&format!("at{at}"))))
            }
            _ => names.push(name("arg")),
        }
        receive(out, Variable::Local(id), passing, &names[start..]);
    }
    let mut list = convention.declared_parameters();
    for (parameter, name) in list.iter_mut().zip(names) {
        *parameter = format!("{parameter} {name}");
    }
    list.join(", ")
}

/// `return value`
pub fn return_value(out: &mut Writer, convention: &Convention, value: Option<Operand>) {
    let ty = convention.result_type();
    let result = match (&convention.result, value) {
        (Some((_, Passing::Memory)), Some(value)) => {
            out.write_memory(&Address::unaligned("%result".to_owned()), value);
            None
        }
        (Some((_, passing)), Some(value)) => match (passing, send(out, value, passing)) {
            (Passing::Pieces(pieces), values) if values.len() > 1 => {
                let mut whole = "undef".to_owned();
                for (index, (&(_, part), value)) in pieces.iter().zip(values).enumerate() {
                    let part = spelling::scalar(part);
                    whole = out.compute(format_args!(
                        "insertvalue {ty} {whole}, {part} {value}, {index}"
                    ));
                }
                Some(whole)
            }
            (_, mut values) => values.pop(),
        },
        _ => (ty != "void").then(|| "undef".to_owned()),
    };
    match result {
        Some(value) => out.emit(format_args!("ret {ty} {value}")),
        None => out.emit("ret void"),
    }
}

/// `target = call callee`, with the operands of the `param`s before it.
pub fn call(
    out: &mut Writer,
    target: Option<Variable>,
    callee: Callee,
    class: Option<BlockClass>,
    prototype: Prototype,
    arguments: &[Argument],
) {
    let body = match callee {
        Callee::Direct(id) => out.unit.functions[id].body.as_deref(),
        Callee::Indirect(_) => None,
    };
    let result = match (target, body) {
        (Some(target), _) => Some((out.type_of(target), class)),
        (None, Some(body)) => body.result.map(|ty| (ty, body.result_class)),
        (None, None) => prototype.dropped.map(|ty| (ty.into(), None)),
    };
    let parameters = match callee {
        Callee::Direct(id) if is_allocation(out, id, arguments) => Parameters::Fixed,
        _ => prototype.parameters,
    };
    let fixed = match (body, parameters) {
        (Some(body), _) => body.variadic.then_some(body.parameter_count as usize),
        (None, Parameters::Fixed) => None,
        (None, Parameters::Variadic(count)) => Some(count.into()),
        // It does no harm to call any function as if it were variadic.
        (None, Parameters::Unknown) => Some(arguments.len()),
    };
    let passed = arguments
        .iter()
        .map(|&(operand, class)| (out.type_of(operand), class));
    let convention = Convention::new(result, passed, fixed);
    let mut values = Vec::new();
    if let Some((ty, Passing::Memory)) = convention.result {
        // The callee may read the target while it writes its result, so the two are kept apart.
        values.push(match target {
            Some(own @ Variable::Temporary(_)) if out.unit.is_from_c => out.address_of(own).pointer,
            _ => out.scratch(ty).pointer,
        });
    }
    for (&(argument, _), (_, passing)) in arguments.iter().zip(&convention.arguments) {
        values.extend(send(out, argument, passing));
    }
    let (name, attributes) = match callee {
        Callee::Direct(id) => (
            declare(out, id, &convention, parameters),
            attributes::of_call(out.unit.flags(id)),
        ),
        Callee::Indirect(pointer) => (out.read(pointer), ""),
    };
    let mut head = convention.attributed_result();
    if convention.fixed.is_some() {
        let declared = convention.declared_parameters();
        let types: Vec<_> = declared
            .iter()
            .filter_map(|parameter| parameter.split(' ').next())
            .collect();
        head = format!("{head} ({})", types.join(", "));
    }
    let typed = convention.parameters(usize::MAX).into_iter().zip(&values);
    let list: Vec<_> = typed.map(|(ty, value)| format!("{ty} {value}")).collect();
    let call = format!("call {head} {name}({}){attributes}", list.join(", "));

    let result_type = convention.result_type();
    let Some((target, (_, passing))) = target.zip(convention.result) else {
        return out.emit(call);
    };
    let results = match &passing {
        _ if result_type == "void" => {
            out.emit(call);
            values
        }
        Passing::Pieces(pieces) => out.results_of(&call, &result_type, pieces.len()),
        _ => vec![out.compute(call)],
    };
    receive(out, target, &passing, &results);
}

/// A function's first call gives the type with which it is declared. Gives its name.
fn declare(
    out: &mut Writer,
    id: FunctionId,
    convention: &Convention,
    parameters: Parameters,
) -> String {
    let name = out.callee(id);
    out.declarations.entry(name.clone()).or_insert_with(|| {
        let list = match parameters {
            // LLVM would cast the arguments of later calls to the types of this one's.
            Parameters::Unknown => "...".to_owned(),
            _ => convention.declared_parameters().join(", "),
        };
        format!("{} {name}({list})", convention.attributed_result())
    });
    name
}

/// The LLVM values that carry an operand.
fn send(out: &mut Writer, operand: Operand, passing: &Passing) -> Vec<String> {
    let pieces = match passing {
        Passing::Direct(_) => return vec![out.read(operand)],
        Passing::Pieces(pieces) => Some(pieces),
        Passing::Memory => None,
    };
    let copy = padded_scratch(out, out.type_of(operand));
    out.write_memory(&copy, operand);
    let Some(pieces) = pieces else {
        return vec![copy.pointer];
    };
    let load = |&(offset, ty)| {
        let piece = out.offset(&copy, offset);
        out.load(&piece, ty)
    };
    pieces.iter().map(load).collect()
}

/// The reverse of [`send`].
fn receive(out: &mut Writer, target: Variable, passing: &Passing, values: &[String]) {
    match passing {
        Passing::Direct(_) => out.write(target, values[0].clone()),
        Passing::Memory if values[0] == out.address_of(target).pointer => {}
        Passing::Memory => out.read_memory(target, &Address::unaligned(values[0].clone())),
        Passing::Pieces(pieces) => {
            let copy = padded_scratch(out, out.type_of(target));
            for (&(offset, ty), value) in pieces.iter().zip(values) {
                let piece = out.offset(&copy, offset);
                out.store(&piece, ty, value);
            }
            out.read_memory(target, &copy);
        }
    }
}

/// A slot of whole eightbytes, since a block's last piece may reach past its end.
pub fn padded_scratch(out: &mut Writer, ty: Type) -> Address {
    out.scratch(Type::Block {
        size: ty.size().next_multiple_of(8),
        align: spelling::alignment(ty).max(8) as u32,
    })
}

/// Whether this is a call of `malloc` or its kin. Saved code does not give their prototypes, and
/// LLVM needs those to know the size of what they return, for `_FORTIFY_SOURCE`.
fn is_allocation(out: &Writer, id: FunctionId, arguments: &[Argument]) -> bool {
    use tac::Scalar::{Ptr, U64};
    let wanted: &[_] = match out.unit.functions[id].name.as_str() {
        "malloc" => &[U64],
        "calloc" | "aligned_alloc" => &[U64, U64],
        "realloc" => &[Ptr, U64],
        _ => return false,
    };
    let passed = arguments.iter().map(|&(operand, _)| out.type_of(operand));
    passed.eq(wanted.iter().map(|&ty| Type::Scalar(ty)))
}
