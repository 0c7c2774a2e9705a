// Present mode and the keys. The mode belongs to the window, so it lasts while pages and players come and go.

/** @param {Player} player @param {boolean} on */
export function present(player, on) {
  const { root } = player;
  globalThis.malvizPresenting = on;
  if (on === player.presenting) return;
  root.popover = on ? "manual" : null; // the top layer escapes whatever clips or stacks the player
  if (on) root.showPopover();
  if (on && player.playing && !player.steered) player.seek(0); // a talk begins at the beginning
  player.presenter.textContent = on ? "Leave" : "Present";
  if (on && !document.fullscreenElement) document.documentElement.requestFullscreen?.().catch(() => {});
  if (!on && document.fullscreenElement) document.exitFullscreen();
  player.resize();
}

/** @param {Player} player @returns {() => void} what ends the listening */
export function listenToPresenter(player) {
  const listening = new AbortController();
  const follow = () => {
    if (!player.presenting) return;
    if (!document.fullscreenElement) return present(player, false);
    // The page has just entered the top layer after the player, and WebKit paints it over the player.
    player.root.hidePopover();
    player.root.showPopover();
  };
  document.addEventListener("fullscreenchange", follow, { signal: listening.signal });
  document.addEventListener("keydown", (event) => press(player, event), { signal: listening.signal, capture: true });
  return () => listening.abort();
}

/** Keys work in Present mode, in the player, or with the focus nowhere in particular. @param {KeyboardEvent} event */
function press(player, event) {
  const [target] = event.composedPath();
  const inside = player.root.contains(target);
  const passesAnswer = target.matches?.(".answer") && /^([a-zA-Z]|Page.*|ArrowUp|ArrowDown|Escape)$/.test(event.key); // it takes only digits
  const typing = !passesAnswer && target.matches?.("select, textarea, canvas, input:not([type=range], [type=checkbox], [type=radio])");
  if (!player.state || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  if (globalThis.malvizPresenting && !player.presenting) return;
  if (!inside && !player.presenting && (player.secondary || target.closest?.(".player"))) return;
  if (event.key === "Escape" && inside && target.closest("[role=group]:not(.reels)")) return; // closes that first
  if (player.lens.panel.contains(target) || (typing && (inside || !player.presenting))) return;
  const idle = target === document.body || target.matches?.("section[tabindex]");
  const actions = { f: () => present(player, !player.presenting) };
  const step = (by) => () => player.step(by);
  if (inside || idle || player.presenting) {
    if (!event.shiftKey) Object.assign(actions, { ArrowLeft: step(-1), ArrowRight: step(1) });
    if (!target.matches("button, [type=checkbox]") || !inside) actions[" "] = () => player.toggle.click();
    actions.r = () => player.turn();
    actions.q = () => player.predict.click();
    actions["/"] = () => player.lens.toggle();
  }
  if (inside || player.presenting || player.leads) Object.assign(actions, { PageUp: step(-1), PageDown: step(1) });
  if (player.presenting) {
    Object.assign(actions, { Escape: actions.f, Home: () => player.seek(0), End: () => player.seek(Infinity) });
    Object.assign(actions, player.hostKeys);
  }
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  if (!Object.hasOwn(actions, key)) return;
  event.preventDefault();
  event.stopPropagation();
  actions[key]();
}
