//! LLVM's attributes of a function: those that the command line gives every one, and its own.

use super::options::LlvmOptions;
use super::spelling;
use tac::{Emission, Flags};

/// The line that defines `#0`.
pub fn shared_group(options: &LlvmOptions) -> String {
    format!(
        "attributes #0 = {{ {} }}",
        shared(options).collect::<Vec<_>>().join(" ")
    )
}

fn shared(options: &LlvmOptions) -> impl Iterator<Item = &str> {
    let chosen = options.function_attributes.iter().map(String::as_str);
    ["nounwind", "uwtable", "\"tune-cpu\"=\"generic\""]
        .into_iter()
        .filter(|&word| word != "uwtable" || !options.omits_unwind_tables)
        .chain(chosen)
}

/// What follows the parameters in a function's first line.
pub fn of_definition(emission: &Emission, options: &LlvmOptions) -> String {
    let has = |flags| emission.flags.intersects(flags);
    let is_canary = |word: &str| word.starts_with("ssp");
    let is_overridden = |word: &str| {
        (is_canary(word) && has(Flags::STACK_PROTECT | Flags::NO_STACK_PROTECTOR))
            || (matches!(word, "optsize" | "minsize") && has(Flags::OPTNONE))
    };
    let mut words: Vec<String> = match shared(options).any(is_overridden) {
        true => shared(options)
            .filter(|word| !is_overridden(word))
            .map(str::to_owned)
            .collect(),
        false => vec!["#0".to_owned()],
    };
    let is_never_inlined = has(Flags::NOINLINE | Flags::OPTNONE)
        || (options.never_inlines && !has(Flags::ALWAYS_INLINE));
    let own = [
        (is_never_inlined, "noinline"),
        (
            has(Flags::ALWAYS_INLINE) && !is_never_inlined,
            "alwaysinline",
        ),
        (has(Flags::OPTNONE), "optnone"),
        (
            has(Flags::FORCE_ALIGN_ARG_POINTER),
            "alignstack(16) \"stackrealign\"",
        ),
        // As in gcc, `stack_protect` adds a canary only if a flag has turned stack protection on.
        (
            has(Flags::STACK_PROTECT) && shared(options).any(is_canary),
            "sspreq",
        ),
    ];
    words.extend(
        own.into_iter()
            .filter(|&(applies, _)| applies)
            .map(|(_, word)| word.to_owned()),
    );
    words.extend(
        emission
            .section
            .iter()
            .map(|name| format!("section {}", spelling::quoted(name.as_bytes()))),
    );
    words.extend(emission.align.map(|align| format!("align {align}")));
    words.join(" ")
}

pub fn of_call(flags: Flags) -> &'static str {
    if flags.contains(Flags::RETURNS_TWICE) {
        " returns_twice"
    } else if flags.contains(Flags::NORETURN) {
        " noreturn"
    } else {
        ""
    }
}
