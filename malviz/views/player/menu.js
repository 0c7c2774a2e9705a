// A menu that closes when anything else is pressed, so that it never lies in the way of the next stroke.

import { button } from "./elements.js";

/**
 * The button that opens and closes a menu.
 * @param {HTMLElement} menu @param {string} text @param {string} label @param {AbortSignal} signal ends the listening
 */
export function menuButton(menu, text, label, signal) {
  /** @param {boolean} open */
  const show = (open) => {
    menu.hidden = !open;
    opener.ariaExpanded = `${open}`;
  };
  const opener = button(text, label, () => show(!!menu.hidden));
  /** @param {Event} event */
  const closeIfOutside = (event) => {
    if (!event.composedPath().some((part) => part === menu || part === opener)) show(false);
  };
  /** @param {KeyboardEvent} event */
  const closeOnEscape = (event) => {
    if (event.key !== "Escape" || menu.hidden) return;
    event.preventDefault(); // so that Present mode goes on
    show(false);
    opener.focus();
  };
  addEventListener("pointerdown", closeIfOutside, { capture: true, signal });
  addEventListener("keydown", closeOnEscape, { capture: true, signal });
  show(false);
  return opener;
}
