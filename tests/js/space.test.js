import assert from "node:assert/strict";
import { test } from "node:test";

import { Space } from "../../malviz/views/player/space.js";

const stage = { width: 300, height: 200 };
const box = { width: 30, height: 12 };
const at = (x) => ({ x, y: 60 });

test("each text takes the first spot that is free, until none is", () => {
  const space = new Space(stage);
  const spots = [at(60), at(70), at(90)];
  assert.deepEqual(space.claim(spots, box), at(60));
  assert.deepEqual(space.claim(spots, box), at(90));
  assert.equal(space.claim(spots, box), undefined);
});

test("a text that insists takes the least covered spot", () => {
  const space = new Space(stage);
  space.take(at(60), box);
  assert.deepEqual(space.claim([at(60), at(84), at(70)], box, true), at(84));
});

test("a text at the rim is moved in", () => {
  const { x, y } = new Space(stage).claim([{ x: 299, y: -5 }], box);
  assert.ok(x + box.width / 2 <= stage.width);
  assert.ok(y - box.height / 2 >= 0);
});
