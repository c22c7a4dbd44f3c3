//! The metadata that lets a debugger stop on a line and show a backtrace.

use std::fmt::Write as _;

use cranelift_entity::EntityRef;

use super::names::quoted;
use crate::tac::{FileId, Function, Line, Unit};

/// Numbered nodes. The unit's files come first, so a file's node has the file's number.
pub struct DebugInfo {
    nodes: Vec<String>,
    compile_unit: usize,
}

/// A function's node, and the file that it is in.
#[derive(Clone, Copy)]
pub struct Subprogram {
    pub node: usize,
    file: FileId,
}

impl DebugInfo {
    pub fn new(unit: &Unit, source_name: &str) -> Self {
        let folder = std::env::current_dir().unwrap_or_default();
        let folder = quoted(folder.as_os_str().as_encoded_bytes());
        let names = unit.files.values().map(String::as_str).chain([source_name]);
        let file = |name: &str| {
            format!(
                "!DIFile(filename: {}, directory: {folder})",
                quoted(name.as_bytes())
            )
        };
        let mut info = Self {
            nodes: names.map(file).collect(),
            compile_unit: 0,
        };
        info.compile_unit = info.add(format!("distinct !DICompileUnit(language: DW_LANG_C11, file: !{}, producer: \"tacc\", emissionKind: FullDebug)", unit.files.len()));
        info
    }

    pub fn subprogram(&mut self, function: &Function) -> Subprogram {
        let (name, Line { file, number }) = (quoted(function.name.as_bytes()), function.line);
        let node = self.add(format!(
            "distinct !DISubprogram(name: {name}, file: !{}, line: {number}, scopeLine: {number}, \
             type: !DISubroutineType(types: !{{}}), spFlags: DISPFlagDefinition, unit: !{})",
            file.index(),
            self.compile_unit
        ));
        Subprogram { node, file }
    }

    /// What ends an instruction that comes from `line`.
    pub fn location(&mut self, within: Subprogram, line: Line) -> String {
        let mut scope = within.node;
        if line.file != within.file {
            scope = self.add(format!(
                "!DILexicalBlockFile(scope: !{scope}, file: !{}, discriminator: 0)",
                line.file.index()
            ));
        }
        format!(
            ", !dbg !{}",
            self.add(format!(
                "!DILocation(line: {}, scope: !{scope})",
                line.number
            ))
        )
    }

    pub fn finish(mut self, out: &mut String) {
        let [dwarf, format] = ["\"Dwarf Version\", i32 4", "\"Debug Info Version\", i32 3"]
            .map(|flag| self.add(format!("!{{i32 2, !{flag}}}")));
        _ = writeln!(
            out,
            "\n!llvm.dbg.cu = !{{!{}}}\n!llvm.module.flags = !{{!{dwarf}, !{format}}}",
            self.compile_unit
        );
        for (number, node) in self.nodes.iter().enumerate() {
            _ = writeln!(out, "!{number} = {node}");
        }
    }

    fn add(&mut self, node: String) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }
}
