//! The names in a C scanner that depend on its options: its parameter, its prefix, its accessors.

use crate::spec::options::Options;

/// The functions with external linkage, apart from the accessors and `yywrap`.
const FUNCTIONS: &str = "yylex yylex_init yylex_init_extra yylex_destroy yyrestart \
    yy_create_buffer yy_delete_buffer yy_flush_buffer yy_init_buffer yy_load_buffer_state \
    yy_switch_to_buffer yy_scan_buffer yy_scan_bytes yy_scan_string yypush_buffer_state \
    yypop_buffer_state yyalloc yyrealloc yyfree";
/// The variables with external linkage. In a reentrant scanner they are macros instead.
const VARIABLES: &str = "yytext yyleng yyin yyout yylineno yy_flex_debug";

/// What a scanner that is not reentrant has in place of each mention of the scanner parameter.
const WITHOUT_PARAMETER: &[(&str, &str)] = &[
    ("yyg->", "yy_guts."),
    ("((struct yyguts_t *)yyscanner)", "()"),
    (", yyscan_t yyscanner", ""),
    (", struct yyguts_t *yyg", ""),
    ("(yyscan_t yyscanner)", "(void)"),
    ("(struct yyguts_t *yyg)", "(void)"),
    (", yyscanner)", ")"),
    (", yyg)", ")"),
    ("(yyscanner)", "()"),
    ("(yyg)", "()"),
];
/// The lines that such a scanner does not have at all.
const PARAMETER_LINES: &[&str] = &[
    "struct yyguts_t *yyg = (struct yyguts_t *)yyscanner;",
    "(void)yyscanner;",
    "(void)yyg;",
];

/// flex's names for parts of a scanner's state, which its manual omits but specifications use.
/// Each has the member of `struct yyguts_t` that stands for it.
pub(super) const UNDOCUMENTED: &[(&str, &str)] = &[
    ("yy_init", "yy_has_started"),
    ("yy_hold_char", "yy_held"),
    ("yy_c_buf_p", "yy_cursor"),
    ("yy_start_stack", "yy_conditions"),
    ("yy_start_stack_ptr", "yy_condition_count"),
    ("yy_buffer_stack_top", "yy_buffer_count"),
];

/// A line of a reentrant scanner, as it reads in one whose state is the global `yy_guts`.
pub(super) fn without_parameter(line: &str) -> Option<String> {
    if !line.contains("yyg") && !line.contains("yyscanner") {
        return Some(line.to_owned());
    }
    let replace = |line: String, &(old, new): &(&str, &str)| line.replace(old, new);
    (!PARAMETER_LINES.contains(&line.trim()))
        .then(|| WITHOUT_PARAMETER.iter().fold(line.to_owned(), replace))
}

/// Each name that `%option prefix` changes, with what it becomes.
pub(super) fn prefixed(options: &Options) -> Vec<(String, String)> {
    if options.prefix() == "yy" {
        return Vec::new();
    }
    let mut names: Vec<String> = FUNCTIONS.split(' ').map(String::from).collect();
    if !options.reentrant {
        names.extend(VARIABLES.split(' ').map(String::from));
    }
    if !(options.no_yywrap || options.main) {
        names.push("yywrap".to_owned());
    }
    for (name, ..) in variables(options) {
        names.extend([format!("yyget_{name}"), format!("yyset_{name}")]);
    }
    let pair = |name: String| (name.clone(), name.replacen("yy", options.prefix(), 1));
    names.into_iter().map(pair).collect()
}

/// The declaration of `yylex`, without a semicolon.
pub(super) fn yylex_signature(options: &Options) -> String {
    let parameters = match (options.bison_bridge, options.bison_locations) {
        (false, _) => "",
        (true, false) => "YYSTYPE *yylval_param, ",
        (true, true) => "YYSTYPE *yylval_param, YYLTYPE *yylloc_param, ",
    };
    format!("int yylex({parameters}yyscan_t yyscanner)")
}

/// A `yyget_` or `yyset_` function.
pub(super) struct Accessor {
    pub signature: String,
    pub statements: Vec<String>,
}

pub(super) fn accessors(options: &Options) -> Vec<Accessor> {
    let mut accessors = Vec::new();
    for (name, c_type, lvalue) in variables(options) {
        let mut get = vec![format!("return {lvalue};")];
        let mut set = vec![format!("{lvalue} = yyvalue;")];
        if options.reentrant && matches!(name, "lineno" | "column") {
            get = vec![format!("return yyg->yy_buffer ? {lvalue} : 0;")];
            let complaint = format!("yy_give_up(\"yyset_{name} needs a current buffer\", yyg);");
            set = vec![
                format!("if (yyg->yy_buffer) {lvalue} = yyvalue;"),
                format!("else {complaint}"),
            ];
        }
        if !options.omits(&format!("yyget_{name}")) {
            accessors.push(Accessor {
                signature: format!("{c_type}yyget_{name}(yyscan_t yyscanner)"),
                statements: get,
            });
        }
        if !options.omits(&format!("yyset_{name}")) && !matches!(name, "text" | "leng") {
            accessors.push(Accessor {
                signature: format!("void yyset_{name}({c_type}yyvalue, yyscan_t yyscanner)"),
                statements: set,
            });
        }
    }
    accessors
}

/// What the accessors read and write: the name that follows `yyget_`, the C type and the lvalue.
fn variables(options: &Options) -> Vec<(&'static str, &'static str, &'static str)> {
    let mut variables = vec![
        ("in", "FILE *", "yyin"),
        ("out", "FILE *", "yyout"),
        ("text", "char *", "yytext"),
        ("leng", "int ", "yyleng"),
        ("lineno", "int ", "yylineno"),
        ("debug", "int ", "yy_flex_debug"),
    ];
    if options.reentrant {
        variables.push(("column", "int ", "yycolumn"));
        variables.push(("extra", "YY_EXTRA_TYPE ", "yyextra"));
        if options.bison_bridge {
            variables.push(("lval", "YYSTYPE *", "yylval"));
            variables.extend(
                options
                    .bison_locations
                    .then_some(("lloc", "YYLTYPE *", "yylloc")),
            );
        }
    }
    variables
}
