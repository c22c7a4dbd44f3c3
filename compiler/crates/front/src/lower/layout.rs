//! Lays out the whole unit: the order of its objects and functions, and their final names.
//!
//! Only the end of the unit can settle these. A later declaration may complete an array's type,
//! make an `inline` function external, or take the name that an earlier local has.

use compact_str::{CompactString, format_compact};
use cranelift_entity::{EntityRef, SecondaryMap};
use rustc_hash::FxHashMap;

use super::builder::{LoweredFunction, StaticObject};
use super::types::{ValueTypes, access};
use super::{data, needed, retype};
use crate::check::Checked;
use crate::check::globals::{Base, Definition, Entity, FunctionId, Linkage, ObjectId, StringId};
use crate::check::types::Qualifiers;
use crate::parser::Input;
use crate::symbols::{Symbol, SymbolTable};
use base::source::{Location, NameId, Sources};
use tac::{Callee, Flags, Global, Instruction, Value, Variable};

/// Builds the unit. Its order is: the objects that it defines, the functions that it only calls,
/// those that it defines, and then any other name at its first use.
pub fn lay_out(
    mut functions: Vec<LoweredFunction>,
    unit: &Checked,
    types: &ValueTypes,
    input: Input,
) -> tac::Unit {
    let (sources, symbols) = (input.sources, input.symbols);
    let globals = &unit.globals;
    let needed = needed::needed(globals, &functions, sources);
    let mut listing = Listing {
        unit,
        types,
        sources,
        symbols,
        listed: tac::Unit {
            knows_access: true,
            is_from_c: true,
            ..tac::Unit::default()
        },
        files: SecondaryMap::new(),
        objects: SecondaryMap::new(),
        functions: SecondaryMap::new(),
        strings: FxHashMap::default(),
        generated_names: FxHashMap::default(),
    };
    let objects = || {
        globals
            .objects
            .iter()
            .filter(|&(id, _)| needed.contains(&Entity::Object(id)))
    };
    let is_needed = |id| needed.contains(&Entity::Function(id));
    for (id, _) in objects().filter(|&(id, _)| globals.is_defined(Entity::Object(id))) {
        listing.object(id);
    }
    let called = globals
        .functions
        .iter()
        .filter(|(_, function)| function.is_used && !function.is_defined)
        .map(|(id, _)| id);
    for id in called
        .chain(functions.iter().map(|function| function.id))
        .filter(|&id| is_needed(id))
    {
        listing.function(id);
    }
    for (id, object) in objects() {
        if let Definition::Initialized(parts) = &object.definition {
            let data = data::lower(parts, unit, types, |base, offset| {
                listing.address(base, offset, object.location)
            });
            let id = listing.object(id);
            listing.listed.objects[id].definition = tac::Definition::Initialized(data);
        }
    }
    functions.retain(|function| is_needed(function.id));
    let mut name_counts = names_of_globals(unit, symbols);
    for mut function in functions {
        name_locals(&mut function, &mut name_counts, symbols);
        listing.add_code(function);
    }
    for entity in globals.entities().filter(|entity| needed.contains(entity)) {
        if let Some(target) = globals.linking(entity).alias_of {
            listing.add_alias(entity, target);
        }
        listing.add_emission(entity);
    }
    listing.listed
}

/// The unit as far as it is built, and the id in it of each of the checker's objects and functions.
struct Listing<'a> {
    unit: &'a Checked,
    types: &'a ValueTypes,
    sources: &'a Sources,
    symbols: &'a SymbolTable,
    listed: tac::Unit,
    files: SecondaryMap<NameId, Option<tac::FileId>>,
    objects: SecondaryMap<ObjectId, Option<tac::ObjectId>>,
    functions: SecondaryMap<FunctionId, Option<tac::FunctionId>>,
    strings: FxHashMap<(&'a [u8], u32), tac::ObjectId>,
    generated_names: FxHashMap<String, u32>,
}

impl Listing<'_> {
    /// Gives a function's code the final numbers of the objects, functions and files that it names.
    fn add_code(&mut self, function: LoweredFunction) {
        let (mut body, uses) = (function.body, function.objects);
        let objects: Vec<_> = uses
            .values()
            .map(|used| match used.object {
                StaticObject::Declared(id) => self.object(id),
                StaticObject::String(id, align, at) => self.string(id, align, at),
            })
            .collect();
        let change = |id: tac::ObjectId| {
            let (old, listed) = (uses[id].ty, &self.listed.objects[objects[id.index()]]);
            (old != listed.ty).then_some((old, listed.ty, listed.access))
        };
        if uses.keys().any(|id| change(id).is_some()) {
            retype::retype(&mut body, change);
        }
        if !objects.is_empty() || !function.functions.is_empty() {
            for instruction in &mut body.code {
                if let Instruction::FunctionAddress { of: id, .. }
                | Instruction::Call {
                    callee: Callee::Direct(id),
                    ..
                } = instruction
                {
                    *id = self.function(FunctionId::new(id.index()));
                }
                if objects.is_empty() {
                    continue;
                }
                instruction.for_each_variable(|variable| {
                    if let Variable::Object(id) = variable {
                        *id = objects[id.index()];
                    }
                });
            }
        }
        let locals = body.locals.values_mut().map(|local| &mut local.line);
        for line in locals.chain(body.lines.iter_mut().map(|(_, line)| line)) {
            line.file = self.file(NameId::new(line.file.index()));
        }
        let id = self.function(function.id);
        self.listed.functions[id].body = Some(body);
    }

    fn add_alias(&mut self, alias: Entity, target: Entity) {
        let target = Some(self.global(target));
        match self.global(alias) {
            Global::Object(id) => self.listed.objects[id].traits.alias = target,
            Global::Function(id) => self.listed.functions[id].traits.alias = target,
        }
    }

    /// Copies the traits that matter only in machine code, if the entity is in the unit.
    fn add_emission(&mut self, entity: Entity) {
        let globals = &self.unit.globals;
        let emission = globals.linking(entity).emission.clone();
        let (global, emission) = match entity {
            Entity::Object(id) if let Some(listed) = self.objects[id] => {
                (Global::Object(listed), emission.for_object())
            }
            Entity::Function(id) if let Some(listed) = self.functions[id] => {
                let function = &globals.functions[id];
                let mut emission = emission.for_function();
                let is_inline = function.is_defined
                    && function.is_inline_only
                    && function.linkage == Linkage::External;
                emission.align = Some(function.align).filter(|&align| align > 1);
                emission.flags.set(Flags::INLINE, is_inline);
                emission.flags.set(Flags::NORETURN, function.never_returns);
                // A library function needs no trait that its name implies, so a unit that calls
                // `exit` is still `tac 1`.
                emission.flags -= self.listed.functions[listed].flags_by_name();
                (Global::Function(listed), emission)
            }
            _ => return,
        };
        if emission != tac::Emission::default() {
            self.listed.emissions.insert(global, emission);
        }
    }

    fn global(&mut self, entity: Entity) -> Global {
        match entity {
            Entity::Object(id) => Global::Object(self.object(id)),
            Entity::Function(id) => Global::Function(self.function(id)),
        }
    }

    fn address(&mut self, base: Base, offset: i64, at: Location) -> Value {
        match base {
            Base::Object(id) => Value::Object(self.object(id), offset),
            Base::String(id, align) => Value::Object(self.string(id, align, at), offset),
            Base::Function(id) => Value::Function(self.function(id)),
        }
    }

    fn object(&mut self, id: ObjectId) -> tac::ObjectId {
        let (globals, symbols) = (&self.unit.globals, self.symbols);
        let object = &globals.objects[id];
        match (self.objects[id], object.linking.same_as) {
            (Some(listed), _) => return listed,
            (None, Some(Entity::Object(other))) => return self.object(other),
            _ => {}
        }
        let name = match (
            globals.link_name(Entity::Object(id), symbols),
            object.name.zip(object.owner),
        ) {
            (Some(name), _) => name.to_owned(),
            (None, Some((name, owner))) => {
                let owner = symbols.name(globals.functions[owner].name);
                let name = format!("{owner}.{}", symbols.name(name));
                numbered(&name, self.count_name(&name)).into()
            }
            (None, None) => format!(".lit{}", self.count_name(".lit")),
        };
        let listed = tac::Object {
            name,
            linkage: linkage(object.linkage),
            ty: self.types.of_object(&self.unit.types, object),
            read_only: object.ty.qualifiers() == Qualifiers::CONST,
            access: access(object.ty),
            definition: match object.definition {
                Definition::Elsewhere => tac::Definition::Elsewhere,
                Definition::Tentative => tac::Definition::Tentative,
                Definition::Initialized(_) => tac::Definition::Initialized(Vec::new()),
            },
            traits: tac::Traits {
                weak: object.linking.is_weak && object.linkage == Linkage::External,
                thread_local: object.is_thread_local,
                ..tac::Traits::default()
            },
            line: self.line(object.location),
        };
        *self.objects[id].insert(self.listed.objects.push(listed))
    }

    /// The object for a string literal. Equal ones share it.
    fn string(&mut self, id: StringId, align: u32, at: Location) -> tac::ObjectId {
        let bytes = self.unit.globals.strings[id].as_slice();
        if let Some(&listed) = self.strings.get(&(bytes, align)) {
            return listed;
        }
        let value = Value::Bytes(bytes.into());
        let listed = tac::Object {
            name: format!(".str{}", self.strings.len() + 1),
            linkage: tac::Linkage::Internal,
            ty: tac::Type::Block {
                size: bytes.len() as u64,
                align,
            },
            read_only: true,
            access: tac::Access::Plain,
            definition: tac::Definition::Initialized(vec![tac::Datum { offset: 0, value }]),
            traits: tac::Traits::default(),
            line: self.line(at),
        };
        let listed = self.listed.objects.push(listed);
        self.strings.insert((bytes, align), listed);
        listed
    }

    fn function(&mut self, id: FunctionId) -> tac::FunctionId {
        let function = &self.unit.globals.functions[id];
        match (self.functions[id], function.linking.same_as) {
            (Some(listed), _) => return listed,
            (None, Some(Entity::Function(other))) => return self.function(other),
            _ => {}
        }
        let linkage = match function.is_defined {
            true if function.is_inline_only => tac::Linkage::Internal,
            false if function.linking.alias_of.is_none() => tac::Linkage::External,
            _ => linkage(function.linkage),
        };
        let listed = tac::Function {
            name: function
                .linking
                .label
                .as_deref()
                .unwrap_or(self.symbols.name(function.name))
                .to_owned(),
            linkage,
            body: None,
            traits: tac::Traits {
                weak: function.linking.is_weak && linkage == tac::Linkage::External,
                constructor: function.constructor.filter(|_| function.is_defined),
                destructor: function.destructor.filter(|_| function.is_defined),
                ..tac::Traits::default()
            },
            line: self.line(function.location),
        };
        *self.functions[id].insert(self.listed.functions.push(listed))
    }

    fn count_name(&mut self, name: &str) -> u32 {
        let count = self.generated_names.entry(name.to_owned()).or_default();
        *count += 1;
        *count
    }

    fn line(&mut self, location: Location) -> tac::Line {
        let (name, number) = self.sources.line(location);
        tac::Line {
            file: self.file(name),
            number,
        }
    }

    #[inline]
    fn file(&mut self, name: NameId) -> tac::FileId {
        *self.files[name].get_or_insert_with(|| {
            self.listed
                .files
                .push(self.sources.file_name(name).to_owned())
        })
    }
}

/// A count of 1 for each global name, so that a local of that name becomes `x.2`.
fn names_of_globals(unit: &Checked, symbols: &SymbolTable) -> SecondaryMap<Symbol, u32> {
    let objects = unit
        .globals
        .objects
        .values()
        .filter(|object| object.owner.is_none())
        .filter_map(|object| Some((object.name?, &object.linking)));
    let functions = unit.globals.functions.values().filter(|function| {
        function.is_named || function.is_defined || function.linking.alias_of.is_some()
    });
    let mut counts = SecondaryMap::with_capacity(symbols.count());
    for (name, linking) in
        objects.chain(functions.map(|function| (function.name, &function.linking)))
    {
        if let Some(name) = linking
            .label
            .as_deref()
            .map_or(Some(name), |label| symbols.lookup(label))
        {
            counts[name] = 1;
        }
    }
    counts
}

fn name_locals(
    function: &mut LoweredFunction,
    counts: &mut SecondaryMap<Symbol, u32>,
    symbols: &SymbolTable,
) {
    for ((id, local), &name) in function.body.locals.iter_mut().zip(&function.local_names) {
        local.name = match name {
            Some(name) => {
                counts[name] += 1;
                numbered(symbols.name(name), counts[name])
            }
            None => format_compact!(".arg{}", id.index() + 1),
        };
    }
    for &name in function.local_names.iter().flatten() {
        counts[name] -= 1;
    }
}

const fn linkage(linkage: Linkage) -> tac::Linkage {
    match linkage {
        Linkage::External => tac::Linkage::External,
        Linkage::Internal => tac::Linkage::Internal,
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
