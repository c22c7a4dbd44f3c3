//! gcc's `-f` and `-m` flags. One that would change the code is obeyed or refused, never ignored.

pub enum Feature {
    /// tacc's code is already as the flag asks, or the flag only advises an optimizer.
    Harmless,
    /// clang obeys it as it makes machine code.
    ForClang,
    /// An attribute of LLVM's that every function gets, in place of any other of its group.
    Attribute {
        group: &'static str,
        text: &'static str,
    },
    Refused,
}

/// Each may also be written with `no-`, and with any `=value`.
const EITHER_WAY: &str = "aggressive-loop-optimizations align-functions align-jumps align-labels \
    align-loops asm asynchronous-unwind-tables caret-diagnostics delete-null-pointer-checks \
    diagnostics-format diagnostics-show-caret diagnostics-show-option dollars-in-identifiers \
    eliminate-unused-debug-types expensive-optimizations fat-lto-objects gcse ident inline-functions \
    inline-functions-called-once inline-limit ipa-cp ipa-pta ipa-sra lto math-errno max-errors \
    merge-all-constants merge-constants message-length peel-loops plt schedule-insns \
    schedule-insns2 semantic-interposition show-column strict-aliasing strict-overflow tracer \
    trapping-math tree-loop-distribute-patterns tree-vectorize unroll-loops unwind-tables \
    var-tracking var-tracking-assignments vectorize visibility-inlines-hidden wrapv \
    zero-initialized-in-bss error-limit fast-math finite-math-only unsafe-math-optimizations \
    associative-math reciprocal-math fp-contract excess-precision permissive";

const AS_WRITTEN: &str = "signed-char no-unsigned-char signed-bitfields no-unsigned-bitfields hosted \
    no-exceptions no-short-enums no-trapv no-rounding-math no-stack-check no-gnu89-inline \
    cf-protection=none input-charset=UTF-8 exec-charset=UTF-8 no-sanitize=all";

const FOR_CLANG: &str = "function-sections data-sections no-function-sections no-data-sections \
    no-addrsig addrsig";

pub fn feature(flag: &str) -> Feature {
    let is_in = |list: &str, name: &str| list.split(' ').any(|it| it == name);
    let attribute = |group, text| Feature::Attribute { group, text };
    let (kind, name) = flag.split_at(2);
    let stem = name.split('=').next().unwrap_or(name);
    match (kind, name) {
        (
            "-m",
            "64"
            | "sse"
            | "sse2"
            | "mmx"
            | "fpmath=sse"
            | "red-zone"
            | "no-omit-leaf-frame-pointer"
            | "omit-leaf-frame-pointer",
        ) => Feature::Harmless,
        ("-m", "no-red-zone") => attribute("red zone", "noredzone"),
        (
            "-m",
            "sse3" | "ssse3" | "sse4.1" | "sse4.2" | "popcnt" | "bmi" | "bmi2" | "avx" | "avx2",
        ) => Feature::ForClang,
        ("-m", _) if matches!(stem, "arch" | "tune") => Feature::ForClang,
        ("-m", _) => Feature::Refused,
        (_, "stack-protector") => attribute("canary", "ssp"),
        (_, "stack-protector-strong") => attribute("canary", "sspstrong"),
        (_, "stack-protector-all") => attribute("canary", "sspreq"),
        (_, "no-stack-protector") => attribute("canary", ""),
        (_, "stack-clash-protection") => attribute("probes", "\"probe-stack\"=\"inline-asm\""),
        (_, "no-stack-clash-protection") => attribute("probes", ""),
        (_, "no-omit-frame-pointer") => attribute("frame", "\"frame-pointer\"=\"all\""),
        (_, "omit-frame-pointer") => attribute("frame", ""),
        (_, "no-optimize-sibling-calls") => {
            attribute("tail calls", "\"disable-tail-calls\"=\"true\"")
        }
        (_, "optimize-sibling-calls") => attribute("tail calls", ""),
        (_, "no-inline" | "inline") => Feature::Harmless,
        (_, "builtin") => attribute("builtins", ""),
        _ if name == "freestanding" || name.starts_with("no-builtin") => {
            attribute("builtins", "\"no-builtins\"")
        }
        _ if is_in(FOR_CLANG, name) || matches!(stem, "use-ld" | "debug-prefix-map") => {
            Feature::ForClang
        }
        _ if is_in(AS_WRITTEN, name) || is_in(EITHER_WAY, stem.trim_start_matches("no-")) => {
            Feature::Harmless
        }
        _ => Feature::Refused,
    }
}
