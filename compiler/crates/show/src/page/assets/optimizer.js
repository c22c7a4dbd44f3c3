// The pane that steps through the passes over one function, each as a diff with its reasons.

/** @typedef {Listed & {sign: "" | "removed" | "added", block: string, reason: string}} DiffLine */

/** Which function and which of its stages the passes and the graph are showing. */
class Focus {
  index = 0;
  stage = 0;
  /** @type {(() => void)[]} */
  listeners = [];

  get procedure() {
    return data.functions[this.index];
  }

  /**
   * @param {number} index
   * @param {number} stage
   */
  move(index, stage) {
    if (index === this.index && stage === this.stage) return;
    [this.index, this.stage] = [index, stage];
    this.listeners.forEach((listener) => listener());
  }

  /**
   * Goes to the function that a choice is in, if it is in one.
   * @param {Choice} choice
   */
  follow({ node }) {
    const index = data.functions.findIndex((it) => node !== null && it.node <= node && node < subtreeEnd[it.node]);
    if (index >= 0 && index !== this.index) this.move(index, 0);
  }
}

class PassesPane extends ListPane {
  /**
   * @param {HTMLElement} section
   * @param {Choose} choose
   * @param {Focus} focus
   */
  constructor(section, choose, focus) {
    super(section, choose);
    this.focus = focus;
    this.steps = find("select", HTMLSelectElement, section);
    this.stepper = new Stepper(section, (stage) => focus.move(focus.index, stage));
    this.steps.addEventListener("change", () => this.stepper.go(this.steps.selectedIndex));
    focus.listeners.push(() => this.update());
    this.update();
  }

  update() {
    const { procedure, stage } = this.focus;
    const { name, stages } = procedure;
    const titles = stages.map(({ pass }, index) =>
      pass ? `${index + 1}. ${pass[0]}, round ${pass[1]}` : "the result",
    );
    this.steps.replaceChildren(...titles.map((title, index) => new Option(title, title, false, index === stage)));
    this.stepper.go(stage, stages.length);

    const lines = diffAt(stages, stage);
    const count = stages[stage].changes.length;
    const summary = stages[stage].pass
      ? `${count} ${count === 1 ? "change" : "changes"} in step ${stage + 1} of ${stages.length - 1}`
      : `${lines.length} lines, from ${stages[0].code?.length}`;
    const make = (/** @type {number} */ index) => {
      const { text, sign, block, reason } = lines[index];
      const code = element("span", text.endsWith(":") ? "code label" : "code", ...colourCode(text));
      return element("div", `row ${sign}`, element("span", "margin", block), code, element("span", "reason", reason));
    };
    this.show({ ...codeRows(lines), make, heading: element("div", "row heading", `${name}: ${summary}`) });
    this.moveTo(
      Math.max(
        0,
        lines.findIndex(({ sign }) => sign),
      ),
    );
  }

  /**
   * @override
   * @param {string} key
   */
  press(key) {
    const distance = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (distance) this.stepper.go(this.stepper.position + distance);
    return Boolean(distance) || super.press(key);
  }
}

/**
 * The code as a stage finds it, with what the stage removes and adds.
 * @param {Stage[]} stages
 * @param {number} last
 */
function diffAt(stages, last) {
  /** @type {DiffLine[]} */
  let lines = [];
  for (const { code, blocks, changes } of stages.slice(0, last + 1)) {
    const changesAt = Map.groupBy(changes, ({ index }) => index);
    const blockAt = new Map(blocks.map((start, block) => [start, `B${block + 1}`]));
    let [current, shown] = ["", ""];
    // A block's name stands only at its first line.
    const margin = (/** @type {string} */ block) => (block === shown ? "" : (shown = block));
    lines = (code ?? lines.filter(({ sign }) => sign !== "removed")).flatMap((old, index) => {
      const here = changesAt.get(index) ?? [];
      /** @type {DiffLine[]} */
      const made = [];
      current = blockAt.get(index) ?? current;
      for (const { block, removes, adds, reason } of here) {
        if (removes) made.push({ ...old, sign: "removed", block: margin(block), reason: adds ? "" : reason });
        if (adds) made.push({ ...adds, sign: "added", block: margin(block), reason });
      }
      if (!here.some(({ removes }) => removes)) made.push({ ...old, sign: "", block: margin(current), reason: "" });
      return made;
    });
  }
  return lines;
}
