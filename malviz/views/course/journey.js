// The reel of one journey along a student's labels, drawn as scenes/journey.py draws one.

import { attempt } from "./verifier.js";
import { chipKey } from "../player/chips.js";

/** @import { Hop } from "./verifier.js" */

/**
 * The frames of the journey, or of how far it gets, and a sentence on its end.
 * @param {Scene} scene @param {Times} times @param {number} source @param {number} target
 * @returns {{frames: Frame[], ending: string}}
 */
export function journey(scene, times, source, target) {
  /** @param {number} vertex */
  const name = (vertex) => scene.vertices[vertex].name;
  const { hops, arrives, missed } = attempt(scene, times, source, target);
  /** @param {number} passed @returns {Bead[]} */
  const strip = (passed) => [
    [name(source), "vertex", "passed"],
    ...hops.flatMap((hop, at) => beads(hop, name, at < passed ? "passed" : "ahead")),
    ...(missed ? beads(missed, name, "missed") : []),
  ];
  /** @type {Frame[]} */
  const frames = [{ vertices: { [source]: "source", [target]: "target" }, strip: strip(0) }];
  hops.forEach(({ tail, head, edge, time }, at) => {
    frames.push({
      caption: `At ${time} it goes from ${name(tail)} to ${name(head)}.`,
      moves: [[tail, head]],
      litChips: [chipKey(edge, time)],
      chipRoles: { [chipKey(edge, time)]: "used" },
      edges: { [edge]: "path" },
      vertices: { [head]: head === target ? "arrived" : "reached" },
      strip: strip(at + 1),
    });
  });
  const last = hops.at(-1);
  if (arrives)
    return { frames, ending: `The journey from ${name(source)} to ${name(target)} arrives at ${last?.time}.` };

  const stuck = last?.head ?? source;
  frames.push({
    vertices: { [stuck]: "stuck", [target]: "unreached" },
    edges: missed ? { [missed.edge]: "missed" } : {},
    chipRoles: missed ? { [chipKey(missed.edge, missed.time)]: "missed" } : {},
    strip: strip(hops.length),
  });
  return { frames, ending: `${name(source)} never reaches ${name(target)}. ${whyStuck(name, stuck, last, missed)}` };
}

/** @param {Hop} hop @param {(vertex: number) => string} name @param {Bead[2]} state @returns {Bead[]} */
function beads({ head, time }, name, state) {
  return [
    [`${time}`, "time", state],
    [name(head), "vertex", state === "passed" ? state : "ahead"],
  ];
}

/** @param {(vertex: number) => string} name @param {number} stuck @param {Hop} [last] @param {Hop} [missed] */
function whyStuck(name, stuck, last, missed) {
  if (!last) return `No label brings it any nearer.`;
  const arrival = `It gets to ${name(stuck)} at ${last.time}`;
  if (!missed) return `${arrival}, and no label leads on from there.`;
  const connection = `${arrival}, but the last label on to ${name(missed.head)} is ${missed.time}`;
  return missed.time === last.time ? `${connection} as well, and equal times do not chain.` : `${connection} already.`;
}
