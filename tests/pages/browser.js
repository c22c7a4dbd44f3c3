// Runs the two commands, and opens what they write in headless Chromium.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const scratch = mkdtempSync(path.join(tmpdir(), "pages-"));
const binaries = path.resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "debug");

const onPath = process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, "chromium"));
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
assert(executablePath, "install chromium, or set CHROMIUM to a browser");
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });
after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

/** What a command of the debug build prints. */
export function run([command, ...words], { status = 0, input = "" } = {}) {
  const ran = spawnSync(path.join(binaries, command), words, {
    cwd: root,
    input,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  assert.equal(ran.status, status, ran.error?.message ?? ran.stderr);
  return ran.stdout;
}

/** Writes a scratch file, and gives its path. */
export function file(name, text) {
  writeFileSync(path.join(scratch, name), text);
  return path.join(scratch, name);
}

/** Opens a document from disk. The test fails if it logs anything, or asks for anything else. */
export async function open(test, text, { name = "page.html", panes = "", ...options } = {}) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 800 }, ...options });
  const [address, complaints] = [pathToFileURL(file(name, text)).href, []];
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.stack));
  page.on("request", (request) => request.url().startsWith(address) || complaints.push(request.url()));
  test.after(async () => {
    await page.close();
    assert.deepEqual(complaints, []);
  });
  await page.goto(`${address}#${panes}`);
  return page;
}

/** The text of each element that matches, with its blanks tidied. */
export async function texts(page, selector) {
  const all = await page.locator(selector).allTextContents();
  return all.map((text) => text.trim().replace(/\s+/g, " "));
}

/** The page fits a phone, and is dark where the reader prefers that, until the button is pressed. */
export async function checkNarrowAndDark(test, html) {
  const page = await open(test, html, { viewport: { width: 360, height: 700 }, colorScheme: "dark" });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  const red = () => page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)));
  assert((await red()) < 64);
  await page.click("#theme");
  assert((await red()) > 192);
}
