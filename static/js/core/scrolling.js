/** Where scroll bars hide, a number cut by the edge would pass for a whole one, so a cut edge fades. */
import { el } from "./dom.js";

const ROUNDING_PX = 2;

/** @param {Element} frame */
export function fadeCutEdge(frame) {
  frame.classList.toggle("goes-on", frame.scrollLeft + frame.clientWidth < frame.scrollWidth - ROUNDING_PX);
}

/** A frame in which something wide scrolls sideways. @param {Element} content @param {import("./dom.js").Attributes} [attributes] */
export function scrollingFrame(content, attributes = { tabindex: 0 }) {
  const update = () => fadeCutEdge(frame);
  const frame = el("div", { class: "scrolls", onscroll: update, ...attributes }, content);
  const sizes = new ResizeObserver(update);
  sizes.observe(frame);
  sizes.observe(content);
  return frame;
}
