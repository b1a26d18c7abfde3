/** The dialog with this view's link, its QR code, and the markup that embeds it. */
/** @import { ShareReply } from "#api" */
import { copyOnClick } from "./clipboard.js";
import { el, fill, find, findAll, refill } from "./dom.js";
import { decodeLink, encodeLink } from "./link.js";
import { addressChooser, codeAndAddress, shared, whenAddressChosen } from "./room.js";

// The address follows the page a moment later.
const SETTLING_MS = 200;

/** @param {string} label @param {string} value */
export function copyable(label, value) {
  const field = el("input", { readonly: true, value });
  const button = el("button", { "aria-label": `Copy: ${label}` }, "Copy");
  copyOnClick(button, () => value);
  return el("div", { class: "fields" }, el("label", { class: "field" }, el("span", {}, label), field), button);
}

/** @param {ShareReply["notes"]} notes */
export function noteList(notes) {
  const items = notes.map(({ message }) => el("li", {}, message));
  return el("ul", { class: "notes" }, items);
}

let latestDrawing = 0;

async function drawShare() {
  const drawing = ++latestDrawing;
  const { display, ...params } = await decodeLink(location).catch(() => ({ display: "" }));
  // What was typed on another tab stays in the address, but is not part of this view.
  for (const field of findAll("[data-shared-only-in-view]")) {
    if (field.closest("[hidden]")) Reflect.deleteProperty(params, field.getAttribute("name") ?? "");
  }
  const own = location.origin + location.pathname + (await encodeLink(params));
  const reply = await shared(own);
  const { link, notes } = reply;
  const embedded = link.replace(/[?#].*/, "") + (await encodeLink({ ...params, display: "embed" }));
  const frame = el("iframe", { src: embedded, title: "AlignLab", width: "100%", height: 640 });
  const isEmbeddable = document.querySelector("#workbench") !== null && display !== "present";
  if (drawing !== latestDrawing) return;
  const forTheRoom = [codeAndAddress(reply), noteList(notes), addressChooser(reply)];
  // A phone is held by one person, who sends the link. A larger screen may be shown to a room.
  const isPhone = matchMedia("(max-width: 760px)").matches;
  refill(find("#share-content"), [
    ...(isPhone ? [copyable("Link", link), ...forTheRoom] : [...forTheRoom, copyable("Link", link)]),
    isEmbeddable && copyable("To embed in a course page", frame.outerHTML),
    isEmbeddable &&
      el(
        "p",
        { class: "hint" },
        "Both need this server. For a file that does not, choose Export, then Interactive page.",
      ),
  ]);
}

function shareDialog() {
  return /** @type {HTMLDialogElement} */ (find("#share-dialog"));
}

export async function openShare() {
  fill(find("#share-content"));
  shareDialog().showModal();
  await new Promise((resume) => setTimeout(resume, SETTLING_MS));
  await drawShare();
}

whenAddressChosen(() => shareDialog().open && drawShare());
