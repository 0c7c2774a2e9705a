// For tests/course/test_verifier.py: reads cases as JSON, and prints what the browser's verifier finds in each.

import { readFileSync } from "node:fs";

import { attempt, failingPairs } from "../../malviz/views/course/verifier.js";

const found = JSON.parse(readFileSync(0, "utf8")).map(({ graph, times, terminals }) => ({
  failing: failingPairs(graph, times, terminals),
  attempt: attempt(graph, times, terminals[0], terminals[1]),
}));
console.log(JSON.stringify(found));
