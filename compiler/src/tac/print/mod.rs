//! Writes a program as text. This file has the declarations; `code` has the instructions.

mod code;
mod page;
mod words;

use cranelift_entity::EntityRef;

use super::spelling::{suffix, write_decimal, write_name, write_number, write_quoted};
use super::{
    Body, Datum, Definition, Function, FunctionId, Instruction, Linkage, LocalId, Object, ObjectId,
    Operand, Scalar, TemporaryId, Type, Unit, VERSION, Value, Variable,
};
use page::Page;
use words::Words;

/// Appends a verified program's text to `out`.
pub fn print(program: &Unit, out: &mut Vec<u8>) {
    const BYTES_PER_INSTRUCTION: usize = 40;
    let bodies = program.bodies().map(|(_, body)| body.code.len());
    out.reserve(bodies.sum::<usize>() * BYTES_PER_INSTRUCTION);

    let mut printer = Printer::new(program, std::mem::take(out));
    printer.unit();
    *out = printer.page.take();
}

pub struct Printer<'a> {
    program: &'a Unit,
    page: Page<'a>,
    /// Indexed by [`Operand::coordinates`].
    operands: [Words; 4],
    functions: Words,
    labels: Words,
    /// The temporaries of each scalar type, kept between functions for its memory.
    scalar_temporaries: [Vec<TemporaryId>; Scalar::Ptr as usize + 1],
}

impl<'a> Printer<'a> {
    pub fn new(program: &'a Unit, text: Vec<u8>) -> Self {
        let mut operands: [Words; 4] = Default::default();
        let objects = program.objects.values();
        operands[Operand::OBJECTS] = Words::of(objects.map(|it| it.name.as_str()), write_name);
        let functions = program.functions.values();
        Self {
            program,
            page: Page::new(text, &program.files),
            operands,
            functions: Words::of(functions.map(|it| it.name.as_str()), write_name),
            labels: Words::default(),
            scalar_temporaries: Default::default(),
        }
    }

    /// Makes `body` the function whose instructions are printed.
    pub fn enter(&mut self, body: &Body) {
        let locals = body.locals.values().map(|it| it.name.as_str());
        self.operands[Operand::LOCALS].replace(locals, write_name);
        self.operands[Operand::CONSTANTS].replace(body.constants.values(), |&constant, text| {
            if constant.is_null() {
                text.extend_from_slice(b"null");
            } else {
                write_number(constant, suffix(constant.ty), text);
            }
        });
        self.operands[Operand::TEMPORARIES].count_to(body.temporaries.len(), b't');
        self.labels.count_to(body.label_count as usize, b'L');
    }

    /// One instruction of the function that was entered, with no indentation and no mark.
    pub fn instruction_text(&mut self, body: &Body, instruction: &Instruction) -> String {
        self.instruction(body, instruction);
        String::from_utf8(self.page.take()).expect("the text is UTF-8")
    }

    fn unit(&mut self) {
        let program = self.program;
        self.page.put("tac ");
        write_decimal(VERSION.into(), &mut self.page.text);
        self.page.end_line();

        for (id, function) in &program.functions {
            if function.body.is_none() {
                self.function_head(id, function);
                self.page.end_line();
            }
        }
        for (id, object) in &program.objects {
            self.object(id, object);
        }
        for (id, function) in &program.functions {
            if let Some(body) = &function.body {
                self.page.end_line();
                self.enter(body);
                self.function_head(id, function);
                self.signature(function, body);
                self.variables(body);
                self.code(body);
                self.page.put("end");
                self.page.end_line();
            }
        }
        self.page.put("\nend tac\n");
    }

    fn storage(&mut self, elsewhere: bool, linkage: Linkage) {
        if elsewhere {
            self.page.put("extern ");
        }
        if linkage == Linkage::Internal {
            self.page.put("static ");
        }
    }

    fn ty(&mut self, ty: Type) {
        match ty {
            Type::Scalar(scalar) => self.page.put(scalar.spelling()),
            Type::Block { size, align } => {
                self.page.put("block(");
                write_decimal(size, &mut self.page.text);
                self.page.put(", ");
                write_decimal(align.into(), &mut self.page.text);
                self.page.put(")");
            }
        }
    }

    fn object(&mut self, id: ObjectId, object: &Object) {
        self.page.set_source(object.line);
        self.storage(object.definition == Definition::Elsewhere, object.linkage);
        if object.read_only {
            self.page.put("const ");
        }
        self.ty(object.ty);
        self.page.put(" ");
        self.object_name(id);
        if let Definition::Initialized(data) = &object.definition {
            self.page.put(" = ");
            self.data(object.ty, data);
        }
        self.page.end_line();
    }

    /// Writes a number's type only where it changes, and an offset only after a gap.
    fn data(&mut self, ty: Type, data: &[Datum]) {
        let braced = match data {
            [] => return self.page.put("{}"),
            [Datum { offset: 0, value }] => {
                matches!(value, Value::Constant(constant) if ty != constant.ty.into())
            }
            _ => true,
        };
        if braced {
            self.page.put("{ ");
        }
        let (mut number_type, mut next_offset) = (ty, 0);
        for (index, datum) in data.iter().enumerate() {
            if index > 0 {
                self.page.put_comma();
            }
            if datum.offset != next_offset {
                self.page.put("[");
                write_decimal(datum.offset, &mut self.page.text);
                self.page.put("] ");
            }
            self.value(&datum.value, &mut number_type);
            next_offset = datum.offset + datum.value.size();
        }
        if braced {
            self.page.put(" }");
        }
    }

    fn value(&mut self, value: &Value, number_type: &mut Type) {
        match *value {
            Value::Constant(constant) if constant.is_null() => self.page.put("null"),
            Value::Constant(constant) => {
                if *number_type != constant.ty.into() {
                    *number_type = constant.ty.into();
                    self.ty(*number_type);
                    self.page.put(" ");
                }
                write_number(constant, "", &mut self.page.text);
            }
            Value::Bytes(ref bytes) => write_quoted(bytes, b'"', &mut self.page.text),
            Value::Object(id, addend) => {
                self.page.put("&");
                self.object_name(id);
                if addend != 0 {
                    self.page.put(if addend < 0 { " - " } else { " + " });
                    write_decimal(addend.unsigned_abs(), &mut self.page.text);
                }
            }
            Value::Function(id) => {
                self.page.put("&");
                self.function_name(id);
            }
        }
    }

    fn function_head(&mut self, id: FunctionId, function: &Function) {
        self.page.set_source(function.line);
        self.storage(function.body.is_none(), function.linkage);
        self.page.put("function ");
        self.function_name(id);
    }

    /// A mark is for a whole line of text, so the parameters break where the source's do.
    fn signature(&mut self, function: &Function, body: &Body) {
        self.page.put("(");
        let mut line = function.line;
        for (id, parameter) in body.locals.iter().take(body.parameter_count as usize) {
            let first = id.index() == 0;
            if parameter.line != line {
                line = parameter.line;
                self.page.put(if first { "" } else { "," });
                self.page.end_line();
                self.page.set_source(line);
                self.page.put("        ");
            } else if !first {
                self.page.put_comma();
            }
            self.ty(parameter.ty);
            self.page.put(" ");
            self.local_name(id);
        }
        if body.variadic {
            let alone = body.parameter_count == 0;
            self.page.put(if alone { "..." } else { ", ..." });
        }
        self.page.put(")");
        if let Some(result) = body.result {
            self.page.put(" -> ");
            self.ty(result);
        }
        self.page.end_line();
    }

    /// Declares the locals in order, and then the temporaries by type.
    fn variables(&mut self, body: &Body) {
        let parameter_count = body.parameter_count as usize;
        let locals = &body.locals.values().as_slice()[parameter_count..];
        let mut next = parameter_count;
        for run in locals.chunk_by(|a, b| (a.ty, a.line) == (b.ty, b.line)) {
            self.page.set_source(run[0].line);
            let ids = (next..next + run.len()).map(LocalId::new);
            self.declaration(run[0].ty, ids, Self::local_name);
            next += run.len();
        }

        let mut scalars = std::mem::take(&mut self.scalar_temporaries);
        let mut blocks = Vec::new();
        for (id, &ty) in &body.temporaries {
            match ty {
                Type::Scalar(scalar) => scalars[scalar as usize].push(id),
                Type::Block { .. } => blocks.push((ty, id)),
            }
        }
        for ids in &mut scalars {
            if let Some(&first) = ids.first() {
                self.declaration(body.temporaries[first], ids.drain(..), Self::temporary);
            }
        }
        self.scalar_temporaries = scalars;
        blocks.sort_unstable();
        for run in blocks.chunk_by(|a, b| a.0 == b.0) {
            self.declaration(run[0].0, run.iter().map(|&(_, id)| id), Self::temporary);
        }

        if !locals.is_empty() || !body.temporaries.is_empty() {
            self.page.end_line();
        }
    }

    fn declaration<Id>(
        &mut self,
        ty: Type,
        ids: impl Iterator<Item = Id>,
        name: impl Fn(&mut Self, Id),
    ) {
        self.page.put("    ");
        self.ty(ty);
        self.page.put(" ");
        for (index, id) in ids.enumerate() {
            if index > 0 {
                self.page.put_comma();
            }
            name(self, id);
        }
        self.page.end_line();
    }

    #[inline(always)]
    fn operand(&mut self, operand: impl Into<Operand>) {
        let (kind, index) = operand.into().coordinates();
        self.operands[kind].copy(index, &mut self.page.text);
    }

    fn object_name(&mut self, id: ObjectId) {
        self.operand(Variable::Object(id));
    }

    fn function_name(&mut self, id: FunctionId) {
        self.functions.copy(id.index(), &mut self.page.text);
    }

    fn local_name(&mut self, id: LocalId) {
        self.operand(Variable::Local(id));
    }

    #[inline(always)]
    fn temporary(&mut self, id: TemporaryId) {
        self.operand(Variable::Temporary(id));
    }
}
