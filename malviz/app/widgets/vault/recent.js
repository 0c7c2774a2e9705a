// The list of what this browser has kept.

/** @param {string} tag @param {string} text @param {Record<string, any>} properties @returns {HTMLElement} */
export function element(tag, text, properties = {}) {
  return Object.assign(document.createElement(tag), { textContent: text }, properties);
}

/** @param {HTMLElement} root @param {Vault} vault @param {string} kind */
export async function listRecent(root, vault, kind) {
  await vault.queue;
  const records = (await vault.records()).filter((record) => record.kind === kind);
  const forget = async (id) => {
    await vault.store.forget(id);
    for (const open of vault.earlier.values()) if (open.record?.id === id) open.record = undefined;
    listRecent(root, vault, kind);
  };
  const forgetAll = async () => {
    await vault.store.forget();
    location.replace(location.pathname);
  };
  const rows = records.map(({ id, title, saved, text }) => {
    const row = element("li", "");
    row.append(
      element("button", title, { onclick: () => vault.later(() => vault.deliver({ [kind]: text })) }),
      element("time", new Date(saved).toLocaleString([], { dateStyle: "medium", timeStyle: "short" })),
      element("button", "✕", { ariaLabel: `Forget ${title}`, title: "Forget this", onclick: () => forget(id) }),
    );
    return row;
  });
  const list = element("ul", "");
  list.append(...rows);
  root.replaceChildren(
    element("p", rows.length ? "Kept in this browser only:" : "Whatever you change is kept in this browser."),
    list,
    element("button", "Forget all my work", { onclick: forgetAll }),
    element("p", "On a shared computer, also clear the browser's history: addresses hold small graphs."),
  );
}
