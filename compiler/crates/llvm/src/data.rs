//! Objects with their initial values, and the words that tell the linker about any name.

use super::options::LlvmOptions;
use super::spelling;
use tac::{
    Datum, Definition, Flags, Global, Linkage, ObjectId, TlsModel, Type, Unit, Value, Visibility,
};

/// `@name = global TYPE VALUE, align N`
pub fn object(unit: &Unit, id: ObjectId, options: &LlvmOptions) -> String {
    let object = &unit.objects[id];
    let global = Global::Object(id);
    let emission = unit.emission(global);
    let section = &emission.section;
    let is_common = (options.common || emission.flags.contains(Flags::COMMON))
        && !emission.flags.contains(Flags::NOCOMMON);
    let mut words = linkage(unit, global, options);
    let is_ordinary = object.linkage == Linkage::External
        && !object.read_only
        && object.traits == Default::default()
        && section.is_none();
    if is_common && object.definition == Definition::Tentative && is_ordinary {
        words.insert_str(0, "common ");
    } else if object.name.starts_with(".str")
        && object.linkage == Linkage::Internal
        && object.read_only
    {
        words = "private unnamed_addr ".to_owned();
    }
    let value = match &object.definition {
        Definition::Elsewhere => spelling::storage(object.ty),
        _ => initial_value(unit, object.ty, object.data()),
    };
    let kind = if object.read_only {
        "constant"
    } else {
        "global"
    };
    let head = format!("{} = {words}{kind} {value}", spelling::global(unit, global));
    match section {
        _ if !unit.defines(global) => format!("{head}, align {}", spelling::alignment(object.ty)),
        // The objects of a section are often walked as one array, so they get no extra padding.
        Some(name) => format!(
            "{head}, section {}, align {}",
            spelling::quoted(name.as_bytes()),
            spelling::alignment(object.ty)
        ),
        None => format!("{head}, align {}", spelling::variable_alignment(object.ty)),
    }
}

/// The linkage, visibility and thread storage of a name, each followed by a space.
pub fn linkage(unit: &Unit, global: Global, options: &LlvmOptions) -> String {
    let traits = unit.traits(global);
    let emission = unit.emission(global);
    let is_here =
        unit.defines(global) && !emission.flags.contains(Flags::INLINE) || traits.alias.is_some();
    let is_object = matches!(global, Global::Object(_));
    let is_internal = is_here && unit.linkage(global) == Linkage::Internal;
    let thread_local = match emission.tls_model {
        None | Some(TlsModel::GlobalDynamic) => "thread_local ",
        Some(TlsModel::LocalDynamic) => "thread_local(localdynamic) ",
        Some(TlsModel::InitialExec) => "thread_local(initialexec) ",
        Some(TlsModel::LocalExec) => "thread_local(localexec) ",
    };
    let is_hidden = emission
        .visibility
        .map_or(is_here && options.hidden_by_default, |visibility| {
            visibility == Visibility::Hidden
        });
    // A weak name may be missing, and a function that is called through the GOT is bound later.
    let has_fixed_address = options.fixed_addresses
        && !(traits.weak || traits.thread_local)
        && (is_object || !options.avoids_plt);
    let words = [
        (is_internal, "internal "),
        (traits.weak && is_here, "weak "),
        (traits.weak && !is_here, "extern_weak "),
        (!traits.weak && !is_here && is_object, "external "),
        (
            (is_here && !is_internal && options.for_executable) || (!is_here && has_fixed_address),
            "dso_local ",
        ),
        (is_hidden && !is_internal, "hidden "),
        (
            emission.visibility == Some(Visibility::Protected) && !is_internal,
            "protected ",
        ),
        (traits.thread_local, thread_local),
    ];
    words
        .into_iter()
        .filter_map(|(applies, word)| applies.then_some(word))
        .collect()
}

/// A type and a value: a packed struct of the data and the zeros between them, or its only member.
fn initial_value(unit: &Unit, ty: Type, data: &[Datum]) -> String {
    let is_zero = |datum: &Datum| match &datum.value {
        Value::Constant(constant) => constant.bits == 0,
        Value::Bytes(bytes) => bytes.iter().all(|&byte| byte == 0),
        Value::Object(..) | Value::Function(_) => false,
    };
    if data.iter().all(is_zero) {
        return format!("{} zeroinitializer", spelling::storage(ty));
    }
    let zeros =
        |count: u64| (count > 0).then(|| (format!("[{count} x i8]"), "zeroinitializer".to_owned()));
    let mut members = Vec::new();
    let mut end = 0;
    for Datum { offset, value } in data {
        members.extend(zeros(offset - end));
        members.push(typed_value(unit, value));
        end = offset + value.size();
    }
    members.extend(zeros(ty.size() - end));
    let values: Vec<_> = members
        .iter()
        .map(|(ty, value)| format!("{ty} {value}"))
        .collect();
    let types: Vec<_> = members.iter().map(|(ty, _)| ty.as_str()).collect();
    match (&values[..], types[0]) {
        ([only], _) => only.clone(),
        (_, first) if types.iter().all(|&ty| ty == first) => {
            format!("[{} x {first}] [{}]", types.len(), values.join(", "))
        }
        _ => format!("<{{ {} }}> <{{ {} }}>", types.join(", "), values.join(", ")),
    }
}

fn typed_value(unit: &Unit, value: &Value) -> (String, String) {
    let ty = match value {
        Value::Constant(constant) => spelling::scalar(constant.ty).to_owned(),
        Value::Bytes(bytes) => format!("[{} x i8]", bytes.len()),
        Value::Object(..) | Value::Function(_) => "ptr".to_owned(),
    };
    let object = |id| spelling::global(unit, Global::Object(id));
    let text = match *value {
        Value::Constant(constant) => spelling::constant(constant),
        Value::Bytes(ref bytes) => format!("c{}", spelling::quoted(bytes)),
        Value::Function(id) => spelling::global(unit, Global::Function(id)),
        Value::Object(id, 0) => object(id),
        Value::Object(id, bytes) => format!("getelementptr (i8, ptr {}, i64 {bytes})", object(id)),
    };
    (ty, text)
}
