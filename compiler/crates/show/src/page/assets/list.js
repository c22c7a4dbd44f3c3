// A pane of rows. A long one makes its rows only as they near the screen.

/**
 * @typedef {object} Pane
 * @property {(choice: Choice, reveals: boolean) => void} mark  Shows a choice, and perhaps scrolls to it.
 *
 * @typedef {(choice: Choice, from: Pane) => void} Choose
 *
 * @typedef {object} Rows
 * @property {number} count
 * @property {HTMLElement} [heading]  What stands above them.
 * @property {(index: number) => HTMLElement} make
 * @property {(index: number, choice: Choice) => number} markOf
 * @property {(index: number) => Choice} choiceOf
 */

const ROWS_PER_CHUNK = 100;
/** Up to this many are made at once, so that the browser can search them all. */
const MOST_EAGER_ROWS = 1000;

/**
 * The index of the first of the strongest marks, or -1.
 * @param {number} count
 * @param {(index: number) => number} markOf
 */
function strongest(count, markOf) {
  let [best, bestMark] = [-1, UNMARKED];
  for (let index = 0; index < count && bestMark < CHOSEN; index++) {
    if (markOf(index) > bestMark) [best, bestMark] = [index, markOf(index)];
  }
  return best;
}

/**
 * Scrolls a pane, and never the page, if something in it is out of sight.
 * @param {HTMLElement} scroller
 * @param {Element} target
 */
function reveal(scroller, target) {
  const [outer, inner] = [scroller, target].map((it) => it.getBoundingClientRect());
  if (inner.top < outer.top + 30 || inner.bottom > outer.bottom - 30)
    scroller.scrollTop += inner.top - outer.top - outer.height / 3;
  const isBeside = inner.width < outer.width && (inner.left < outer.left || inner.right > outer.right);
  if (isBeside) scroller.scrollLeft += inner.left - outer.left - (outer.width - inner.width) / 2;
}

class ListPane {
  scroller = element("div", "scroller");
  /** @type {Map<number, HTMLElement>} The rows that have been made. */
  made = new Map();
  /** @type {HTMLElement[]} */
  chunks = [];
  /** @type {Rows} */
  rows = { count: 0, make: () => element("div"), markOf: () => UNMARKED, choiceOf: () => new Choice() };
  choice = new Choice();
  /** The row from which the arrow keys move. */
  cursor = -1;
  watcher = new IntersectionObserver(
    (entries) =>
      entries.forEach((it) => it.isIntersecting && this.fill(this.chunks.findIndex((chunk) => chunk === it.target))),
    { root: this.scroller, rootMargin: "100%" },
  );

  /**
   * @param {HTMLElement} section
   * @param {Choose} choose
   */
  constructor(section, choose) {
    this.choose = choose;
    Object.assign(this.scroller, {
      tabIndex: 0,
      role: "group",
      ariaLabel: find("h2", HTMLElement, section).textContent,
    });
    this.scroller.addEventListener("click", ({ target }) => {
      if (target instanceof HTMLElement && getSelection()?.isCollapsed) this.click(target);
    });
    this.scroller.addEventListener("keydown", (event) => {
      if (!event.altKey && !event.ctrlKey && !event.metaKey && this.press(event.key)) event.preventDefault();
    });
    section.append(this.scroller);
  }

  /** @param {Rows} rows */
  show(rows) {
    this.rows = rows;
    this.made.clear();
    this.watcher.disconnect();
    this.chunks = Array.from({ length: Math.ceil(rows.count / ROWS_PER_CHUNK) }, () => element("div", "chunk"));
    this.scroller.replaceChildren(element("div", "rows", rows.heading ?? "", ...this.chunks));
    this.chunks.forEach((chunk, index) =>
      rows.count <= MOST_EAGER_ROWS ? this.fill(index) : this.watcher.observe(chunk),
    );
  }

  /** @param {number} chunk */
  fill(chunk) {
    const end = Math.min((chunk + 1) * ROWS_PER_CHUNK, this.rows.count);
    for (let index = chunk * ROWS_PER_CHUNK; index < end && !this.made.has(index); index++) {
      const row = this.rows.make(index);
      row.dataset.row = String(index);
      this.made.set(index, row);
      this.markRow(row, index);
      this.chunks[chunk].append(row);
    }
  }

  /**
   * @param {Choice} choice
   * @param {boolean} reveals
   */
  mark(choice, reveals) {
    this.choice = choice;
    this.made.forEach((row, index) => this.markRow(row, index));
    if (!reveals) return;
    const first = strongest(this.rows.count, (index) => this.rows.markOf(index, choice));
    if (first >= 0) this.moveTo(first);
  }

  /**
   * @param {HTMLElement} row
   * @param {number} index
   */
  markRow(row, index) {
    showMark(row, this.rows.markOf(index, this.choice));
  }

  /** @param {number} index */
  moveTo(index) {
    this.made.get(this.cursor)?.classList.remove("cursor");
    this.cursor = index;
    // The chunk above is made too, or its growing would move the row afterwards.
    for (const near of [Math.max(index - ROWS_PER_CHUNK, 0), index]) this.fill(Math.floor(near / ROWS_PER_CHUNK));
    const row = this.made.get(index);
    row?.classList.add("cursor");
    if (row) reveal(this.scroller, row);
  }

  /** @param {HTMLElement} target */
  click(target) {
    const row = target.closest("[data-row]");
    if (row) this.pick(Number(row.getAttribute("data-row")));
  }

  /**
   * Says whether the key was one of this pane's.
   * @param {string} key
   */
  press(key) {
    const last = this.rows.count - 1;
    const index = { ArrowUp: this.cursor - 1, ArrowDown: this.cursor + 1, Home: 0, End: last }[key];
    if (index !== undefined && last >= 0) this.pick(Math.max(0, Math.min(index, last)));
    return index !== undefined;
  }

  /** @param {number} index */
  pick(index) {
    this.moveTo(index);
    this.choose(this.rows.choiceOf(index), this);
  }
}

/** @param {string} text */
function note(text) {
  return element("p", "note", ...prose(text));
}
