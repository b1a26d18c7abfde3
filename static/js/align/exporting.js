/** @import { FileReply } from "#api" */
/** @import { GridView } from "../grid/view.js" */
/** @import { Bench } from "../figure/bench.js" */
import { post, Refusal } from "../core/api.js";
import { hideBanner, showBanner } from "../core/banner.js";
import { find } from "../core/dom.js";
import { download } from "../core/download.js";
import { saveCanvas } from "../core/saving.js";
import { svgAsCanvas } from "../core/vector-picture.js";
import { problemRequest } from "../problem/params.js";

const PNG_DENSITY = 4;
const FIGURE_VIEWS = ["values", "merged", "pairs", "graph"];

/** @param {string} text */
const shellQuoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/** JSON without null is Python too, but for its flags. @param {string} body */
const asPython = (body) => body.replace(/: true(,?)$/gm, ": True$1").replace(/: false(,?)$/gm, ": False$1");

/** @type {Record<string, (address: string, body: string) => [string, string]>} */
const SCRIPTS = {
  curl: (address, body) => [
    "align.sh",
    `curl ${shellQuoted(address)} \\\n  -H 'Content-Type: application/json' \\\n  --data-binary @- <<'REQUEST'\n${body}\nREQUEST\n`,
  ],
  python: (address, body) => [
    "align.py",
    `import json\nfrom urllib.request import Request, urlopen\n\nrequest = ${asPython(body)}\nheaders = {"Content-Type": "application/json"}\n` +
      `with urlopen(Request(${JSON.stringify(address)}, json.dumps(request).encode(), headers)) as response:\n    reply = json.load(response)\n\n` +
      `print("Score:", reply["score"])\nfor alignment in reply["alignments"]:\n    print(alignment["x"], alignment["y"], sep="\\n")\n`,
  ],
};

/** @param {string} format @param {Bench} bench @returns {Promise<FileReply>} */
function requestFile(format, bench) {
  const { state } = bench.params;
  const { moment } = bench;
  const isMidway = moment && !moment.isDone;
  const [step, states_filled] = isMidway ? moment.timeline.stepOf(moment.number).split(".").map(Number) : [];
  return post("export", {
    ...problemRequest(state),
    format,
    tie_break: state.tie_break,
    alignment_offset: bench.index,
    step,
    states_filled,
    order: state.order,
    view: FIGURE_VIEWS.includes(state.view) ? state.view : undefined,
  });
}

/** The figure that the other formats hold, with its legend. Null where only the canvas can show the view.
 * @param {Bench} bench @param {GridView} grid */
async function wholeFigure(bench, grid) {
  if (!FIGURE_VIEWS.includes(bench.params.state.view) || !grid.showsEverything) return null;
  const file = await requestFile("svg", bench).catch((error) => {
    if (error instanceof Refusal) return null; // too many cells
    throw error;
  });
  return file && svgAsCanvas(file.content, PNG_DENSITY);
}

/** @param {Bench} bench @param {GridView} grid */
async function savePicture(bench, grid) {
  const canvas = (await wholeFigure(bench, grid)) ?? grid.snapshot(PNG_DENSITY);
  saveCanvas("matrix", canvas);
}

/** @param {string} format @param {Bench} bench */
async function fromServer(format, bench) {
  showBanner("export", "Making the file…");
  const file = await requestFile(format, bench);
  const content = file.is_base64 ? Uint8Array.from(atob(file.content), (sign) => sign.charCodeAt(0)) : file.content;
  download(file.filename, new Blob([content], { type: file.media_type }));
  const warning = file.notes.find(({ code }) => code === "code_points");
  if (warning) showBanner("export", warning.message);
  else hideBanner("export");
}

/** @param {string} format @param {Bench} bench @param {GridView} grid */
export async function exportAs(format, bench, grid) {
  find(".menu").removeAttribute("open");
  const { state } = bench.params;
  try {
    if (format === "png") await savePicture(bench, grid);
    else if (format in SCRIPTS) {
      const request = { ...problemRequest(state), tie_break: state.tie_break, matrices: "auto" };
      const body = JSON.stringify(request, (_, value) => value ?? undefined, 4);
      download(...SCRIPTS[format](new URL("api/v1/align", location.href).href, body));
    } else await fromServer(format, bench);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    showBanner("export", error.message);
  }
}
