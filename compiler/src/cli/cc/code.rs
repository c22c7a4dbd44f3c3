//! The flags that shape the machine code: `-O`, `-g`, `-f` and `-m`. Each becomes a setting of the
//! IR, a flag for clang, a macro, or several of those. Of flags that contradict, the last counts.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;

use tacc::{LlvmOptions, Options};

use super::features::{Feature, NO_BUILTINS, feature};
use crate::cli::messages::Complaint;

/// Where the code may be loaded. The number is the value of `__PIC__`.
#[derive(Clone, Copy)]
enum Position {
    Fixed,
    Executable(u8),
    Library(u8),
}

impl Default for Position {
    fn default() -> Self {
        Self::Executable(2)
    }
}

#[derive(Default)]
pub struct CodeFlags {
    pub llvm: LlvmOptions,
    /// What clang is told whenever it runs.
    pub for_clang: Vec<OsString>,
    /// What follows the last `-O`, unless that is `0`.
    level: Option<String>,
    position: Position,
    is_freestanding: bool,
    forbids_interposition: bool,
    has_unwind_tables: bool,
    lacks_asynchronous_tables: bool,
    /// The value of `__CET__`: 1 guards indirect branches, 2 returns, and 3 both.
    control_flow_protection: u8,
    /// A power of two.
    function_alignment: Option<u32>,
    attributes: BTreeMap<&'static str, String>,
    macro_prefixes: Vec<(String, String)>,
}

impl CodeFlags {
    pub fn read(&mut self, flag: &str) -> Result<(), Complaint> {
        let (stem, value) = flag.split_once('=').unwrap_or((flag, ""));
        let is_on = !flag.starts_with("-fno-");
        match flag {
            "-O0" => self.level = None,
            "-O" | "-O1" | "-O2" | "-O3" | "-Os" | "-Oz" | "-Og" => {
                self.level = Some(flag[2..].into())
            }
            "-Ofast" => self.level = Some("3".into()),
            "-g0" | "-ggdb0" => self.llvm.debug_lines = false,
            "-g" | "-g1" | "-g2" | "-g3" | "-ggdb" | "-ggdb1" | "-ggdb2" | "-ggdb3" | "-gdwarf"
            | "-gline-tables-only" => self.llvm.debug_lines = true,
            _ if let Some(Ok(version @ 2..=5)) = flag.strip_prefix("-gdwarf-").map(str::parse) => {
                (self.llvm.debug_lines, self.llvm.dwarf_version) = (true, Some(version))
            }
            "-fpic" => self.position = Position::Library(1),
            "-fPIC" => self.position = Position::Library(2),
            "-fpie" => self.position = Position::Executable(1),
            "-fPIE" => self.position = Position::Executable(2),
            "-fno-pic" | "-fno-PIC" | "-fno-pie" | "-fno-PIE" => self.position = Position::Fixed,
            "-fsemantic-interposition" | "-fno-semantic-interposition" => {
                self.forbids_interposition = !is_on
            }
            "-fplt" | "-fno-plt" => self.llvm.avoids_plt = !is_on,
            "-finline" | "-fno-inline" => self.llvm.never_inlines = !is_on,
            "-fcommon" | "-fno-common" => self.llvm.common = is_on,
            "-fvisibility=hidden" | "-fvisibility=default" => {
                self.llvm.hidden_by_default = value == "hidden"
            }
            "-funwind-tables" | "-fno-unwind-tables" => self.has_unwind_tables = is_on,
            "-fasynchronous-unwind-tables" | "-fno-asynchronous-unwind-tables" => {
                self.lacks_asynchronous_tables = !is_on
            }
            "-ffreestanding" | "-fno-freestanding" => self.is_freestanding = is_on,
            "-fhosted" | "-fno-hosted" => self.is_freestanding = !is_on,
            "-fcf-protection=none" => self.control_flow_protection = 0,
            "-fcf-protection=branch" => self.control_flow_protection = 1,
            "-fcf-protection=return" => self.control_flow_protection = 2,
            "-fcf-protection=full" | "-fcf-protection" => self.control_flow_protection = 3,
            "-falign-functions" | "-fno-align-functions" => self.function_alignment = None,
            _ if let ("-falign-functions", Ok(bytes @ 0..=65536_u32)) = (stem, value.parse()) => {
                self.function_alignment = Some(bytes.next_power_of_two())
            }
            _ if let "-fdebug-prefix-map" | "-fmacro-prefix-map" | "-ffile-prefix-map" = stem => {
                let (old, new) = (value.rsplit_once('='))
                    .ok_or_else(|| format!("`{flag}` needs the form `{stem}=OLD=NEW`"))?;
                if stem != "-fmacro-prefix-map" {
                    self.llvm.add_debug_prefix(old, new);
                }
                if stem != "-fdebug-prefix-map" {
                    self.macro_prefixes.push((old.into(), new.into()));
                }
                self.for_clang.push(flag.into());
            }
            _ => match feature(flag) {
                Feature::Harmless => {}
                Feature::ForClang => self.for_clang.push(flag.into()),
                Feature::Attribute { group, text } => {
                    _ = self.attributes.insert(group, text.into())
                }
                Feature::Unsupported => return Err(format!("tacc does not support `{flag}`")),
            },
        }
        Ok(())
    }

    /// `--param NAME=VALUE`. All but `ssp-buffer-size` tune gcc's own passes, and are ignored.
    pub fn read_parameter(&mut self, parameter: &str) -> Result<(), Complaint> {
        if let Some(size) = parameter.strip_prefix("ssp-buffer-size=") {
            let size: u32 = (size.parse()).map_err(|_| format!("`{parameter}` needs a number"))?;
            let text = format!("\"stack-protector-buffer-size\"=\"{size}\"");
            self.attributes.insert("canary's buffer", text);
        }
        Ok(())
    }

    /// Settles what depends on several flags, and adds their macros to `options`.
    pub fn finish(&mut self, is_shared: bool, mut options: Options) -> Options {
        // Code that is linked into a library at once needs no `-fPIC`.
        if is_shared && !matches!(self.position, Position::Library(_)) {
            self.position = Position::Library(2);
        }
        self.finish_ir();
        self.finish_clang();
        for (old, new) in &self.macro_prefixes {
            options = options.macro_prefix(old, new);
        }
        if self.level.is_some() && !self.llvm.never_inlines {
            options = options.undefine("__NO_INLINE__");
        }
        if self.is_freestanding {
            options = options
                .undefine("__STDC_HOSTED__")
                .show_warning("main", false);
        }
        let definitions = self.macros().map(|(name, value)| format!("{name}={value}"));
        definitions.fold(options, Options::define)
    }

    /// What clang needs to give an assembly file its line table.
    pub fn debug_flag(&self) -> Option<OsString> {
        let version = self.llvm.dwarf_version.unwrap_or(4);
        (self.llvm.debug_lines).then(|| format!("-gdwarf-{version}").into())
    }

    fn finish_ir(&mut self) {
        let is_library = matches!(self.position, Position::Library(_));
        let implied = [
            (self.is_for_size(), "optsize"),
            (self.is_freestanding, NO_BUILTINS),
        ];
        let named = self.attributes.values().filter(|text| !text.is_empty());
        let attributes: BTreeSet<_> = named.cloned().chain(chosen(implied)).collect();
        let allows_interposition = is_library && !self.forbids_interposition;
        let protection = self.control_flow_protection;
        let module_flags = [
            (allows_interposition, "SemanticInterposition"),
            (self.llvm.avoids_plt, "RtLibUseGOT"),
            (protection & 1 != 0, "cf-protection-branch"),
            (protection & 2 != 0, "cf-protection-return"),
        ];
        self.llvm.function_attributes = attributes.into_iter().collect();
        self.llvm.module_flags = chosen(module_flags).collect();
        self.llvm.for_executable = !is_library;
        self.llvm.fixed_addresses = matches!(self.position, Position::Fixed);
        self.llvm.omits_unwind_tables = self.lacks_asynchronous_tables && !self.has_unwind_tables;
    }

    fn finish_clang(&mut self) {
        self.for_clang.push(match self.position {
            Position::Fixed => "-fno-pic".into(),
            Position::Executable(_) => "-fPIE".into(),
            Position::Library(_) => "-fPIC".into(),
        });
        // Only clang's own assembler knows `.addrsig`, and `-S` must serve gcc's too.
        self.for_clang.insert(0, "-fno-addrsig".into());
        // First, as clang lets a later `-O` undo `-fno-vectorize`.
        if let Some(level) = &self.level {
            self.for_clang.insert(0, format!("-O{level}").into());
        }
        if let Some(bytes) = self.function_alignment {
            let option = format!("-align-all-functions={}", bytes.ilog2());
            self.for_clang.extend(["-mllvm".into(), option.into()]);
        }
    }

    /// The macros by which gcc tells a program of these flags.
    fn macros(&self) -> impl Iterator<Item = (&'static str, u8)> {
        let (pic, pie) = match self.position {
            Position::Fixed => (None, None),
            Position::Executable(level) => (Some(level), Some(level)),
            Position::Library(level) => (Some(level), None),
        };
        let canary = self.attributes.get("canary").map_or("", String::as_str);
        let protection = self.control_flow_protection;
        let macros = [
            ("__PIC__", pic),
            ("__pic__", pic),
            ("__PIE__", pie),
            ("__pie__", pie),
            ("__OPTIMIZE__", self.level.is_some().then_some(1)),
            ("__OPTIMIZE_SIZE__", self.is_for_size().then_some(1)),
            ("__STDC_HOSTED__", self.is_freestanding.then_some(0)),
            ("__SSP__", (canary == "ssp").then_some(1)),
            ("__SSP_ALL__", (canary == "sspreq").then_some(2)),
            ("__SSP_STRONG__", (canary == "sspstrong").then_some(3)),
            ("__CET__", (protection != 0).then_some(protection)),
        ];
        macros
            .into_iter()
            .filter_map(|(name, value)| Some((name, value?)))
    }

    fn is_for_size(&self) -> bool {
        matches!(self.level.as_deref(), Some("s" | "z"))
    }
}

/// The words whose conditions hold.
fn chosen<const N: usize>(words: [(bool, &str); N]) -> impl Iterator<Item = String> {
    let held = words.into_iter().filter(|&(holds, _)| holds);
    held.map(|(_, word)| word.to_owned())
}
