// For tests/views/player/test_motion.py: reads cases as JSON, and prints the player's marks for each.

import { readFileSync } from "node:fs";

import { underWay } from "../../malviz/views/player/motion.js";

const { setting, cases } = JSON.parse(readFileSync(0, "utf8"));
setting.bends = new Map(Object.entries(setting.bends));
console.log(JSON.stringify(cases.map(([before, frame, share]) => underWay(setting, before, frame, share))));
