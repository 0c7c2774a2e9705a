// Handing on what is on show: its step in the address, and files, which Python makes on request.

import { addressToShare, setAddress } from "../../internals.js";
import { button, make } from "../../../views/player/elements.js";
import { storyOf } from "../../../views/player/story.js";

export class Handover {
  /** @param {Player} player @param {Record<string, any>} data from Python */
  constructor(player, { exports, suffix }) {
    Object.assign(this, { player, names: [`reel${suffix}`, `step${suffix}`, `beat${suffix}`], path: location.pathname });
    const query = new URLSearchParams(location.search);
    const place = this.names.map((name) => Math.max(0, parseInt(query.get(name)) || 0));
    // Results arrive late and improve, so the address is followed until the visitor does something.
    if (this.names.some((name) => query.has(name))) this.wanted = query.has(this.names[2]) ? [undefined, place[2]] : place;
    for (const type of ["pointerdown", "keydown"])
      addEventListener(type, () => (this.wanted = undefined), { once: true, capture: true });
    player.onmove = () => (clearTimeout(this.timer), (this.timer = setTimeout(() => this.writeAddress(), 120)));

    this.status = make("span", { role: "status" });
    const offer = ([kind, title]) => button(title, `Save as ${title}`, () => this.request(kind));
    const copy = async () => {
      this.writeAddress();
      const copied = await navigator.clipboard?.writeText(addressToShare()).catch(() => false).then((r) => r !== false);
      this.status.textContent = copied ? "Copied." : "Copy it from the address bar.";
      if (/=%7E/.test(location.search)) this.status.textContent = "This graph is too large for a link. Save a file.";
    };
    player.menu.append(
      ...Object.entries(exports).map(([group, kinds]) => make("div", {}, group, ...kinds.map(offer))),
      make("div", {}, button("Copy link", "Copy a link to this step", copy), this.status),
    );
  }

  /** @returns {boolean} whether the address decides what is on show */
  followAddress() {
    const [reel = this.wanted && storyOf(this.player.scene.reels), step] = this.wanted ?? [];
    if (!this.player.scene.reels[reel]) return !!this.wanted;
    this.player.choose(reel);
    this.player.seek(step);
    return true;
  }

  writeAddress() {
    if (this.wanted || location.pathname !== this.path || !this.player.root.isConnected) return;
    const { reel, index, steered } = this.player;
    const address = new URL(location);
    const story = storyOf(this.player.scene.reels);
    const at = (steered && Math.max(0, index)) || undefined;
    const values = reel === story ? [undefined, undefined, at] : [reel || (story >= 0 && !at ? 0 : undefined), at];
    this.names.forEach((name, i) => (values[i] === undefined ? address.searchParams.delete(name) : address.searchParams.set(name, values[i])));
    if (address.href !== location.href) setAddress(history.state, address);
  }

  /** @param {string} kind */
  request(kind) {
    this.status.textContent = "Making the file…";
    this.wish((this.wished = { number: Date.now(), kind, reel: this.player.reel, step: Math.max(0, this.player.index) }));
  }

  /** @param {{number: number, name: string, base64: string, notes: string}|null} file */
  receive(file) {
    if (!file || file.number !== this.wished?.number) return;
    this.wish((this.wished = null));
    this.status.textContent = file.notes;
    if (!file.base64) return;
    const href = URL.createObjectURL(new Blob([Uint8Array.from(atob(file.base64), (char) => char.charCodeAt(0))]));
    make("a", { href, download: file.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}
