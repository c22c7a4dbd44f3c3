// What the scripts of every page use. Elements are built from nodes and strings, never from markup,
// so the user's text stays text.
"use strict";

/**
 * What the command recorded for this page.
 * @returns {unknown}
 */
function pageData() {
  return JSON.parse(find("#data", HTMLElement).textContent);
}

/**
 * An element that the page is known to have.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} within
 * @returns {T}
 */
function find(selector, type, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`the page has no ${selector}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
function element(tag, className = "", ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * A sentence in which what stands between backquotes is code, as the commands write them.
 * @param {string} text
 */
function prose(text) {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? element("code", "", part) : part));
}

/**
 * Works the buttons in `bar` that have a `data-step`: `first`, `back`, `next` or `last`. While the
 * focus is on one, the left and right arrows step too.
 */
class Stepper {
  position = 0;
  count = 1;

  /**
   * @param {HTMLElement} bar
   * @param {(position: number) => void} show
   */
  constructor(bar, show) {
    this.show = show;
    this.buttons = [...bar.querySelectorAll("button")].filter((button) => button.dataset.step);
    for (const button of this.buttons) {
      button.addEventListener("click", () => this.go(this.target(button)));
      button.addEventListener("keydown", (event) => {
        const distance = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
        if (distance) this.go(this.position + distance);
      });
    }
  }

  /**
   * @param {number} position
   * @param {number} count
   */
  go(position, count = this.count) {
    this.count = count;
    this.position = Math.max(0, Math.min(position, count - 1));
    // A button that was really disabled would lose the focus.
    for (const button of this.buttons) button.ariaDisabled = String(this.target(button) === this.position);
    this.show(this.position);
  }

  /** @param {HTMLButtonElement} button */
  target(button) {
    const last = this.count - 1;
    const targets = { first: 0, back: Math.max(this.position - 1, 0), next: Math.min(this.position + 1, last), last };
    return targets[/** @type {keyof typeof targets} */ (button.dataset.step)];
  }
}

find("#theme", HTMLButtonElement).addEventListener("click", () => {
  const root = document.documentElement.dataset;
  const isDark = root.theme ? root.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.theme = isDark ? "light" : "dark";
});
