import assert from "node:assert/strict";
import { test } from "node:test";

import { piles, underWay } from "../../malviz/views/player/motion.js";

const points = [
  { x: 0, y: 0 },
  { x: 100, y: 0 },
];
const setting = { scene: {}, theme: { ink: "#000000", paper: "#ffffff" }, points, bends: new Map(), radius: 10 };

test("a token is half way at half time, and gone once it has arrived", () => {
  const frame = { moves: [[0, 1]] };
  const [trail, token] = underWay(setting, {}, frame, 0.5);
  assert.deepEqual(token.at, { x: 50, y: 0 });
  assert.deepEqual(trail.ways, [[points[0], token.at]]);
  assert.deepEqual(underWay(setting, {}, frame, 1), []);
});

test("a token follows a bent edge in either direction", () => {
  const bent = { ...setting, bends: new Map([["0 1", [{ x: 50, y: 40 }]]]) };
  assert.deepEqual(underWay(bent, {}, { moves: [[0, 1]] }, 0.5)[1].at, { x: 50, y: 40 });
  assert.deepEqual(underWay(bent, {}, { moves: [[1, 0]] }, 0.5)[1].at, { x: 50, y: 40 });
});

test("one van drives out and back, with its windscreen ahead", () => {
  const withVans = { ...setting, scene: { token: "van" } };
  const middle = ({ corners }) => corners.reduce((sum, { x }) => sum + x, 0) / corners.length;
  const [out, back] = [0.25, 0.75].map((share) => underWay(withVans, {}, { moves: [[0, 1]] }, share));
  assert.deepEqual([out.length, back.length], [2, 2]);
  assert.ok(middle(out[1]) > middle(out[0]));
  assert.ok(middle(back[1]) < middle(back[0]));
});

test("no two parcels of a pile share a place", () => {
  const places = piles(Array(14).fill(0)).map(({ x, y }) => `${x},${y}`);
  assert.equal(new Set(places).size, 14);
});
