import assert from "node:assert/strict";
import { test } from "node:test";

import { apart, between } from "../../malviz/views/player/geometry.js";

test("a point between two others can stand to the right of the way", () => {
  assert.deepEqual(between({ x: 0, y: 0 }, { x: 10, y: 0 }, 0.3, 2), { x: 3, y: 2 });
  assert.deepEqual(between({ x: 4, y: 4 }, { x: 4, y: 4 }, 0.5, 2), { x: 4, y: 4 });
  assert.equal(apart({ x: 1, y: 1 }, { x: 4, y: 5 }), 5);
});
