//! The metadata that lets a debugger stop on a line and show a backtrace.

use std::fmt::Write as _;

use cranelift_entity::EntityRef;

use super::options::LlvmOptions;
use super::spelling::quoted;
use tac::{FileId, Function, Line, Unit};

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
    pub fn new(unit: &Unit, source_name: &str, options: &LlvmOptions) -> Self {
        let mapped = |path: &str| quoted(options.prefix_map.apply(path).as_bytes());
        let folder = mapped(&options.folder.to_string_lossy());
        let names = unit.files.values().map(String::as_str).chain([source_name]);
        let file = |name: &str| format!("!DIFile(filename: {}, directory: {folder})", mapped(name));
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

    /// Writes the nodes, and gives their count.
    pub fn finish(self, out: &mut String) -> usize {
        _ = writeln!(out, "\n!llvm.dbg.cu = !{{!{}}}", self.compile_unit);
        for (number, node) in self.nodes.iter().enumerate() {
            _ = writeln!(out, "!{number} = {node}");
        }
        self.nodes.len()
    }

    fn add(&mut self, node: String) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }
}
