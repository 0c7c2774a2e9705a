// Keeping texts from covering each other and the vertices, on a coarse grid of the screen.

const CELL = 3; // pixels
const ROWS = 8192;

export class Space {
  /** @type {Set<number>} */
  #taken = new Set();

  /** @param {Size} stage */
  constructor({ width, height }) {
    this.width = width;
    this.height = height;
  }

  /** @param {Point} at @param {Size} box */
  take(at, box) {
    for (const cell of cells(at, box)) this.#taken.add(cell);
  }

  /**
   * Take the first spot that is free. With `insist`, take the least covered one if none is.
   * A spot near the rim is moved in, so that nothing is cut off.
   * @param {Point[]} spots @param {Size} box @returns {Point|undefined}
   */
  claim(spots, box, insist = false) {
    let best;
    let leastCovered = insist ? Infinity : 1;
    for (const spot of spots) {
      const inside = this.#movedIn(spot, box);
      const covered = cells(inside, box).filter((cell) => this.#taken.has(cell)).length;
      if (covered < leastCovered) {
        best = inside;
        leastCovered = covered;
      }
      if (!covered) break;
    }
    if (best) this.take(best, box);
    return best;
  }

  /** @param {Point} spot @param {Size} box @returns {Point} */
  #movedIn({ x, y }, { width, height }) {
    return {
      x: Math.max(width / 2 + 3, Math.min(this.width - width / 2 - 3, x)),
      y: Math.max(height / 2 + 2, Math.min(this.height - height / 2 - 2, y)),
    };
  }
}

/** @param {Point} at @param {Size} box @returns {number[]} */
function cells(at, { width, height }) {
  const found = [];
  for (let x = Math.round((at.x - width / 2) / CELL); x < (at.x + width / 2) / CELL - 0.5; x++) {
    for (let y = Math.round((at.y - height / 2) / CELL); y < (at.y + height / 2) / CELL - 0.5; y++) {
      found.push(x * ROWS + y);
    }
  }
  return found;
}
