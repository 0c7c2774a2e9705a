// Points on the screen, where y points down.

/**
 * The point at this share of the way from a to b.
 * @param {Point} a
 * @param {Point} b
 * @param {number} share
 * @param {number} aside pixels to the right of the way
 * @returns {Point}
 */
export function between(a, b, share, aside = 0) {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const side = aside / (Math.hypot(dx, dy) || 1);
  return { x: a.x + dx * share - dy * side, y: a.y + dy * share + dx * side };
}

/** @param {Point} a @param {Point} b */
export function apart(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
