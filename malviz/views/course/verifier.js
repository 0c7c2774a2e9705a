// Which pairs have a journey. A test holds this against the verifier in Python.

/** @typedef {{tail: number, head: number, edge: number, time: number}} Hop */
/** @typedef {Pick<Scene, "edges" | "directed">} Graph */

/** Each edge in every direction in which it can be used. @param {Graph} graph @returns {Omit<Hop, "time">[]} */
function arcsOf({ edges, directed }) {
  return edges.flatMap(([u, v], edge) => {
    const forth = { tail: u, head: v, edge };
    return directed ? [forth] : [forth, { tail: v, head: u, edge }];
  });
}

/** Every way of using a label, the earliest first. @param {Graph} graph @param {Times} times @returns {Hop[]} */
function hopsOf(graph, times) {
  const hops = arcsOf(graph).flatMap((arc) => (times[arc.edge] ?? []).map((time) => ({ ...arc, time })));
  return hops.sort((a, b) => a.time - b.time);
}

/**
 * The last hop of an earliest journey to each vertex that the source reaches. The source itself has none.
 * @param {Graph} graph @param {Times} times @param {number} source @returns {Map<number, Hop|undefined>}
 */
export function spread(graph, times, source) {
  /** @type {Map<number, Hop|undefined>} */
  const reached = new Map([[source, undefined]]);
  for (const hop of hopsOf(graph, times)) {
    const isReady = reached.has(hop.tail) && (reached.get(hop.tail)?.time ?? 0) < hop.time;
    if (isReady && !reached.has(hop.head)) reached.set(hop.head, hop);
  }
  return reached;
}

/** @param {Graph} graph @param {Times} times @param {number[]} terminals @returns {[number, number][]} */
export function failingPairs(graph, times, terminals) {
  return terminals.flatMap((source) => {
    const reached = spread(graph, times, source);
    return terminals
      .filter((target) => !reached.has(target))
      .map((target) => /** @type {[number, number]} */ ([source, target]));
  });
}

/**
 * An earliest journey. If there is none, the one that comes nearest to the target, and the label that it just misses.
 * @param {Graph} graph @param {Times} times @param {number} source @param {number} target
 * @returns {{hops: Hop[], arrives: boolean, missed?: Hop}}
 */
export function attempt(graph, times, source, target) {
  const reached = spread(graph, times, source);
  const distance = distancesTo(graph, target);
  /** @param {number} vertex */
  const left = (vertex) => distance.get(vertex) ?? Infinity;
  const end = [...reached.keys()].reduce((best, vertex) => (left(vertex) < left(best) ? vertex : best));
  const hops = [];
  for (let hop = reached.get(end); hop; hop = reached.get(hop.tail)) hops.unshift(hop);
  const missed = hopsOf(graph, times).findLast(({ tail, head }) => tail === end && left(head) < left(end));
  return { hops, arrives: end === target, missed };
}

/** @param {Graph} graph @param {number} target */
function distancesTo(graph, target) {
  const arcs = arcsOf(graph);
  const distance = new Map([[target, 0]]);
  for (const [vertex, steps] of distance) {
    for (const { tail, head } of arcs) if (head === vertex && !distance.has(tail)) distance.set(tail, steps + 1);
  }
  return distance;
}
