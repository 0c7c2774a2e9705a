// The course on the Lessons page. Python hands it one unit at a time, and keeps the progress that it reports.

import { pageLinks, setAddress } from "../../internals.js";
import { Course } from "../../../views/course/course.js";
import { present } from "../../../views/player/present.js";

/** @typedef {{contents: Entry[], unit: Unit|null, progress: Record<string, Progress>}} Data */
/** @typedef {{parentElement: any, data: Data, setStateValue: (name: string, value: unknown) => void}} Component */

/** What lives on between Streamlit's calls. */
class Mounted {
  /** @type {Record<string, Progress>} what has changed here, which Python may not have heard of yet */
  changed = {};
  /** @type {string|undefined} the unit that has been asked for */
  wanted;
  step = Math.max(0, parseInt(new URLSearchParams(location.search).get("step") ?? "") || 0);
  /** @type {number|undefined} */
  writing;

  /** @param {Component} component */
  constructor(component) {
    this.component = component;
    this.course = new Course(component.parentElement, {
      contents: component.data.contents,
      hasPages: true,
      go: (slug, step) => {
        if (slug === this.course.unit?.slug) return;
        this.wanted = slug;
        this.step = step;
        this.report();
      },
      moved: (_, step) => this.writeStep(step),
      save: ({ slug }, progress) => {
        this.changed[slug] = progress;
        this.report();
      },
    });
    const { player } = this.course;
    const pageKeys = [1, 2, 3, 4, 5, 6].map((key) => [key, () => pageLinks()[key - 1]?.click()]);
    player.hostKeys = { ...player.hostKeys, ...Object.fromEntries(pageKeys) };
    if (Reflect.get(globalThis, "malvizPresenting")) present(player, true);
  }

  /** @param {Component} component */
  receive(component) {
    this.component = component;
    const { contents, unit, progress } = component.data;
    this.course.host.contents = contents;
    if (!unit || unit.slug !== (this.wanted ?? unit.slug)) return;
    this.wanted = undefined;
    this.course.show(unit, { ...progress, ...this.changed }, this.step);
  }

  /** All of it each time, as single messages get lost between reruns. */
  report() {
    const slug = this.wanted ?? this.course.unit?.slug;
    this.component.setStateValue("news", { number: Date.now() + Math.random(), slug, progress: this.changed });
  }

  /** @param {number} step */
  writeStep(step) {
    clearTimeout(this.writing);
    this.writing = setTimeout(() => {
      const address = new URL(location.href);
      if (step) address.searchParams.set("step", `${step}`);
      else address.searchParams.delete("step");
      if (this.course.element.isConnected && address.href !== location.href) setAddress(history.state, address);
    }, 120);
  }
}

/** Streamlit calls this on every change of data or theme. @param {Component} component */
export default function (component) {
  const parent = component.parentElement;
  const isOnPage = () => (parent.host ?? parent).isConnected;
  const update = () => {
    if (!Reflect.get(globalThis, "vis")?.Network || !isOnPage()) {
      parent.waiting = setTimeout(update, 20);
      return;
    }
    parent.mounted ??= new Mounted(component);
    parent.mounted.receive(component);
  };
  clearTimeout(parent.waiting);
  update();
  return () => {
    if (isOnPage()) return; // Streamlit also cleans up after a call that a newer one has overtaken
    clearTimeout(parent.waiting);
    parent.mounted?.course.destroy();
    parent.mounted = undefined;
  };
}
