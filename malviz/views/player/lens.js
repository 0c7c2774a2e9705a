// Finding a vertex by name, and dimming all but its neighbourhood, the journey on show, or a window of time.

import { timeInWords } from "./chips.js";
import { make } from "./elements.js";

const VIEWS = ["Everything", "Its neighbours", "Within two steps", "The journey", "A window of time"];
const MOST_SUGGESTIONS = 12;

/** @param {string} name @returns {string} without case and accents */
function plain(name) {
  return name.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().trim();
}

export class Lens {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.field = make("input", { type: "text", ariaLabel: "Find a vertex", placeholder: "Find a vertex" });
    this.field.setAttribute("list", "names");
    this.names = make("datalist", { id: "names" });
    this.view = make("select", { ariaLabel: "Show" }, ...VIEWS.map((view) => make("option", {}, view)));
    this.ends = ["From time", "To time"].map((ariaLabel) => make("input", { type: "range", ariaLabel, min: 0 }));
    this.status = make("span", { role: "status" });
    this.panel = make("div", { className: "lens", hidden: true, oninput: () => this.update(true) });
    this.panel.append(this.field, this.names, this.view, ...this.ends, this.status);
    this.panel.onkeydown = (event) => {
      event.stopPropagation(); // or Streamlit would take letters for its shortcuts
      if (event.key === "Escape") this.toggle();
      if (event.key === "Enter" && event.target === this.field && this.found >= 0) this.onpick?.(this.found);
    };
  }

  toggle() {
    this.panel.hidden = !this.panel.hidden;
    (this.panel.hidden ? this.player.picture : this.field).focus();
    this.update();
  }

  /** @param {boolean} travel whether the camera goes there */
  update(travel = false) {
    const { scene, stage } = this.player;
    this.found = this.only = undefined;
    if (!this.panel.hidden) {
      this.status.textContent = this.search(scene);
      this.view.options[4].disabled = !Object.keys(scene.base.chips ?? {}).length;
      const view = this.view.selectedIndex;
      for (const end of this.ends) end.hidden = view !== 4;
      if (view === 4) this.only = this.window(scene);
      else if (view === 3) this.only = this.journey(scene);
      else if (view && this.found >= 0) this.only = this.around(scene, view);
      const sights = this.only ? (view === 4 ? [] : [...this.only.vertices]) : this.found >= 0 ? [this.found] : [];
      if (travel && sights.length) stage.visit(sights);
    }
    this.player.paint();
  }

  /** A whole name comes before a beginning, and that before a part. @param {Scene} scene @returns {string} */
  search(scene) {
    const [typed, wanted] = [this.field.value, plain(this.field.value)];
    const rank = (name) => (name === typed ? 0 : plain(name) === wanted ? 1 : plain(name).startsWith(wanted) ? 2 : 3);
    const matches = scene.vertices
      .flatMap(({ name, anchor }, v) => (wanted && !anchor && plain(name).includes(wanted) ? [[rank(name), v]] : []))
      .sort((a, b) => a[0] - b[0])
      .map(([, v]) => v);
    [this.found] = matches;
    const first = matches.slice(0, MOST_SUGGESTIONS);
    this.names.replaceChildren(...first.map((v) => make("option", { value: scene.vertices[v].name })));
    if (!matches.length) return wanted && "No vertex has that name.";
    return scene.vertices[this.found].name + (this.onpick ? ". Enter picks it for a journey." : "");
  }

  /** @param {Scene} scene @param {number} steps @returns {Only} */
  around(scene, steps) {
    let [vertices, edges] = [new Set([this.found]), []];
    while (steps--) {
      edges = scene.edges.flatMap(([u, v], edge) => (vertices.has(u) || vertices.has(v) ? [edge] : []));
      vertices = new Set([this.found, ...edges.flatMap((edge) => scene.edges[edge])]);
    }
    return { vertices, edges: new Set(edges) };
  }

  /** Whatever the reel on show touches. @param {Scene} scene @returns {Only} */
  journey(scene) {
    const { frames } = this.player;
    const edges = frames.flatMap((frame) => [...(frame.lit ?? []), ...Object.keys(frame.edges ?? {}).map(Number)]);
    const marked = Object.keys(frames[0].vertices ?? {}).map(Number);
    return { vertices: new Set([...marked, ...edges.flatMap((edge) => scene.edges[edge])]), edges: new Set(edges) };
  }

  /** @param {Scene} scene @returns {Only|undefined} */
  window(scene) {
    const ticks = [...new Set(Object.values(scene.base.chips ?? {}).flat())].sort((a, b) => a - b);
    if (!ticks.length) return undefined;
    if (this.ends[1].max !== `${ticks.length - 1}`)
      this.ends.forEach((end, i) => Object.assign(end, { max: ticks.length - 1, value: (i * ticks.length) >> 2 }));
    for (const end of this.ends) end.ariaValueText = timeInWords(scene, ticks[end.value]);
    const [first, last] = this.ends.map((end) => ticks[end.value]).sort((a, b) => a - b);
    const chips = {};
    for (const [edge, times] of Object.entries(scene.base.chips)) {
      const inside = times.filter((time) => first <= time && time <= last);
      if (inside.length) chips[edge] = inside;
    }
    const edges = Object.keys(chips).map(Number);
    this.status.textContent = `${timeInWords(scene, first)} to ${timeInWords(scene, last)}. Edges in use: ${edges.length}`;
    return { vertices: new Set(edges.flatMap((edge) => scene.edges[edge])), edges: new Set(edges), chips };
  }
}
