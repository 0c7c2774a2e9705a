// The parts of the player that are text: pseudocode, time axis, legend, and the picture in words.

import { make } from "./state.js";

const GLYPHS = { square: "■", diamond: "◆", hexagon: "⬢" };
const MOST_EDGES_TOLD = 150;

/** @param {Scene} scene @param {Frame} frame @returns {HTMLElement[]} */
export function codePanel(scene, frame) {
  const lines = scene.code.map((text, i) => make("li", { ariaCurrent: frame.line === i + 1 ? "step" : null }, text));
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
  return [make("ol", {}, ...lines), ...axis];
}

/** @param {Scene} scene @param {Frame} state @returns {HTMLElement[]} the named roles that are on show */
export function legendEntries(scene, state) {
  const entries = (looks, roles, glyph) =>
    [...new Set(Object.values(roles))]
      .map((role) => looks[role])
      .filter((look) => look?.name)
      .map((look) => {
        const sign = make("span", { ariaHidden: "true" }, glyph(look));
        sign.style.color = look.colour;
        return make("span", {}, sign, ` ${look.name}`);
      });
  return [
    ...entries(scene.vertexLooks, state.vertices, (look) => GLYPHS[look.shape] ?? "●"),
    ...entries(scene.edgeLooks, state.edges, (look) => (look.dashed ? "╍" : "━")),
    ...(scene.vertices.some((vertex) => vertex.terminal) ? [make("span", {}, "◎ terminal")] : []),
  ];
}

/** @param {Scene} scene @param {number} edge @returns {string} */
export function edgeInWords(scene, edge) {
  const [u, v] = scene.edges[edge].map((vertex) => scene.vertices[vertex].name);
  const times = scene.base.texts?.[edge];
  return `${u} ${scene.directed ? "to" : "and"} ${v}${times ? ` at ${times}` : ""}`;
}

/** @param {Scene} scene @returns {string} */
export function sceneInWords(scene) {
  const edges = scene.edges.slice(0, MOST_EDGES_TOLD).map((_, edge) => edgeInWords(scene, edge));
  const rest = scene.edges.length - edges.length;
  return edges.length ? `Edges: ${edges.join("; ")}${rest ? `; and ${rest} more` : ""}.` : "No edges.";
}
