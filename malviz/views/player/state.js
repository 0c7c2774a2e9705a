// What a scene looks like after some of its frames. The types are those of scene.py.

/** @typedef {Record<string, any>} Scene */
/** @typedef {Record<string, any>} Frame */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {{ink: string, paper: string, accent: string, font: string}} Theme */

const LASTING = ["vertices", "edges", "texts", "badges", "fills"];

/** The lasting parts of the frames, added up. Going forward reuses the work done so far. */
export class SceneState {
  /** @param {Frame} base @param {Frame[]} frames */
  constructor(base, frames) {
    this.layers = [base, ...frames];
    this.count = Infinity;
  }

  /** @param {number} index of a frame, or -1 for none @returns {Frame} */
  after(index) {
    if (index + 2 < this.count) {
      this.sum = Object.fromEntries(LASTING.map((key) => [key, {}]));
      this.count = 0;
    }
    for (const layer of this.layers.slice(this.count, index + 2)) {
      for (const key of LASTING) Object.assign(this.sum[key], layer[key]);
    }
    this.count = index + 2;
    return this.sum;
  }
}

/**
 * An element. Text goes in as text, never as markup.
 * @param {string} tag @param {Record<string, any>} properties @param {...(Node|string)} children
 * @returns {any}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @param {string} text @param {string} label @param {() => void} onclick @returns {HTMLButtonElement} */
export function button(text, label, onclick) {
  return make("button", { type: "button", title: label, ariaLabel: text.length > 2 ? null : label, onclick }, text);
}
