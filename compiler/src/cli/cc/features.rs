//! gcc's `-f`, `-m` and `-g` flags that need no code of their own. `code.rs` obeys the others, and
//! a flag that neither knows is refused.

pub enum Feature {
    /// tacc's code is already as the flag asks, or the flag only advises an optimizer.
    Harmless,
    /// clang obeys it as it makes machine code, or links.
    ForClang,
    /// An attribute of LLVM's that every function gets, in place of any other of its group.
    Attribute {
        group: &'static str,
        text: &'static str,
    },
    Unsupported,
}

/// Flags that let an optimizer assume more. Ours never does, so they and their `no-` forms all
/// hold.
const PERMISSIONS: &str = "aggressive-loop-optimizations associative-math cx-limited-range \
    excess-precision fast-math finite-math-only fp-contract math-errno merge-all-constants \
    reciprocal-math signed-zeros strict-aliasing strict-overflow unsafe-math-optimizations wrapv \
    wrapv-pointer";

/// These steer gcc's own passes, or its C++, and no program can tell. Each may also be written with
/// `no-`, and with any `=value`.
const ADVICE: &str = "align-jumps align-labels align-loops crossjumping \
    eliminate-unused-debug-types expensive-optimizations fat-lto-objects gcse ident inline-functions \
    inline-functions-called-once inline-limit ipa-cp ipa-pta ipa-sra lto lto-partition \
    merge-constants peel-loops permissive random-seed schedule-insns schedule-insns2 tracer \
    use-linker-plugin var-tracking var-tracking-assignments visibility-inlines-hidden";

/// Flags that ask for what tacc does anyway.
const ALREADY_SO: &str = "-fasm -fdollars-in-identifiers -fexec-charset=UTF-8 -finput-charset=UTF-8 \
    -fdiagnostics-show-option -fmessage-length=0 -fshow-column -fno-exceptions -fno-gnu89-inline \
    -fno-rounding-math -fno-sanitize=all -fno-short-enums -fno-stack-check -fno-trapping-math \
    -fno-trapv -fno-unsigned-bitfields -fno-unsigned-char -fsigned-bitfields -fsigned-char \
    -m64 -mfpmath=sse -mmmx -msse -msse2 -mno-omit-leaf-frame-pointer -momit-leaf-frame-pointer \
    -gno-column-info -gno-record-gcc-switches -gno-split-dwarf -gno-strict-dwarf -gstrict-dwarf";

/// These only add remarks to the debugging information, and do not turn it on.
const REMARKS: &str = "-gcolumn-info -grecord-gcc-switches";

/// Each may also be written with `no-`.
const FOR_CLANG: &str = "addrsig data-sections function-sections slp-vectorize tree-slp-vectorize \
    tree-vectorize unroll-loops vectorize zero-initialized-in-bss";

const INSTRUCTION_SETS: &str = "sse3 ssse3 sse4.1 sse4.2 popcnt bmi bmi2 avx avx2";

pub fn feature(flag: &str) -> Feature {
    let is_in = |list: &str, name: &str| list.split(' ').any(|known| known == name);
    let attribute = |group, text| Feature::Attribute { group, text };
    let (kind, name) = flag.split_at(2);
    let stem = name.split('=').next().unwrap_or(name);
    let positive = stem.strip_prefix("no-").unwrap_or(stem);
    match flag {
        "-mno-red-zone" => attribute("red zone", "noredzone"),
        "-mred-zone" => attribute("red zone", ""),
        "-fstack-protector" => attribute("canary", "ssp"),
        "-fstack-protector-strong" => attribute("canary", "sspstrong"),
        "-fstack-protector-all" => attribute("canary", "sspreq"),
        "-fno-stack-protector" => attribute("canary", ""),
        "-fstack-clash-protection" => attribute("probes", "\"probe-stack\"=\"inline-asm\""),
        "-fno-stack-clash-protection" => attribute("probes", ""),
        "-fno-omit-frame-pointer" => attribute("frame", "\"frame-pointer\"=\"all\""),
        "-fomit-frame-pointer" => attribute("frame", ""),
        "-fno-optimize-sibling-calls" => attribute("tail calls", "\"disable-tail-calls\"=\"true\""),
        "-foptimize-sibling-calls" => attribute("tail calls", ""),
        "-fno-delete-null-pointer-checks" => attribute("null", "null_pointer_is_valid"),
        "-fdelete-null-pointer-checks" => attribute("null", ""),
        "-fno-jump-tables" => attribute("tables", "\"no-jump-tables\"=\"true\""),
        "-fjump-tables" => attribute("tables", ""),
        "-fno-builtin" => attribute("builtins", NO_BUILTINS),
        "-fbuiltin" => attribute("builtins", ""),
        _ if flag.starts_with("-fno-builtin-") => attribute("one builtin", NO_BUILTINS),
        // With this, a loop in one's own `memset` does not become a call of `memset`.
        "-fno-tree-loop-distribute-patterns" => attribute("loops", NO_BUILTINS),
        "-ftree-loop-distribute-patterns" => attribute("loops", ""),
        "-gz" | "-gz=zlib" | "-gz=none" => Feature::ForClang,
        _ if is_in(ALREADY_SO, flag) || is_in(REMARKS, flag) => Feature::Harmless,
        _ => match kind {
            "-m" if is_in(INSTRUCTION_SETS, name) || matches!(stem, "arch" | "tune") => {
                Feature::ForClang
            }
            "-f" if is_in(FOR_CLANG, positive) || stem == "use-ld" => Feature::ForClang,
            "-f" if is_in(PERMISSIONS, positive) || is_in(ADVICE, positive) => Feature::Harmless,
            _ => Feature::Unsupported,
        },
    }
}

/// LLVM then assumes nothing of a function from its name, and makes no loop into a call.
pub const NO_BUILTINS: &str = "\"no-builtins\"";
