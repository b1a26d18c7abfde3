/** What pages keep in the browser. Storage may be full or forbidden, and a page then works without it. */

/** @typedef {"localStorage" | "sessionStorage"} Storage */

/** @param {number} version of the format. What was saved in any other reads as empty */
export function versionedStorage(version) {
  return {
    /** @param {Storage} storage @param {string} name @returns {Record<string, any>} */
    load(storage, name) {
      try {
        const saved = JSON.parse(window[storage].getItem(name) ?? "");
        return saved.version === version ? saved : {};
      } catch {
        return {};
      }
    },

    /** @param {Storage} storage @param {string} name @param {object} content */
    save(storage, name, content) {
      try {
        window[storage].setItem(name, JSON.stringify({ version, ...content }));
      } catch {}
    },
  };
}
