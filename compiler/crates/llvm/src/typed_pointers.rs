//! Rewrites our IR for LLVM 14, whose optimizer crashes on opaque pointers or miscompiles them.
//!
//! Every `ptr` becomes an `i8*`, with a cast wherever another type of pointer is made or needed:
//!
//! ```text
//! %v1 = load i32, ptr %p      %cast1 = bitcast i8* %p to i32*
//!                             %v1 = load i32, i32* %cast1
//! ```
//!
//! This reads only the forms that the other modules write, which then need not know of it.

use std::fmt::Write as _;

use rustc_hash::FxHashMap;

const BYTES: &str = "i8*";

pub fn with_typed_pointers(opaque: &str) -> String {
    let text = with_words(opaque, |word| match word {
        "ptr" => Some(BYTES.to_owned()),
        _ => word
            .starts_with("@llvm.mem")
            .then(|| word.replace(".p0", ".p0i8")),
    });
    let mut rewriter = Rewriter {
        globals: text.lines().filter_map(global_type).collect(),
        out: String::new(),
        count: 0,
    };
    let mut lines = text.lines();
    while let Some(line) = lines.next() {
        match line.bytes().next() {
            Some(b' ') => rewriter.instruction(line),
            Some(b'@') => rewriter.global(line),
            _ if line.starts_with("declare ") => _ = rewriter.head(line),
            _ if line.starts_with("define ") => {
                let casts = rewriter.head(line);
                _ = write!(
                    rewriter.out,
                    "{}\n{casts}",
                    lines.next().unwrap_or_default()
                );
            }
            _ => _ = writeln!(rewriter.out, "{line}"),
        }
    }
    rewriter.out
}

struct Rewriter<'a> {
    /// The type of what each global name points to.
    globals: FxHashMap<&'a str, String>,
    out: String,
    count: usize,
}

impl Rewriter<'_> {
    fn global(&mut self, line: &str) {
        let (name, rest) = split_once(line, ' ');
        let (to, rest) = if name.starts_with("@llvm.global_") {
            let retyped = rest.replace("i32, i8*,", "i32, void ()*,");
            (
                "void ()*".to_owned(),
                retyped.replace("i8* @", "void ()* @"),
            )
        } else if split(rest, ' ').contains(&"alias") {
            let to = format!("{}*", self.globals[name]);
            (
                to.clone(),
                rest.replacen(", i8* @", &format!(", {to} @"), 1),
            )
        } else {
            (BYTES.to_owned(), rest.to_owned())
        };
        _ = writeln!(self.out, "{name} {}", self.with_globals_cast(&rest, &to));
    }

    /// Writes a function's first line, and gives the casts of its parameters that are in memory.
    fn head(&mut self, line: &str) -> String {
        let function = Function::find(line);
        let mut casts = String::new();
        let retyped = |parameter: &str| match in_memory(parameter) {
            Some((ty, attributes, "")) => format!("{ty}* {attributes}"),
            Some((ty, attributes, name)) => {
                let typed = self.fresh();
                _ = writeln!(casts, "  {name} = bitcast {ty}* {typed} to {BYTES}");
                format!("{ty}* {attributes} {typed}")
            }
            None => parameter.to_owned(),
        };
        let list: Vec<_> = function.list.into_iter().map(retyped).collect();
        _ = writeln!(
            self.out,
            "{} {}({}){}",
            function.before.join(" "),
            function.name,
            list.join(", "),
            function.after
        );
        casts
    }

    fn instruction(&mut self, line: &str) {
        let (first, rest) = split_once(line.trim_start(), ' ');
        let operation = rest.strip_prefix("= ").unwrap_or(line.trim_start());
        let mut parts: Vec<_> = split(line, ',').into_iter().map(str::to_owned).collect();
        let accessed = || {
            split(split(operation, ',')[0], ' ')
                .into_iter()
                .find(|word| !matches!(*word, "load" | "store" | "atomic" | "volatile"))
                .unwrap_or_default()
        };
        match split_once(operation, ' ').0 {
            "alloca" => {
                let typed = self.fresh();
                let ty = &split(operation, ',')[0]["alloca ".len()..];
                _ = writeln!(
                    self.out,
                    "  {typed} = {operation}\n  {first} = bitcast {ty}* {typed} to {BYTES}"
                );
                return;
            }
            "load" | "store" => {
                let operand = parts[1].trim_start().trim_start_matches("i8* ");
                let pointer = operand.trim_end_matches(" seq_cst");
                parts[1] = format!(
                    " {}{}",
                    self.cast(pointer, accessed()),
                    &operand[pointer.len()..]
                );
            }
            "cmpxchg" if let Some((head, pointer)) = parts[0].split_once("i8* ") => {
                parts[0] = format!(
                    "{head}{}",
                    self.cast(pointer, split_once(parts[1].trim_start(), ' ').0)
                );
            }
            "call" if !split(operation, ' ').contains(&"asm") => return self.call(line),
            _ => {}
        }
        _ = writeln!(
            self.out,
            "{}",
            self.with_globals_cast(&parts.join(","), BYTES)
        );
    }

    fn call(&mut self, line: &str) {
        let mut call = Function::find(line);
        let declared = call.before.pop_if(|word| word.starts_with('('));
        let mut types = call.parameter_types();
        if let Some(declared) = declared {
            types.truncate(declared.matches(',').count());
            types.push("...".to_owned());
        }
        let parameters = format!("({})", types.join(", "));
        let ty = format!("{} {parameters}", call.result());
        let callee = match self.globals.get(call.name) {
            Some(own) if *own == ty => call.name.to_owned(),
            _ => self.cast(call.name, &ty).split_off(ty.len() + "* ".len()),
        };
        let retyped = |argument: &str| match in_memory(argument) {
            Some((ty, attributes, value)) => {
                self.cast(value, ty)
                    .replacen("* ", &format!("* {attributes} "), 1)
            }
            None => self.with_globals_cast(argument, BYTES),
        };
        let list: Vec<_> = call.list.into_iter().map(retyped).collect();
        _ = writeln!(
            self.out,
            "{} {parameters} {callee}({}){}",
            call.before.join(" "),
            list.join(", "),
            call.after
        );
    }

    /// Writes a cast of an `i8*`, and gives `TYPE* %name`.
    fn cast(&mut self, pointer: &str, ty: &str) -> String {
        let name = self.fresh();
        let pointer = self.with_globals_cast(pointer, BYTES);
        _ = writeln!(self.out, "  {name} = bitcast {BYTES} {pointer} to {ty}*");
        format!("{ty}* {name}")
    }

    fn with_globals_cast(&self, text: &str, to: &str) -> String {
        with_words(text, |word| {
            Some(format!(
                "bitcast ({}* {word} to {to})",
                self.globals.get(word)?
            ))
        })
    }

    fn fresh(&mut self) -> String {
        self.count += 1;
        format!("%cast{}", self.count)
    }
}

/// A call or a function's first line: `BEFORE NAME(LIST)AFTER`.
struct Function<'a> {
    before: Vec<&'a str>,
    name: &'a str,
    list: Vec<&'a str>,
    after: &'a str,
}

impl<'a> Function<'a> {
    fn find(line: &'a str) -> Self {
        let mut before = split(line, ' ');
        let is_named_list = |word: &&str| {
            !word.starts_with(['(', '{']) && word.trim_end_matches(',').ends_with(')')
        };
        let index = before
            .iter()
            .position(is_named_list)
            .expect("the line has a list");
        let start = before[..index]
            .iter()
            .map(|word| word.len() + 1)
            .sum::<usize>();
        let word = before[index].trim_end_matches(',');
        before.truncate(index);
        let (name, list) = split_once(&word[..word.len() - 1], '(');
        let list = split(list, ',')
            .into_iter()
            .map(str::trim)
            .filter(|item| !item.is_empty());
        Self {
            before,
            name,
            list: list.collect(),
            after: &line[start + word.len()..],
        }
    }

    fn parameter_types(&self) -> Vec<String> {
        let type_of = |parameter: &&str| match in_memory(parameter) {
            Some((ty, ..)) => format!("{ty}*"),
            None => split_once(parameter, ' ').0.to_owned(),
        };
        self.list.iter().map(type_of).collect()
    }

    fn result(&self) -> &'a str {
        self.before.last().copied().unwrap_or_default()
    }
}

/// The name that a line defines or declares, and its type.
fn global_type(line: &str) -> Option<(&str, String)> {
    if line.starts_with("define ") || line.starts_with("declare ") {
        let function = Function::find(line);
        let types = function.parameter_types().join(", ");
        return Some((function.name, format!("{} ({types})", function.result())));
    }
    let words = line
        .starts_with('@')
        .then(|| split(split(line, ',')[0], ' '))?;
    let kind = words
        .iter()
        .position(|word| matches!(*word, "global" | "constant" | "alias"))?;
    let is_function = words.get(kind + 2) == Some(&"()");
    Some((
        words[0],
        words[kind + 1..=kind + 1 + usize::from(is_function)].join(" "),
    ))
}

/// Takes `i8* byval(TYPE) align N VALUE` apart: the type, the attributes, and any value.
fn in_memory(parameter: &str) -> Option<(&str, String, &str)> {
    let words = split(parameter, ' ');
    let attribute = words.get(1)?.strip_suffix(')')?;
    let ty = attribute
        .strip_prefix("byval(")
        .or(attribute.strip_prefix("sret("))?;
    Some((
        ty,
        words[1..4].join(" "),
        words.get(4).copied().unwrap_or_default(),
    ))
}

/// Where `separator` stands outside quotes and brackets.
fn positions(text: &str, separator: char) -> impl Iterator<Item = usize> {
    let (mut depth, mut is_quoted) = (0, false);
    let is_separator = move |&(_, character): &(usize, char)| {
        is_quoted ^= character == '"';
        let is_outside = depth == 0 && !is_quoted;
        if !is_quoted {
            depth += i32::from("([{<".contains(character)) - i32::from(")]}>".contains(character));
        }
        is_outside && character == separator
    };
    text.char_indices().filter(is_separator).map(|(at, _)| at)
}

fn split(text: &str, separator: char) -> Vec<&str> {
    let mut start = 0;
    let ends = positions(text, separator).chain([text.len()]);
    ends.map(|end| &text[std::mem::replace(&mut start, end + 1)..end])
        .collect()
}

fn split_once(text: &str, separator: char) -> (&str, &str) {
    positions(text, separator)
        .next()
        .map_or((text, ""), |at| (&text[..at], &text[at + 1..]))
}

/// Replaces each word for which `change` has another. A name or a string is one word.
fn with_words(text: &str, change: impl Fn(&str) -> Option<String>) -> String {
    let mut is_quoted = false;
    let mut ends_word = move |character: char| {
        is_quoted ^= character == '"';
        !is_quoted && " \n,()[]{}".contains(character)
    };
    let mut out = String::with_capacity(text.len());
    let mut start = 0;
    let ends = text
        .char_indices()
        .filter(|&(_, character)| ends_word(character))
        .map(|(at, _)| at);
    for end in ends.chain([text.len()]) {
        let word = &text[std::mem::replace(&mut start, end + 1)..end];
        out.extend([
            change(word).as_deref().unwrap_or(word),
            text.get(end..=end).unwrap_or_default(),
        ]);
    }
    out
}
