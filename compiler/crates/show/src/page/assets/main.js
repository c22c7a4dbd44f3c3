// Opens the panes that the reader asks for, and shows each choice in all of them.

class Workbench {
  /** @type {Map<string, Pane>} By the id of its section. A pane is made when it is first opened. */
  panes = new Map();
  sections = [...document.querySelectorAll("section")].filter(({ id }) => id !== "passes" || data.isOptimized);
  choice = new Choice();
  focus = new Focus();

  start() {
    find("#passes", HTMLElement).hidden = true;
    const asked = location.hash
      .slice(1)
      .split(",")
      .filter((id) => this.sections.some((it) => it.id === id));
    const first = asked.length ? asked : firstView();
    for (const section of this.sections) {
      const button = element("button", "", find("h2", HTMLElement, section).textContent);
      button.addEventListener("click", () => {
        this.toggle(section, button, Boolean(section.hidden));
        // The address remembers the panes, for a link to share.
        history.replaceState(
          null,
          "",
          `#${this.sections
            .filter((it) => !it.hidden)
            .map(({ id }) => id)
            .join(",")}`,
        );
      });
      find("nav", HTMLElement).append(button);
      this.toggle(section, button, first.includes(section.id));
    }
    document.addEventListener("keydown", ({ key }) => key === "Escape" && this.choose(new Choice(), null));
    this.choose(this.choice, null);

    const [source, error] = [this.panes.get("source"), data.messages.find(({ severity }) => severity === "error")];
    if (source instanceof SourcePane && error?.line) source.moveTo(error.line);
  }

  /**
   * @param {HTMLElement} section
   * @param {HTMLElement} button
   * @param {boolean} isOpen
   */
  toggle(section, button, isOpen) {
    [section.hidden, button.ariaPressed] = [!isOpen, String(isOpen)];
    if (!isOpen) return;
    const pane = this.panes.get(section.id) ?? this.makePane(section);
    this.panes.set(section.id, pane);
    pane.mark(this.choice, true);
  }

  /**
   * @param {Choice} choice
   * @param {Pane | null} from  Where it was made, which needs no scrolling.
   */
  choose(choice, from) {
    this.choice = choice;
    this.focus.follow(choice);
    for (const { id, hidden } of this.sections) {
      const pane = this.panes.get(id);
      if (!hidden) pane?.mark(choice, pane !== from);
    }
    find("footer p", HTMLElement).replaceChildren(...prose(choice.sentence || invitation()));
  }

  /**
   * @param {HTMLElement} section
   * @returns {Pane}
   */
  makePane(section) {
    const [{ id }, choose] = [section, this.choose.bind(this)];
    if (id === "source") return new SourcePane(section, choose);
    if (id === "passes" && data.functions.length) return new PassesPane(section, choose, this.focus);
    if (id === "graph" && data.functions.length) return new GraphPane(choose, this.focus);

    for (const unused of section.querySelectorAll("button, select, .scroller")) unused.remove();
    /** @type {Partial<Record<string, () => Rows>>} */
    const makers = {
      tokens: tokenRows,
      symbols: nameRows,
      tree: treeRows,
      tac: () => codeRows(data.tac),
      llvm: () => codeRows(data.llvm),
    };
    const rows = makers[id]?.();
    const pane = new ListPane(section, choose);
    const excuse = isRejected ? "The file was rejected before this phase." : "The file has nothing for this pane.";
    pane.show(rows?.count ? rows : { ...pane.rows, heading: note(excuse) });
    return pane;
  }
}

function firstView() {
  if (isRejected) return data.nodes.length ? ["source", "tree"] : ["source"];
  if (data.isOptimized) return ["source", "passes", "graph"];
  return innerWidth < 1500 ? ["source", "tree", "tac"] : ["source", "tokens", "tree", "tac"];
}

function invitation() {
  const errors = data.messages.filter(({ severity }) => severity === "error").length;
  return errors
    ? `The file was rejected, with ${errors} ${errors === 1 ? "error" : "errors"}. The panes show how far it got, after any repair of its syntax.`
    : "Click on anything, or use the arrow keys in a pane, to see what it came from and what it became.";
}

new Workbench().start();
