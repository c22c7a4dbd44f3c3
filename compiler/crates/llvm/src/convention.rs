//! The System V calling convention for x86-64. LLVM gives each scalar the next register, but it
//! leaves structs to the front end, which must therefore count the registers too.

use super::spelling;
use tac::{BlockClass, Body, RegisterKind, Scalar, Type};

pub const INTEGER_REGISTERS: usize = 6;
pub const SSE_REGISTERS: usize = 8;

/// An argument or a result, with its class if the code gives one.
pub type Passed = (Type, Option<BlockClass>);

/// How one argument or result travels.
#[derive(Clone, PartialEq, Eq)]
pub enum Passing {
    /// As LLVM's own scalar.
    Direct(Scalar),
    /// Cut into scalars, each with its offset.
    Pieces(Vec<(u64, Scalar)>),
    /// An argument is copied to the stack. A result is written behind a hidden first argument.
    Memory,
}

/// How every value of one call travels.
pub struct Convention {
    pub result: Option<(Type, Passing)>,
    pub arguments: Vec<(Type, Passing)>,
    pub fixed: Option<usize>,
}

impl Convention {
    /// `fixed` is how many arguments stand before the `...`, if there may be one.
    pub fn new(
        result: Option<Passed>,
        arguments: impl Iterator<Item = Passed>,
        fixed: Option<usize>,
    ) -> Self {
        let result = result.map(|(ty, class)| match (ty, class) {
            (Type::Block { size, .. }, Some(BlockClass::X87)) => (
                ty,
                Passing::Pieces((0..size).step_by(16).map(|at| (at, Scalar::F80)).collect()),
            ),
            _ => (ty, passing(ty, class)),
        });
        let mut integers = usize::from(matches!(result, Some((_, Passing::Memory))));
        let mut sse = 0;
        let arguments = arguments.map(|(ty, class)| {
            let wanted = passing(ty, class);
            let (more_integers, more_sse) = wanted.registers();
            if integers + more_integers <= INTEGER_REGISTERS && sse + more_sse <= SSE_REGISTERS {
                (integers, sse) = (integers + more_integers, sse + more_sse);
            } else if let Passing::Pieces(_) = wanted {
                // A value is never split between registers and the stack.
                return (ty, Passing::Memory);
            }
            (ty, wanted)
        });
        Self {
            arguments: arguments.collect(),
            result,
            fixed,
        }
    }

    pub fn of_definition(body: &Body) -> Self {
        let parameters = body.parameters();
        Self::new(
            body.result.map(|ty| (ty, body.result_class)),
            parameters
                .iter()
                .map(|parameter| (parameter.ty, parameter.class)),
            body.variadic.then_some(parameters.len()),
        )
    }

    /// The LLVM type of the result.
    pub fn result_type(&self) -> String {
        match &self.result {
            Some((_, Passing::Direct(ty))) => spelling::scalar(*ty).to_owned(),
            Some((_, Passing::Pieces(pieces))) => {
                spelling::results(pieces.iter().map(|piece| piece.1))
            }
            Some((_, Passing::Memory)) | None => "void".to_owned(),
        }
    }

    /// The result's type, after its extension if it has one.
    pub fn attributed_result(&self) -> String {
        match self.result {
            Some((_, Passing::Direct(ty))) if let Some(word) = extension(ty) => {
                format!("{word} {}", spelling::scalar(ty))
            }
            _ => self.result_type(),
        }
    }

    /// LLVM's parameters for the first `count` arguments: each a type, and then any attributes.
    pub fn parameters(&self, count: usize) -> Vec<String> {
        let in_memory = |how: &str, ty: Type, least: u64| {
            format!(
                "ptr {how}({}) align {}",
                spelling::storage(ty),
                spelling::alignment(ty).max(least)
            )
        };
        let mut list = Vec::new();
        if let Some((ty, Passing::Memory)) = self.result {
            list.push(in_memory("sret", ty, 1));
        }
        for (ty, passing) in self.arguments.iter().take(count) {
            match *passing {
                Passing::Direct(ty) if let Some(word) = extension(ty) => {
                    list.push(format!("{} {word}", spelling::scalar(ty)))
                }
                Passing::Direct(ty) => list.push(spelling::scalar(ty).to_owned()),
                Passing::Pieces(ref pieces) => list.extend(
                    pieces
                        .iter()
                        .map(|piece| spelling::scalar(piece.1).to_owned()),
                ),
                Passing::Memory => list.push(in_memory("byval", *ty, 8)),
            }
        }
        list
    }

    /// The parameters that the function declares, with `...` if it has more.
    pub fn declared_parameters(&self) -> Vec<String> {
        let mut list = self.parameters(self.fixed.unwrap_or(usize::MAX));
        list.extend(self.fixed.map(|_| "...".to_owned()));
        list
    }
}

impl Passing {
    /// How many integer registers it takes, and how many SSE ones.
    pub fn registers(&self) -> (usize, usize) {
        match self {
            Self::Memory | Self::Direct(Scalar::F80) => (0, 0),
            Self::Direct(ty) if ty.is_floating() => (0, 1),
            Self::Direct(_) => (1, 0),
            Self::Pieces(pieces) => {
                let sse = pieces.iter().filter(|piece| piece.1.is_floating()).count();
                (pieces.len() - sse, sse)
            }
        }
    }
}

/// How an argument travels while there are registers left.
pub fn passing(ty: Type, class: Option<BlockClass>) -> Passing {
    match (ty, class.unwrap_or_else(|| assumed_class(ty))) {
        // Before version 18, LLVM would split an `i128` at the last register, and misalign it.
        (Type::Scalar(Scalar::I128 | Scalar::U128), _) => {
            Passing::Pieces(vec![(0, Scalar::I64), (8, Scalar::I64)])
        }
        (Type::Scalar(ty), _) => Passing::Direct(ty),
        (Type::Block { size, .. }, BlockClass::Registers(kinds)) => {
            let piece = |(offset, kind): (u64, Option<RegisterKind>)| {
                let ty = match (kind?, size - offset <= 4) {
                    (RegisterKind::Integer, true) => Scalar::I32,
                    (RegisterKind::Integer, false) => Scalar::I64,
                    (RegisterKind::Sse, true) => Scalar::F32,
                    (RegisterKind::Sse, false) => Scalar::F64,
                };
                Some((offset, ty))
            };
            Passing::Pieces([0, 8].into_iter().zip(kinds).filter_map(piece).collect())
        }
        (Type::Block { .. }, BlockClass::Memory | BlockClass::X87) => Passing::Memory,
    }
}

/// A large block goes in memory. A small one with no class stays within its unit, where any will
/// do.
fn assumed_class(ty: Type) -> BlockClass {
    match ty.size() {
        size @ ..=16 => {
            BlockClass::Registers([0, 8].map(|at| (at < size).then_some(RegisterKind::Integer)))
        }
        _ => BlockClass::Memory,
    }
}

/// The caller widens a small integer to 32 bits.
const fn extension(ty: Scalar) -> Option<&'static str> {
    match ty {
        Scalar::I8 | Scalar::I16 => Some("signext"),
        Scalar::Bool | Scalar::U8 | Scalar::U16 => Some("zeroext"),
        _ => None,
    }
}
