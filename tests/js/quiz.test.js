import assert from "node:assert/strict";
import { test } from "node:test";

import { judged, questionBefore } from "../../malviz/views/player/quiz.js";
import { reelsInOrder, sameMoment } from "../../malviz/views/player/story.js";

const ask = { right: [4, 6], wrong: { 5: "Five." }, tooLow: "More.", tooHigh: "", otherwise: "Other." };

test("every right answer is accepted, and a wrong one gets its most particular reason", () => {
  const words = [4, 6, 5, 1, 9].map((answer) => judged(ask, answer).words);
  assert.deepEqual(words, ["Right.", "Right.", "No. Five.", "No. More.", "No. Other."]);
});

test("only a reel without questions of its own gets open ones", () => {
  assert.equal(questionBefore([{}, { clock: "3" }], 1), "What happens at 3?");
  assert.equal(questionBefore([{ ask }, { clock: "3" }], 1), undefined);
});

test("a story comes first, and shares its moments with reel 0 alone", () => {
  const beats = [{ steps: [0, 0] }, { steps: [1, 4] }, {}];
  const reels = [{ name: "Steps" }, { name: "Lower bound" }, { name: "Story", frames: beats }];
  assert.deepEqual(reelsInOrder(reels), [2, 0, 1]);
  assert.equal(sameMoment(reels, 2, 1, 0), 1);
  assert.equal(sameMoment(reels, 0, 3, 2), 1);
  assert.equal(sameMoment(reels, 1, 3, 2), undefined);
});
