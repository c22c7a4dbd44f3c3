//! Writes what declares a name: objects with their data, and functions' heads and variables.

use cranelift_entity::EntityRef;

use super::spellings::Spellings;
use super::writer::TacWriter;
use crate::spelling::{write_decimal, write_number, write_quoted};
use crate::{
    Access, Body, Datum, Definition, Emission, Function, FunctionId, Global, Linkage, Local,
    LocalId, ObjectId, Scalar, TemporaryId, TraitArgument, Traits, Type, Unit, Value, Variable,
};

/// A list for each scalar type, kept from one function to the next for its memory.
pub type TemporariesByType = [Vec<TemporaryId>; Scalar::Ptr as usize + 1];

pub fn object(out: &mut TacWriter, names: &Spellings, unit: &Unit, id: ObjectId) {
    let object = &unit.objects[id];
    out.set_source(object.line);
    specifiers(out, unit, Global::Object(id));
    if object.read_only {
        out.put("const ");
    }
    out.put_qualified_type(object.access, object.ty);
    out.put(" ");
    names.put_operand(out, Variable::Object(id));
    alias_target(out, names, object.traits);
    if let Definition::Initialized(data) = &object.definition {
        out.put(" = ");
        initializer(out, names, object.ty, data);
    }
    out.end_line();
}

/// The words before an object's type, or before `function`.
fn specifiers(out: &mut TacWriter, unit: &Unit, global: Global) {
    let traits = unit.traits(global);
    for (word, applies) in [
        ("alias ", traits.alias.is_some()),
        ("extern ", !unit.defines(global) && traits.alias.is_none()),
        ("static ", unit.linkage(global) == Linkage::Internal),
        ("weak ", traits.weak),
        ("thread_local ", traits.thread_local),
    ] {
        if applies {
            out.put(word);
        }
    }
    for (word, priority) in [
        ("constructor", traits.constructor),
        ("destructor", traits.destructor),
    ] {
        match priority {
            Some(Traits::DEFAULT_PRIORITY) => out.put(&format!("{word} ")),
            Some(priority) => out.put(&format!("{word}({priority}) ")),
            None => {}
        }
    }
    let emission = unit.emissions.get(&global);
    for (name, argument) in emission.into_iter().flat_map(Emission::traits) {
        out.put(&name);
        match argument {
            TraitArgument::None => {}
            TraitArgument::Number(number) => out.put(&format!("({number})")),
            TraitArgument::Text(text) => {
                out.put("(");
                out.put_string(text);
                out.put(")");
            }
        }
        out.put(" ");
    }
}

fn alias_target(out: &mut TacWriter, names: &Spellings, traits: Traits) {
    let Some(target) = traits.alias else { return };
    out.put(" = ");
    match target {
        Global::Object(id) => names.put_operand(out, Variable::Object(id)),
        Global::Function(id) => names.put_function(out, id),
    }
}

/// Writes a number's type only where it changes, and an offset only after a gap.
fn initializer(out: &mut TacWriter, names: &Spellings, ty: Type, data: &[Datum]) {
    let braced = match data {
        [] => return out.put("{}"),
        [Datum { offset: 0, value }] => {
            matches!(value, Value::Constant(constant) if ty != constant.ty.into())
        }
        _ => true,
    };
    if braced {
        out.put("{ ");
    }
    let (mut number_type, mut next_offset) = (ty, 0);
    for (index, datum) in data.iter().enumerate() {
        if index > 0 {
            out.put_comma();
        }
        if datum.offset != next_offset {
            out.put("[");
            write_decimal(datum.offset, &mut out.text);
            out.put("] ");
        }
        value(out, names, &datum.value, &mut number_type);
        next_offset = datum.offset + datum.value.size();
    }
    if braced {
        out.put(" }");
    }
}

fn value(out: &mut TacWriter, names: &Spellings, value: &Value, number_type: &mut Type) {
    match *value {
        Value::Constant(constant) if constant.is_null() => out.put("null"),
        Value::Constant(constant) => {
            if *number_type != constant.ty.into() {
                *number_type = constant.ty.into();
                out.put_type(*number_type);
                out.put(" ");
            }
            write_number(constant, "", &mut out.text);
        }
        Value::Bytes(ref bytes) => write_quoted(bytes, b'"', &mut out.text),
        Value::Object(id, addend) => {
            out.put("&");
            names.put_operand(out, Variable::Object(id));
            if addend != 0 {
                out.put(if addend < 0 { " - " } else { " + " });
                write_decimal(addend.unsigned_abs(), &mut out.text);
            }
        }
        Value::Function(id) => {
            out.put("&");
            names.put_function(out, id);
        }
    }
}

pub fn function_head(out: &mut TacWriter, names: &Spellings, unit: &Unit, id: FunctionId) {
    let function = &unit.functions[id];
    out.set_source(function.line);
    specifiers(out, unit, Global::Function(id));
    out.put("function ");
    names.put_function(out, id);
    alias_target(out, names, function.traits);
}

/// A line tag is for a whole line of text, so the parameters break where the source's do.
pub fn signature(out: &mut TacWriter, names: &Spellings, function: &Function, body: &Body) {
    out.put("(");
    let mut line = function.line;
    for (id, parameter) in body.locals.iter().take(body.parameter_count as usize) {
        let first = id.index() == 0;
        if parameter.line != line {
            line = parameter.line;
            out.put(if first { "" } else { "," });
            out.end_line();
            out.set_source(line);
            out.put("        ");
        } else if !first {
            out.put_comma();
        }
        out.put_qualified_type(parameter.access, parameter.ty);
        out.put(" ");
        names.put_operand(out, Variable::Local(id));
        out.put_class(parameter.class);
    }
    if body.variadic {
        let alone = body.parameter_count == 0;
        out.put(if alone { "..." } else { ", ..." });
    }
    out.put(")");
    if let Some(result) = body.result {
        out.put(" -> ");
        out.put_type(result);
        out.put_class(body.result_class);
    }
    out.end_line();
}

/// Declares the locals in order, and then the temporaries by type.
pub fn variables(
    out: &mut TacWriter,
    names: &Spellings,
    body: &Body,
    scalars: &mut TemporariesByType,
) {
    let parameter_count = body.parameter_count as usize;
    let locals = &body.locals.values().as_slice()[parameter_count..];
    let mut next = parameter_count;
    for run in locals.chunk_by(|a, b| (a.ty, a.access, a.line) == (b.ty, b.access, b.line)) {
        out.set_source(run[0].line);
        let ids = (next..next + run.len()).map(LocalId::new);
        let Local { access, ty, .. } = run[0];
        declaration(out, names, access, ty, ids.map(Variable::Local));
        next += run.len();
    }

    let mut blocks = Vec::new();
    for (id, &ty) in &body.temporaries {
        match ty {
            Type::Scalar(scalar) => scalars[scalar as usize].push(id),
            Type::Block { .. } => blocks.push((ty, id)),
        }
    }
    for ids in scalars {
        if let Some(&first) = ids.first() {
            let temporaries = ids.drain(..).map(Variable::Temporary);
            let ty = body.temporaries[first];
            declaration(out, names, Access::Plain, ty, temporaries);
        }
    }

    blocks.sort_unstable();
    for run in blocks.chunk_by(|a, b| a.0 == b.0) {
        let temporaries = run.iter().map(|&(_, id)| Variable::Temporary(id));
        declaration(out, names, Access::Plain, run[0].0, temporaries);
    }

    if !locals.is_empty() || !body.temporaries.is_empty() {
        out.end_line();
    }
}

fn declaration(
    out: &mut TacWriter,
    names: &Spellings,
    access: Access,
    ty: Type,
    variables: impl Iterator<Item = Variable>,
) {
    out.put("    ");
    out.put_qualified_type(access, ty);
    out.put(" ");
    for (index, variable) in variables.enumerate() {
        if index > 0 {
            out.put_comma();
        }
        names.put_operand(out, variable);
    }
    out.end_line();
}
