//! Calls, and `asm`, which takes its operands as a call does.

use smallvec::SmallVec;

use super::function::FunctionLowering;
use super::record::Step;
use crate::check::tree::{AssemblyId, ExprId, ExprKind};
use tac::{Callee, Instruction, Operand, Parameters, Prototype, Role, Scalar, Variable};

impl FunctionLowering<'_> {
    /// `f(a, b + 1)`. All the arguments are computed, left to right, before any is passed:
    ///
    /// ```text
    /// t1 = b + 1
    /// param a
    /// param t1
    /// t2 = call f, 2
    /// ```
    pub(super) fn call(&mut self, id: ExprId, needs_value: bool) -> Option<Variable> {
        let expr = self.unit[id];
        let ExprKind::Call(callee, arguments) = expr.kind else {
            unreachable!("only a call is passed here")
        };
        let arguments = arguments.as_slice(&self.unit.tree.arguments);
        let parameters = self.declared_parameters(callee);
        let callee = match self.unit.direct_callee(callee) {
            Some(function) => Callee::Direct(self.builder.function(function)),
            None => Callee::Indirect(self.variable(callee)),
        };
        let values: SmallVec<[Operand; 8]> = arguments
            .iter()
            .map(|&argument| self.value(argument))
            .collect();
        self.builder.location = expr.location;
        for (value, &argument) in values.into_iter().zip(arguments) {
            let class = self.class(self.unit.ty(argument));
            self.builder.emit(Instruction::Param(value, class));
        }
        let result = (!expr.ty.is_void()).then(|| self.ty(expr.ty));
        // Machine code must make room for a block, and pop a `long double`, wanted or not.
        let (target, dropped) = match result {
            Some(tac::Type::Scalar(ty)) if !needs_value && ty != Scalar::F80 => (None, Some(ty)),
            _ => (result.map(|ty| self.builder.temporary(ty)), None),
        };
        let class = target.and_then(|_| self.class(expr.ty));
        self.builder.emit(Instruction::Call {
            target,
            callee,
            count: arguments.len() as u32,
            class,
            prototype: Prototype {
                dropped,
                parameters,
            },
        });
        self.record(Step::Operation(id, Role::None));
        target
    }

    fn declared_parameters(&self, callee: ExprId) -> Parameters {
        let types = &self.unit.types;
        let signature = types
            .pointee(self.unit.ty(callee))
            .and_then(|function| types.signature(function));
        match signature.filter(|signature| signature.is_prototype) {
            Some(signature) if signature.variadic => u8::try_from(signature.parameters.len())
                .map_or(Parameters::Unknown, Parameters::Variadic),
            Some(_) => Parameters::Fixed,
            None => Parameters::Unknown,
        }
    }

    /// `asm("" : "+r"(x) : "r"(y))`:
    ///
    /// ```text
    /// t1 = &x
    /// param t1
    /// param y
    /// asm "" : "+r" i32, "r"
    /// ```
    pub(super) fn assembly(&mut self, id: AssemblyId) {
        let checked = &self.unit.tree.assemblies[id];
        let location = self.builder.location;
        let values: Vec<Operand> = checked
            .operands
            .iter()
            .map(|operand| self.value(operand.value))
            .collect();
        self.builder.location = location;
        for value in values {
            self.builder.emit(Instruction::Param(value, None));
        }
        let operands = checked.operands.iter().map(|operand| tac::AssemblyOperand {
            constraint: operand.constraint.clone(),
            pointee: operand.pointee.map(|ty| self.ty(ty)),
        });
        let assembly = tac::Assembly {
            template: "".into(),
            operands: operands.collect(),
            clobbers: checked.clobbers.clone(),
        };
        let id = self.builder.body.assemblies.push(assembly);
        self.builder.emit(Instruction::Asm(id));
    }
}
