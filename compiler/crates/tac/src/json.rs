//! Writes a unit as JSON, for back ends in other languages. The types here are its schema.
//!
//! Everything is referred to by name, so C and the text made from it give the same JSON.

use cranelift_entity::EntityRef;
use serde::Serialize;

use super::{
    BlockClass, Body, Callee, Constant, Datum, Definition, FunctionId, Global, Instruction, Label,
    Line, Linkage, ObjectId, Operand, Scalar, TraitArgument, Type, Unit, Value, Variable,
};

/// A verified unit as one JSON object on one line.
pub fn text(unit: &Unit) -> Vec<u8> {
    let mut functions: Vec<_> = unit.functions.keys().collect();
    functions.sort_by_key(|&id| unit.functions[id].body.is_some());
    let json = JsonUnit {
        tac: unit.version(),
        objects: unit.objects.keys().map(|id| object(unit, id)).collect(),
        functions: functions.into_iter().map(|id| function(unit, id)).collect(),
    };
    let mut out = Vec::new();
    write_line(&json, &mut out);
    out
}

pub fn write_line(value: &impl Serialize, out: &mut Vec<u8>) {
    serde_json::to_writer(&mut *out, value).expect("a vector takes every write");
    out.push(b'\n');
}

#[derive(Serialize)]
struct JsonUnit<'a> {
    tac: u32,
    objects: Vec<JsonObject<'a>>,
    functions: Vec<JsonFunction<'a>>,
}

#[derive(Serialize)]
struct JsonObject<'a> {
    name: &'a str,
    linkage: Linkage,
    r#type: Type,
    read_only: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    access: JsonAccess,
    definition: &'static str,
    data: Vec<JsonDatum<'a>>,
    #[serde(flatten)]
    traits: JsonTraits<'a>,
    file: &'a str,
    line: u32,
}

#[derive(Serialize)]
struct JsonDatum<'a> {
    offset: u64,
    #[serde(flatten)]
    value: JsonOperand<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    addend: Option<i64>,
}

#[derive(Serialize)]
struct JsonFunction<'a> {
    name: &'a str,
    linkage: Linkage,
    file: &'a str,
    line: u32,
    #[serde(flatten)]
    traits: JsonTraits<'a>,
    body: Option<JsonBody<'a>>,
}

/// Each field is left out where it does not apply.
#[derive(Serialize)]
struct JsonTraits<'a> {
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    weak: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    thread_local: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    alias: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    constructor: Option<u16>,
    #[serde(skip_serializing_if = "Option::is_none")]
    destructor: Option<u16>,
    #[serde(flatten)]
    others: serde_json::Map<String, serde_json::Value>,
}

#[derive(Serialize)]
struct JsonBody<'a> {
    parameters: Vec<JsonLocated<'a, JsonLocal<'a>>>,
    variadic: bool,
    result: Option<Type>,
    #[serde(skip_serializing_if = "Option::is_none")]
    result_class: JsonClass,
    locals: Vec<JsonLocated<'a, JsonLocal<'a>>>,
    temporaries: Vec<Type>,
    code: Vec<JsonLocated<'a, JsonInstruction<'a>>>,
}

/// Something in a function, with its line, and its file if that is not the function's.
#[derive(Serialize)]
struct JsonLocated<'a, T> {
    #[serde(flatten)]
    item: T,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    line: u32,
}

#[derive(Serialize)]
struct JsonLocal<'a> {
    name: &'a str,
    r#type: Type,
    #[serde(skip_serializing_if = "Option::is_none")]
    access: JsonAccess,
    #[serde(skip_serializing_if = "Option::is_none")]
    class: JsonClass,
}

/// Each is left out where it does not apply.
type JsonAccess = Option<&'static str>;
type JsonClass = Option<Vec<&'static str>>;

#[derive(Serialize)]
struct JsonAssemblyOperand<'a> {
    constraint: &'a str,
    r#type: Option<Type>,
}

/// An operand, or the value of a datum.
#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum JsonOperand<'a> {
    Temporary(usize),
    Local(&'a str),
    Object(&'a str),
    Function(&'a str),
    Bytes(&'a [u8]),
    /// A string, since JSON's numbers hold neither 64 bits nor infinities.
    #[serde(untagged)]
    Constant {
        constant: String,
        r#type: Scalar,
    },
}

#[rustfmt::skip]
#[derive(Serialize)]
#[serde(tag = "op", rename_all = "snake_case")]
enum JsonInstruction<'a> {
    Copy { target: JsonOperand<'a>, source: JsonOperand<'a> },
    Convert { target: JsonOperand<'a>, source: JsonOperand<'a> },
    Unary { target: JsonOperand<'a>, operator: &'static str, operand: JsonOperand<'a> },
    Binary { target: JsonOperand<'a>, operator: &'static str, left: JsonOperand<'a>, right: JsonOperand<'a> },
    Compare { target: JsonOperand<'a>, relation: &'static str, left: JsonOperand<'a>, right: JsonOperand<'a> },
    Address { target: JsonOperand<'a>, of: JsonOperand<'a> },
    Load { target: JsonOperand<'a>, base: JsonOperand<'a>, offset: Option<JsonOperand<'a>>,
        #[serde(skip_serializing_if = "Option::is_none")] access: JsonAccess },
    Store { base: JsonOperand<'a>, offset: Option<JsonOperand<'a>>, source: JsonOperand<'a>,
        #[serde(skip_serializing_if = "Option::is_none")] access: JsonAccess },
    Clear { target: JsonOperand<'a> },
    Allocate { target: JsonOperand<'a>, size: JsonOperand<'a> },
    Expire { target: JsonOperand<'a> },
    Label { label: usize },
    Goto { label: usize },
    If { sense: bool, condition: JsonOperand<'a>, label: usize },
    IfCompare { sense: bool, relation: &'static str, left: JsonOperand<'a>, right: JsonOperand<'a>, label: usize },
    Switch { value: JsonOperand<'a>, cases: Vec<JsonCase>, default: usize },
    Param { value: JsonOperand<'a>,
        #[serde(skip_serializing_if = "Option::is_none")] class: JsonClass },
    Call { target: Option<JsonOperand<'a>>, callee: JsonOperand<'a>, count: u32,
        #[serde(skip_serializing_if = "Option::is_none")] class: JsonClass },
    Asm { template: &'a str, operands: Vec<JsonAssemblyOperand<'a>>, clobbers: &'a [Box<str>] },
    Return { value: Option<JsonOperand<'a>> },
    VaStart { list: JsonOperand<'a> },
    VaArg { target: JsonOperand<'a>, list: JsonOperand<'a>,
        #[serde(skip_serializing_if = "Option::is_none")] class: JsonClass },
}

#[derive(Serialize)]
struct JsonCase {
    value: String,
    label: usize,
}

fn constant<'a>(value: Constant) -> JsonOperand<'a> {
    JsonOperand::Constant {
        constant: value.to_string(),
        r#type: value.ty,
    }
}

fn traits(unit: &Unit, global: Global) -> JsonTraits<'_> {
    let traits = unit.traits(global);
    let others = unit
        .emission(global)
        .traits()
        .map(|(name, argument)| match argument {
            TraitArgument::None => (name, true.into()),
            TraitArgument::Text(text) => (name, text.into()),
            TraitArgument::Number(number) => (name, number.into()),
        });
    JsonTraits {
        weak: traits.weak,
        thread_local: traits.thread_local,
        alias: traits.alias.map(|target| unit.name(target)),
        constructor: traits.constructor,
        destructor: traits.destructor,
        others: others.collect(),
    }
}

fn object(unit: &Unit, id: ObjectId) -> JsonObject<'_> {
    let object = &unit.objects[id];
    let definition = match object.definition {
        Definition::Elsewhere => "elsewhere",
        Definition::Tentative => "tentative",
        Definition::Initialized(_) => "initialized",
    };
    JsonObject {
        name: &object.name,
        linkage: object.linkage,
        r#type: object.ty,
        read_only: object.read_only,
        access: object.access.spelling(),
        definition,
        traits: traits(unit, Global::Object(id)),
        data: object.data().iter().map(|part| datum(unit, part)).collect(),
        file: &unit.files[object.line.file],
        line: object.line.number,
    }
}

fn datum<'a>(unit: &'a Unit, &Datum { offset, ref value }: &'a Datum) -> JsonDatum<'a> {
    let (value, addend) = match *value {
        Value::Constant(value) => (constant(value), None),
        Value::Bytes(ref bytes) => (JsonOperand::Bytes(bytes), None),
        Value::Object(id, addend) => (JsonOperand::Object(&unit.objects[id].name), Some(addend)),
        Value::Function(id) => (JsonOperand::Function(&unit.functions[id].name), None),
    };
    JsonDatum {
        offset,
        value,
        addend,
    }
}

fn function(unit: &Unit, id: FunctionId) -> JsonFunction<'_> {
    let function = &unit.functions[id];
    let file = &unit.files[function.line.file];
    JsonFunction {
        name: &function.name,
        linkage: function.linkage,
        file,
        line: function.line.number,
        traits: traits(unit, Global::Function(id)),
        body: (function.body.as_ref()).map(|body| JsonEncoder { unit, file, body }.body()),
    }
}

/// What the ids in a function refer to.
struct JsonEncoder<'a> {
    unit: &'a Unit,
    file: &'a str,
    body: &'a Body,
}

impl<'a> JsonEncoder<'a> {
    fn body(&self) -> JsonBody<'a> {
        let body = self.body;
        let mut locals = body.locals.values().map(|local| {
            let item = JsonLocal {
                name: &local.name,
                r#type: local.ty,
                access: local.access.spelling(),
                class: local.class.map(BlockClass::words),
            };
            self.located(item, local.line)
        });
        let code = body.runs_by_line().flat_map(|(line, run)| {
            run.iter()
                .map(move |&instruction| self.located(self.instruction(instruction), line))
        });
        JsonBody {
            parameters: locals
                .by_ref()
                .take(body.parameter_count as usize)
                .collect(),
            variadic: body.variadic,
            result: body.result,
            result_class: body.result_class.map(BlockClass::words),
            locals: locals.collect(),
            temporaries: body.temporaries.values().copied().collect(),
            code: code.collect(),
        }
    }

    fn located<T>(&self, item: T, line: Line) -> JsonLocated<'a, T> {
        let file = Some(&self.unit.files[line.file][..]).filter(|&file| file != self.file);
        JsonLocated {
            item,
            file,
            line: line.number,
        }
    }

    #[rustfmt::skip]
    fn instruction(&self, instruction: Instruction) -> JsonInstruction<'a> {
        use {Instruction as Tac, JsonInstruction as Json};
        let variable = |variable: Variable| self.operand(variable.into());
        let operand = |operand| self.operand(operand);
        let function = |id| JsonOperand::Function(&self.unit.functions[id].name);
        let words = |class: Option<BlockClass>| class.map(BlockClass::words);
        match instruction {
            Tac::Copy { target, source } =>
                Json::Copy { target: variable(target), source: operand(source) },
            Tac::Convert { target, source } =>
                Json::Convert { target: variable(target), source: operand(source) },
            Tac::Unary { target, operator, operand: value } =>
                Json::Unary { target: variable(target), operator: operator.spelling(), operand: operand(value) },
            Tac::Binary { target, operator, left, right } =>
                Json::Binary { target: variable(target), operator: operator.spelling(), left: operand(left), right: operand(right) },
            Tac::Compare { target, relation, left, right } =>
                Json::Compare { target: variable(target), relation: relation.spelling(), left: operand(left), right: operand(right) },
            Tac::Address { target, of } => Json::Address { target: variable(target), of: variable(of) },
            Tac::FunctionAddress { target, of } => Json::Address { target: variable(target), of: function(of) },
            Tac::Load { target, base, offset, access } =>
                Json::Load { target: variable(target), base: variable(base), offset: offset.map(operand), access: access.spelling() },
            Tac::Store { base, offset, source, access } =>
                Json::Store { base: variable(base), offset: offset.map(operand), source: operand(source), access: access.spelling() },
            Tac::Clear(block) => Json::Clear { target: variable(block) },
            Tac::Allocate { target, size } => Json::Allocate { target: variable(target), size: operand(size) },
            Tac::Expire(local) => Json::Expire { target: variable(Variable::Local(local)) },
            Tac::Label(label) => Json::Label { label: number(label) },
            Tac::Goto(label) => Json::Goto { label: number(label) },
            Tac::If { sense, condition, label } =>
                Json::If { sense, condition: operand(condition), label: number(label) },
            Tac::IfCompare { sense, relation, left, right, label } =>
                Json::IfCompare { sense, relation: relation.spelling(), left: operand(left), right: operand(right), label: number(label) },
            Tac::Switch { value, table } => {
                let table = &self.body.switches[table];
                let case = |(value, label): (Constant, Label)| JsonCase { value: value.to_string(), label: number(label) };
                let cases = self.unit.cases(self.body, value, table).map(case).collect();
                Json::Switch { value: operand(value), cases, default: number(table.default) }
            }
            Tac::Param(value, class) => Json::Param { value: operand(value), class: words(class) },
            Tac::Call { target, callee: Callee::Direct(id), count, class, .. } =>
                Json::Call { target: target.map(variable), callee: function(id), count, class: words(class) },
            Tac::Call { target, callee: Callee::Indirect(pointer), count, class, .. } =>
                Json::Call { target: target.map(variable), callee: variable(pointer), count, class: words(class) },
            Tac::Return(value) => Json::Return { value: value.map(operand) },
            Tac::VaStart(list) => Json::VaStart { list: operand(list) },
            Tac::VaArg { target, list, class } =>
                Json::VaArg { target: variable(target), list: operand(list), class: words(class) },
            Tac::Asm(id) => {
                let assembly = &self.body.assemblies[id];
                let operands = assembly.operands.iter()
                    .map(|operand| JsonAssemblyOperand { constraint: &operand.constraint, r#type: operand.pointee });
                Json::Asm { template: &assembly.template, operands: operands.collect(), clobbers: &assembly.clobbers }
            }
        }
    }

    fn operand(&self, operand: Operand) -> JsonOperand<'a> {
        use Variable::{Local, Object, Temporary};
        match operand {
            Operand::Variable(Temporary(id)) => JsonOperand::Temporary(number(id)),
            Operand::Variable(Local(id)) => JsonOperand::Local(&self.body.locals[id].name),
            Operand::Variable(Object(id)) => JsonOperand::Object(&self.unit.objects[id].name),
            Operand::Constant(id) => constant(self.body.constants[id]),
        }
    }
}

/// The number in `t1` or `L1`.
fn number(id: impl EntityRef) -> usize {
    id.index() + 1
}
