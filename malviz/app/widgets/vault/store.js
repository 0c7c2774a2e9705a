// The records in IndexedDB. docs/formats.md describes them, and later releases must open them.

/** @typedef {{version: number, id: string, kind: string, title: string, detail?: string, saved: number, text: string}} Saved */

const RECORD_VERSION = 1;

/** @param {IDBRequest} request @returns {Promise<any>} */
function answer(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @returns {Promise<IDBDatabase>} */
async function openDatabase() {
  const opening = indexedDB.open("malviz", 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore("documents", { keyPath: "id" });
  const database = await answer(opening);
  database.onversionchange = () => database.close(); // or another tab's upgrade would wait for this one
  return database;
}

export class Store {
  /** A browser may close the connection at any time. @param {IDBTransactionMode} mode @returns {Promise<IDBTransaction>} */
  async begin(mode) {
    try {
      return (await (this.database ??= openDatabase())).transaction("documents", mode);
    } catch {
      this.database = openDatabase();
      return (await this.database).transaction("documents", mode);
    }
  }

  /** @param {IDBTransactionMode} mode @param {(records: IDBObjectStore) => any} work @returns {Promise<any>} */
  async transact(mode, work) {
    const transaction = await this.begin(mode);
    const committed = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    return (await Promise.all([work(transaction.objectStore("documents")), committed]))[0];
  }

  /** @returns {Promise<Saved[]>} the latest first */
  async all() {
    const records = await this.transact("readonly", (documents) => answer(documents.getAll()));
    return records.filter(({ version }) => version <= RECORD_VERSION).sort((a, b) => b.saved - a.saved);
  }

  /**
   * Replace `base` if it is still as this tab last saw it. If another tab has changed it, both versions are kept.
   * @param {Saved|undefined} base @param {{kind: string, title: string, detail?: string, text: string}} contents
   * @returns {Promise<Saved>}
   */
  save(base, contents) {
    return this.transact("readwrite", async (documents) => {
      const stored = base && (await answer(documents.get(base.id)));
      const id = stored && stored.text === base.text ? base.id : crypto.getRandomValues(new Uint32Array(2)).join("-");
      const record = { version: RECORD_VERSION, id, saved: Date.now(), ...contents };
      documents.put(record);
      return record;
    });
  }

  /** @param {string} [id] all, if none is given */
  forget(id) {
    return this.transact("readwrite", (documents) => (id ? documents.delete(id) : documents.clear()));
  }
}
