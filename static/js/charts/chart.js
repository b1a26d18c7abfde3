/** Plotly charts in the page's theme. The library is large, so it loads when the first chart scrolls into view. */
/** @import { Theme } from "../core/theme.js" */
import { el, remInPixels, whenVisible } from "../core/dom.js";
import { saveBar, saveCsv } from "../core/saving.js";
import { onThemeChange, theme } from "../core/theme.js";
import { saveAsPng, saveAsSvg } from "../core/vector-picture.js";
import { chartRows, columnName } from "./numbers.js";

/** A labelled vertical line or, if it lies beyond the axis, its label and an arrow at the right edge.
 * @typedef {{x: number, label: string, isBeyond?: boolean}} Mark */

/**
 * @typedef {object} Figure
 * @property {object[]} traces
 * @property {string} xTitle
 * @property {string} yTitle
 * @property {object} [xAxis]
 * @property {object} [yAxis]
 * @property {Mark[]} [marks]
 * @property {string} [name] of its saved files; by default, the titles of the axes
 * @property {object} [layout]
 */

// Type follows the page's, and so grows on a projector.
const FONT_IN_REMS = 0.87;
// The size of type, in pixels, that the traces' widths and sizes are meant for.
const USUAL_FONT = 13;
const MARGIN_IN_EMS = { l: 4.3, r: 1.8, t: 2.1, b: 3.4 };
// A saved chart is the same from a phone as from a projector.
const SAVED = { width: 800, height: 500, font: 15 };

/** @type {Promise<any> | undefined} */
let loading;

function plotly() {
  loading ??= new Promise((resolve) => {
    const script = el("script", {
      src: document.body.dataset.plotly,
      onload: () => resolve(/** @type {any} */ (window).Plotly),
    });
    script.addEventListener("error", () => {
      loading = undefined;
    });
    document.head.append(script);
  });
  return loading;
}

/** @param {Mark} mark @param {boolean} isLogarithmic */
function markLabel({ x, label, isBeyond }, isLogarithmic) {
  const above = { yref: "paper", y: 1, yanchor: "bottom", showarrow: false };
  if (isBeyond) return { ...above, xref: "paper", x: 1, text: `${label} →` };
  return { ...above, x: isLogarithmic ? Math.log10(x) : x, text: label };
}

/** @param {Figure} figure @param {Theme} colours @param {{width: number, height: number, font: number}} size in pixels */
function layoutOf({ traces, xTitle, yTitle, xAxis, yAxis, marks = [], layout }, colours, { width, height, font }) {
  const axis = {
    gridcolor: colours.line,
    linecolor: colours.muted,
    zeroline: false,
    automargin: true,
    fixedrange: true,
    exponentformat: "power",
  };
  const showlegend = traces.filter((trace) => "name" in trace).length > 1;
  const isLogarithmic = Boolean(xAxis && "type" in xAxis && xAxis.type === "log");
  /** @param {string} text */
  const title = (text) => ({ text, standoff: 8, font: { size: font } });
  return {
    width,
    height,
    margin: Object.fromEntries(Object.entries(MARGIN_IN_EMS).map(([side, ems]) => [side, ems * font])),
    paper_bgcolor: "transparent",
    plot_bgcolor: "transparent",
    font: { family: colours.font, color: colours.text, size: font },
    colorway: [colours.pair, colours.x_gap, colours.y_gap, colours.skip, colours.accent],
    showlegend,
    legend: { orientation: "h", yref: "container", y: 0, yanchor: "bottom" },
    xaxis: { ...axis, showgrid: false, title: title(xTitle), ...xAxis },
    yaxis: { ...axis, title: title(yTitle), ...yAxis },
    shapes: marks
      .filter(({ isBeyond }) => !isBeyond)
      .map(({ x }) => ({
        type: "line",
        x0: x,
        x1: x,
        yref: "paper",
        y0: 0,
        y1: 1,
        line: { color: colours.text, width: 2 },
      })),
    annotations: marks.map((mark) => markLabel(mark, isLogarithmic)),
    ...layout,
  };
}

/** Lines and dots that grow with the type. @param {Figure} figure @param {number} font in pixels */
function tracesOf({ traces }, font) {
  const scale = font / USUAL_FONT;
  return traces.map((/** @type {{line?: {width?: number}, marker?: {size?: number}}} */ trace) => {
    const { line, marker } = trace;
    return {
      ...trace,
      ...(line?.width && { line: { ...line, width: line.width * scale } }),
      ...(typeof marker?.size === "number" && { marker: { ...marker, size: marker.size * scale } }),
    };
  });
}

/** @param {Figure} figure */
function nameOf({ name, xTitle, yTitle }) {
  return name ?? `${columnName(yTitle)} by ${columnName(xTitle)}`;
}

/** On an opaque background. @param {Figure} figure @returns {Promise<string>} */
async function svgOf(figure) {
  const { width, height } = SAVED;
  const layout = { ...layoutOf(figure, theme(), SAVED), paper_bgcolor: theme().surface };
  const library = await plotly();
  return library.toImage(
    { data: tracesOf(figure, SAVED.font), layout },
    { format: "svg", width, height, imageDataOnly: true },
  );
}

export class Chart {
  /** @type {((colours: Theme) => Figure) | null} */
  #describe = null;
  #isVisible = false;
  #isOutdated = false;
  #plot = el("div");
  #buttons = saveBar({
    PNG: () => this.#save(async (name, figure) => saveAsPng(name, await svgOf(figure))),
    SVG: () => this.#save(async (name, figure) => saveAsSvg(name, await svgOf(figure))),
    CSV: () => this.#save((name, figure) => saveCsv(name, chartRows(figure))),
  });

  /** @param {HTMLElement} host */
  constructor(host) {
    this.host = host;
    host.classList.add("loading", "savable-chart");
    host.append(this.#plot, this.#buttons);
    whenVisible(host, (isVisible) => {
      this.#isVisible = isVisible;
      this.#draw();
    });
    onThemeChange(() => this.#refresh());
    new ResizeObserver(() => this.#refresh()).observe(host);
  }

  /** @param {(colours: Theme) => Figure} describe is called only when the chart can be seen */
  show(describe) {
    this.#describe = describe;
    this.#refresh();
  }

  /** @param {(name: string, figure: Figure) => unknown} write */
  #save(write) {
    const figure = this.#describe?.(theme());
    return figure && write(nameOf(figure), figure);
  }

  #refresh() {
    this.#isOutdated = true;
    this.#draw();
  }

  async #draw() {
    if (!this.#isVisible || !this.#describe) return;
    const library = await plotly();
    const { clientWidth: width, clientHeight } = this.host;
    if (!this.#isOutdated || !width) return;
    this.#isOutdated = false;
    const figure = this.#describe(theme());
    const font = FONT_IN_REMS * remInPixels();
    const size = { width, height: clientHeight - this.#buttons.offsetHeight, font };
    library.react(this.#plot, tracesOf(figure, font), layoutOf(figure, theme(), size), { displayModeBar: false });
    this.#buttons.setAttribute("aria-label", nameOf(figure));
    this.host.classList.remove("loading");
  }
}

/** @param {{edges: number[], counts: number[]}} histogram */
export function binMiddles({ edges, counts }) {
  return counts.map((_, bin) => (edges[bin] + edges[bin + 1]) / 2);
}

/** @param {{edges: number[], counts: number[]}} histogram @param {string} name @param {object} [more] */
export function bars(histogram, name, more) {
  const width = 0.92 * (histogram.edges[1] - histogram.edges[0]);
  return { type: "bar", name, x: binMiddles(histogram), y: histogram.counts, width, ...more };
}

/** @param {number[]} x @param {(number | null)[]} y @param {string} name @param {object} [style] */
export function curve(x, y, name, style) {
  return { type: "scatter", mode: "lines", x, y, name, line: { width: 2.5, ...style } };
}

/** @param {number[]} x @param {(number | null)[]} y @param {string} name @param {object} [style] */
export function dots(x, y, name, style) {
  return { type: "scatter", mode: "markers", x, y, name, marker: { size: 7, ...style } };
}
