// Everything that the pointer does, by keyboard.

import { apart } from "../geometry.js";
import { edgeInWords } from "../panels.js";

const POINTING_HELP = "N and P: next and previous vertex. E: its next edge. Enter: use the tool.";
export const KEY_HELP = `${POINTING_HELP} A: add a vertex. Shift and arrows: move. F2: rename. Delete. Ctrl+Z: undo.`;
const NUDGES = { ArrowLeft: [-15, 0], ArrowRight: [15, 0], ArrowUp: [0, -15], ArrowDown: [0, 15] };

/** @param {Editor} editor @param {HTMLElement} picture */
export function listenToKeys(editor, picture) {
  let [current, turn] = [-1, 0];
  picture.addEventListener("focus", () => {
    if (picture.matches(":focus-visible")) editor.hint.textContent = editor.data.tools.length > 1 ? KEY_HELP : POINTING_HELP;
  });

  const goTo = (vertex) => {
    const { vertices } = editor.scene;
    current = (vertex + vertices.length) % vertices.length || 0;
    editor.point({ vertex: current });
    editor.hint.textContent = vertices[current]?.name ?? "";
  };
  const nextEdge = () => {
    const own = editor.scene.edges.flatMap((ends, edge) => (ends.includes(current) ? [edge] : []));
    if (!own.length) return;
    editor.point({ edge: own[turn++ % own.length] });
    editor.hint.textContent = edgeInWords(editor.scene, editor.cursor.edge);
  };
  const add = () => {
    const { stage, scene } = editor;
    const from = stage.points[editor.cursor.vertex] ?? { x: stage.width / 2, y: stage.height / 2 };
    const spots = Array.from({ length: 24 }, (_, i) => ({
      x: from.x + (70 + 3 * i) * Math.cos(i),
      y: from.y + (70 + 3 * i) * Math.sin(i),
    }));
    const free = spots.find((spot) => stage.sees(spot, -25) && stage.points.every((point) => apart(point, spot) > 60));
    editor.extend(scene.vertices[editor.cursor.vertex]?.id, free ?? spots[0]);
    goTo(scene.vertices.length);
  };
  const erase = () => {
    const { tool } = editor;
    editor.tool = "erase";
    editor.use(editor.cursor);
    editor.choose(tool);
  };
  const nudge = ([dx, dy]) => {
    const { x, y } = editor.stage.points[editor.cursor.vertex];
    const { id } = editor.scene.vertices[editor.cursor.vertex];
    editor.send({ type: "move", id, ...editor.stage.inScene({ x: x + dx, y: y + dy }) });
  };

  picture.addEventListener("keydown", (event) => {
    if (!editor.data) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const onVertex = editor.cursor.vertex !== undefined;
    let actions = { n: () => goTo(current + 1), p: () => goTo(Math.max(current, 0) - 1), e: nextEdge };
    actions.Escape = () => editor.choose(editor.tool);
    if (editor.tool && (onVertex || (editor.cursor.edge !== undefined && editor.tool !== "draw"))) {
      actions.Enter = () => editor.use(editor.cursor);
    }
    const use = actions.Enter;
    if (editor.player.asking) actions.Enter = () => editor.player.answer(editor.cursor) || use?.();
    if (editor.data.tools.includes("draw")) {
      Object.assign(actions, { a: add, Delete: erase, Backspace: erase });
      if (onVertex) actions.F2 = () => editor.rename(editor.cursor.vertex);
      if (onVertex && event.shiftKey && key in NUDGES) actions[key] = () => nudge(NUDGES[key]);
    }
    if (event.ctrlKey || event.metaKey) {
      const travel = (type) => () => editor.send({ type });
      actions = editor.data.history ? { z: travel(event.shiftKey ? "redo" : "undo"), y: travel("redo") } : {};
    }
    if (!Object.hasOwn(actions, key)) return;
    event.preventDefault();
    event.stopPropagation();
    actions[key]();
    editor.point(editor.cursor);
  });
}
