//! Writes a program as JSON, for back ends in other languages. The types here are its schema.
//!
//! Everything is referred to by name, so C and the text made from it give the same JSON.

use cranelift_entity::EntityRef;
use serde::Serialize;

use crate::tac::{self, Body, Callee, Constant, Definition, Label, Linkage, Unit, VERSION};

/// Appends a verified program to `out`, as one JSON object on one line.
pub fn print_json(program: &Unit, out: &mut Vec<u8>) {
    let mut functions: Vec<_> = program.functions.values().collect();
    functions.sort_by_key(|function| function.body.is_some());
    let unit = UnitRecord {
        tac: VERSION,
        objects: program
            .objects
            .values()
            .map(|it| object(program, it))
            .collect(),
        functions: functions
            .into_iter()
            .map(|it| function(program, it))
            .collect(),
    };
    write_line(&unit, out);
}

pub fn write_line(value: &impl Serialize, out: &mut Vec<u8>) {
    serde_json::to_writer(&mut *out, value).expect("a vector takes every write");
    out.push(b'\n');
}

#[derive(Serialize)]
struct UnitRecord<'a> {
    tac: u32,
    objects: Vec<Object<'a>>,
    functions: Vec<Function<'a>>,
}

#[derive(Serialize)]
struct Object<'a> {
    name: &'a str,
    linkage: &'static str,
    r#type: Type,
    read_only: bool,
    definition: &'static str,
    data: Vec<Datum<'a>>,
    file: &'a str,
    line: u32,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Type {
    Scalar(&'static str),
    Block { size: u64, align: u32 },
}

#[derive(Serialize)]
#[serde(untagged)]
enum Datum<'a> {
    Constant {
        offset: u64,
        constant: String,
        r#type: &'static str,
    },
    Bytes {
        offset: u64,
        bytes: &'a [u8],
    },
    Object {
        offset: u64,
        object: &'a str,
        addend: i64,
    },
    Function {
        offset: u64,
        function: &'a str,
    },
}

#[derive(Serialize)]
struct Function<'a> {
    name: &'a str,
    linkage: &'static str,
    file: &'a str,
    line: u32,
    body: Option<FunctionBody<'a>>,
}

#[derive(Serialize)]
struct FunctionBody<'a> {
    parameters: Vec<Located<'a, Local<'a>>>,
    variadic: bool,
    result: Option<Type>,
    locals: Vec<Located<'a, Local<'a>>>,
    temporaries: Vec<Type>,
    code: Vec<Located<'a, Instruction<'a>>>,
}

/// Something in a function, with its line, and its file if that is not the function's.
#[derive(Serialize)]
struct Located<'a, T> {
    #[serde(flatten)]
    item: T,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    line: u32,
}

#[derive(Serialize)]
struct Local<'a> {
    name: &'a str,
    r#type: Type,
}

/// A constant is a string, since JSON's numbers hold neither 64 bits nor infinities.
#[derive(Serialize)]
#[serde(untagged)]
enum Operand<'a> {
    Temporary {
        temporary: usize,
    },
    Local {
        local: &'a str,
    },
    Object {
        object: &'a str,
    },
    Function {
        function: &'a str,
    },
    Constant {
        constant: String,
        r#type: &'static str,
    },
}

#[rustfmt::skip]
#[derive(Serialize)]
#[serde(tag = "op", rename_all = "snake_case")]
enum Instruction<'a> {
    Copy { target: Operand<'a>, source: Operand<'a> },
    Convert { target: Operand<'a>, source: Operand<'a> },
    Unary { target: Operand<'a>, operator: &'static str, operand: Operand<'a> },
    Binary { target: Operand<'a>, operator: &'static str, left: Operand<'a>, right: Operand<'a> },
    Compare { target: Operand<'a>, relation: &'static str, left: Operand<'a>, right: Operand<'a> },
    Address { target: Operand<'a>, of: Operand<'a> },
    Load { target: Operand<'a>, base: Operand<'a>, offset: Option<Operand<'a>> },
    Store { base: Operand<'a>, offset: Option<Operand<'a>>, source: Operand<'a> },
    Clear { target: Operand<'a> },
    Allocate { target: Operand<'a>, size: Operand<'a> },
    Expire { target: Operand<'a> },
    Label { label: usize },
    Goto { label: usize },
    If { sense: bool, condition: Operand<'a>, label: usize },
    IfCompare { sense: bool, relation: &'static str, left: Operand<'a>, right: Operand<'a>, label: usize },
    Switch { value: Operand<'a>, cases: Vec<Case>, default: usize },
    Param { value: Operand<'a> },
    Call { target: Option<Operand<'a>>, callee: Operand<'a>, count: u32 },
    Return { value: Option<Operand<'a>> },
    VaStart { list: Operand<'a> },
    VaArg { target: Operand<'a>, list: Operand<'a> },
}

#[derive(Serialize)]
struct Case {
    value: String,
    label: usize,
}

fn linkage(linkage: Linkage) -> &'static str {
    match linkage {
        Linkage::External => "external",
        Linkage::Internal => "internal",
    }
}

fn ty(ty: tac::Type) -> Type {
    match ty {
        tac::Type::Scalar(scalar) => Type::Scalar(scalar.spelling()),
        tac::Type::Block { size, align } => Type::Block { size, align },
    }
}

fn object<'a>(program: &'a Unit, object: &'a tac::Object) -> Object<'a> {
    let (definition, data) = match &object.definition {
        Definition::Elsewhere => ("elsewhere", &[][..]),
        Definition::Tentative => ("tentative", &[][..]),
        Definition::Initialized(data) => ("initialized", &data[..]),
    };
    Object {
        name: &object.name,
        linkage: linkage(object.linkage),
        r#type: ty(object.ty),
        read_only: object.read_only,
        definition,
        data: data.iter().map(|it| datum(program, it)).collect(),
        file: &program.files[object.line.file],
        line: object.line.number,
    }
}

#[rustfmt::skip]
fn datum<'a>(program: &'a Unit, &tac::Datum { offset, ref value }: &'a tac::Datum) -> Datum<'a> {
    match *value {
        tac::Value::Constant(it) => Datum::Constant { offset, constant: it.to_string(), r#type: it.ty.spelling() },
        tac::Value::Bytes(ref bytes) => Datum::Bytes { offset, bytes },
        tac::Value::Object(id, addend) => Datum::Object { offset, object: &program.objects[id].name, addend },
        tac::Value::Function(id) => Datum::Function { offset, function: &program.functions[id].name },
    }
}

fn function<'a>(program: &'a Unit, function: &'a tac::Function) -> Function<'a> {
    let file = &program.files[function.line.file];
    Function {
        name: &function.name,
        linkage: linkage(function.linkage),
        file,
        line: function.line.number,
        body: (function.body.as_ref()).map(|body| {
            Scope {
                program,
                file,
                body,
            }
            .body()
        }),
    }
}

/// What the ids in a function refer to.
struct Scope<'a> {
    program: &'a Unit,
    file: &'a str,
    body: &'a Body,
}

impl<'a> Scope<'a> {
    fn body(&self) -> FunctionBody<'a> {
        let body = self.body;
        let mut locals = body.locals.values().map(|local| {
            let (name, r#type) = (&local.name[..], ty(local.ty));
            self.located(Local { name, r#type }, local.line)
        });
        let code = body.runs_by_line().flat_map(|(line, run)| {
            run.iter()
                .map(move |&it| self.located(self.instruction(it), line))
        });
        FunctionBody {
            parameters: locals
                .by_ref()
                .take(body.parameter_count as usize)
                .collect(),
            variadic: body.variadic,
            result: body.result.map(ty),
            locals: locals.collect(),
            temporaries: body.temporaries.values().copied().map(ty).collect(),
            code: code.collect(),
        }
    }

    fn located<T>(&self, item: T, line: tac::Line) -> Located<'a, T> {
        let file = Some(&self.program.files[line.file][..]).filter(|&file| file != self.file);
        Located {
            item,
            file,
            line: line.number,
        }
    }

    #[rustfmt::skip]
    fn instruction(&self, instruction: tac::Instruction) -> Instruction<'a> {
        use {Instruction as Json, tac::Instruction as Tac};
        let variable = |variable: tac::Variable| self.operand(variable.into());
        let operand = |operand| self.operand(operand);
        let function = |id| Operand::Function { function: &self.program.functions[id].name };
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
            Tac::Load { target, base, offset } =>
                Json::Load { target: variable(target), base: variable(base), offset: offset.map(operand) },
            Tac::Store { base, offset, source } =>
                Json::Store { base: variable(base), offset: offset.map(operand), source: operand(source) },
            Tac::Clear(block) => Json::Clear { target: variable(block) },
            Tac::Allocate { target, size } => Json::Allocate { target: variable(target), size: operand(size) },
            Tac::Expire(local) => Json::Expire { target: variable(tac::Variable::Local(local)) },
            Tac::Label(label) => Json::Label { label: number(label) },
            Tac::Goto(label) => Json::Goto { label: number(label) },
            Tac::If { sense, condition, label } =>
                Json::If { sense, condition: operand(condition), label: number(label) },
            Tac::IfCompare { sense, relation, left, right, label } =>
                Json::IfCompare { sense, relation: relation.spelling(), left: operand(left), right: operand(right), label: number(label) },
            Tac::Switch { value, table } => {
                let table = &self.body.switches[table];
                let case = |(value, label): (Constant, Label)| Case { value: value.to_string(), label: number(label) };
                let cases = self.program.cases(self.body, value, table).map(case).collect();
                Json::Switch { value: operand(value), cases, default: number(table.default) }
            }
            Tac::Param(value) => Json::Param { value: operand(value) },
            Tac::Call { target, callee: Callee::Direct(id), count } =>
                Json::Call { target: target.map(variable), callee: function(id), count },
            Tac::Call { target, callee: Callee::Indirect(pointer), count } =>
                Json::Call { target: target.map(variable), callee: variable(pointer), count },
            Tac::Return(value) => Json::Return { value: value.map(operand) },
            Tac::VaStart(list) => Json::VaStart { list: operand(list) },
            Tac::VaArg { target, list } => Json::VaArg { target: variable(target), list: operand(list) },
        }
    }

    fn operand(&self, operand: tac::Operand) -> Operand<'a> {
        use tac::Variable::{Local, Object, Temporary};
        match operand {
            tac::Operand::Variable(Temporary(id)) => Operand::Temporary {
                temporary: number(id),
            },
            tac::Operand::Variable(Local(id)) => Operand::Local {
                local: &self.body.locals[id].name,
            },
            tac::Operand::Variable(Object(id)) => Operand::Object {
                object: &self.program.objects[id].name,
            },
            tac::Operand::Constant(id) => Operand::Constant {
                constant: self.body.constants[id].to_string(),
                r#type: self.body.constants[id].ty.spelling(),
            },
        }
    }
}

/// The number in `t1` or `L1`.
fn number(id: impl EntityRef) -> usize {
    id.index() + 1
}
