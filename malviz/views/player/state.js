// What a scene looks like after some of its frames. The types are those of scene.py.

/** @typedef {Record<string, any>} Scene */
/** @typedef {Record<string, any>} Frame */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {{ink: string, paper: string, accent: string, font: string}} Theme */

const LASTING = ["vertices", "edges", "chips", "chipRoles", "texts", "badges", "fills", "meanings"];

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
