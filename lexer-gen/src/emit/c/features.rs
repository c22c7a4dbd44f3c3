//! What a specification needs of its scanner, so that the scanner pays for nothing else.

use crate::automata::backing_up;
use crate::construction::Construction;
use crate::settings::Layout;
use crate::spec::options::OPTIONAL_FUNCTIONS;
use crate::spec::{Spec, code};
use scan::Context;

pub(super) struct Features<'a> {
    spec: &'a Spec,
    layout: Layout,
    more: bool,
    pub reject: bool,
    /// Whether the scanner can read far past the end of a token, and so needs a memo.
    pub memo: bool,
    /// Whether some rule is `r/s` with both parts of varying length.
    pub variable_context: bool,
    /// Whether `input` also has its C++ name. A C program may have a `yyinput` of its own.
    yyinput: bool,
}

impl<'a> Features<'a> {
    pub fn of(construction: &'a Construction) -> Self {
        let Construction { spec, dfa, .. } = construction;
        let contexts = || construction.rule_set.contexts.iter();
        Self {
            layout: construction.settings.layout,
            memo: contexts().any(|&context| is_long(context))
                || backing_up::is_unbounded(dfa, construction.first_states(dfa)),
            variable_context: contexts().any(|context| matches!(context, Context::Variable { .. })),
            ..Self::of_interface(spec)
        }
    }

    /// The features that need no DFA, which are all that a header asks about.
    pub fn of_interface(spec: &'a Spec) -> Self {
        let text = &spec.source.text;
        let rejects = || code::mentions(text, spec.actions_and_declarations(), "REJECT");
        let mut words = spec
            .all_code()
            .flat_map(|range| code::identifiers(text, range));
        let calls_yyinput = words.any(|(word, span)| {
            let rest = text[span.end..].trim_ascii_start().strip_prefix(b"(");
            let arguments = rest.unwrap_or_default().trim_ascii_start();
            word == b"yyinput"
                && (arguments.starts_with(b")") || spec.options.reentrant && rest.is_some())
        });
        Self {
            spec,
            layout: Layout::default(),
            more: spec
                .options
                .yymore
                .unwrap_or_else(|| spec.mentions("yymore")),
            reject: spec.options.reject.unwrap_or_else(rejects),
            memo: false,
            variable_context: false,
            yyinput: calls_yyinput,
        }
    }

    /// Whether `yylex` has the DFA as code. `REJECT` needs a record that only the tables keep.
    pub fn is_direct(&self) -> bool {
        self.layout == Layout::Code && !self.reject
    }

    /// Answers a skeleton's `@if NAME`.
    pub fn has(&self, name: &str) -> bool {
        let options = &self.spec.options;
        match name {
            "always_interactive" => options.interactive == Some(true),
            "anchors" => self.spec.has_anchors(),
            "array" => options.array,
            "asks_isatty" => options.interactive.is_none(),
            "bison_bridge" => options.bison_bridge,
            "bison_locations" => options.bison_bridge && options.bison_locations,
            "debug" => options.debug,
            "empty_tokens" => self
                .spec
                .patterns()
                .any(|pattern| pattern.allows_empty_head),
            "lex_compat" => options.flags.lex_compat,
            "main" => options.main,
            "memo" => self.memo,
            "more" => self.more,
            "never_interactive" => options.interactive == Some(false),
            "read" => options.read,
            "reentrant" => options.reentrant,
            "reject" => self.reject,
            "stdinit" => options.stdinit,
            "unistd" => !options.no_unistd,
            "walks_tables" => !self.is_direct() && !self.reject,
            "wrap" => !(options.no_yywrap || options.main),
            "yyinput" => self.yyinput,
            "yylineno" => options.yylineno,
            function => {
                debug_assert!(
                    OPTIONAL_FUNCTIONS
                        .split(' ')
                        .any(|optional| optional == function)
                );
                !options.omits(function)
            }
        }
    }
}

/// Whether a rule's trailing context can be of any length.
pub(super) fn is_long(context: Context) -> bool {
    matches!(context, Context::Head(_) | Context::Variable { .. })
}
