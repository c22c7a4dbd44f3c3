//! Lowering: from the checked tree to three-address code.
//!
//! This file lays out the unit's objects and functions; [`function`] lowers one body. Nothing is
//! folded or optimized, so that each instruction can be traced to the C that it came from.

mod bit_fields;
mod branches;
mod data;
mod expressions;
mod function;
mod places;
mod statements;

use compact_str::{CompactString, format_compact};
use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use crate::sema::tree::{Definition, FunctionId, Linkage, LocalId, ObjectId, StringId, Unit};
use crate::sema::types::{Rank, Type, TypeKind, Types};
use crate::source::{Location, NameId, Sources};
use crate::symbols::{Symbol, SymbolTable};
use crate::tac::{self, Scalar};

/// Lowers a unit that was checked without error.
pub fn lower(unit: &Unit, sources: &Sources, symbols: &SymbolTable) -> tac::Unit {
    let mut lowerer = Lowerer {
        unit,
        sources,
        symbols,
        program: tac::Unit::default(),
        files: SecondaryMap::new(),
        objects: SecondaryMap::new(),
        functions: SecondaryMap::new(),
        strings: FxHashMap::default(),
        locals: SecondaryMap::with_capacity(unit.locals.len()),
        name_counts: SecondaryMap::new(),
        made_up_names: FxHashMap::default(),
        types: unit
            .types
            .all()
            .map(|ty| value_type(&unit.types, ty))
            .collect(),
        spare: tac::Body::default(),
        local_names: Vec::new(),
    };
    lowerer.declare_globals();
    for (id, object) in &unit.objects {
        if let Definition::Initialized(parts) = &object.definition {
            let (data, id) = (lowerer.data(parts, object.location), lowerer.object(id));
            lowerer.program.objects[id].definition = tac::Definition::Initialized(data);
        }
    }
    for &id in &unit.definitions {
        let (body, id) = (function::lower(&mut lowerer, id), lowerer.function(id));
        lowerer.program.functions[id].body = body;
    }
    lowerer.program
}

/// What has been given a place in the program so far.
struct Lowerer<'a> {
    unit: &'a Unit,
    sources: &'a Sources,
    symbols: &'a SymbolTable,
    program: tac::Unit,
    files: SecondaryMap<NameId, Option<tac::FileId>>,
    objects: SecondaryMap<ObjectId, Option<tac::ObjectId>>,
    functions: SecondaryMap<FunctionId, Option<tac::FunctionId>>,
    strings: FxHashMap<(&'a [u8], u32), tac::ObjectId>,
    locals: SecondaryMap<LocalId, Option<tac::Variable>>,
    /// How many globals, and locals of the current function, bear each name.
    name_counts: SecondaryMap<Symbol, u32>,
    /// The names that the current function's locals have taken.
    local_names: Vec<Symbol>,
    made_up_names: FxHashMap<String, u32>,
    /// The type of a value of each of the unit's types.
    types: Vec<tac::Type>,
    /// An empty body whose vectors have already grown.
    spare: tac::Body,
}

impl Lowerer<'_> {
    /// Fixes the order of the listing: what is defined here, and the functions that it calls.
    fn declare_globals(&mut self) {
        let unit = self.unit;
        for (id, object) in &unit.objects {
            if let (Some(name), None) = (object.name, object.owner) {
                self.name_counts[name] = 1;
            }
            if !matches!(object.definition, Definition::Elsewhere) {
                self.object(id);
            }
        }
        for (id, function) in &unit.functions {
            if function.is_named || function.body.is_some() {
                self.name_counts[function.name] = 1;
            }
            if function.is_used && function.body.is_none() {
                self.function(id);
            }
        }
        for &id in &unit.definitions {
            self.function(id);
        }
    }

    fn object(&mut self, id: ObjectId) -> tac::ObjectId {
        if let Some(lowered) = self.objects[id] {
            return lowered;
        }
        let (unit, symbols) = (self.unit, self.symbols);
        let object = &unit.objects[id];
        let name = match (object.name.map(|name| symbols.name(name)), object.owner) {
            (Some(name), None) => name.to_owned(),
            (Some(name), Some(owner)) => {
                let name = format!("{}.{name}", symbols.name(unit.functions[owner].name));
                let count = self.count_name(&name);
                numbered(&name, count).into()
            }
            (None, _) => format!(".lit{}", self.count_name(".lit")),
        };
        let lowered = tac::Object {
            name,
            linkage: linkage(object.linkage),
            ty: self.storage_type(object.ty, object.align),
            read_only: object.ty.qualifiers() == crate::sema::types::Qualifiers::CONST,
            definition: match object.definition {
                Definition::Elsewhere => tac::Definition::Elsewhere,
                Definition::Tentative => tac::Definition::Tentative,
                Definition::Initialized(_) => tac::Definition::Initialized(Vec::new()),
            },
            traits: tac::Traits::default(),
            line: self.line(object.location),
        };
        *self.objects[id].insert(self.program.objects.push(lowered))
    }

    /// Equal string literals share one object.
    fn string(&mut self, id: StringId, align: u32, at: Location) -> tac::ObjectId {
        let bytes = self.unit.strings[id].as_slice();
        if let Some(&lowered) = self.strings.get(&(bytes, align)) {
            return lowered;
        }
        let value = tac::Value::Bytes(bytes.into());
        let lowered = tac::Object {
            name: format!(".str{}", self.strings.len() + 1),
            linkage: tac::Linkage::Internal,
            ty: tac::Type::Block {
                size: bytes.len() as u64,
                align,
            },
            read_only: true,
            definition: tac::Definition::Initialized(vec![tac::Datum { offset: 0, value }]),
            traits: tac::Traits::default(),
            line: self.line(at),
        };
        let lowered = self.program.objects.push(lowered);
        self.strings.insert((bytes, align), lowered);
        lowered
    }

    fn function(&mut self, id: FunctionId) -> tac::FunctionId {
        if let Some(lowered) = self.functions[id] {
            return lowered;
        }
        let function = &self.unit.functions[id];
        let lowered = tac::Function {
            name: self.symbols.name(function.name).to_owned(),
            linkage: match function.body {
                None => tac::Linkage::External,
                Some(_) if function.is_inline_only => tac::Linkage::Internal,
                Some(_) => linkage(function.linkage),
            },
            body: None,
            traits: tac::Traits::default(),
            line: self.line(function.location),
        };
        *self.functions[id].insert(self.program.functions.push(lowered))
    }

    fn count_name(&mut self, name: &str) -> u32 {
        let count = self.made_up_names.entry(name.to_owned()).or_default();
        *count += 1;
        *count
    }

    #[inline]
    fn line(&mut self, location: Location) -> tac::Line {
        let (name, number) = self.sources.line(location);
        let file = self.files[name].get_or_insert_with(|| {
            self.program
                .files
                .push(self.sources.file_name(name).to_owned())
        });
        tac::Line {
            file: *file,
            number,
        }
    }

    /// The type of a value.
    #[inline]
    fn ty(&self, ty: Type) -> tac::Type {
        self.types[ty.index()]
    }

    /// The type of a variable. Only a block can say that it is aligned more strictly than usual.
    fn storage_type(&self, ty: Type, align: u32) -> tac::Type {
        let natural = self.ty(ty);
        if align > self.unit.types.align(ty) {
            tac::Type::Block {
                size: natural.size(),
                align,
            }
        } else {
            natural
        }
    }
}

fn value_type(types: &Types, ty: Type) -> tac::Type {
    let scalar = match (types.kind(ty), types.integer(ty)) {
        (_, Some((Rank::Bool, _))) => Scalar::Bool,
        (_, Some((rank, signed))) => integer(rank.bits(), signed),
        (TypeKind::Pointer(_), _) => Scalar::Ptr,
        (TypeKind::Float, _) => Scalar::F32,
        (TypeKind::Double, _) => Scalar::F64,
        (TypeKind::LongDouble, _) => Scalar::F64x,
        _ => {
            return tac::Type::Block {
                size: types.fixed_size(ty).unwrap_or(0),
                align: types.align(ty),
            };
        }
    };
    scalar.into()
}

const fn linkage(linkage: Linkage) -> tac::Linkage {
    match linkage {
        Linkage::External => tac::Linkage::External,
        Linkage::Internal => tac::Linkage::Internal,
    }
}

const fn integer(bits: u32, signed: bool) -> Scalar {
    match (bits, signed) {
        (..=8, true) => Scalar::I8,
        (..=8, false) => Scalar::U8,
        (16, true) => Scalar::I16,
        (16, false) => Scalar::U16,
        (32, true) => Scalar::I32,
        (32, false) => Scalar::U32,
        (_, true) => Scalar::I64,
        (_, false) => Scalar::U64,
    }
}

/// The first `x` keeps its name, and later ones are `x.2`, `x.3`, …
fn numbered(name: &str, count: u32) -> CompactString {
    if count == 1 {
        name.into()
    } else {
        format_compact!("{name}.{count}")
    }
}
