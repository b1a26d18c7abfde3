/** Present: any page on a projector. The style sheets read `data-display` on the root. */
/** @import { Params } from "./store.js" */
import { fill, find, findAll, onClick } from "./dom.js";
import { displayIn, withDisplay } from "./link.js";
import { Store } from "./store.js";

/** The parts of a line, of which the empty ones are left out. @typedef {(string | false | null | undefined)[]} Statement */

export function isPresenting() {
  return document.documentElement.dataset.display === "present";
}

/**
 * Tie the Present, QR code and Exit buttons, Escape and the full screen to a store's `display`.
 * @param {Store<Params>} store @param {() => Params} [alsoSet] what else starting changes
 */
export function bindPresenting(store, alsoSet = () => ({})) {
  const root = document.documentElement;
  const stop = () => store.state.display === "present" && store.set({ display: "" });
  store.watch(["display"], ({ display }) => {
    if (display === "present" || display === "embed") root.dataset.display = display;
    else delete root.dataset.display;
    if (display !== "present" && document.fullscreenElement) document.exitFullscreen();
  });
  onClick("#present", () => {
    store.set({ display: "present", ...alsoSet() });
    // Refused on phones and in some frames, where the view works all the same.
    root.requestFullscreen?.().catch(() => {});
  });
  onClick("#stop-presenting", stop);
  onClick("#show-code", () => find("#share").click());
  document.addEventListener("fullscreenchange", () => document.fullscreenElement || stop());
  document.addEventListener(
    "keydown",
    ({ key }) => key === "Escape" && !document.querySelector("dialog[open]") && stop(),
  );
}

/** So that one lesson leads to the next without leaving the projector's view. @param {MouseEvent} event */
function followLessonLink(event) {
  const link = event.target instanceof Element && event.target.closest('a[href^="lessons"]');
  const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey;
  if (!(link instanceof HTMLAnchorElement) || !isPresenting() || opensElsewhere || event.defaultPrevented) return;
  event.preventDefault();
  location.assign(withDisplay(link.href, "present"));
}

/** For a page whose own state has no `display`: keep it in the address's query, beside whatever else is there. */
export function presentFromAddress() {
  const store = new Store(/** @type {Params} */ ({ display: displayIn(location) }));
  bindPresenting(store);
  store.watch(["display"], ({ display }) => {
    if (display === displayIn(location)) return;
    history.replaceState(history.state, "", withDisplay(location.href, display));
    if (!display) find("#present").focus({ preventScroll: true });
  });
  addEventListener("popstate", () => store.set({ display: displayIn(location) }));
  document.addEventListener("click", followLessonLink);
}

/** The line that stands for the form, on a projector or a phone. With no parts, it is the page's title. @param {Statement} parts */
export function showStatement(parts) {
  const line = parts.filter(Boolean).join(" · ");
  fill(find("#presented"), line || document.title);
  for (const onPhone of findAll("#form-in-brief")) fill(onPhone, line || "The problem can be changed below.");
}
