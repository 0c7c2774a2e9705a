// The still picture above vis's plain edges: roles, vertices and texts.

import { apart, between } from "./geometry.js";
import { DARK_INK, Room, arrowHead, ink, line, outline, rounded, write } from "./shapes.js";

const LIT = "#e69f00";
const FILLED = "#56b4e9";
const MOST_TEXTS = 700; // on screen; with more, none could be read

/** One painting of a stage. `marks` holds what the pointer and the frame pick out: lit, focus, glow and pointed. */
export class Painting {
  /** @param {Stage} stage @param {Frame} state @param {Frame} marks */
  constructor(stage, state, marks) {
    const [{ scene, theme }, { points, radius }] = [stage, stage.drawn];
    Object.assign(this, { stage, scene, points, theme, radius, state, marks, pen: stage.clear(stage.still) });
    this.room = new Room();
    this.lit = new Set(marks.lit);
    this.size = radius > 13 ? 14 : 12;
    this.shown = points.map((_, v) => v).filter((v) => stage.sees(stage.points[v]) && !scene.vertices[v].anchor);
  }

  /** @param {Only} [only] all else is dimmed */
  paint(only) {
    const isBundle = (edge) => this.scene.edgeLooks[this.state.edges[edge]]?.bundle;
    this.scene.edges.forEach((_, edge) => isBundle(edge) && this.edge(edge));
    for (const box of this.scene.boxes ?? []) this.box(box);
    this.scene.edges.forEach((_, edge) => isBundle(edge) || this.edge(edge));
    for (const vertex of this.shown) this.vertex(vertex);
    if (only) this.dimAllBut(only);
    this.texts();
  }

  /** @param {Only} only */
  dimAllBut({ vertices, edges, texts = this.state.texts }) {
    Object.assign(this.pen, { globalAlpha: 0.85, fillStyle: this.theme.paper });
    this.pen.fillRect(0, 0, this.stage.drawn.width, this.stage.drawn.height);
    this.pen.globalAlpha = 1;
    this.radius = Math.max(this.radius, vertices.size < 120 ? 5 : 0);
    for (const edge of edges) {
      line(this.pen, ...this.scene.edges[edge].map((v) => this.points[v]), "#8a919c", 1.2);
      this.edge(edge);
    }
    this.shown = this.shown.filter((v) => vertices.has(v) || this.marks.glow.has(v));
    for (const vertex of this.shown) this.vertex(vertex);
    this.state = { ...this.state, texts: Object.fromEntries([...edges].map((edge) => [edge, texts[edge]])) };
  }

  /** @param {number} vertex */
  look(vertex) {
    return this.scene.vertexLooks[this.state.vertices[vertex]];
  }

  /** @param {number} size @param {number} weight */
  font(size, weight = 600) {
    this.pen.font = `${weight} ${size}px ${this.theme.font}`;
  }

  /** @param {{name: string, members: number[]}} box */
  box({ name, members }) {
    const { pen, theme } = this;
    const { centre, width, height } = bounds(members.map((v) => this.points[v]));
    const margin = 2 * this.radius + 12;
    rounded(pen, centre, width + margin, height + margin, 12);
    ink(pen, theme.paper);
    ink(pen, "#8a919c1c", "#8a919c88", 1);
    this.font(13);
    const length = pen.measureText(name).width;
    const beside = { x: centre.x - (width + margin + length) / 2 - 6, y: centre.y };
    const at = height < 1 && length < 50 ? beside : { x: centre.x, y: centre.y - (height + margin) / 2 - 9 };
    write(pen, name, this.room.claim([at], length, 13, true), theme.ink, theme.paper);
  }

  /** @param {number} edge */
  edge(edge) {
    const [u, v] = this.scene.edges[edge];
    const [a, b] = [this.points[u], this.points[v]];
    const glows = this.marks.pointed === edge || (this.marks.glow?.has(u) && this.marks.glow.has(v));
    let look = this.scene.edgeLooks[this.state.edges[edge]];
    if (!look?.bundle && (this.lit.has(edge) || (glows && (look || !this.scene.stretch))))
      look = { colour: glows ? this.theme.accent : LIT, width: 4 };
    if (look) line(this.pen, a, b, look.colour, look.width * Math.min(1, 0.35 + this.radius / 12), look.dashed);
    if (look?.bundle && look.name && apart(a, b) > 110) {
      this.font(12, 400);
      const at = this.room.claim([between(a, b, 0.5)], 22, 16, true);
      rounded(this.pen, at, 22, 16, 6);
      ink(this.pen, this.theme.paper);
      write(this.pen, "all", at, this.theme.ink);
    }
    if (this.scene.directed && this.radius > 3) arrowHead(this.pen, a, b, this.radius + 1, look?.colour ?? "#8a919c");
  }

  /** @param {number} vertex */
  vertex(vertex) {
    const { pen, theme, radius } = this;
    const [at, look, fill] = [this.points[vertex], this.look(vertex), this.state.fills[vertex]];
    if (this.marks.focus?.includes(vertex) || this.marks.glow?.has(vertex)) {
      outline(pen, at, radius * 1.25 + 5);
      ink(pen, null, this.marks.glow?.has(vertex) ? theme.accent : LIT, 3);
    }
    if (this.scene.vertices[vertex].terminal) {
      outline(pen, at, radius + 4, look?.shape);
      ink(pen, theme.paper, theme.ink, 2.5);
    }
    const size = look?.shape ? Math.max(radius, 5) : radius;
    outline(pen, at, size, look?.shape);
    ink(pen, look?.colour ?? (fill === 1 ? FILLED : theme.paper), theme.ink, radius > 5 ? 1.5 : 0.7);
    if (fill < 1) {
      pen.beginPath();
      pen.moveTo(at.x, at.y);
      pen.arc(at.x, at.y, radius - 0.7, -Math.PI / 2, (2 * fill - 0.5) * Math.PI);
      ink(pen, `${FILLED}99`);
    }
  }

  texts() {
    const { texts, badges } = this.state;
    const roomy = this.shown.length < MOST_TEXTS;
    if (roomy)
      for (const v of this.shown) this.room.claim([this.points[v]], 1.7 * this.radius, 1.7 * this.radius, true);
    const picked = (v) => this.look(v)?.shape || this.marks.glow?.has(v);
    const named = this.shown.filter((v) => picked(v) || this.radius > 4.5).sort((u, v) => !picked(u) - !picked(v));
    const outside = named.slice(0, MOST_TEXTS).filter((v) => !this.nameInside(v));
    for (const v of outside) if (picked(v)) this.nameBeside(v, this.marks.glow?.has(v));
    const legible = roomy && (this.radius > 3.5 || this.shown.length < 60);
    const edges = legible ? Object.keys(texts).map(Number) : this.lit.size < 8 ? [...this.lit] : [];
    for (const edge of edges) if (texts[edge] && edge !== this.marks.pointed) this.label(edge, texts[edge]);
    if ((this.crowded || !legible) && Object.values(texts).some(Boolean)) {
      this.font(13, 400);
      const at = { x: this.stage.drawn.width - 80, y: this.stage.drawn.height - 12 };
      write(this.pen, "Zoom in for more labels", at, this.theme.ink, this.theme.paper);
    }
    if (this.radius > 6) for (const v of this.shown) if (badges[v]) this.badge(v, badges[v]);
    for (const v of outside) if (!picked(v)) this.nameBeside(v, this.shown.length < 16);
    if (texts[this.marks.pointed]) this.label(this.marks.pointed, texts[this.marks.pointed]);
  }

  /** @param {number} vertex @returns {boolean} whether the name fits */
  nameInside(vertex) {
    const { name } = this.scene.vertices[vertex];
    for (const size of this.radius < 8 ? [] : [this.size, 11]) {
      this.font(size);
      if (this.pen.measureText(name).width <= 2 * this.radius - 2) {
        const coloured = this.look(vertex) || this.state.fills[vertex] === 1;
        write(this.pen, name, this.points[vertex], coloured ? DARK_INK : this.theme.ink);
        return true;
      }
    }
    return false;
  }

  /** @param {number} vertex @param {boolean} insist */
  nameBeside(vertex, insist) {
    const { name } = this.scene.vertices[vertex];
    const text = name.length > 24 ? `${name.slice(0, 23)}…` : name;
    this.font(this.size, 400);
    const [{ x, y }, width] = [this.points[vertex], this.pen.measureText(text).width];
    const [across, down] = [this.radius + width / 2 + 6, this.radius + 11];
    const spots = [
      { x, y: y - down },
      { x, y: y + down },
      { x: x + across, y },
      { x: x - across, y },
    ];
    const spot = this.room.claim(spots, width, this.size, insist);
    if (spot) write(this.pen, text, spot, this.theme.ink, this.theme.paper);
  }

  /** @param {number} edge @param {string} text */
  label(edge, text) {
    const { pen, theme } = this;
    const [a, b] = this.scene.edges[edge].map((v) => this.points[v]);
    const bright = this.lit.has(edge) || this.marks.pointed === edge;
    if (!this.stage.sees(between(...this.scene.edges[edge].map((v) => this.stage.points[v]), 0.5))) return;
    if (apart(a, b) < 24 && !bright) return void (this.crowded = true);
    this.font(this.size);
    const [width, height] = [Math.max(pen.measureText(text).width + 8, this.size + 3), this.size + 3];
    // The times of an arc stand near its tail, so that those of the opposite arc have room.
    const shares = this.scene.directed ? [0.38, 0.3, 0.5] : [0.5, 0.38, 0.62, 0.28, 0.72];
    const spots = [0, 11, -11].flatMap((aside) => shares.map((share) => between(a, b, share, aside)));
    const spot = this.room.claim(spots, width, height, bright || (this.shown.length < 25 && !this.scene.stretch));
    if (!spot) return void (this.crowded = true);
    rounded(pen, spot, width, height, 6);
    ink(pen, bright ? LIT : theme.paper, bright ? null : "#8a919c", 1);
    write(pen, text, spot, bright ? DARK_INK : theme.ink);
  }

  /** @param {number} vertex @param {string} text */
  badge(vertex, text) {
    this.font(11);
    const width = Math.max(15, this.pen.measureText(text).width + 7);
    const at = { x: this.points[vertex].x + this.radius * 0.7 + width / 2, y: this.points[vertex].y + this.radius + 1 };
    rounded(this.pen, this.room.claim([at], width, 15, true), width, 15, 8);
    ink(this.pen, this.theme.ink);
    write(this.pen, text, at, this.theme.paper);
  }
}

/** @param {Point[]} points @returns {{centre: Point, width: number, height: number}} */
export function bounds(points) {
  const [[left, right], [top, bottom]] = ["x", "y"].map((axis) =>
    points.reduce(([low, high], p) => [Math.min(low, p[axis]), Math.max(high, p[axis])], [Infinity, -Infinity]),
  );
  return { centre: { x: (left + right) / 2, y: (top + bottom) / 2 }, width: right - left, height: bottom - top };
}
