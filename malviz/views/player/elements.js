// Making elements. Text goes in as text, never as markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, unknown>} properties
 * @param {...(Node|string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children);
  return element;
}

/**
 * A button whose `label` is its tooltip, and also its name if its text is only a sign.
 * @param {string} text @param {string} label @param {() => void} onclick
 */
export function button(text, label, onclick) {
  return make("button", { type: "button", title: label, ariaLabel: text.length > 2 ? null : label, onclick }, text);
}

/** @param {string} tag @param {Record<string, string|number>} attributes @param {...(Node|string)} children */
export function makeSvg(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.append(...children);
  return element;
}
