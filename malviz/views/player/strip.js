// A journey as a row of its vertices and times.

import { make } from "./elements.js";

/**
 * @param {Bead[]} beads
 * @param {boolean} hidesAhead whether what is still to come is left out, as it would give a prediction away
 * @returns {HTMLElement[]}
 */
export function stripOf(beads, hidesAhead) {
  const shown = hidesAhead ? beads.filter(([, , state]) => state === "passed") : beads;
  return shown.map(([text, kind, state]) => make("span", { className: `bead ${kind} ${state}` }, text));
}
