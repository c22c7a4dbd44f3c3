// The pane of one function's control-flow graph, with a table of the dataflow sets below it.

class GraphPane {
  functions = find("#function", HTMLSelectElement);
  analysis = find("#analysis", HTMLSelectElement);
  scroller = find("#graph .scroller", HTMLElement);
  choice = new Choice();
  /** @type {Element[]} The band behind each line of code. */
  bands = [];
  cursor = -1;

  /**
   * @param {Choose} choose
   * @param {Focus} focus
   */
  constructor(choose, focus) {
    this.choose = choose;
    this.focus = focus;
    for (const { name } of data.functions) this.functions.add(new Option(name));
    this.functions.addEventListener("change", () => focus.move(this.functions.selectedIndex, 0));
    this.analysis.hidden = !data.isOptimized;
    this.analysis.addEventListener("change", () => this.update());
    this.scroller.addEventListener("click", ({ target }) => this.pick(this.bands.findIndex((band) => band === target)));
    this.scroller.addEventListener("keydown", (event) => {
      const distance = { ArrowUp: -1, ArrowDown: 1 }[event.key];
      if (distance && this.pick(this.cursor + distance)) event.preventDefault();
    });
    focus.listeners.push(() => this.update());
    this.update();
  }

  update() {
    const { graph } = this.focus.procedure.stages[this.focus.stage];
    this.functions.selectedIndex = this.focus.index;
    this.scroller.dataset.analysis = this.analysis.value;
    if (graph.kind === "picture") {
      const picture = find(`#graph${graph.template}`, HTMLTemplateElement).content.cloneNode(true);
      const sets = graph.analyses.filter(({ name }) => name === this.analysis.value);
      this.scroller.replaceChildren(picture, ...sets.flatMap(makeSets));
    } else if (graph.kind === "skipped") {
      this.scroller.replaceChildren(note("In a file of this size, only the first step and the result are drawn."));
    } else {
      this.scroller.replaceChildren(note("This graph is too large to draw here. `tacc --dump-cfg` lists its blocks."));
    }
    this.bands = [...this.scroller.querySelectorAll("[data-line]")];
    this.cursor = -1;
    const first = this.scroller.querySelector(".removed, .replaced") ?? this.bands[0];
    if (first) reveal(this.scroller, first);
    this.mark(this.choice, true);
  }

  /**
   * @param {Choice} choice
   * @param {boolean} reveals
   */
  mark(choice, reveals) {
    this.choice = choice;
    const marks = this.bands.map((band) => choice.instructions[Number(band.getAttribute("data-line"))]);
    this.bands.forEach((band, index) => showMark(band, marks[index]));
    const first = reveals ? strongest(marks.length, (index) => marks[index]) : -1;
    if (first >= 0) this.moveTo(first);
  }

  /**
   * Says whether there is such a line.
   * @param {number} index
   */
  pick(index) {
    if (!this.bands[index]) return false;
    this.moveTo(index);
    this.choose(Choice.ofListed({ text: "", instruction: Number(this.bands[index].getAttribute("data-line")) }), this);
    return true;
  }

  /** @param {number} index */
  moveTo(index) {
    this.cursor = index;
    reveal(this.scroller, this.bands[index]);
  }
}

/** @param {Sets} sets */
function makeSets({ rows, legend, exact }) {
  /** @type {(tag: "th" | "td", cells: string[]) => HTMLElement} */
  const row = (tag, cells) => element("tr", "", ...cells.map((cell) => element(tag, "", cell)));
  const sets = element(
    "table",
    "sets",
    row("th", ["block", "gen", "kill", "in", "out"]),
    ...rows.map((it) =>
      row(
        "td",
        it.map((cell) => cell || "∅"),
      ),
    ),
  );
  const names = element("table", "sets", ...legend.map((it) => row("td", it)));
  return exact ? [sets, names] : [note("The function is too large for the whole answer."), sets, names];
}
