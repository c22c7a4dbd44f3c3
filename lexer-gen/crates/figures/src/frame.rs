//! Puts a page together as one HTML file that needs nothing else.

use crate::text::escape;

/// The browser is told to fetch nothing, whatever the page should come to hold.
const POLICY: &str = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'";

/// The parts of a page.
pub struct Page<'a> {
    /// Plain text.
    pub title: &'a str,
    /// CSS, which follows the theme.
    pub style: &'a str,
    /// HTML, in which the user's text has been escaped.
    pub body: &'a str,
    /// JSON, which the scripts get from `pageData()`.
    pub data: &'a str,
    /// JavaScript files, which share one scope with `dom.js` and run in order.
    pub scripts: &'a [&'a str],
}

impl Page<'_> {
    /// The whole file.
    pub fn html(&self) -> String {
        format!(
            r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<title>{title}</title>
<style>
{picture}{theme}{style}</style>
</head>
<body>
<noscript><p class="note">This page needs JavaScript to be explored.</p></noscript>
{body}
<script type="application/json" id="data">{data}</script>
<script>
{dom}{scripts}</script>
</body>
</html>
"#,
            title = escape(self.title),
            picture = include_str!("picture.css"),
            theme = include_str!("theme.css"),
            style = self.style,
            body = self.body,
            // In JSON a `<` can only be in a string, where `</script>` would end the element.
            data = self.data.replace('<', r"\u003c"),
            dom = include_str!("dom.js"),
            scripts = self.scripts.concat(),
        )
    }
}
