// A row of buttons, one for each time of an edge. It stands under the picture, where it hides no vertex.

import { timeInWords } from "../chips.js";
import { button, make } from "../elements.js";

export const MOST_BUTTONS = 24;

/** @param {Editor} editor @param {number} edge @param {(text: string) => void} done */
export function offerTimes(editor, edge, done) {
  const { player, scene } = editor;
  const times = new Set(scene.base.chips?.[edge]);
  const choices = Array.from({ length: scene.age }, (_, i) => {
    const choice = button(timeInWords(scene, i + 1), timeInWords(scene, i + 1), () => {
      if (!times.delete(i + 1)) times.add(i + 1);
      choice.ariaPressed = times.has(i + 1);
      done([...times].sort((a, b) => a - b).join(", "));
    });
    return Object.assign(choice, { ariaPressed: times.has(i + 1) });
  });
  const ends = scene.edges[edge].map((vertex) => scene.vertices[vertex].name).join(scene.directed ? "→" : "–");
  const row = make("div", { className: "times", role: "group", ariaLabel: "Times", edge }, make("b", {}, ends), ...choices);
  row.onkeydown = (event) => {
    if (event.key !== "Escape") return;
    row.remove();
    editor.point({});
    player.picture.focus();
  };
  player.scenery.append((editor.offer = row));
  editor.point({});
  choices[0]?.focus({ preventScroll: true });
}
