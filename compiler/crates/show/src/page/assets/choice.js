// What the reader has chosen, and so how strongly each thing in each pane is marked.

const [UNMARKED, RELATED, WITHIN, CHOSEN] = [0, 1, 2, 3];
const MARK_CLASSES = ["", "related", "within", "chosen"];
/** How many of a macro's tokens the sentence about it quotes. */
const LONGEST_EXPANSION = 300;

/**
 * @param {Element} target
 * @param {number} mark
 */
function showMark(target, mark) {
  for (const level of [RELATED, WITHIN, CHOSEN]) target.classList.toggle(MARK_CLASSES[level], level === mark);
}

/**
 * @param {Uint8Array} marks
 * @param {number | null | undefined} index
 * @param {number} mark
 */
function raise(marks, index, mark) {
  if (typeof index === "number") marks[index] = Math.max(marks[index], mark);
}

class Choice {
  nodes = new Uint8Array(data.nodes.length);
  tokens = new Uint8Array(data.tokens.length);
  lexemes = new Uint8Array(data.lexemes.length);
  names = new Uint8Array(data.names.length);
  instructions = new Uint8Array(data.instructions.length);
  /** @type {number | null} */
  node = null;
  /** In which backquotes mark code. */
  sentence = "";

  /** @param {number} lexeme */
  static ofLexeme(lexeme) {
    // A macro's argument may reach the parser several times.
    const tokens = indexesOf(data.tokens, (it) => it.lexeme === lexeme && it.body === undefined);
    if (tokens.length) return Choice.ofTokens(tokens);
    const call = data.macros.findLast(([first, last]) => first <= lexeme && lexeme <= last);
    if (call) return Choice.ofMacroCall(...call);

    const choice = new Choice();
    const copies = indexesOf(data.tokens, (it) => it.body === lexeme);
    for (const copy of copies) {
      choice.tokens[copy] = CHOSEN;
      choice.relate(data.tokens[copy].node);
    }
    choice.spread();
    choice.lexemes[lexeme] = CHOSEN;
    choice.sentence = copies.length
      ? `This is in a macro's body, and reaches the parser ${times(copies.length)}.`
      : "This does not reach the parser.";
    return choice;
  }

  /**
   * @param {number} first
   * @param {number} last
   */
  static ofMacroCall(first, last) {
    const made = indexesOf(data.tokens, ({ lexeme }) => lexeme !== null && first <= lexeme && lexeme <= last);
    const [node, other] = [made.at(0), made.at(-1)].map((token) => data.tokens[token ?? -1]?.node ?? null);
    let common = node;
    while (common !== null && other !== null && !(common <= other && other < subtreeEnd[common]))
      common = data.nodes[common].parent;
    const choice = Choice.ofNode(common);
    for (const token of made) choice.tokens[token] = CHOSEN;
    choice.spread();
    choice.lexemes.fill(CHOSEN, first, last + 1);
    const name = data.lines[lineOfLexeme[first]].pieces.find(([, lexeme]) => lexeme === first)?.[0];
    const expansion = made
      .slice(0, LONGEST_EXPANSION)
      .map((token) => data.tokens[token].text)
      .reduce(withToken, "");
    const rest = made.length > LONGEST_EXPANSION ? " and more" : "";
    choice.sentence = `The macro \`${name}\` expands to ${expansion ? `\`${expansion}\`` : "nothing"}${rest}.`;
    return choice;
  }

  /** @param {number[]} tokens */
  static ofTokens(tokens) {
    const choice = Choice.ofNode(data.tokens[tokens[0]].node);
    for (const token of tokens) {
      const { node } = data.tokens[token];
      if (node !== null && choice.nodes[node] < WITHIN) choice.addNode(node);
      choice.tokens[token] = CHOSEN;
    }
    choice.spread();
    return choice;
  }

  /** @param {number} name */
  static ofName(name) {
    return Choice.ofTokens(mentions(data.names[name]).slice(0, 1));
  }

  /** @param {Listed} line */
  static ofListed({ instruction, nodes = [] }) {
    if (instruction === undefined) return Choice.ofNode(nodes[0] ?? null);
    const choice = Choice.ofNode(data.instructions[instruction]);
    choice.instructions = choice.instructions.map((mark) => Math.min(mark, WITHIN));
    choice.instructions[instruction] = CHOSEN;
    return choice;
  }

  /** @param {number | null} node */
  static ofNode(node) {
    const choice = new Choice();
    if (node === null) return choice;
    const [top, written] = choice.addNode(node);
    choice.node = top;
    choice.sentence = describeNode(top, written);
    const own = indexesOf(data.tokens, (token) => token.node === written);
    const name = own.map((token) => nameOfToken.get(token)).find((it) => it !== undefined);
    if (name !== undefined) choice.addName(name);
    choice.spread();
    return choice;
  }

  /**
   * An expression and the conversions above it are chosen together. Gives the first and last of those.
   * @param {number} node
   */
  addNode(node) {
    let [top, written] = [node, node];
    while (isConversion(data.nodes[top].parent)) top -= 1;
    while (isConversion(written)) written += 1;
    this.nodes.fill(WITHIN, top, subtreeEnd[top]).fill(CHOSEN, top, written + 1);
    return [top, written];
  }

  /** @param {number} name */
  addName(name) {
    const entry = data.names[name];
    this.names[name] = CHOSEN;
    for (const token of mentions(entry)) {
      raise(this.tokens, token, RELATED);
      this.relate(data.tokens[token].node);
    }
    const place = entry.declaration === null ? `in \`${entry.file}\`` : `on line ${entry.line}`;
    this.sentence += ` This ${entry.kind} is declared ${place}, and ${entry.uses.length ? `named ${times(entry.uses.length)} after that` : "never used"}.`;
  }

  /** @param {number | null} node */
  relate(node) {
    raise(this.nodes, node, RELATED);
  }

  /** Carries the marks from the tree to the code and the tokens, and from the tokens to the text. */
  spread() {
    const hasCode = new Set(data.instructions);
    const users = new Set();
    const makesCode = data.instructions.some((node) => this.nodes[node] > RELATED);
    for (const [start, mark] of this.nodes.entries()) {
      const isOperand = mark === RELATED || (mark === CHOSEN && !makesCode);
      // An operand makes no instruction of its own, so it is shown in that of its operator.
      /** @type {number | null} */
      let node = isOperand ? start : null;
      while (node !== null && !hasCode.has(node) && !data.nodes[node].isStatement) node = data.nodes[node].parent;
      if (node !== null && data.nodes[node].parent !== null) users.add(node);
    }
    for (const [id, node] of data.instructions.entries()) {
      raise(this.instructions, id, Math.max(this.nodes[node], users.has(node) ? RELATED : UNMARKED));
    }
    for (const [index, { node, lexeme, body }] of data.tokens.entries()) {
      if (node !== null && this.nodes[node] > RELATED) raise(this.tokens, index, this.nodes[node]);
      const mark = this.tokens[index];
      raise(this.lexemes, lexeme, mark);
      raise(this.lexemes, body, Math.min(mark, RELATED));
      raise(this.names, nameOfToken.get(index), Math.min(mark, WITHIN));
    }
  }

  /** @param {Listed} line */
  markOf({ instruction, nodes = [] }) {
    return instruction === undefined
      ? Math.max(UNMARKED, ...nodes.map((node) => this.nodes[node]))
      : this.instructions[instruction];
  }
}

/**
 * @param {number} top  The outermost conversion, if there is one.
 * @param {number} written
 */
function describeNode(top, written) {
  const { kind, text, type } = data.nodes[written];
  const conversions = data.nodes.slice(top, written).toReversed();
  const becomes = conversions.map(
    (it) => `, which ${it.kind === "decay" ? "decays" : "is converted"} to \`${it.type}\``,
  );
  const subject = kind[0].toUpperCase() + kind.slice(1) + (text ? ` \`${text}\`` : "");
  return `${subject}${type ? ` has type \`${type}\`` : ""}${becomes.join("")}.`;
}

/**
 * @param {string} text
 * @param {string} token
 */
function withToken(text, token) {
  const isTight = ["", "(", "["].includes(text.slice(-1)) || [")", "[", "]", ",", ";"].includes(token);
  return text + (isTight ? "" : " ") + token;
}

/** @param {number} count */
function times(count) {
  return ["once", "twice"][count - 1] ?? `${count} times`;
}
