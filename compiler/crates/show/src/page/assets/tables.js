// The rows of the panes that only list something: tokens, symbols, the tree and the two kinds of code.

/** A deeper node is indented no further. */
const DEEPEST_INDENT = 40;
/** A longer cell pushes the rest of its row aside. */
const WIDEST_COLUMN = 28;

/**
 * Rows of cells in columns, under a heading.
 * @param {string[]} titles
 * @param {string[][]} cells
 */
function table(titles, cells) {
  const width = (/** @type {string} */ title, /** @type {number} */ column) =>
    cells.reduce(
      (most, { [column]: { length } }) => (length > WIDEST_COLUMN ? most : Math.max(most, length)),
      title.length,
    );
  const widths = titles.map(width);
  /** @type {(className: string, row: string[]) => HTMLElement} */
  const line = (className, row) =>
    element("div", className, ...row.map((cell, column) => element("span", "", `${cell.padEnd(widths[column])}  `)));
  return {
    count: cells.length,
    heading: line("row heading", titles),
    make: (/** @type {number} */ index) => line("row", cells[index]),
  };
}

/** @returns {Rows} */
function tokenRows() {
  const cells = data.tokens.map(({ kind, text, attribute = "", lexeme, body }) => [
    lexeme === null ? "" : String(data.lines[lineOfLexeme[lexeme]].number),
    text,
    kind,
    body === undefined ? attribute : `${attribute} (from a macro)`.trim(),
  ]);
  return {
    ...table(["line", "lexeme", "kind", "attribute"], cells),
    markOf: (index, choice) => choice.tokens[index],
    choiceOf: (index) => Choice.ofTokens([index]),
  };
}

/** @returns {Rows} */
function nameRows() {
  const cells = data.names.map(({ name, kind, value, type, scope, storage, file, line, declaration }) => [
    name,
    type,
    value === undefined ? kind : `${kind} ${value}`,
    scope,
    storage,
    declaration === null ? file : String(line),
  ]);
  return {
    ...table(["name", "type", "kind", "scope", "storage", "line"], cells),
    markOf: (index, choice) => choice.names[index],
    choiceOf: Choice.ofName,
  };
}

/** @returns {Rows} */
function treeRows() {
  /** @type {number[]} */
  const depths = [];
  for (const { parent } of data.nodes) depths.push(parent === null ? 0 : depths[parent] + 1);
  return {
    count: data.nodes.length,
    make(index) {
      const { kind, role, text, type } = data.nodes[index];
      const caption = element("span", "", element("span", "kind", role ? `${role}: ${kind}` : kind));
      if (text) caption.append(" ", element("b", "", text));
      if (type) caption.append(isConversion(index) ? " to " : " ", element("span", "type", type));
      const row = element("div", isConversion(index) ? "row conversion" : "row", element("span", "guides"), caption);
      row.style.setProperty("--depth", String(Math.min(depths[index], DEEPEST_INDENT)));
      return row;
    },
    markOf: (index, choice) => choice.nodes[index],
    choiceOf: Choice.ofNode,
  };
}

/**
 * @param {Listed[]} lines
 * @returns {Rows}
 */
function codeRows(lines) {
  return {
    count: lines.length,
    make: (index) =>
      element(
        "div",
        lines[index].instruction === undefined ? "row declaration" : "row",
        ...colourCode(lines[index].text),
      ),
    markOf: (index, choice) => choice.markOf(lines[index]),
    choiceOf: (index) => Choice.ofListed(lines[index]),
  };
}

/**
 * Picks out the strings, and the words that transfer control or open a function.
 * @param {string} text
 */
function colourCode(text) {
  const parts = text.split(
    /("(?:[^"\\]|\\.)*"|(?<![\w%@.])(?:function|end|goto|if|ifFalse|switch|param|call|return|define|declare|br|ret)(?![\w.]))/,
  );
  return parts.map((part, index) => (index % 2 ? element("span", part[0] === '"' ? "string" : "keyword", part) : part));
}
