import { el, fill } from "./dom.js";

const CONFIRMATION_MS = 2000;

/** On iOS, `select` alone selects nothing. @param {HTMLTextAreaElement} field */
function selectAll(field) {
  field.select();
  field.setSelectionRange(0, field.value.length);
}

/** The way that works on a plain http address, where there is no clipboard object. @param {string} text @param {HTMLElement} button */
function copyBySelecting(text, button) {
  const field = el("textarea", { class: "unseen", readonly: true }, text);
  button.after(field);
  selectAll(field);
  const isCopied = document.execCommand("copy");
  field.remove();
  button.focus();
  return isCopied;
}

function howToCopy() {
  if (matchMedia("(pointer: coarse)").matches) return "Touch and hold the text, then choose Select all and Copy.";
  return `The text is selected: press ${/Mac/.test(navigator.userAgent) ? "⌘C" : "Ctrl+C"}.`;
}

/** @param {string} text */
function offerToCopyByHand(text) {
  const field = el("textarea", { readonly: true, rows: 4, wrap: "off", "aria-label": "The text to copy" }, text);
  const heading = el("h2", {}, "This browser did not allow copying");
  const bar = el("form", { class: "toolbar", method: "dialog" }, heading, el("button", { class: "primary" }, "Done"));
  const content = el("div", { class: "stack" }, el("p", {}, howToCopy()), field);
  const dialog = el("dialog", { "aria-label": "Copy by hand", onclose: () => dialog.remove() }, bar, content);
  document.body.append(dialog);
  dialog.showModal();
  field.focus();
  selectAll(field);
}

/** @param {HTMLElement} button @param {() => string} text */
export function copyOnClick(button, text) {
  button.addEventListener("click", async () => {
    const isWritten = await navigator.clipboard?.writeText(text()).then(
      () => true,
      () => false,
    );
    if (!isWritten && !copyBySelecting(text(), button)) return offerToCopyByHand(text());
    fill(button, "Copied");
    setTimeout(() => fill(button, "Copy"), CONFIRMATION_MS);
  });
}
