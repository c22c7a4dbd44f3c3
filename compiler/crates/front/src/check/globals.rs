//! The unit's static objects, functions and string literals. Unlike the checked tree, these are
//! kept after their declaration has been lowered.

use cranelift_entity::{PrimaryMap, SecondaryMap};
use rustc_hash::FxHashMap;

use super::origin::Origin;
use super::types::{BitField, Type};
use crate::parser::ast::TokenId;
use crate::symbols::{Keyword, Symbol, SymbolTable};
use base::arena::ids;
use base::float80::Float80;
use base::source::Location;
use tac::Emission;

ids!(ObjectId, FunctionId, StringId);

#[derive(Default)]
pub struct Globals {
    pub objects: PrimaryMap<ObjectId, Object>,
    pub functions: PrimaryMap<FunctionId, Function>,
    /// The bytes of each string literal, with its terminator.
    pub strings: PrimaryMap<StringId, Vec<u8>>,
    /// What each name with linkage stands for, in scope or not.
    pub linked: SecondaryMap<Symbol, Option<Entity>>,
    /// The library functions that rewritten code calls, such as `memset`.
    helpers: FxHashMap<&'static str, FunctionId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Entity {
    Object(ObjectId),
    Function(FunctionId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linkage {
    External,
    Internal,
}

/// What attributes and `asm` labels tell the linker about a name.
#[derive(Clone, Debug, Default)]
pub struct Linking {
    /// The name that the linker knows it by, if that is not the C name.
    pub label: Option<Box<str>>,
    pub is_weak: bool,
    pub emission: Emission,
    /// The name of the definition that this is a second name for.
    pub alias: Option<Box<str>>,
    /// The definition that `alias` names. It is set at the end of the unit, as is `same_as`.
    pub alias_of: Option<Entity>,
    /// The entity to use instead of this one, if an `asm` label has given both the same link name.
    pub same_as: Option<Entity>,
}

/// An object with static or thread storage duration.
#[derive(Debug)]
pub struct Object {
    /// A compound literal has none.
    pub name: Option<Symbol>,
    /// The function that a `static` local belongs to.
    pub owner: Option<FunctionId>,
    pub ty: Type,
    /// What `_Alignas` asks for, or 1.
    pub align: u32,
    /// Where its initializer ends. A flexible array takes that past the size of the type.
    pub initialized_size: u64,
    pub linkage: Linkage,
    pub linking: Linking,
    pub is_thread_local: bool,
    pub is_constexpr: bool,
    /// A `constexpr` object in a block is stored as a static one, but its address is no constant.
    pub is_automatic: bool,
    pub is_register: bool,
    pub definition: Definition,
    pub token: TokenId,
    pub location: Location,
}

#[derive(Debug)]
pub enum Definition {
    Elsewhere,
    Tentative,
    Initialized(Vec<Part<Datum>>),
}

/// One scalar, string or whole struct within an initializer. The parts are in order of their
/// offsets, and what they leave out is zero.
#[derive(Clone, Copy, Debug)]
pub struct Part<Value> {
    pub offset: u64,
    pub bits: Option<BitField>,
    /// Has the type of what it initializes. A string has been cut to fit.
    pub value: Value,
}

impl<Value> Part<Value> {
    /// A part that is not a bit-field.
    pub fn at(offset: u64, value: Value) -> Self {
        let bits = None;
        Self {
            offset,
            bits,
            value,
        }
    }

    /// The same part, within an object that holds this one's at `start`.
    pub fn within(mut self, start: u64) -> Self {
        self.offset = self.offset.saturating_add(start);
        self
    }
}

/// A value that is known before the program runs.
#[derive(Clone, Copy, Debug)]
pub enum Datum {
    Scalar(Type, Constant),
    String(StringId),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Constant {
    /// Extended to 128 bits as its type's sign says. Also a pointer made from an integer.
    Integer(u128),
    /// A `float` or a `double`.
    Floating(f64),
    Float80(Float80),
    /// An address constant (6.6p9): an object, function or string, plus an offset in bytes.
    Address(Base, i64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Base {
    Object(ObjectId),
    Function(FunctionId),
    /// A string literal, and the alignment of its characters.
    String(StringId, u32),
}

#[derive(Debug)]
pub struct Function {
    pub name: Symbol,
    pub ty: Type,
    pub align: u32,
    pub linkage: Linkage,
    pub linking: Linking,
    /// Other units cannot call this definition: every declaration said `inline` and none
    /// `extern` (6.7.4p7), or under GNU's older rule it said both.
    pub is_inline_only: bool,
    pub has_gnu_inline: bool,
    pub never_returns: bool,
    /// It was called with no declaration, and so declared implicitly.
    pub is_implicit: bool,
    /// An expression names it.
    pub is_named: bool,
    /// An expression that is sure to be evaluated names it.
    pub is_used: bool,
    pub is_defined: bool,
    /// The types in which callers pass the arguments of an old-style definition.
    pub old_style_parameters: Box<[Type]>,
    pub format: Option<FormatArguments>,
    /// A bit for each argument that is a format string which the function returns, perhaps
    /// translated, as `gettext` does.
    pub format_sources: u8,
    /// The priorities from the attributes `constructor` and `destructor`.
    pub constructor: Option<u16>,
    pub destructor: Option<u16>,
    pub token: TokenId,
    pub location: Location,
}

/// Which of a function's arguments is a format, and which is the first that the format describes.
#[derive(Clone, Copy, Debug)]
pub struct FormatArguments {
    pub family: Family,
    pub format: usize,
    pub first_value: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Print,
    Scan,
}

impl Globals {
    pub fn add_object(
        &mut self,
        name: Option<Symbol>,
        ty: Type,
        linkage: Linkage,
        origin: Origin,
    ) -> ObjectId {
        self.objects.push(Object {
            name,
            owner: None,
            ty,
            align: 1,
            initialized_size: 0,
            linkage,
            linking: Linking::default(),
            is_thread_local: false,
            is_constexpr: false,
            is_automatic: false,
            is_register: false,
            definition: Definition::Elsewhere,
            token: origin.anchor,
            location: origin.location,
        })
    }

    pub fn add_function(
        &mut self,
        name: Symbol,
        ty: Type,
        linkage: Linkage,
        origin: Origin,
    ) -> FunctionId {
        self.functions.push(Function {
            name,
            ty,
            align: 1,
            linkage,
            linking: Linking::default(),
            is_inline_only: true,
            has_gnu_inline: false,
            never_returns: false,
            is_implicit: false,
            is_named: false,
            is_used: false,
            is_defined: false,
            old_style_parameters: Box::default(),
            format: None,
            format_sources: 0,
            constructor: None,
            destructor: None,
            token: origin.anchor,
            location: origin.location,
        })
    }

    /// A function of the C library or of gcc's run-time library. No name in the program stands for it.
    pub fn helper(&mut self, label: &'static str, ty: Type, origin: Origin) -> FunctionId {
        if let Some(&known) = self.helpers.get(label) {
            return known;
        }
        let id = self.add_function(Keyword::Extension.into(), ty, Linkage::External, origin);
        let function = &mut self.functions[id];
        (function.linking.label, function.is_named) = (Some(label.into()), true);
        function.never_returns = label == "abort";
        self.helpers.insert(label, id);
        id
    }

    pub fn entities(&self) -> impl Iterator<Item = Entity> + use<> {
        let objects = self.objects.keys().map(Entity::Object);
        objects.chain(self.functions.keys().map(Entity::Function))
    }

    pub fn linking(&self, entity: Entity) -> &Linking {
        match entity {
            Entity::Object(id) => &self.objects[id].linking,
            Entity::Function(id) => &self.functions[id].linking,
        }
    }

    pub fn linking_mut(&mut self, entity: Entity) -> &mut Linking {
        match entity {
            Entity::Object(id) => &mut self.objects[id].linking,
            Entity::Function(id) => &mut self.functions[id].linking,
        }
    }

    /// The name that the linker knows an entity by. A `static` local and a literal have none.
    pub fn link_name<'a>(&'a self, entity: Entity, symbols: &'a SymbolTable) -> Option<&'a str> {
        let name = match entity {
            Entity::Object(id) => self.objects[id]
                .name
                .filter(|_| self.objects[id].owner.is_none())?,
            Entity::Function(id) => self.functions[id].name,
        };
        Some(
            self.linking(entity)
                .label
                .as_deref()
                .unwrap_or(symbols.name(name)),
        )
    }

    pub fn is_defined(&self, entity: Entity) -> bool {
        match entity {
            Entity::Object(id) => !matches!(self.objects[id].definition, Definition::Elsewhere),
            Entity::Function(id) => self.functions[id].is_defined,
        }
    }

    /// The token of an entity's name in its definition, or else in its first declaration.
    pub fn token(&self, entity: Entity) -> TokenId {
        match entity {
            Entity::Object(id) => self.objects[id].token,
            Entity::Function(id) => self.functions[id].token,
        }
    }
}
