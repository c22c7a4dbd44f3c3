//! The loader: gives each linked object and function an address, writes the objects' first
//! values, and has the functions translated.

use super::code::{
    Bindings, FrameLayout, Image, Implementation, NamedObject, Routine, RoutineId, RoutineSignature,
};
use super::library::{self, NativeCode, Process};
use super::link::{LinkSymbol, Linked};
use super::memory::{self, ALIGNMENT, Memory, OBJECT_LIMIT, ObjectOrigin};
use super::translate::translate;
use super::value::{Pointer, constant_bits};
use crate::diagnostics::Diagnostic;
use crate::diagnostics::catalogue::run as codes;
use crate::tac::{self, Definition, Global};

/// Gives the image, and the library's functions that it calls.
pub fn load<'a>(
    linked: Linked<'a>,
    process: &mut Process,
) -> Result<(Image<'a>, Vec<NativeCode>), Box<Diagnostic>> {
    let (mut image, mut natives) = (Image::new(), Vec::new());
    let mut bindings = vec![Bindings::default(); linked.units.len()];
    for &symbol in &linked.needed {
        let (unit, bindings) = (&linked.units[symbol.unit], &mut bindings[symbol.unit]);
        let line = linked.declaration(symbol).line;
        match symbol.item {
            Global::Object(id) => {
                let object = &unit.objects[id];
                let variable = NamedObject::new(&object.name, line, object.ty);
                bindings.objects[id] = place_object(object, variable, &mut image, process)?;
            }
            Global::Function(id) => {
                let function = &unit.functions[id];
                let routine = image.routines.len() as RoutineId;
                bindings.functions[id] = routine;
                let (signature, implementation) = implement(function, &mut natives);
                let origin = ObjectOrigin::Function(routine);
                image.routines.push(Routine {
                    name: &function.name,
                    line,
                    address: process.memory.create(Box::default(), ALIGNMENT, origin),
                    signature,
                    implementation,
                    frame: FrameLayout::default(),
                });
            }
        }
    }
    bind_declarations(&linked, &mut bindings);
    for &LinkSymbol { unit, item } in &linked.needed {
        let (unit, bindings) = (&linked.units[unit], &bindings[unit]);
        match item {
            Global::Object(id) => initialize(unit, id, bindings, &image, &mut process.memory),
            Global::Function(id) => translate(unit, id, bindings, &mut image),
        }
    }
    Ok((image, natives))
}

fn place_object<'a>(
    object: &tac::Object,
    variable: NamedObject<'a>,
    image: &mut Image<'a>,
    process: &mut Process,
) -> Result<Pointer, Box<Diagnostic>> {
    if object.definition == Definition::Elsewhere {
        return Ok(process.standard_object(&object.name));
    }
    let Some(bytes) = memory::try_zeros(variable.size) else {
        let message = format!(
            "there is no room for `{}`, which takes {} bytes",
            variable.name, variable.size
        );
        let limit = format!("one object can take at most {} GiB", OBJECT_LIMIT >> 30);
        return Err(
            Diagnostic::new(codes::OBJECT_TOO_LARGE, variable.line, message)
                .note(limit)
                .into(),
        );
    };
    let id = image.variables.len() as u32;
    let origin = if object.read_only {
        ObjectOrigin::ReadOnly(id)
    } else {
        ObjectOrigin::Static(id)
    };
    let start = process.memory.create(bytes, variable.align, origin);
    image.variables.push(variable);
    Ok(start)
}

fn implement(
    function: &tac::Function,
    natives: &mut Vec<NativeCode>,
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
    match library::find(&function.name) {
        Some(found) => {
            natives.push(found.native);
            (found.signature, Implementation::Library(natives.len() - 1))
        }
        None => (RoutineSignature::default(), Implementation::Missing),
    }
}

/// Points each mere declaration at its definition.
fn bind_declarations(linked: &Linked, bindings: &mut [Bindings]) {
    for symbol in linked.symbols() {
        let found = linked.resolve(symbol);
        match (symbol.item, found.item) {
            (Global::Object(here), Global::Object(there)) => {
                bindings[symbol.unit].objects[here] = bindings[found.unit].objects[there];
            }
            (Global::Function(here), Global::Function(there)) => {
                bindings[symbol.unit].functions[here] = bindings[found.unit].functions[there];
            }
            // The linker lets kinds differ only where the name is never used.
            _ => {}
        }
    }
}

fn initialize(
    unit: &tac::Unit,
    id: tac::ObjectId,
    bindings: &Bindings,
    image: &Image,
    memory: &mut Memory,
) {
    let Definition::Initialized(data) = &unit.objects[id].definition else {
        return;
    };
    for datum in data {
        let mut put = |bytes: &[u8]| memory.initialize(bindings.objects[id], datum.offset, bytes);
        match datum.value {
            tac::Value::Bytes(ref bytes) => put(bytes),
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
