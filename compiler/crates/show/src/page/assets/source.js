// The pane of the source, in which a lexeme is chosen and not a row. Diagnostics stand under their lines.

class SourcePane extends ListPane {
  /** The one from which the arrow keys move. */
  lexeme = -1;
  messages = Map.groupBy(data.messages, ({ line }) => line);
  /** @type {string[]} The severity of the diagnostic that underlines each lexeme. */
  underlines = Array(data.lexemes.length);
  macroNames = new Set(data.macros.map(([first]) => first));

  /**
   * @param {HTMLElement} section
   * @param {Choose} choose
   */
  constructor(section, choose) {
    super(section, choose);
    for (const { severity, lexemes } of data.messages) this.underlines.fill(severity, lexemes.start, lexemes.end);
    const heading = element("div", "", ...(this.messages.get(null) ?? []).map(makeMessage));
    this.show({ ...this.rows, count: data.lines.length, heading, make: (index) => this.makeLine(index) });
  }

  /** @param {number} index */
  makeLine(index) {
    const { number, pieces } = data.lines[index];
    const [opening, hash] = pieces.find(([, lexeme]) => lexeme !== null) ?? [];
    const spans = pieces.map(([text, lexeme]) => {
      if (lexeme === null) return element("span", "comment", text);
      const namesDirective = opening === "#" && lexeme <= Number(hash) + 1;
      const kind = namesDirective || this.macroNames.has(lexeme) ? "macro" : data.lexemes[lexeme];
      const span = element("span", `${kind} ${this.underlines[lexeme] ?? ""}`, text);
      span.dataset.lexeme = String(lexeme);
      return span;
    });
    // A line may have more pieces than a call can have arguments.
    const text = element("span", "text");
    for (const span of spans) text.append(span);
    const line = element("div", "row", element("span", "margin", String(number)), text);
    return element("div", "", line, ...(this.messages.get(index) ?? []).map(makeMessage));
  }

  /**
   * @override
   * @param {HTMLElement} row
   * @param {number} index
   */
  markRow(row, index) {
    const marks = data.lines[index].pieces.map(([, lexeme]) => (lexeme === null ? null : this.choice.lexemes[lexeme]));
    for (const [at, span] of [...find(".text", HTMLElement, row).children].entries()) {
      // A gap is marked along with what is on both sides of it.
      showMark(span, marks[at] ?? Math.min(marks[at - 1] ?? UNMARKED, marks[at + 1] ?? UNMARKED));
      span.classList.toggle("cursor", span.getAttribute("data-lexeme") === String(this.lexeme));
    }
  }

  /**
   * @override
   * @param {Choice} choice
   * @param {boolean} reveals
   */
  mark(choice, reveals) {
    const first = reveals ? strongest(data.lexemes.length, (lexeme) => choice.lexemes[lexeme]) : -1;
    if (first >= 0) this.moveToLexeme(first);
    super.mark(choice, false);
  }

  /**
   * @override
   * @param {HTMLElement} target
   */
  click({ dataset }) {
    if (dataset.lexeme) this.pickLexeme(Number(dataset.lexeme));
  }

  /**
   * @override
   * @param {string} key
   */
  press(key) {
    const [line, last] = [lineOfLexeme[this.lexeme] ?? -1, data.lexemes.length - 1];
    const lexeme = {
      ArrowLeft: this.lexeme - 1,
      ArrowRight: this.lexeme + 1,
      ArrowUp: lineOfLexeme.indexOf(lineOfLexeme.findLast((it) => it < line) ?? line),
      ArrowDown: lineOfLexeme.indexOf(lineOfLexeme.find((it) => it > line) ?? line),
      Home: 0,
      End: last,
    }[key];
    if (lexeme !== undefined && last >= 0) this.pickLexeme(Math.max(0, Math.min(lexeme, last)));
    return lexeme !== undefined;
  }

  /** @param {number} lexeme */
  pickLexeme(lexeme) {
    this.moveToLexeme(lexeme);
    this.choose(Choice.ofLexeme(lexeme), this);
  }

  /** @param {number} lexeme */
  moveToLexeme(lexeme) {
    this.lexeme = lexeme;
    this.moveTo(lineOfLexeme[lexeme]);
    reveal(this.scroller, find(`[data-lexeme="${lexeme}"]`, HTMLElement, this.scroller));
  }
}

/** @param {Message} message */
function makeMessage({ severity, code, text, notes }) {
  const title = element("div", "", element("strong", "", `${severity} ${code} `), ...prose(text));
  return element("div", `message ${severity}`, title, ...notes.map((it) => element("div", "detail", ...prose(it))));
}
