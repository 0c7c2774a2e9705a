// The parts of the player that are text: pseudocode, time axis, and the picture in words.

import { timeInWords } from "./chips.js";
import { make } from "./elements.js";

const MOST_EDGES_TOLD = 150;

/** @param {Scene} scene @param {Frame} frame @param {number} reached later lines are withheld @returns {HTMLElement[]} */
export function codePanel(scene, frame, reached) {
  const lines = scene.code.map((text, i) => make("li", { ariaCurrent: frame.line === i + 1 ? "step" : null }, text));
  for (const line of lines.slice(reached)) Object.assign(line, { className: "withheld", ariaHidden: "true" });
  const bars = (frame.spans ?? []).map(([phase, first, last]) => {
    const bar = make("span", {}, first === last ? `${first}` : `${first}–${last}`);
    const percent = (steps) => `${(100 * steps) / scene.age}%`;
    Object.assign(bar.style, {
      marginLeft: percent(first - 1),
      width: percent(last - first + 1),
      background: scene.phases[phase],
    });
    return make("div", { className: "phase" }, make("span", {}, phase), make("div", {}, bar));
  });
  const axis = bars.length ? [make("div", { className: "axis" }, `Time axis, 1 to ${scene.age}`, ...bars)] : [];
  return [make("ol", { start: scene.firstLine ?? 1, className: scene.firstLine ? "source" : "" }, ...lines), ...axis];
}

/** @param {Scene} scene @param {number} edge @returns {string} */
export function edgeInWords(scene, edge) {
  const [u, v] = scene.edges[edge].map((vertex) => scene.vertices[vertex].name);
  const times = scene.base.chips?.[edge]?.slice(0, 12).map((time) => timeInWords(scene, time)).join(", ");
  return `${u} ${scene.directed ? "to" : "and"} ${v}${times ? ` at ${times}` : ""}`;
}

/** @param {Scene} scene @returns {string} */
export function sceneInWords(scene) {
  const edges = scene.edges.slice(0, MOST_EDGES_TOLD).map((_, edge) => edgeInWords(scene, edge));
  const rest = scene.edges.length - edges.length;
  return edges.length ? `Edges: ${edges.join("; ")}${rest ? `; and ${rest} more` : ""}.` : "No edges.";
}
