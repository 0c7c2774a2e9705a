// Drawing primitives, in screen pixels.

import { apart, between } from "./geometry.js";

/** @typedef {CanvasRenderingContext2D} Pen */

export const DARK_INK = "#14181f";
const CORNERS = { square: [4, Math.PI / 4, 1.3], diamond: [4, 0, 1.35], hexagon: [6, 0, 1.15] };

/** @param {Pen} pen @param {Point} at @param {number} radius @param {string} [shape] */
export function outline(pen, at, radius, shape) {
  pen.beginPath();
  if (!(shape in CORNERS)) return pen.arc(at.x, at.y, radius, 0, 2 * Math.PI);
  const [corners, turn, size] = CORNERS[shape];
  for (let i = 0; i < corners; i++) {
    const angle = turn + (2 * Math.PI * i) / corners;
    pen.lineTo(at.x + size * radius * Math.cos(angle), at.y + size * radius * Math.sin(angle));
  }
  pen.closePath();
}

/** Fill and stroke the current path. @param {Pen} pen @param {?string} fill @param {?string} [stroke] */
export function ink(pen, fill, stroke, width = 1.5) {
  if (fill) {
    pen.fillStyle = fill;
    pen.fill();
  }
  if (stroke) {
    Object.assign(pen, { strokeStyle: stroke, lineWidth: width });
    pen.stroke();
  }
}

/** @param {Pen} pen @param {Point} a @param {Point} b @param {string} colour @param {number} width */
export function line(pen, a, b, colour, width, dashed = false) {
  pen.setLineDash(dashed ? [7, 6] : []);
  pen.beginPath();
  pen.moveTo(a.x, a.y);
  pen.lineTo(b.x, b.y);
  ink(pen, null, colour, width);
  pen.setLineDash([]);
}

/** @param {Pen} pen @param {Point} a @param {Point} b @param {number} gap to leave at b @param {string} colour */
export function arrowHead(pen, a, b, gap, colour) {
  const length = apart(a, b);
  const size = Math.min(11, length / 4);
  pen.beginPath();
  for (const [back, aside] of [
    [0, 0],
    [size, size / 2.3],
    [size, -size / 2.3],
  ]) {
    const corner = between(a, b, 1 - (gap + back) / length, aside);
    pen.lineTo(corner.x, corner.y);
  }
  ink(pen, colour);
}

/** @param {Pen} pen @param {string} text @param {Point} at @param {string} colour @param {string} [halo] */
export function write(pen, text, at, colour, halo) {
  if (halo) {
    Object.assign(pen, { strokeStyle: halo, lineWidth: 3.5 });
    pen.strokeText(text, at.x, at.y + 1);
  }
  pen.fillStyle = colour;
  pen.fillText(text, at.x, at.y + 1);
}

/** @param {Pen} pen @param {Point} at @param {number} width @param {number} height @param {number} round */
export function rounded(pen, at, width, height, round) {
  pen.beginPath();
  pen.roundRect(at.x - width / 2, at.y - height / 2, width, height, round);
}

/** Keeps texts from covering each other, on a coarse grid of the screen. */
export class Room {
  taken = new Set();

  /** @param {Point} at @param {number} width @param {number} height @returns {number[]} */
  cells(at, width, height) {
    const cells = [];
    for (let x = Math.round((at.x - width / 2) / 4); x < (at.x + width / 2) / 4 - 0.5; x++) {
      for (let y = Math.round((at.y - height / 2) / 4); y < (at.y + height / 2) / 4 - 0.5; y++)
        cells.push(x * 4096 + y);
    }
    return cells;
  }

  /**
   * Take the first spot that is free; with `insist`, the first of all if none is.
   * @param {Point[]} spots @param {number} width @param {number} height @returns {Point|undefined}
   */
  claim(spots, width, height, insist = false) {
    const free = spots.find((spot) => !this.cells(spot, width, height).some((cell) => this.taken.has(cell)));
    const spot = free ?? (insist ? spots[0] : undefined);
    if (spot) for (const cell of this.cells(spot, width, height)) this.taken.add(cell);
    return spot;
  }
}
