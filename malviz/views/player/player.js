// Plays a scene's reels on a stage, with the controls for that.

import { Lens } from "./lens.js";
import { drawMarks } from "./marks.js";
import { underWay } from "./motion.js";
import { Painting } from "./paint.js";
import { codePanel, legendEntries, sceneInWords } from "./panels.js";
import { listenToPresenter, present } from "./present.js";
import { Stage } from "./stage.js";
import { SceneState, button, make } from "./state.js";

const SPEEDS = [0.5, 1, 2, 4];
const LARGE = 2000; // vertices, from which a step is painted once, when its tokens have arrived
const WHOLE_PLAN = 24_000; // milliseconds in which the clock of a scene with trips runs to its age
const calm = matchMedia("(prefers-reduced-motion: reduce)");

export class Player {
  /** @param {HTMLElement} root */
  constructor(root) {
    Object.assign(this, { root, reel: 0, index: 0, share: 1, playing: false, marks: {} });
    const part = (className, properties = {}, tag = "div") =>
      (this[className] = make(tag, { className, ...properties }));
    this.toggle = button("Play", "Play or pause (space)", () => (this.playing ? this.seek(this.index) : this.play()));
    this.toggle.className = "toggle";
    this.scrub = make("input", {
      type: "range",
      min: 0,
      ariaLabel: "Step",
      oninput: () => this.seek(+this.scrub.value),
    });
    this.speed = make(
      "select",
      { ariaLabel: "Speed" },
      ...SPEEDS.map((s) => make("option", { value: s, selected: s === 1 }, `${s}×`)),
    );
    const steps = [
      button("❮", "Step back (←)", () => this.step(-1)),
      button("❯", "Step forward (→)", () => this.step(1)),
    ];
    const zoom = [
      ["+", "Zoom in", 1.5],
      ["−", "Zoom out", 1 / 1.5],
    ].map(([t, l, by]) => button(t, l, () => this.stage.zoom(by)));
    part("camera").append(
      ...zoom,
      button("⌂", "Show everything", () => this.stage.fit(true)),
    );
    part("controls").append(
      steps[0],
      this.toggle,
      steps[1],
      this.scrub,
      this.speed,
      part("reels", { role: "group", ariaLabel: "View" }),
    );
    this.lens = new Lens(this);
    this.predict = make("input", { type: "checkbox", checked: !!globalThis.malvizPredicting });
    this.predict.onchange = () => ((globalThis.malvizPredicting = this.predict.checked), this.seek(this.index));
    this.presenter = button("Present", "Fill the screen (F)", () => present(this, !this.presenting));
    part("menu", { hidden: true }).append(make("label", {}, this.predict, "Predict first: ask before each step (Q)"));
    const more = button("More", "Predict first, save, or copy a link", () => {
      more.ariaExpanded = !(this.menu.hidden = !this.menu.hidden);
    });
    const find = button("Find", "Find a vertex, or dim all but a part (/)", () => this.lens.toggle());
    part("bar").append(this.controls, make("div", { className: "extras" }, find, more, this.presenter));
    part("picture", { tabIndex: 0, role: "img" });
    part("scenery").append(this.picture, part("clock"), this.camera, part("legend"), this.lens.panel, this.menu);
    part("main").append(this.scenery, part("code", { tabIndex: 0 }));
    root.append(part("heading"), this.main, part("words"), part("caption", { role: "status" }), this.bar);
    this.stage = new Stage(this.picture, () => this.paint());
    this.stopListening = listenToPresenter(this);
    this.observer = new ResizeObserver(() => this.resize());
    this.observer.observe(root);
    this.entitle(document.title);
  }

  /** @returns {boolean} */
  get presenting() {
    return !!this.root.popover;
  }

  /** For Present mode. @param {string} title @param {string} keys that the host adds, in words */
  entitle(title, keys = "") {
    const help = `Page ↓ step · R view · Q predict · ${keys}Esc leave`;
    this.heading.replaceChildren(make("b", {}, title), make("span", {}, help));
  }

  /** Texts and marks grow with the room, in steps, so that a few pixels change nothing. */
  resize() {
    const room = Math.min(this.root.clientHeight / 580, this.root.clientWidth / 760);
    const magnified = Math.max(1, Math.min(2.6, Math.floor(room * 8) / 8));
    this.root.style.setProperty("--magnified", magnified);
    this.stage.magnify(this.root.clientWidth < 480 ? 0.75 : magnified); // a phone is held close
  }

  /** @returns {Frame[]} */
  get frames() {
    return this.scene.reels[this.reel]?.frames ?? [this.scene.base];
  }

  /** The same reels keep their place, so that a rerun does not interrupt them. @param {Scene} scene */
  show(scene, refit = false) {
    const script = JSON.stringify([scene.reels, scene.base]);
    const same = script === this.script;
    const travel = `${scene.sights}` !== `${this.scene?.sights}`;
    Object.assign(this, { scene, script, state: null, marks: {}, asking: same && this.asking });
    this.reel = refit ? 0 : Math.max(0, Math.min(this.reel, scene.reels.length - 1));
    this.code.hidden = !scene.code;
    this.controls.inert = !scene.reels.length; // not hidden, or the picture would jump while one draws
    this.picture.ariaLabel = scene.description;
    this.words.textContent = sceneInWords(scene);
    this.resize();
    this.stage.show(scene, refit || travel);
    const [red] = this.stage.theme.paper.match(/[\d.]+/);
    if (this.root.getRootNode() !== document) this.root.style.colorScheme = red < 128 ? "dark" : "light"; // follow the app
    if (!same) this.pause();
    this.choose(this.reel, same ? this.index : 0, same ? this.share : 1);
  }

  /** @param {number} reel */
  choose(reel, index = 0, share = 1) {
    Object.assign(this, { asking: this.asking && reel === this.reel && index === this.index, reel, index, share });
    this.state = new SceneState(this.scene.base, this.frames);
    const names = this.scene.reels.length > 1 ? this.scene.reels.map(({ name }) => name) : [];
    if (this.reels.textContent !== names.join("")) {
      this.reels.replaceChildren(...names.map((name, i) => button(name, name, () => this.cue(i))));
    }
    [...this.reels.children].forEach((choice, i) => (choice.ariaPressed = i === reel));
    this.scrub.max = this.frames.length - 1;
    if (!this.lens.panel.hidden) this.lens.update();
    this.refresh();
  }

  /** Start a reel, unless the viewer has asked for less motion. @param {number} reel */
  cue(reel) {
    this.pause();
    this.steered = false;
    this.choose(reel);
    if (!calm.matches && !this.presenting && !this.predict.checked) this.play();
  }

  play() {
    if (this.frames.length < 2) return;
    if (this.index === this.frames.length - 1 && this.share >= 1) this.seek(0);
    Object.assign(this, { playing: true, rest: 0.7 });
    this.animate();
  }

  pause() {
    this.playing = false;
    cancelAnimationFrame(this.request);
    this.toggle.textContent = "Play";
  }

  /** @param {number} index */
  seek(index) {
    this.pause();
    Object.assign(this, { index: Math.max(0, Math.min(index, this.frames.length - 1)), share: 1 });
    Object.assign(this, { asking: false, steered: true });
    this.refresh();
  }

  /** @param {1|-1} by */
  step(by) {
    if (by < 0 && this.asking) return this.seek(this.index);
    if (by < 0 || this.index === this.frames.length - 1) return this.seek(this.index + by);
    this.pause();
    this.steered = true;
    this.advance();
    this.animate();
  }

  /** @returns {string|undefined} about the next frame. A reel without questions of its own gets plain ones. */
  get question() {
    const { ask, clock } = this.frames[this.index + 1] ?? {};
    if (this.frames.some((frame) => frame.ask)) return ask;
    return clock ? `What happens at ${clock}?` : "What comes next?";
  }

  advance() {
    this.asking = this.predict.checked && !this.asking && !!this.question;
    if (this.asking) {
      this.share = 1;
      this.pause();
      return this.refresh();
    }
    this.index += 1;
    const { moves, during } = this.frames[this.index];
    Object.assign(this, { share: (moves || during) && !calm.matches ? 0 : 1, rest: 0 });
    this.refresh(this.share === 1 || this.scene.vertices.length < LARGE);
  }

  /** @returns {[number, number]} milliseconds for this frame's move, and for the rest after it */
  pace() {
    const { moves, during, ride, caption = "" } = this.frames[this.index];
    if (during && !calm.matches)
      return [(during[1] - during[0]) * Math.min(1200, WHOLE_PLAN / this.scene.age), ride === undefined ? 1 : 900];
    if (!moves) return [1, Math.min(3500, 700 + 22 * caption.length)];
    if (this.scene.token) return [1900, 700];
    return this.frames.length > 25 && !this.scene.code && !calm.matches ? [320, 1] : [750, 450];
  }

  animate() {
    cancelAnimationFrame(this.request);
    this.toggle.textContent = this.playing ? "Pause" : "Play";
    let last = performance.now();
    const tick = (now) => {
      const [move, rest] = this.pace();
      const passed = Math.max(0, Math.min(100, now - last)) * this.speed.value;
      last = now;
      if (this.share < 1) {
        this.share = Math.min(1, this.share + passed / move);
        if (this.share < 1) this.paintMoves();
        else this.refresh();
      } else if (!this.playing || this.index === this.frames.length - 1) return this.pause();
      else if ((this.rest += passed / rest) >= 1) this.advance();
      this.request = requestAnimationFrame(tick);
    };
    this.request = requestAnimationFrame(tick);
  }

  /** A frame's lasting changes show once its tokens have arrived. @returns {Frame} */
  get standing() {
    return this.state.after(this.index - (this.share < 1));
  }

  /** @param {boolean} still whether the still picture is painted too */
  refresh(still = true) {
    const frame = this.frames[this.index];
    this.caption.textContent = this.asking ? `Predict: ${this.question}` : (frame.caption ?? "");
    this.caption.classList.toggle("asking", !!this.asking);
    this.clock.textContent = /^[\d–]+$/.test(frame.clock) ? `time ${frame.clock}` : (frame.clock ?? "");
    this.scrub.value = this.index;
    this.scrub.ariaValueText = `${this.index} of ${this.frames.length - 1}`;
    this.legend.replaceChildren(...legendEntries(this.scene, this.standing));
    if (this.scene.code) this.code.replaceChildren(...codePanel(this.scene, frame));
    const line = this.code.querySelector("[aria-current]");
    if (line) this.code.scrollTop = line.offsetTop - this.code.offsetTop - this.code.clientHeight / 2;
    if (still) this.paint();
    this.onmove?.();
  }

  paint() {
    if (!this.state || !this.stage.width || this.stage.points.length !== this.scene.vertices.length) return;
    const { lit, focus } = this.frames[this.index];
    const { found, only } = this.lens;
    const glow = new Set([found, ...(this.marks.glow ?? [])]);
    new Painting(this.stage, this.standing, { lit, focus, ...this.marks, glow }).paint(only);
    this.paintMoves();
  }

  paintMoves() {
    const { scene, theme, drawn, moving } = this.stage;
    const marks = underWay({ scene, theme, ...drawn }, this.frames[this.index - 1] ?? {}, this.frames[this.index], this.share);
    drawMarks(this.stage.clear(moving), marks, theme.font);
  }

  destroy() {
    this.pause();
    this.stopListening();
    this.observer.disconnect();
    this.stage.destroy();
  }
}
