//! `explain --format html`: the worked solution with its pictures, a scan to step through, and the
//! rounds of minimization.

mod data;
mod html;

use super::document::Document;
use super::{limits, stages, working};
use crate::construction::Construction;
use crate::{Error, Method};
use figures::{Page, escape, shorten};
use html::{HtmlDocument, figure};
use scan::Tables;

/// `tables` are those of the minimal DFA.
pub(crate) fn html(
    construction: &Construction,
    tables: &Tables,
    title: &str,
) -> Result<String, Error> {
    limits::check_size(construction)?;
    let out = &mut HtmlDocument::default();
    out.heading("Scan");
    let minimal = figure(&stages::minimal(construction), "The minimal DFA");
    out.text += &include_str!("scan.html").replace("<figure></figure>", &minimal);

    working::rules(construction, out);
    working::followpos(construction, out)?;
    working::thompson(construction, out);
    match construction.settings.method {
        Method::Direct => out.paragraph(
            "The DFA below is built from followpos. `--method subset` builds it from this NFA.",
        ),
        Method::Subset => working::subsets(construction, out),
    }
    working::constructed_dfa(construction, out);
    let renamed = working::minimization(construction, out);
    let constructed = figure(
        &stages::dfa(construction),
        "The DFA, with its groups in colour",
    );
    out.text += &include_str!("rounds.html").replace("<figure></figure>", &constructed);
    working::minimal_dfa(construction, &renamed, out);
    working::four_arrays(&construction.dfa, out);

    let title = shorten(title);
    let body = format!(
        r#"<header><h1><small>lexer-gen</small>{}</h1><nav>{}</nav><button id="theme">Light / dark</button></header>
<main>
{}</main>"#,
        escape(&title),
        out.links,
        out.text
    );
    let page = Page {
        title: &title,
        style: include_str!("style.css"),
        body: &body,
        data: &data::json(construction, tables),
        scripts: &[
            include_str!("walk.js"),
            include_str!("scan.js"),
            include_str!("rounds.js"),
        ],
    };
    Ok(page.html())
}
