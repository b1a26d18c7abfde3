/** The dialog with this view's link, its QR code, and the markup that embeds it. */
/** @import { ShareReply } from "#api" */
import { post, Refusal } from "./api.js";
import { copyOnClick } from "./clipboard.js";
import { el, fill, find } from "./dom.js";
import { decodeLink, encodeLink } from "./link.js";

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

/** A link as others on the network can open it, with its QR code. @param {string} link @returns {Promise<ShareReply>} */
export function shared(link) {
  return post("share", { link }).catch((error) => {
    if (error instanceof Refusal) return { link, qr_code: null, notes: [error] };
    throw error;
  });
}

export async function openShare() {
  const content = find("#share-content");
  fill(content);
  /** @type {HTMLDialogElement} */ (find("#share-dialog")).showModal();
  await new Promise((resume) => setTimeout(resume, SETTLING_MS));
  const { display, ...params } = await decodeLink(location).catch(() => ({ display: "" }));
  const own = location.origin + location.pathname + (await encodeLink(params));
  const { link, qr_code, notes } = await shared(own);
  const embedded = link.replace(/[?#].*/, "") + (await encodeLink({ ...params, display: "embed" }));
  const frame = el("iframe", { src: embedded, title: "AlignLab", width: "100%", height: 640 });
  const isEmbeddable = document.querySelector("#workbench") !== null && display !== "present";
  fill(
    content,
    qr_code && el("img", { src: qr_code, alt: "A QR code of the link" }),
    noteList(notes),
    copyable("Link", link),
    isEmbeddable && copyable("To embed in a course page", frame.outerHTML),
    isEmbeddable &&
      el(
        "p",
        { class: "hint" },
        "Both need this server. For a file that does not, choose Export, then Interactive page.",
      ),
  );
}
