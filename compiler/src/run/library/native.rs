//! Makes a C function of a Rust one. Its C signature is read off its Rust types, so the two
//! cannot disagree.

use std::marker::PhantomData;

use super::arguments::VariadicArguments;
use super::process::Process;
use super::task::Task;
use crate::run::code::RoutineSignature;
use crate::run::fault::Result;
use crate::run::value::{Pointer, RegisterValue, TypedValue};
use crate::run::variadic;
use crate::tac::{Scalar, Type};

/// Takes arguments that have been checked against the signature.
pub type NativeCode = Box<dyn Fn(&mut Process, &[TypedValue]) -> Result<Reply>>;

/// How a library function goes on. All but the first are for the machine to carry out.
pub enum Reply {
    Return(u64),
    Start(Box<dyn Task>),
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
    let LibraryFunction {
        mut signature,
        native,
    } = function;
    let named = signature.parameters.len();
    signature.parameters.push(Scalar::Ptr.into());
    signature.variadic = false;
    let native: NativeCode = Box::new(move |process, arguments| {
        let rest = variadic::remaining(&process.memory, arguments[named].bits)?;
        native(process, &[&arguments[..named], &rest].concat())
    });
    LibraryFunction { signature, native }
}

pub trait IntoFunction<Parameters> {
    fn into_function(self) -> LibraryFunction;
}

pub trait NativeParameter {
    /// `None` stands for `...`.
    const TYPE: Option<Scalar>;
    fn take(arguments: &[TypedValue]) -> Self;
}

impl<T: RegisterValue> NativeParameter for T {
    const TYPE: Option<Scalar> = Some(<T as RegisterValue>::TYPE);

    fn take(arguments: &[TypedValue]) -> Self {
        T::from_register(arguments[0].bits)
    }
}

impl NativeParameter for VariadicArguments {
    const TYPE: Option<Scalar> = None;

    fn take(arguments: &[TypedValue]) -> Self {
        Self::new(arguments)
    }
}

pub trait NativeResult {
    const TYPE: Option<Type>;
    fn into_reply(self) -> Reply;
}

impl<T: RegisterValue> NativeResult for T {
    const TYPE: Option<Type> = Some(Type::Scalar(<T as RegisterValue>::TYPE));

    fn into_reply(self) -> Reply {
        Reply::Return(self.to_register())
    }
}

impl NativeResult for () {
    const TYPE: Option<Type> = None;

    fn into_reply(self) -> Reply {
        Reply::Return(0)
    }
}

/// A struct that is returned by value, from this address.
pub struct StructResult<const SIZE: u64>(pub Pointer);

impl<const SIZE: u64> NativeResult for StructResult<SIZE> {
    const TYPE: Option<Type> = Some(Type::Block {
        size: SIZE,
        align: 1,
    });

    fn into_reply(self) -> Reply {
        Reply::Return(self.0)
    }
}

impl<T: NativeResult> NativeResult for Replying<T> {
    const TYPE: Option<Type> = T::TYPE;

    fn into_reply(self) -> Reply {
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
                    signature: signature(&[$($parameter::TYPE),*], R::TYPE),
                    native: Box::new(move |process, _arguments| {
                        self(process, $($parameter::take(&_arguments[$index..])),*).map(R::into_reply)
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

fn signature(parameters: &[Option<Scalar>], result: Option<Type>) -> RoutineSignature {
    RoutineSignature {
        parameters: parameters.iter().flatten().map(|&ty| ty.into()).collect(),
        variadic: parameters.contains(&None),
        result,
    }
}
