//! Puts a unit's IR together: objects, aliases, functions, declarations, and LLVM's lists
//! of constructors, destructors and used names.

use std::fmt::Write as _;

use super::convention::Convention;
use super::debug::DebugInfo;
use super::options::LlvmOptions;
use super::typed_pointers::with_typed_pointers;
use super::writer::{Declarations, Writer, inline_copy};
use super::{attributes, calls, data, instructions, needed, spelling};
use tac::{Flags, Global, LocalId, Traits, Unit};

const TARGET: &str = "\
target datalayout = \"e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-f80:128-n8:16:32:64-S128\"
target triple = \"x86_64-pc-linux-gnu\"
";

/// What some lines of the IR are for. A local or an instruction is of the last function named.
#[derive(Clone, Copy)]
pub enum Part {
    Unit,
    Global(Global),
    Local(LocalId),
    Instruction(usize),
}

/// The text of a verified unit, which came from the file `source_name`.
pub fn emit(unit: &Unit, source_name: &str, options: &LlvmOptions) -> String {
    let text = emit_with_parts(unit, source_name, options, &mut |_, _| {});
    if options.typed_pointers {
        with_typed_pointers(&text)
    } else {
        text
    }
}

/// The text with opaque pointers. `begin` is told the offset at which each part starts, in order.
pub fn emit_with_parts(
    unit: &Unit,
    source_name: &str,
    options: &LlvmOptions,
    begin: &mut dyn FnMut(usize, Part),
) -> String {
    begin(0, Part::Unit);
    let mut out = format!(
        "source_filename = {}\n{TARGET}\n",
        spelling::quoted(source_name.as_bytes())
    );
    let needed = needed::needed(unit);
    let globals: Vec<Global> = unit
        .globals()
        .filter(|global| needed.contains(global))
        .collect();
    for &global in &globals {
        begin(out.len(), Part::Global(global));
        match (global, unit.traits(global).alias) {
            (_, Some(target)) => _ = writeln!(out, "{}", alias(unit, global, target, options)),
            (Global::Object(id), None) => _ = writeln!(out, "{}", data::object(unit, id, options)),
            (Global::Function(_), None) => {}
        }
    }
    let mut debug = options
        .debug_lines
        .then(|| DebugInfo::new(unit, source_name, options));
    let mut declarations = Declarations::new();
    for &global in &globals {
        if let Global::Function(id) = global
            && let Some(body) = &unit.functions[id].body
        {
            let debug = debug.as_mut();
            let writer = Writer::new(unit, &unit.functions[id], body, &mut declarations);
            define(global, writer, options, debug, &mut out, begin);
        }
    }
    begin(out.len(), Part::Unit);
    out.push('\n');
    declare(unit, &globals, declarations, options, &mut out);
    special_arrays(unit, &mut out);
    _ = writeln!(out, "\n{}", attributes::shared_group(options));
    let node_count = debug.map_or(0, |debug| debug.finish(&mut out));
    module_flags(options, node_count, &mut out);
    out
}

/// Each flag is a node of metadata, numbered from `first`.
fn module_flags(options: &LlvmOptions, first: usize, out: &mut String) {
    let mut flags: Vec<_> = options
        .module_flags
        .iter()
        .map(|name| (name.as_str(), 1))
        .collect();
    if options.debug_lines {
        let version = options.dwarf_version.unwrap_or(4);
        flags.extend([("Dwarf Version", version), ("Debug Info Version", 3)]);
    }
    let mut nodes = Vec::new();
    for (number, (name, value)) in (first..).zip(flags) {
        _ = writeln!(out, "!{number} = !{{i32 2, !\"{name}\", i32 {value}}}");
        nodes.push(format!("!{number}"));
    }
    if !nodes.is_empty() {
        _ = writeln!(out, "!llvm.module.flags = !{{{}}}", nodes.join(", "));
    }
}

/// Appends a function to `out`.
fn define(
    global: Global,
    mut writer: Writer,
    options: &LlvmOptions,
    debug: Option<&mut DebugInfo>,
    out: &mut String,
    begin: &mut dyn FnMut(usize, Part),
) {
    let (unit, function, body) = (writer.unit, writer.function, writer.body);
    let convention = Convention::of_definition(body);
    let emission = unit.emission(global);
    let parameters = calls::receive_parameters(&mut writer, &convention);
    let mut debug = debug.map(|info| (info.subprogram(function), info));
    let starts = instructions::write_code(&mut writer, &convention, |line| {
        debug
            .as_mut()
            .map_or(String::new(), |(within, info)| info.location(*within, line))
    });

    let (linkage, name) = match emission.flags.contains(Flags::INLINE) {
        true => ("internal ".to_owned(), inline_copy(&function.name)),
        false => (
            data::linkage(unit, global, options),
            spelling::global(unit, global),
        ),
    };
    let result = convention.attributed_result();
    let mut attributes = attributes::of_definition(emission, options);
    attributes.extend(debug.map(|(within, _)| format!(" !dbg !{}", within.node)));
    let whole = Part::Global(global);
    begin(out.len(), whole);
    _ = writeln!(
        out,
        "\ndefine {linkage}{result} {name}({parameters}) {attributes} {{\nentry:"
    );
    // The locals have the first slots.
    let mut locals = body.locals.keys().map(Part::Local);
    for slot in writer.slots.split_inclusive('\n') {
        begin(out.len(), locals.next().unwrap_or(whole));
        *out += slot;
    }
    begin(out.len(), whole);
    for (index, start) in starts.into_iter().enumerate() {
        begin(out.len() + start, Part::Instruction(index));
    }
    // With room for what follows, so that a long function's text is not moved again.
    out.reserve(writer.code.len() + writer.code.len() / 8);
    *out += &writer.code;
    begin(out.len(), whole);
    *out += "}\n";
}

fn alias(unit: &Unit, alias: Global, target: Global, options: &LlvmOptions) -> String {
    let ty = match alias {
        Global::Object(id) => spelling::storage(unit.objects[id].ty),
        Global::Function(_) => "void ()".to_owned(),
    };
    let target = match unit.emission(target).flags.contains(Flags::INLINE) {
        true => inline_copy(unit.name(target)),
        false => spelling::global(unit, target),
    };
    format!(
        "{} = {}alias {ty}, ptr {target}",
        spelling::global(unit, alias),
        data::linkage(unit, alias, options)
    )
}

/// Declares the functions that are defined elsewhere, and then the intrinsics.
fn declare(
    unit: &Unit,
    globals: &[Global],
    mut declarations: Declarations,
    options: &LlvmOptions,
    out: &mut String,
) {
    for &global in globals {
        let Global::Function(id) = global else {
            continue;
        };
        let function = &unit.functions[id];
        let name = spelling::global(unit, global);
        let called = declarations.remove(&name);
        if unit.flags(id).contains(Flags::INLINE) {
            declarations.remove(&inline_copy(&function.name));
        } else if function.body.is_some() || function.traits.alias.is_some() {
            continue;
        }
        let prototype = called.unwrap_or_else(|| format!("void {name}()"));
        let binding = if options.avoids_plt {
            " nonlazybind"
        } else {
            ""
        };
        _ = writeln!(
            out,
            "declare {}{prototype}{binding}",
            data::linkage(unit, global, options)
        );
    }
    for prototype in declarations.values() {
        _ = writeln!(out, "declare {prototype}");
    }
}

/// The arrays by which LLVM knows the constructors, the destructors and what must be kept.
fn special_arrays(unit: &Unit, out: &mut String) {
    let mut list = |name: &str, ty: &str, values: Vec<String>, place: &str| {
        let typed: Vec<_> = values.iter().map(|value| format!("{ty} {value}")).collect();
        if !typed.is_empty() {
            _ = writeln!(
                out,
                "@llvm.{name} = appending global [{} x {ty}] [{}]{place}",
                typed.len(),
                typed.join(", ")
            );
        }
    };
    let with_priority = |priority: fn(Traits) -> Option<u16>| {
        let entry = |id| {
            Some(format!(
                "{{ i32 {}, ptr {}, ptr null }}",
                priority(unit.traits(id))?,
                spelling::global(unit, id)
            ))
        };
        unit.globals().filter_map(entry).collect()
    };
    let constructors = with_priority(|traits| traits.constructor);
    let destructors = with_priority(|traits| traits.destructor);
    list("global_ctors", "{ i32, ptr, ptr }", constructors, "");
    list("global_dtors", "{ i32, ptr, ptr }", destructors, "");
    for (name, flag) in [("compiler.used", Flags::USED), ("used", Flags::RETAIN)] {
        let kept = unit
            .globals()
            .filter(|&global| unit.emission(global).flags.contains(flag) && unit.defines(global));
        let values = kept.map(|global| spelling::global(unit, global)).collect();
        list(name, "ptr", values, ", section \"llvm.metadata\"");
    }
}
