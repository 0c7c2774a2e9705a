// A row of buttons at an edge, one for each time.

import { timeInWords } from "../../../views/player/chips.js";
import { button, make } from "../../../views/player/elements.js";

export const MOST_BUTTONS = 24;

/** @param {Editor} editor @param {number} edge @param {Point} at @param {(text: string) => void} done */
export function offerTimes(editor, edge, at, done) {
  const { player, scene, stage } = editor;
  const times = new Set(scene.base.chips?.[edge]);
  const choices = Array.from({ length: scene.age }, (_, i) => {
    const choice = button(timeInWords(scene, i + 1), timeInWords(scene, i + 1), () => {
      if (!times.delete(i + 1)) times.add(i + 1);
      choice.ariaPressed = times.has(i + 1);
      done([...times].sort((a, b) => a - b).join(", "));
    });
    return Object.assign(choice, { ariaPressed: times.has(i + 1) });
  });
  const row = make("div", { className: "times", role: "group", ariaLabel: "Times" }, ...choices);
  row.onkeydown = (event) => {
    if (event.key !== "Escape") return;
    row.remove();
    player.picture.focus();
  };
  player.scenery.append((editor.offer = row));
  const within = (value, most) => `${Math.max(0, Math.min(most, value))}px`;
  const [width, height] = [row.offsetWidth, row.offsetHeight];
  const below = at.y + 22 * stage.magnified;
  row.style.left = within(at.x - width / 2, stage.width - width);
  row.style.top = within(below + height < stage.height ? below : 2 * at.y - below - height, stage.height - height);
  choices[0]?.focus({ preventScroll: true });
}
