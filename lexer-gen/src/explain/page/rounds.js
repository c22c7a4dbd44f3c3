// Steps through the splits that minimization recorded, with a colour for each group of states.

/**
 * @typedef {object} Minimization
 * @property {number[][]} groups  The first partition.
 * @property {{on: string, reason: string, inside: number[], edges: string[]}[]} splits
 *   Each makes `inside` a group. Its `edges`, as "from to", are those that the input takes from there.
 */

/** @param {Minimization} minimization */
function showRounds({ groups, splits }) {
  const card = find("#rounds", HTMLElement);
  const stepper = new Stepper(card, (done) => {
    const made = [...groups, ...splits.slice(0, done).map(({ inside }) => inside)];
    const groupOf = new Map(made.flatMap((states, group) => states.map((state) => [state, group])));
    for (const node of card.querySelectorAll("g")) {
      const group = groupOf.get(Number(node.dataset.node));
      node.classList.toggle("grouped", group !== undefined);
      // Steps of the golden angle keep any number of hues apart.
      if (group !== undefined) node.style.setProperty("--hue", String(250 + 137.5 * group));
    }

    const split = splits[done - 1];
    for (const edge of card.querySelectorAll("[data-edge]")) {
      edge.classList.toggle("taken", Boolean(split?.edges.includes(String(edge.getAttribute("data-edge")))));
    }
    const words = split
      ? [`Split ${done} of ${splits.length}: `, element("code", "", split.on), split.reason]
      : ["States that accept the same rule start in one group."];
    if (done === splits.length) words.push(" No more can be split, so each group is a state of the minimal DFA.");
    find("[role=status]", HTMLElement, card).replaceChildren(...words);
  });
  stepper.go(0, splits.length + 1);
}

showRounds(/** @type {{minimization: Minimization}} */ (pageData()).minimization);
