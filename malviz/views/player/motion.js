// What moves between two frames, as marks: tokens, vans and parcels. A test holds it against export/motion.py.

import { between } from "./geometry.js";

/** @import { Mark } from "./marks.js" */
/** @typedef {{scene: Scene, theme: Theme, points: Point[], radius: number}} Setting */

const ORANGE = "#e69f00";
const DARK_INK = "#14181f";
const PARCEL = 21;
const PILE_WIDTH = 6; // parcels
const LANE = 24; // vans keep to the right of the road
const VAN_ACROSS = [-22, 10, 16, 23, 23, -22];
const VAN_DOWN = [-9, -9, -1, 1, 9, 9];
const AXLES = [-12, 13];

/**
 * The marks at this share of the way from one frame to the next. At 1, tokens have arrived and are gone.
 * @param {Setting} setting
 * @param {Frame} before
 * @param {Frame} frame
 * @param {number} share
 * @returns {Mark[]}
 */
export function underWay(setting, before, frame, share) {
  const eased = share * share * (3 - 2 * share);
  return [
    ...trips(setting, frame, share),
    ...(share < 1 ? tokens(setting, frame.moves ?? [], eased) : []),
    ...(frame.places ? parcels(setting, before.places ?? frame.places, frame.places, eased) : []),
  ];
}

/** @param {Setting} setting @param {[number, number][]} moves @param {number} share @returns {Mark[]} */
function tokens({ scene, theme, points, radius }, moves, share) {
  return moves.flatMap(([tail, head]) => {
    const [a, b] = [points[tail], points[head]];
    if (scene.token === "van") {
      const opacity = Math.min(1, 8 * share, 8 * (1 - share));
      return van(a, b, share, theme, { opacity });
    }
    const at = between(a, b, share);
    if (moves.length === 1) return [{ kind: "disc", at, radius: 8, fill: ORANGE, stroke: theme.ink, line: 1.5 }];
    return [{ kind: "disc", at, radius: Math.max(2.5, Math.min(6, radius / 2)), fill: theme.ink }];
  });
}

/**
 * Each van is where the clock puts it. The one with the parcel that is followed comes last, and so on top.
 * @param {Setting} setting @param {Frame} frame @param {number} share @returns {Mark[]}
 */
function trips({ scene, theme, points, radius }, { during, ride }, share) {
  if (!during || !scene.trips) return [];
  const now = during[0] + share * (during[1] - during[0]);
  const size = Math.max(0.3, Math.min(0.8, radius / 15));
  /** @param {number[]} trip @param {VanLook} look */
  const driven = ([tail, head, leaves, arrives], look) => {
    const way = Math.max(0, now - leaves) / (arrives - leaves);
    return van(points[tail], points[head], way, theme, { lane: 0.6 * LANE * size, ...look });
  };
  const others = scene.trips.filter(([, , leaves, arrives], trip) => trip !== ride && leaves < now && now < arrives);
  const marks = others.flatMap((trip) => driven(trip, { scale: size, opacity: ride === undefined ? 1 : 0.3 }));
  if (ride !== undefined) marks.push(...driven(scene.trips[ride], { scale: Math.max(0.7, size), fill: ORANGE }));
  return marks;
}

/** @typedef {{lane?: number, scale?: number, fill?: string, opacity?: number}} VanLook */

/** @param {Point} a @param {Point} b @param {number} share @param {Theme} theme @param {VanLook} look @returns {Mark[]} */
function van(a, b, share, theme, { lane = LANE, scale = 1, fill = theme.accent, opacity = 1 }) {
  const middle = between(a, b, share, lane);
  const facing = b.x < a.x ? -scale : scale;
  /** @param {number} across @param {number} down */
  const place = (across, down) => ({ x: middle.x + facing * across, y: middle.y + scale * down });
  const corners = VAN_ACROSS.map((across, corner) => place(across, VAN_DOWN[corner]));
  /** @type {Mark[]} */
  const marks = [{ kind: "polygon", corners, fill, stroke: theme.ink, line: 1.5 * scale, opacity }];
  for (const axle of AXLES) {
    const wheel = { at: place(axle, 10), radius: 4.5 * scale };
    marks.push({ kind: "disc", ...wheel, fill: theme.paper, stroke: theme.ink, line: 2 * scale, opacity });
  }
  return marks;
}

/**
 * Each item's offset in its group's pile, which grows downwards.
 * @param {number[]} groups @returns {Point[]}
 */
export function piles(groups) {
  return groups.map((group, item) => {
    const place = groups.slice(0, item).filter((other) => other === group).length;
    const across = Math.min(groups.filter((other) => other === group).length, PILE_WIDTH);
    const [row, column] = [Math.floor(place / across), place % across];
    return { x: (column - (across - 1) / 2) * (PARCEL + 2), y: row * (PARCEL + 2) };
  });
}

/** @param {Setting} setting @param {number[]} from @param {number[]} to @param {number} share @returns {Mark[]} */
function parcels({ scene, theme, points, radius }, from, to, share) {
  const rides = from.map((vertex, item) => vertex * points.length + to[item]);
  const [oldPiles, newPiles, loads] = [from, to, rides].map(piles);
  /** @param {number} vertex @param {Point} offset */
  const parked = (vertex, offset) => ({
    x: points[vertex].x + offset.x,
    y: points[vertex].y + radius + PARCEL + offset.y,
  });
  return (scene.items ?? []).flatMap(({ text, colour, goal }, item) => {
    const [tail, head] = [from[item], to[item]];
    // A parcel that stays makes room in its pile only at the last moment.
    let at = between(parked(tail, oldPiles[item]), parked(head, newPiles[item]), tail === head ? share ** 12 : share);
    if (tail !== head) {
      const { x, y } = between(points[tail], points[head], share, LANE);
      at = between(at, { x: x + loads[item].x, y: y - PARCEL }, Math.min(1, 10 * share, 10 * (1 - share)));
    }
    const arrived = (share < 1 ? tail : head) === goal;
    const rounding = arrived ? PARCEL / 2 : 3;
    return [
      { kind: "plate", at, width: PARCEL, height: PARCEL, rounding, fill: colour, stroke: theme.ink, line: 1 },
      { kind: "text", at, text: arrived ? "✓" : text, size: 13, fill: DARK_INK },
    ];
  });
}
