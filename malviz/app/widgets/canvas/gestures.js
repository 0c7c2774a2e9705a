// Mouse, pen and touch. A press on a vertex is the editor's; any other is left to vis, which pans and zooms.

import { apart, between } from "../../../views/player/geometry.js";
import { line } from "../../../views/player/shapes.js";

const SLIP = 6; // pixels that a click may move

/** @param {Editor} editor @param {HTMLElement} picture */
export function listenToPointer(editor, picture) {
  const { stage } = editor;
  let press = null;
  const place = (event) => {
    const { left, top } = picture.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };
  const listen = (type, handle) =>
    picture.addEventListener(type, (event) => editor.data && handle(event, place(event)), true);
  const editable = () => editor.data.tools.includes("draw");

  listen("pointerdown", (event, at) => {
    press = event.isPrimary && event.button === 0 ? { at, ...stage.hit(at), moved: false } : null;
    if (press?.vertex === undefined || !editable()) return;
    event.stopPropagation();
    picture.setPointerCapture(event.pointerId);
    editor.dragging = true;
  });

  listen("pointermove", (_, at) => {
    if (!press) {
      const target = stage.hit(at);
      if (target.vertex !== editor.cursor.vertex || target.edge !== editor.cursor.edge) editor.point(target);
    } else if ((press.moved ||= apart(at, press.at) > SLIP) && editor.dragging) {
      if (editor.tool !== "draw") stage.drag(press.vertex, at);
      else {
        const tip = between({ x: 0, y: 0 }, at, 1 / stage.magnified);
        line(stage.clear(stage.moving), stage.drawn.points[press.vertex], tip, stage.theme.accent, 3, true);
      }
    }
  });

  const release = (event, at) => {
    const [from, dragged] = [press, editor.dragging];
    [press, editor.dragging] = [null, false];
    const id = editor.scene.vertices[from?.vertex]?.id;
    if (!from || event.type === "pointercancel") editor.held = undefined;
    else if (!from.moved) editor.use(from, at);
    else if (dragged && editor.tool !== "draw") editor.send({ type: "move", id, ...stage.inScene(at) });
    else if (dragged) {
      editor.held = id;
      editor.use(stage.hit(at), at);
    }
    if (editor.postponed) editor.receive(...editor.postponed);
    editor.point({});
  };
  listen("pointerup", release);
  listen("pointercancel", release);
  listen("pointerleave", () => press || editor.point({}));

  listen("dblclick", (_, at) => {
    const { vertex } = stage.hit(at);
    if (vertex !== undefined && editor.tool === "watch" && editable()) editor.rename(vertex);
  });
}
