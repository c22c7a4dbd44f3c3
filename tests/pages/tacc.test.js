// The page of `tacc --format html`.

import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import path from "node:path";
import test from "node:test";
import { checkNarrowAndDark, file, open, run, scratch, texts } from "./browser.js";

const PHASES = "tests/pages/phases.c";
const EVERY_PANE = {
  panes: "source,tokens,symbols,tree,tac,passes,graph,llvm",
  viewport: { width: 2400, height: 900 },
};

const html = (...words) => run(["tacc", "--format", "html", ...words]);
const lexeme = (page, text) => page.locator("#source [data-lexeme]").getByText(text, { exact: true });
const status = (page) => page.textContent("footer p");
const lineNumbers = (page, mark) => texts(page, `#source .row:has(${mark}) .margin`);

test("choosing 60 marks its token, its node, the conversion and the instruction", async (t) => {
  const page = await open(t, html("samples/position.c"), EVERY_PANE);
  await lexeme(page, "60").click();
  assert.deepEqual(await texts(page, "#tokens .chosen"), ["4 60 integer 60"]);
  assert.deepEqual(await texts(page, "#tree .chosen"), ["convert to float", "number 60 int"]);
  assert.deepEqual(await texts(page, "#tac .chosen"), ["t1 = (f32) 60"]);
  assert.deepEqual(await texts(page, "#graph .chosen + text"), ["t1 = (f32) 60"]);
  assert.deepEqual(await texts(page, "#llvm .chosen"), ["%t1 = sitofp i32 60 to float"]);
  assert.equal(await status(page), "Number 60 has type int, which is converted to float.");
});

test("a choice in any other pane leads back to the source", async (t) => {
  const page = await open(t, html("samples/position.c"), EVERY_PANE);
  const targets = [
    '#tokens .row:has-text("*")',
    '#tree .row:has-text("binary *")',
    '#tac .row:has-text("rate * t1")',
    '#llvm .row:has-text("fmul")',
    '#graph .band:has(+ text:text("rate * t1"))',
  ];
  for (const target of targets) {
    await page.click(target);
    assert.deepEqual(await texts(page, "#source .chosen"), ["*"], target);
    assert.deepEqual(await texts(page, "#source [data-lexeme].within"), ["rate", "60"]);
    assert.deepEqual(await texts(page, "#tac .chosen, #tac .within"), ["t1 = (f32) 60", "t2 = rate * t1"]);
    await page.keyboard.press("Escape");
    assert.deepEqual(await texts(page, "main .chosen"), []);
  }
});

test("the keyboard alone opens a pane and chooses in it", async (t) => {
  const page = await open(t, html("samples/position.c"));
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  assert.deepEqual(await texts(page, "section:not([hidden]) h2"), ["Source", "Tree", "TAC"]);
  await press("Tab", "Tab", "Enter", ...Array(7).fill("Tab"), "ArrowDown", "ArrowDown", "ArrowDown", "ArrowRight");
  assert.deepEqual(await texts(page, "#tac .chosen"), ["position = t3"]);
  await press("Tab", "ArrowDown");
  assert.deepEqual(await texts(page, "#source .chosen"), ["initial"]);
  assert.match(page.url(), /#source,tokens,tree,tac$/);
});

test("a macro shows its expansion", async (t) => {
  const page = await open(t, html(PHASES), EVERY_PANE);
  await lexeme(page, "LARGER").last().click();
  assert.equal(
    await status(page),
    "The macro LARGER expands to ((top) > (scores[i] + bonus * 2) ? (top) : (scores[i] + bonus * 2)).",
  );
  assert.deepEqual(await lineNumbers(page, ".related"), ["4"]);
  await lexeme(page, "*").click();
  assert.deepEqual(await texts(page, "#tac .chosen"), ["t4 = bonus * 2", "t10 = bonus * 2"]);
  await lexeme(page, "NOTHING").last().click();
  assert.equal(await status(page), "The macro NOTHING expands to nothing.");
});

test("a name shows its entry and its uses, and not those of a namesake", async (t) => {
  const page = await open(t, html(PHASES), EVERY_PANE);
  await lexeme(page, "top").last().click();
  assert.deepEqual(await texts(page, "#symbols .chosen"), ["top Level variable main auto 20"]);
  assert.deepEqual(await lineNumbers(page, ".related"), ["20", "21"]);
  for (const [name, lines] of [
    ["HIGH", ["20"]],
    ["Level typedef", ["20"]],
    ["done", ["22"]],
    ["best int (int)", ["23"]],
  ]) {
    await page.locator("#symbols .row", { hasText: name }).click();
    assert.deepEqual(await lineNumbers(page, ".related"), lines, name);
  }
});

test("code that leaves a loop is in the block before it, and the last step renames", async (t) => {
  const page = await open(t, html("-O", "samples/quicksort.c"));
  await page.locator("#source .row", { hasText: "int i = low" }).getByText("low").click();
  const titles = await texts(page, "#passes option");
  await page.selectOption("#passes select", { index: titles.findIndex((it) => it.includes("invariants")) });
  const rows = await page.$$eval("#passes .row:has(.code)", (all) =>
    all.map((row) => [row.querySelector(".margin").textContent, row.querySelector(".code").textContent]),
  );
  const header = rows.findIndex(([block]) => block === "B2");
  assert.deepEqual(rows.slice(header - 2, header + 1), [
    ["", "t4 = (i64) high"],
    ["", "t5 = t4 * 4L"],
    ["B2", "L1:"],
  ]);
  assert.match(titles.at(-2), /renumber/);
});

test("the passes show what --dump-passes does, and the graph has the sets", async (t) => {
  const page = await open(t, html("-O", PHASES));
  const steps = run(["tacc", "--dump-passes", "--format", "json", PHASES]).trim().split("\n").map(JSON.parse);
  assert(steps.length > 10);
  for (const { pass, round, changes } of steps.filter((step) => step.function === "best")) {
    assert.match(await page.inputValue("#passes select"), new RegExp(`${pass}, round ${round}$`));
    assert.deepEqual(
      await texts(page, "#passes .removed .code"),
      changes.flatMap((it) => it.old ?? []),
    );
    assert.deepEqual(
      await texts(page, "#passes .added .code"),
      changes.flatMap((it) => it.new ?? []),
    );
    assert.deepEqual(
      await texts(page, "#passes .reason:not(:empty)"),
      changes.map((it) => it.reason),
    );
    assert.deepEqual(await texts(page, "#passes .row:not(.added) .code"), await texts(page, "#graph .band + text"));
    await page.click("#passes [data-step=next]");
  }
  assert.equal(await page.inputValue("#passes select"), "the result");
  // The multiplication has left the loop, and still knows where it was written.
  await page.locator("#passes .row", { hasText: "bonus" }).click();
  assert.deepEqual(await texts(page, "#source .chosen"), ["*"]);

  for (const analysis of ["live", "reaching", "available"]) {
    const { functions } = JSON.parse(run(["tacc", "-O", "--dump-flow", analysis, "--format", "json", PHASES]));
    await page.selectOption("#analysis", analysis);
    const { sets } = functions.find(({ name }) => name === "best").nodes[0];
    const shown = await texts(page, "#graph .node:nth-child(1 of :has(.band)) text.small:visible");
    assert.deepEqual(shown.slice(1), [`in {${sets.in}}`, `out {${sets.out}}`]);
  }
  await lexeme(page, "printf").click();
  assert.equal(await page.inputValue("#function"), "main");
});

test("a rejected file has its diagnostics at their lines, and the phases that it reached", async (t) => {
  const source = file("wrong.c", "int main(void) {\n    int count = 3\n    return cuont;\n}\n");
  const page = await open(t, run(["tacc", "--format", "html", source], { status: 1 }), EVERY_PANE);
  assert.deepEqual(await texts(page, "#source [data-row]:has(.message.error) .margin"), ["2", "3"]);
  assert.deepEqual(await texts(page, "#source .text .error"), ["3", "cuont"]);
  await lexeme(page, "count").click();
  assert.match((await texts(page, "#symbols .chosen"))[0], /^count int/);
  assert.equal(await page.locator(".note:text('rejected before this phase')").count(), 3);
});

test("an empty file, and one that stops the preprocessor", async (t) => {
  for (const [text, status] of [
    ["", 0],
    ['#include "missing.h"\nint x;\n', 1],
  ]) {
    const page = await open(t, run(["tacc", "-O", "--format", "html", file("little.c", text)], { status }), EVERY_PANE);
    for (const pane of await page.locator(".scroller").all()) await pane.press("ArrowDown");
    assert.equal(await page.locator(".message.error").count(), status);
  }
});

test("tags in a string, a comment and the file's name are shown as text", async (t) => {
  const tags = "</script><img src=x onerror=alert(1)><!--<script></template></title>";
  mkdirSync(path.join(scratch, "<i>a<"));
  const source = file("<i>a</script><img src=x>.c", `/* ${tags} */\nchar *f(void) { return "${tags}"; }\n`);
  const page = await open(t, html("-O", source), EVERY_PANE);
  assert.equal(await page.title(), source);
  assert.equal(await page.textContent("h1"), `tacc${source}`);
  assert.equal((await texts(page, "#source .text"))[0], `/* ${tags} */`);
  await lexeme(page, `"${tags}"`).click();
  for (const place of ["#source .chosen", "#tokens", "#tree", "#tac", "#llvm", "footer"]) {
    assert((await page.textContent(place)).includes(tags), place);
  }
  assert.equal(await page.locator("img, i").count(), 0);
  assert.equal(await page.locator("script").count(), 2);
});

test("a picture is well-formed SVG, whatever its labels hold", async (t) => {
  const source = file("labels.c", `char *s = "<&]]>\x01\uffff${"long ".repeat(4000)}";`);
  const page = await open(t, run(["tacc", "--dump-ast", "--format", "svg", source]), { name: "tree.svg" });
  assert.equal(await page.locator("parsererror").count(), 0);
  assert.match((await texts(page, "text")).at(-1), /^string "<&]]>.{80,90}…$/);
});

test("a long file makes few rows, and a choice at its end is found in each pane", async (t) => {
  const one = (n) =>
    `int f${n}(int *a, int n) {\n  int sum = ${n};\n  while (n--)\n    sum += a[n] * ${n};\n  return sum;\n}\n`;
  const source = file("long.c", Array.from({ length: 500 }, (_, n) => one(n)).join(""));
  const page = await open(t, html(source), EVERY_PANE);
  assert((await page.locator("[data-row]").count()) < 2500);
  await page.focus("#source .scroller");
  for (const key of ["End", ...Array(6).fill("ArrowLeft")]) await page.keyboard.press(key);
  assert.match((await texts(page, "#tac .chosen"))[0], /\* 499$/);
  for (const pane of ["source", "tokens", "tree", "tac", "llvm"]) {
    const { y } = await page.locator(`#${pane} .chosen`).first().boundingBox();
    assert(y > 0 && y < 900, pane);
  }
});

test("a graph past the limit is a note", async (t) => {
  const page = await open(t, html(file("branches.c", `void f(int x) { ${"if (x) x++; ".repeat(101)} }`)), {
    panes: "graph",
  });
  assert.match(await page.textContent("#graph .note"), /too large/);
});

test("a narrow, dark screen", (t) => checkNarrowAndDark(t, html("-O", PHASES)));
