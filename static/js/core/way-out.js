/** A view that does not apply to well-formed input says why, and offers something that works. */
/** @import { Refusal } from "./api.js" */
/** @import { Section } from "./sections.js" */
import { el, find } from "./dom.js";

/** @typedef {{heading: string, reason: string, offers: Record<string, () => void>}} WayOut `offers` are by label */

/** @param {WayOut} wayOut */
function panelOf({ heading, reason, offers }) {
  const buttons = Object.entries(offers).map(([label, onclick], k) =>
    el("button", { type: "button", class: k === 0 && "primary", onclick }, label),
  );
  return el(
    "div",
    { class: "way-out stack", role: "status" },
    el("h2", {}, heading),
    el("p", {}, reason),
    el("div", { class: "toolbar" }, buttons),
  );
}

/** @param {Section} section @param {(refusal: Refusal) => WayOut | null} wayOutOf @returns {Section} */
export function withWayOut(section, wayOutOf) {
  /** @type {HTMLElement | undefined} */
  let panel;
  return {
    ...section,
    request(params) {
      panel?.remove();
      return section.request(params);
    },
    showRefusal(refusal, parts) {
      section.showRefusal?.(refusal, parts);
      const wayOut = wayOutOf(refusal);
      if (!wayOut) return;
      panel = panelOf(wayOut);
      find(".view-heading", parts.root).before(panel);
    },
  };
}
