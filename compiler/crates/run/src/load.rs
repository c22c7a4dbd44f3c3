//! The loader: gives each linked object and function an address, writes the objects' first
//! values, and has the functions translated.

use super::code::{
    Bindings, FrameLayout, Image, Implementation, MAIN, NamedObject, Routine, RoutineId,
    RoutineSignature,
};
use super::headroom;
use super::library::{self, NativeCode, Process};
use super::link::{LinkSymbol, Linked};
use super::memory::{ALIGNMENT, Memory, OBJECT_LIMIT, ObjectKind};
use super::translate::translate;
use super::value::{NULL, Pointer, constant_bits};
use base::diagnostics::Diagnostic;
use base::diagnostics::catalogue::run as codes;
use tac::{Definition, Global, Traits};

/// Gives the image, and the library's functions that it calls.
pub fn load<'a>(
    linked: Linked<'a>,
    process: &mut Process,
) -> Result<(Image<'a>, Vec<NativeCode>), Box<Diagnostic>> {
    let (mut image, mut natives) = (Image::new(), Vec::new());
    let mut placed = vec![Bindings::default(); linked.units.len()];
    for &symbol in &linked.needed {
        let (unit, placed) = (&linked.units[symbol.unit], &mut placed[symbol.unit]);
        let line = linked.declaration(symbol).line;
        match symbol.item {
            Global::Object(id) => {
                let object = &unit.objects[id];
                let variable = NamedObject::new(&object.name, line, object.ty);
                placed.objects[id] = place_object(object, variable, &mut image, process)?;
            }
            Global::Function(id) => {
                let function = &unit.functions[id];
                let routine = image.routines.len() as RoutineId;
                placed.functions[id] = routine;
                let (signature, implementation) = implement(function, &mut natives, process);
                let kind = ObjectKind::Function(routine);
                let address = match implementation {
                    Implementation::Absent => NULL,
                    _ => process.memory.create(Box::default(), ALIGNMENT, kind),
                };
                image.routines.push(Routine {
                    name: &function.name,
                    line,
                    address,
                    signature,
                    implementation,
                    frame: FrameLayout::default(),
                });
            }
        }
    }
    let (bindings, memory) = (bind_names(&linked, &placed), &mut process.memory);
    for &LinkSymbol { unit, item } in &linked.needed {
        let (unit, placed, bindings) = (&linked.units[unit], &placed[unit], &bindings[unit]);
        match item {
            Global::Object(id) => {
                let start = placed.objects[id];
                initialize(&unit.objects[id], start, bindings, &image, memory)
            }
            Global::Function(id) => {
                translate(unit, id, placed.functions[id], bindings, &mut image, memory)
            }
        }
    }
    image.signal_routine = image.routines.len() as RoutineId;
    image.routines.push(Routine {
        name: "<signal>",
        line: image.routines[MAIN as usize].line,
        address: NULL,
        signature: RoutineSignature::default(),
        implementation: Implementation::Absent,
        frame: FrameLayout::default(),
    });
    image.constructors = by_priority(&linked, &bindings, |traits| traits.constructor);
    image.destructors = by_priority(&linked, &bindings, |traits| traits.destructor);
    Ok((image, natives))
}

/// The functions that have a `priority`, lowest first. Equal ones keep the order of their units.
fn by_priority(
    linked: &Linked,
    bindings: &[Bindings],
    priority: fn(Traits) -> Option<u16>,
) -> Vec<RoutineId> {
    let mut found = Vec::new();
    for (unit, bindings) in linked.units.iter().zip(bindings) {
        for (id, function) in &unit.functions {
            found.extend(
                priority(function.traits).map(|priority| (priority, bindings.functions[id])),
            );
        }
    }
    found.sort_by_key(|&(priority, _)| priority);
    found.into_iter().map(|(_, routine)| routine).collect()
}

fn place_object<'a>(
    object: &tac::Object,
    variable: NamedObject<'a>,
    image: &mut Image<'a>,
    process: &mut Process,
) -> Result<Pointer, Box<Diagnostic>> {
    if object.definition == Definition::Elsewhere {
        return Ok(process.variable(&object.name));
    }
    let is_within_limit = variable.size <= OBJECT_LIMIT;
    if !is_within_limit || (variable.size >= 1 << 16 && !headroom::has_room(variable.size)) {
        let (name, size) = (variable.name, variable.size);
        let message = format!("there is no room for `{name}`, which takes {size} bytes");
        let cause = match is_within_limit {
            true => "the system gives tacc no more memory; `ulimit -v` shows its limit".into(),
            false => format!("one object can take at most {} GiB", OBJECT_LIMIT >> 30),
        };
        let error = Diagnostic::new(codes::OBJECT_TOO_LARGE, variable.line, message);
        return Err(error.note(cause).into());
    }
    let bytes = headroom::zeros(variable.size);
    let id = image.variables.len() as u32;
    let kind = if object.read_only {
        ObjectKind::ReadOnly(id)
    } else {
        ObjectKind::Static(id)
    };
    let start = process.memory.create(bytes, variable.align, kind);
    image.variables.push(variable);
    Ok(start)
}

fn implement(
    function: &tac::Function,
    natives: &mut Vec<NativeCode>,
    process: &Process,
) -> (RoutineSignature, Implementation) {
    if let Some(body) = &function.body {
        let parameters = body.locals.values().take(body.parameter_count as usize);
        let signature = RoutineSignature {
            parameters: parameters.map(|local| local.ty).collect(),
            variadic: body.variadic,
            result: body.result,
        };
        return (signature, Implementation::Unit);
    }
    match library::find(&function.name, process.host.allows_system_calls()) {
        Some(found) => {
            natives.push(found.native);
            (found.signature, Implementation::Library(natives.len() - 1))
        }
        None if function.traits.weak => (RoutineSignature::default(), Implementation::Absent),
        None => (RoutineSignature::default(), Implementation::Missing),
    }
}

/// Points each name at the definition that it stands for, given where those were `placed`.
fn bind_names(linked: &Linked, placed: &[Bindings]) -> Vec<Bindings> {
    let mut bindings = vec![Bindings::default(); placed.len()];
    for symbol in linked.symbols() {
        let found = linked.resolve(symbol);
        match (symbol.item, found.item) {
            (Global::Object(here), Global::Object(there)) => {
                bindings[symbol.unit].objects[here] = placed[found.unit].objects[there];
            }
            (Global::Function(here), Global::Function(there)) => {
                bindings[symbol.unit].functions[here] = placed[found.unit].functions[there];
            }
            // The linker lets kinds differ only where the name is never used.
            _ => {}
        }
    }
    bindings
}

fn initialize(
    object: &tac::Object,
    start: Pointer,
    bindings: &Bindings,
    image: &Image,
    memory: &mut Memory,
) {
    let Definition::Initialized(data) = &object.definition else {
        return;
    };
    for datum in data {
        let mut put = |bytes: &[u8]| memory.initialize(start, datum.offset, bytes);
        match datum.value {
            tac::Value::Bytes(ref bytes) => put(bytes),
            tac::Value::Constant(constant) if constant.ty.is_wide() => {
                put(&constant.bits.to_le_bytes())
            }
            tac::Value::Constant(constant) => {
                put(&constant_bits(constant).to_le_bytes()[..constant.ty.size().min(8) as usize]);
            }
            tac::Value::Object(object, offset) => {
                put(&bindings.objects[object]
                    .wrapping_add_signed(offset)
                    .to_le_bytes());
            }
            tac::Value::Function(function) => {
                let routine = &image.routines[bindings.functions[function] as usize];
                put(&routine.address.to_le_bytes());
            }
        }
    }
}
