/** One alignment, column by column. Only the columns in view exist, so any length scrolls smoothly. */
/** @import { Alignment } from "#api" */

import { el, fill } from "../core/dom.js";
import { facts } from "../core/figures.js";
import { formatPercent, formatScore, formatSigned } from "../core/format.js";
import { fadeCutEdge } from "../core/scrolling.js";

// Browsers lay out nothing wider than some 17 million pixels. Past this many columns, the scroll bar moves faster.
const MOST_TRACK_COLUMNS = 200_000;

/** @param {string} x @param {string} y */
function moveOf(x, y) {
  return x === "-" ? "y_gap" : y === "-" ? "x_gap" : y === "." ? "skip" : "pair";
}

/** @typedef {{firstStep?: number, litStep?: number, showCommon?: boolean}} Emphasis */

export class Strip {
  #track = el("div", { class: "track" });
  /** @type {Alignment | undefined} */
  #alignment;
  /** @type {string[][]} */
  #rows = [];
  /** @type {Emphasis} */
  #emphasis = {};
  /** What stands for each state between the rows. @type {Record<string, string>} */
  tags = {};

  /** @param {HTMLElement} host @param {{point?: (step: number | null) => void, pick?: (step: number) => void}} [on] hears steps of the path */
  constructor(host, on = {}) {
    this.host = host;
    host.append(this.#track);
    /** @param {Event} event */
    const stepAt = ({ target }) => {
      const step = /** @type {Element} */ (target).closest("[data-step]")?.getAttribute("data-step");
      return step ? Number(step) : null;
    };
    host.addEventListener("pointermove", (event) => event.pointerType !== "touch" && on.point?.(stepAt(event)));
    host.addEventListener("pointerleave", () => on.point?.(null));
    host.addEventListener("pointerdown", (event) => {
      const step = stepAt(event);
      if (step !== null) on.pick?.(step);
    });
    host.addEventListener("scroll", () => this.#draw());
    new ResizeObserver(() => this.#draw()).observe(host);
  }

  /** Columns before `firstStep` of the path are not yet traced. @param {Alignment | undefined} alignment @param {Emphasis} [emphasis] */
  show(alignment, emphasis = {}) {
    if (alignment !== this.#alignment) {
      this.#rows = alignment ? [[...alignment.x], [...alignment.y]] : [];
      const scores = [...new Set(alignment?.column_scores)];
      const widest = scores.reduce((most, score) => Math.max(most, formatSigned(score).length), 0);
      this.host.style.setProperty("--characters", String(Math.max(3, widest)));
      this.host.style.setProperty("--count", String(Math.min(alignment?.length ?? 0, MOST_TRACK_COLUMNS)));
      this.host.setAttribute(
        "aria-label",
        alignment && alignment.length <= 200 ? `Alignment: ${alignment.x} over ${alignment.y}` : "Alignment",
      );
    } else if (JSON.stringify(emphasis) === JSON.stringify(this.#emphasis)) return;
    this.#alignment = alignment;
    this.#emphasis = emphasis;
    this.#draw();
  }

  /** The two rows, for the clipboard. */
  get text() {
    return this.#rows.map((row) => `${row.join("")}\n`).join("");
  }

  /** @param {number} step of the path */
  reveal(step) {
    const column = this.#alignment?.column_steps.findIndex((own) => own >= step) ?? -1;
    const [width, { scrollLeft, clientWidth }] = [this.#columnWidth(), this.host];
    const left = (column - this.#skipped(scrollLeft)) * width;
    if (column < 0 || (left >= scrollLeft && left <= scrollLeft + clientWidth - 40)) return;
    this.host.scrollLeft = (column * width - clientWidth / 2) / (1 + this.#skippedPerPixel() * width);
  }

  #skippedPerPixel() {
    const offTrack = Math.max(0, (this.#alignment?.length ?? 0) - MOST_TRACK_COLUMNS);
    return offTrack / (this.host.scrollWidth - this.host.clientWidth || 1);
  }

  /** Columns before the view that the track has no room for. @param {number} scrollLeft */
  #skipped(scrollLeft) {
    return Math.round(scrollLeft * this.#skippedPerPixel());
  }

  #columnWidth() {
    return this.#track.getBoundingClientRect().width / Math.min(this.#alignment?.length || 1, MOST_TRACK_COLUMNS) || 1;
  }

  #draw() {
    const alignment = this.#alignment;
    if (!alignment) return fill(this.#track);
    const { firstStep = 0, litStep, showCommon } = this.#emphasis;
    const width = this.#columnWidth();
    const { scrollLeft, clientWidth } = this.host;
    fadeCutEdge(this.host);
    const skipped = this.#skipped(scrollLeft);
    const first = Math.floor(scrollLeft / width) + skipped;
    const [x, y] = this.#rows;
    const steps = alignment.column_steps.slice(first, first + Math.ceil(clientWidth / width) + 1);
    const columns = steps.map((step, offset) => {
      const k = first + offset;
      const classes = [
        step <= firstStep && "untraced",
        step === litStep && "lit",
        moveOf(x[k], y[k]) === "pair" && x[k] !== y[k] && "unlike",
        showCommon && alignment.common?.[k] && "common",
      ];
      return el(
        "div",
        {
          class: classes.filter(Boolean).join(" "),
          "data-move": moveOf(x[k], y[k]),
          "data-step": step,
          style: `--k:${k - skipped}`,
        },
        el("b", {}, x[k]),
        el(
          "i",
          {},
          this.tags[alignment.column_states?.[k] ?? ""] ?? alignment.column_states?.[k] ?? alignment.midline[k],
        ),
        el("b", {}, y[k]),
        el("small", {}, formatSigned(alignment.column_scores[k])),
      );
    });
    return fill(this.#track, columns);
  }
}

/** @param {Alignment} alignment */
export function alignmentFacts({
  identity,
  similarity,
  gaps,
  matches,
  length,
  x_start,
  x_end,
  y_start,
  y_end,
  boundary_score,
}) {
  /** @param {number} part */
  const share = (part) => `${part}/${length} (${formatPercent(part, length)})`;
  /** @param {number} start @param {number} end */
  const stretch = (start, end) => (end > start ? `${start + 1}–${end}` : "none");
  return facts({
    Identity: share(identity),
    Similarity: share(similarity),
    Gaps: share(gaps),
    x: stretch(x_start, x_end),
    y: !matches && stretch(y_start, y_end),
    Matches: matches
      ? matches
          .map(({ score }) => formatScore(score))
          .slice(0, 12)
          .join(", ") + (matches.length > 12 ? ", …" : "") || "none"
      : false,
    "Outside the columns": boundary_score !== 0 && formatSigned(boundary_score),
  });
}
