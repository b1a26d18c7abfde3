import { el, find } from "./dom.js";

/** A page-wide message, one to a topic. @param {string} topic @param {string} text */
export function showBanner(topic, text) {
  hideBanner(topic);
  const close = el("button", { class: "quiet", "aria-label": "Dismiss", onclick: () => hideBanner(topic) }, "×");
  find("#banners").append(el("p", { class: "banner", "data-topic": topic }, text, close));
}

/** @param {string} topic */
export function hideBanner(topic) {
  document.querySelector(`#banners [data-topic="${topic}"]`)?.remove();
}
