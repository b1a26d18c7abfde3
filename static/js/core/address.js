/** @import { Params } from "./store.js" */
import { showBanner } from "./banner.js";
import { decodeLink, displayIn, encodeLink, withDisplay } from "./link.js";
import { Store } from "./store.js";

const WRITE_DELAY_MS = 120;
// Edits closer together than this are one entry in the history.
const BURST_MS = 1500;

/**
 * @typedef {object} AddressRules
 * @property {(given: Params) => Params} complete a link's parameters, with the rest filled in
 * @property {(params: Params) => Params} essential the parameters that a link must hold
 * @property {string[]} milestones keys whose change the Back button undoes
 */

async function readAddress() {
  try {
    return await decodeLink(location);
  } catch {
    showBanner("link", "This link is cut short, or comes from a newer AlignLab. The page shows its example instead.");
    return {};
  }
}

/** A store that starts from the address and keeps it up to date. @param {AddressRules} rules */
export async function addressedStore({ complete, essential, milestones }) {
  const store = new Store(complete(await readAddress()));
  const milestone = () => JSON.stringify(milestones.map((key) => store.state[key]));
  let written = { state: store.state, milestone: milestone() };
  let lastEdit = -Infinity;
  let timer = 0;

  async function write() {
    const state = store.state;
    if (state === written.state) return;
    const own = location.pathname + (await encodeLink(essential(state)));
    if (state !== store.state) return schedule();
    // Unless the page holds `display` itself, it belongs to presenting.js.
    const link = "display" in state ? own : withDisplay(own, displayIn(location));
    const moved = milestone() !== written.milestone;
    if (moved && performance.now() - lastEdit > BURST_MS) history.pushState(null, "", link);
    else history.replaceState(null, "", link);
    if (moved) lastEdit = performance.now();
    written = { state, milestone: milestone() };
  }

  function schedule() {
    clearTimeout(timer);
    timer = setTimeout(write, WRITE_DELAY_MS);
  }

  store.watch(null, schedule);
  addEventListener("popstate", async () => {
    store.set(complete(await readAddress()));
    written = { state: store.state, milestone: milestone() };
    lastEdit = -Infinity;
  });
  return store;
}

/** @param {Params} params @param {Params} defaults */
export function changedFrom(params, defaults) {
  return Object.fromEntries(
    Object.keys(defaults).flatMap((key) => (params[key] === defaults[key] ? [] : [[key, params[key]]])),
  );
}
