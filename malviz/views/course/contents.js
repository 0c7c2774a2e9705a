// The table of contents, and how many lessons are solved.

import { button, make } from "../player/elements.js";

/**
 * @param {Entry[]} contents @param {Record<string, Progress>} progress @param {string} current
 * @param {(slug: string) => void} go
 * @returns {HTMLElement[]} a section for each group
 */
export function sections(contents, progress, current, go) {
  return [...new Set(contents.map(({ group }) => group))].map((group) => {
    const entries = contents.filter((entry) => entry.group === group);
    const links = entries.map(({ slug, title }) => {
      const link = button(progress[slug]?.solved ? `${title} ✓` : title, title, () => go(slug));
      link.ariaCurrent = slug === current ? "page" : null;
      return link;
    });
    return make("section", {}, make("h2", {}, group), ...links);
  });
}

/**
 * A dot for each lesson of an entry's group and how many are solved, or else its place in the lecture.
 * @param {Entry[]} contents @param {Record<string, Progress>} progress @param {Entry} entry @returns {(Node|string)[]}
 */
export function standing(contents, progress, entry) {
  if (!entry.isLesson) {
    const parts = contents.filter(({ isLesson }) => !isLesson);
    return [`Part ${parts.findIndex(({ slug }) => slug === entry.slug) + 1} of ${parts.length}`];
  }
  const solved = contents.filter(({ group }) => group === entry.group).map(({ slug }) => !!progress[slug]?.solved);
  const dots = solved.map((isDone) => make("i", { className: isDone ? "done" : "" }));
  return [make("span", { className: "dots" }, ...dots), `${solved.filter(Boolean).length} of ${solved.length} solved`];
}
