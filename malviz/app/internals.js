// All that the app's scripts need of Streamlit's own markup, which it may change.

/**
 * Streamlit reconnects without running the page, so nothing would notice a new server or send what is waiting.
 * @param {() => void} action @returns {MutationObserver}
 */
export function onReconnecting(action) {
  const app = document.querySelector("[data-test-connection-state]");
  const watcher = new MutationObserver(() => app.dataset.testConnectionState === "CONNECTED" && action());
  if (app) watcher.observe(app, { attributeFilter: ["data-test-connection-state"] });
  return watcher;
}

/** @returns {HTMLAnchorElement[]} those of the top bar */
export function pageLinks() {
  const links = [...document.querySelectorAll("header a[href]")].filter((link) => !link.hash);
  return [...new Map(links.map((link) => [link.href, link])).values()];
}

/**
 * Change the address. A host that shows the app in a frame is told, as Streamlit tells it of its own changes.
 * @param {any} state @param {string|URL} address @param {boolean} push whether Back returns to the old one
 */
export function setAddress(state, address, push = false) {
  if (push) history.pushState(state, "", address);
  else history.replaceState(state, "", address);
  if (parent === window) return;
  parent.postMessage({ stCommVersion: 1, type: "SET_QUERY_PARAM", queryParams: location.search }, "*");
}

/** @returns {string} a link to what is on show: the host's, unless it is of another origin and so cannot be read */
export function addressToShare() {
  try {
    return top.location.origin + top.location.pathname + location.search;
  } catch {
    return location.href;
  }
}
