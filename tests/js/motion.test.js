import assert from "node:assert/strict";
import { test } from "node:test";

import { piles, underWay } from "../../malviz/views/player/motion.js";

const points = [
  { x: 0, y: 0 },
  { x: 100, y: 0 },
];
const setting = { scene: {}, theme: { ink: "black" }, points, radius: 10 };

test("a token is half way at half time, and gone once it has arrived", () => {
  const frame = { moves: [[0, 1]] };
  assert.deepEqual(underWay(setting, {}, frame, 0.5)[0].at, { x: 50, y: 0 });
  assert.deepEqual(underWay(setting, {}, frame, 1), []);
});

test("no two parcels of a pile share a place", () => {
  const places = piles(Array(14).fill(0)).map(({ x, y }) => `${x},${y}`);
  assert.equal(new Set(places).size, 14);
});
