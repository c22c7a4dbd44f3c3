//! Makes a C function of a Rust one. Its C signature is read off its Rust types, so the two
//! cannot disagree.

use std::marker::PhantomData;
use std::path::PathBuf;

use super::arguments::{Format, VariadicArguments};
use super::process::Process;
use super::task::Task;
use super::text;
use crate::code::RoutineSignature;
use crate::fault::Result;
use crate::memory::Memory;
use crate::value::{Pointer, RegisterValue, TypedValue};
use crate::{variadic, wide};
use base::float80::Float80;
use tac::{Scalar, Type};

/// Takes arguments that have been checked against the signature.
pub type NativeCode = Box<dyn Fn(&mut Process, &[TypedValue]) -> Result<Reply>>;

/// How a library function goes on. All but the first are for the machine to carry out.
pub enum Reply {
    Return(u64),
    Start(Box<dyn Task>),
    Alloca(u64),
    SetJump(Pointer),
    LongJump(Pointer, i32),
}

/// The reply of a function whose C result is a `T`.
pub struct Replying<T>(Reply, PhantomData<T>);

pub fn reply<T>(reply: Reply) -> Result<Replying<T>> {
    Ok(Replying(reply, PhantomData))
}

/// Goes on as `task`, which gives the function's result.
pub fn begin<T>(task: impl Task + 'static) -> Result<Replying<T>> {
    reply(Reply::Start(Box::new(task)))
}

pub struct LibraryFunction {
    pub signature: RoutineSignature,
    pub native: NativeCode,
}

/// Wraps `fn(&mut Process, parameters…) -> Result<answer>`.
pub fn native<Parameters>(function: impl IntoFunction<Parameters>) -> LibraryFunction {
    function.into_function()
}

/// The `v` form of a variadic function, which takes a `va_list` in place of `...`.
pub fn taking_list(function: LibraryFunction) -> LibraryFunction {
    let mut signature = function.signature;
    let named = signature.parameters.len();
    signature.parameters.push(Scalar::Ptr.into());
    signature.variadic = false;
    let native: NativeCode = Box::new(move |process, arguments| {
        let rest = variadic::remaining(&process.memory, arguments[named].bits)?;
        (function.native)(process, &[&arguments[..named], &rest].concat())
    });
    LibraryFunction { signature, native }
}

pub trait IntoFunction<Parameters> {
    fn into_function(self) -> LibraryFunction;
}

/// A Rust type that stands for a C type, as an argument or a result.
pub trait NativeValue: Sized {
    const TYPE: Type;
    /// `register` holds the value, or its address if it is a block or a wide scalar.
    fn receive(memory: &Memory, register: u64) -> Result<Self>;
    fn send(self, memory: &mut Memory) -> u64;
}

impl<T: RegisterValue> NativeValue for T {
    const TYPE: Type = Type::Scalar(<T as RegisterValue>::TYPE);

    fn receive(_: &Memory, register: u64) -> Result<Self> {
        Ok(T::from_register(register))
    }

    fn send(self, _: &mut Memory) -> u64 {
        self.to_register()
    }
}

impl NativeValue for Float80 {
    const TYPE: Type = Type::Scalar(Scalar::F80);

    fn receive(memory: &Memory, address: Pointer) -> Result<Self> {
        wide::load(memory, address).map(Self::from_bits)
    }

    fn send(self, memory: &mut Memory) -> Pointer {
        memory.hold(&self.to_bits().to_le_bytes())
    }
}

/// A struct of `N` bytes.
impl<const N: usize> NativeValue for [u8; N] {
    const TYPE: Type = Type::Block {
        size: N as u64,
        align: 1,
    };

    fn receive(memory: &Memory, address: Pointer) -> Result<Self> {
        memory.load(address, address)
    }

    fn send(self, memory: &mut Memory) -> Pointer {
        memory.hold(&self)
    }
}

pub trait NativeParameter: Sized {
    /// The C parameters that it stands for, with `None` for `...`.
    const TYPES: &[Option<Type>];
    fn take(memory: &Memory, arguments: &[TypedValue]) -> Result<Self>;
}

impl<T: NativeValue> NativeParameter for T {
    const TYPES: &[Option<Type>] = &[Some(T::TYPE)];

    fn take(memory: &Memory, arguments: &[TypedValue]) -> Result<Self> {
        T::receive(memory, arguments[0].bits)
    }
}

/// A file's name, which is read from the program's memory before the function begins.
impl NativeParameter for PathBuf {
    const TYPES: &[Option<Type>] = Pointer::TYPES;

    fn take(memory: &Memory, arguments: &[TypedValue]) -> Result<Self> {
        text::os_string(memory, arguments[0].bits).map(Self::from)
    }
}

impl NativeParameter for Format {
    const TYPES: &[Option<Type>] = &[Pointer::TYPES[0], None];

    fn take(_: &Memory, values: &[TypedValue]) -> Result<Self> {
        let text = values[0].bits;
        let arguments = VariadicArguments::new(&values[1..]);
        Ok(Self { text, arguments })
    }
}

impl NativeParameter for VariadicArguments {
    const TYPES: &[Option<Type>] = &[None];

    fn take(_: &Memory, arguments: &[TypedValue]) -> Result<Self> {
        Ok(Self::new(arguments))
    }
}

pub trait NativeResult {
    const TYPE: Option<Type>;
    fn into_reply(self, memory: &mut Memory) -> Reply;
}

impl<T: NativeValue> NativeResult for T {
    const TYPE: Option<Type> = Some(<T as NativeValue>::TYPE);

    fn into_reply(self, memory: &mut Memory) -> Reply {
        Reply::Return(self.send(memory))
    }
}

impl NativeResult for () {
    const TYPE: Option<Type> = None;

    fn into_reply(self, _: &mut Memory) -> Reply {
        Reply::Return(0)
    }
}

impl<T: NativeResult> NativeResult for Replying<T> {
    const TYPE: Option<Type> = T::TYPE;

    fn into_reply(self, _: &mut Memory) -> Reply {
        self.0
    }
}

macro_rules! arity {
    ($($parameter:ident $index:literal),*) => {
        impl<F, R: NativeResult, $($parameter: NativeParameter),*> IntoFunction<($($parameter,)*)> for F
        where
            F: Fn(&mut Process, $($parameter),*) -> Result<R> + 'static,
        {
            fn into_function(self) -> LibraryFunction {
                LibraryFunction {
                    signature: signature(&[$($parameter::TYPES),*], R::TYPE),
                    native: Box::new(move |process, _arguments| {
                        let result = self(process, $($parameter::take(&process.memory, &_arguments[$index..])?),*)?;
                        Ok(result.into_reply(&mut process.memory))
                    }),
                }
            }
        }
    };
}

arity!();
arity!(A 0);
arity!(A 0, B 1);
arity!(A 0, B 1, C 2);
arity!(A 0, B 1, C 2, D 3);
arity!(A 0, B 1, C 2, D 3, E 4);

fn signature(parameters: &[&[Option<Type>]], result: Option<Type>) -> RoutineSignature {
    let parameters = parameters.concat();
    RoutineSignature {
        parameters: parameters.iter().flatten().copied().collect(),
        variadic: parameters.contains(&None),
        result,
    }
}
