//! Misleading indentation, and a `case` that falls through with no comment to say so.

use front::check::report::{Reporter, code};
use front::check::source_text::{before, between, insert_after, start};
use front::lexer::TokenKind;
use front::parser::ast::{self, Ast, StatementId, StatementKind, TokenId};

/// What a comment may say, in lower case and without its spaces, to show that a case runs on.
const MEANT_TO_FALL: &str = "fallthr fallsthr fallingthr fallinto fallsinto fallto fallsto dropthr \
    dropsthr nobreak intentional deliberate onpurpose";

/// A statement, `next`, that is laid out as part of the body that ends `statement`.
pub fn lint_indentation(
    ast: &Ast,
    reporter: &Reporter,
    mut statement: StatementId,
    next: StatementId,
) {
    use StatementKind::{Attributed, Block, Empty, For, If, Labeled, While};
    if matches!(ast[next].kind, Empty | Labeled(..)) {
        return;
    }
    loop {
        let first = ast[statement].extent.first;
        let (guard, body) = match ast[statement].kind {
            If {
                otherwise: Some(body),
                ..
            } => (before(ast[body].extent.first), body),
            If { then: body, .. } | While { body, .. } | For { body, .. } => (first, body),
            Labeled(_, Some(inner)) | Attributed(_, inner) => {
                statement = inner;
                continue;
            }
            _ => return,
        };
        if matches!(ast[body].kind, Block(_) | Empty) {
            return;
        }
        let stray = ast[next].extent.first;
        if seems_guarded(reporter, guard, ast[body].extent.first, stray) {
            let keyword = reporter.kind(guard).spelling().unwrap_or_default();
            let message = format!(
                "this statement looks like part of the `{keyword}`, but is not; put braces around the whole body"
            );
            return reporter.report_with(
                code::MISLEADING_INDENTATION,
                stray,
                message,
                |diagnostic| {
                    diagnostic.label(
                        reporter.span(guard),
                        "without braces, this has one statement for its body",
                    )
                },
            );
        }
        statement = body;
    }
}

fn seems_guarded(reporter: &Reporter, guard: TokenId, body: TokenId, next: TokenId) -> bool {
    // A directive may have left out the rest of the body, or another guard.
    let is_adjacent =
        |token| between(reporter, before(token), token).is_some_and(|gap| !gap.contains(&b'#'));
    let [guard_line, body_line, next_line] =
        [guard, body, next].map(|token| Line::of(reporter, token));
    let is_aligned = match (body_line.starts_line, next_line.starts_line) {
        // The author's tabs may be four columns wide, or eight.
        (true, true) => [4, 8].into_iter().all(|tab| {
            let [guard, body, next] =
                [guard_line, body_line, next_line].map(|line| line.indent(tab));
            guard < body && body == next
        }),
        // `if (x) a(); b();`, but not a whole function on one line.
        (_, false) => {
            let follows_guard = guard_line.starts_line && body_line.start == guard_line.start;
            (follows_guard || body_line.starts_line) && next_line.start == body_line.start
        }
        (false, true) => false,
    };
    is_aligned && !reporter.is_from_macro(guard) && is_adjacent(body) && is_adjacent(next)
}

/// The line that a token is on.
#[derive(Clone, Copy)]
struct Line<'a> {
    start: u32,
    blanks: &'a [u8],
    /// Whether the token is the first on the line.
    starts_line: bool,
}

impl<'a> Line<'a> {
    fn of(reporter: &Reporter<'a>, token: TokenId) -> Self {
        const WIDEST: usize = 400;
        let offset = start(reporter, token);
        let start = reporter.sources.physical_line(offset).range.start;
        let text = reporter.sources.text(start..offset);
        let count = text
            .iter()
            .take(WIDEST)
            .take_while(|byte| b" \t".contains(byte))
            .count();
        Self {
            start,
            blanks: &text[..count],
            starts_line: count == text.len(),
        }
    }

    fn indent(self, tab: usize) -> usize {
        self.blanks.iter().fold(0, |column, &blank| match blank {
            b'\t' => (column / tab + 1) * tab,
            _ => column + 1,
        })
    }
}

/// For a statement whose end can be reached, and the statements of its block that follow it.
pub fn lint_fallthrough(
    ast: &Ast,
    reporter: &Reporter,
    statement: StatementId,
    rest: &[StatementId],
) {
    let mut next = rest.first().copied();
    let mut case = None;
    while let Some(id) = next
        && let StatementKind::Labeled(label, inner) = ast[id].kind
    {
        if !matches!(ast[label], ast::Label::Named(_)) {
            case = case.or(Some(ast[id].extent.first));
        }
        next = inner;
    }
    // Running on into a case that does nothing is harmless.
    let does_nothing = |id: StatementId| match ast[id].kind {
        StatementKind::Empty => rest.len() == 1,
        kind => matches!(kind, StatementKind::Break | StatementKind::Return(None)),
    };
    let Some(case) =
        case.filter(|&token| !reporter.is_from_macro(token) && !next.is_none_or(does_nothing))
    else {
        return;
    };
    let Some(last) = last_statement(ast, statement).map(|id| ast[id].extent) else {
        return;
    };
    if says_it_falls(reporter, last.first, last.last, case) {
        return;
    }
    let message = "this case runs on into the next; end it with `break;`, or with `/* fall through */` if that is meant";
    reporter.report_with(
        code::IMPLICIT_FALLTHROUGH,
        last.first,
        message,
        |diagnostic| {
            diagnostic
                .label(reporter.span(case), "control arrives here too")
                .fix_it([insert_after(reporter, before(case), " break;")])
        },
    );
}

/// The last statement within labels and braces. There is none in an empty case.
fn last_statement(ast: &Ast, mut id: StatementId) -> Option<StatementId> {
    loop {
        id = match ast[id].kind {
            StatementKind::Labeled(_, inner) => inner?,
            StatementKind::Block(items) => *ast.list(items).last()?,
            StatementKind::Empty => return None,
            _ => return Some(id),
        };
    }
}

/// Whether a comment at the end of a case, or the name of a macro there, says that it falls
/// through.
fn says_it_falls(reporter: &Reporter, first: TokenId, mut last: TokenId, case: TokenId) -> bool {
    while reporter.kind(last) == TokenKind::RightBrace && last > first {
        last = before(last);
    }
    let gaps = (last.0..case.0)
        .map(TokenId)
        .filter_map(|token| between(reporter, token, token.next()));
    let call = between(reporter, before(first), case).filter(|_| reporter.is_from_macro(first));
    gaps.chain(call).any(|text| {
        let letters = text.iter().filter(|byte| byte.is_ascii_alphabetic());
        let letters: String = letters
            .map(|letter| char::from(letter.to_ascii_lowercase()))
            .collect();
        MEANT_TO_FALL
            .split(' ')
            .any(|phrase| letters.contains(phrase))
    })
}
