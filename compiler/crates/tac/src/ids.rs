//! The typed indices into the tables of a unit and of a function.

use cranelift_entity::entity_impl;

macro_rules! ids {
    ($($name:ident),*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);
        entity_impl!($name);
    )*};
}

ids!(
    FileId,
    ObjectId,
    FunctionId,
    LocalId,
    TemporaryId,
    ConstantId,
    SwitchId,
    AssemblyId,
    ScopeId,
    SubscriptId,
    Label
);

/// An object or a function: what has a name in the whole unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Global {
    Object(ObjectId),
    Function(FunctionId),
}
