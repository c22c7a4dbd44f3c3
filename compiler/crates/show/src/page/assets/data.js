// What tacc recorded, and the indexes into it that the panes share. The Rust files one folder up
// say what each field means.

/**
 * @typedef {{number: number, pieces: [string, number | null][]}} SourceLine
 * @typedef {{kind: string, text: string, attribute?: string, node: number | null, lexeme: number | null, body?: number | null}} Token
 * @typedef {{severity: string, code: string, text: string, notes: string[], line: number | null, lexemes: {start: number, end: number}}} Message
 * @typedef {{kind: string, role?: string, text?: string, type?: string, parent: number | null, isStatement?: boolean}} TreeNode
 * @typedef {{index: number, name: string, kind: string, type: string, scope: string, storage: string, value?: number, file: string, line: number, declaration: number | null, uses: number[]}} Name
 * @typedef {{text: string, instruction?: number, nodes?: number[]}} Listed
 * @typedef {{index: number, block: string, removes: boolean, adds: Listed | null, reason: string}} Change
 * @typedef {{name: string, rows: string[][], legend: [string, string][], exact: boolean}} Sets
 * @typedef {{kind: "picture", template: number, analyses: Sets[]} | {kind: "too-large" | "skipped"}} Drawn
 * @typedef {{pass: [string, number] | null, code: Listed[] | null, blocks: number[], changes: Change[], graph: Drawn}} Stage
 * @typedef {{name: string, node: number, stages: Stage[]}} Procedure
 *
 * @typedef {object} Data
 * @property {SourceLine[]} lines
 * @property {string[]} lexemes
 * @property {Token[]} tokens
 * @property {[number, number][]} macros
 * @property {Message[]} messages
 * @property {TreeNode[]} nodes
 * @property {Name[]} names
 * @property {number[]} instructions
 * @property {Listed[]} tac
 * @property {Listed[]} llvm
 * @property {Procedure[]} functions
 * @property {boolean} isOptimized
 */

const data = /** @type {Data} */ (pageData());
const isRejected = data.messages.some(({ severity }) => severity === "error");

/** For each node, the first one after its subtree. */
const subtreeEnd = data.nodes.map((_, node) => node + 1);
for (let node = data.nodes.length - 1; node >= 0; node--) {
  const { parent } = data.nodes[node];
  if (parent !== null) subtreeEnd[parent] = Math.max(subtreeEnd[parent], subtreeEnd[node]);
}

/** @type {Map<number, number>} The entry of the symbol table that a token stands for. */
const nameOfToken = new Map();
for (const [name, entry] of data.names.entries()) {
  for (const token of mentions(entry)) nameOfToken.set(token, name);
}

/** @type {number[]} The index of the line on which each lexeme starts. */
const lineOfLexeme = [];
for (const [line, { pieces }] of data.lines.entries()) {
  for (const [, lexeme] of pieces) if (lexeme !== null) lineOfLexeme[lexeme] ??= line;
}

/** @param {Name} name */
function mentions({ declaration, uses }) {
  return declaration === null ? uses : [declaration, ...uses];
}

/** @param {number | null} node */
function isConversion(node) {
  return node !== null && ["convert", "decay"].includes(data.nodes[node].kind);
}

/**
 * The indexes of the items that pass a test.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => unknown} test
 */
function indexesOf(items, test) {
  return [...items.keys()].filter((index) => test(items[index]));
}
