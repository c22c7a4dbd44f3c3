//! Makes a C function of a Rust one. Its C signature is read off its Rust types, so the two
//! cannot disagree.

use super::Process;
use super::extras::Extras;
use crate::run::code::Signature;
use crate::run::fault::Result;
use crate::run::value::{Held, Pointer, Value};
use crate::tac::{Scalar, Type};

/// Takes arguments that have been checked against the signature.
pub type Native = Box<dyn Fn(&mut Process, &[Value]) -> Result<u64>>;

pub struct Function {
    pub signature: Signature,
    pub native: Native,
}

/// Wraps `fn(&mut Process, parameters…) -> Result<answer>`.
pub fn native<Parameters>(function: impl IntoFunction<Parameters>) -> Function {
    function.into_function()
}

pub trait IntoFunction<Parameters> {
    fn into_function(self) -> Function;
}

pub trait Parameter {
    /// `None` stands for `...`.
    const TYPE: Option<Scalar>;
    fn take(arguments: &[Value]) -> Self;
}

impl<T: Held> Parameter for T {
    const TYPE: Option<Scalar> = Some(<T as Held>::TYPE);

    fn take(arguments: &[Value]) -> Self {
        T::from_register(arguments[0].bits)
    }
}

impl Parameter for Extras {
    const TYPE: Option<Scalar> = None;

    fn take(arguments: &[Value]) -> Self {
        Self::new(arguments)
    }
}

pub trait Answer {
    const TYPE: Option<Type>;
    fn bits(self) -> u64;
}

impl<T: Held> Answer for T {
    const TYPE: Option<Type> = Some(Type::Scalar(<T as Held>::TYPE));

    fn bits(self) -> u64 {
        self.to_register()
    }
}

impl Answer for () {
    const TYPE: Option<Type> = None;

    fn bits(self) -> u64 {
        0
    }
}

/// A struct that is returned by value, from this address.
pub struct Struct<const SIZE: u64>(pub Pointer);

impl<const SIZE: u64> Answer for Struct<SIZE> {
    const TYPE: Option<Type> = Some(Type::Block {
        size: SIZE,
        align: 1,
    });

    fn bits(self) -> u64 {
        self.0
    }
}

macro_rules! arity {
    ($($parameter:ident $index:literal),*) => {
        impl<F, R: Answer, $($parameter: Parameter),*> IntoFunction<($($parameter,)*)> for F
        where
            F: Fn(&mut Process, $($parameter),*) -> Result<R> + 'static,
        {
            fn into_function(self) -> Function {
                Function {
                    signature: signature(&[$($parameter::TYPE),*], R::TYPE),
                    native: Box::new(move |process, _arguments| {
                        self(process, $($parameter::take(&_arguments[$index..])),*).map(R::bits)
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

fn signature(parameters: &[Option<Scalar>], result: Option<Type>) -> Signature {
    Signature {
        parameters: parameters.iter().flatten().map(|&ty| ty.into()).collect(),
        variadic: parameters.contains(&None),
        result,
    }
}
