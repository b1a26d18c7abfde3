/** The user's own matrix: from a file, or typed into a grid. Both end up as text in one parameter. */
/** @import { MatrixReply, Note } from "#api" */
/** @import { Params, Store } from "../core/store.js" */
import { el, fill, find, findInput, onClick } from "../core/dom.js";
import { acceptFiles, postFor, readFiles } from "./files.js";
import { scoringRequest } from "./params.js";

const FIELD = "scoring.matrix_text";

/** @param {MatrixReply} matrix @param {(text: string) => void} save */
function openGrid(matrix, save) {
  const dialog = /** @type {HTMLDialogElement} */ (find("#matrix-editor"));
  const [lettersField, symmetric] = [findInput("#matrix-letters"), findInput("#matrix-symmetric")];
  let letters = [...matrix.alphabet];
  const typed = new Map(
    letters.flatMap((a, row) => letters.map((b, column) => [a + b, String(matrix.scores[row][column])])),
  );
  /** @type {Map<string, HTMLInputElement>} */
  const inputs = new Map();
  /** @param {string} a @param {string} b */
  const entry = (a, b) => typed.get(a + b) ?? "0";
  const write = () =>
    save(
      [["", ...letters], ...letters.map((a) => [a, ...letters.map((b) => entry(a, b))])]
        .map((row) => row.join("\t"))
        .join("\n"),
    );

  /** @param {string} a @param {string} b */
  function cell(a, b) {
    const input = el("input", { value: entry(a, b), "aria-label": `${a} with ${b}`, autocomplete: "off" });
    input.addEventListener("input", () => {
      typed.set(a + b, input.value);
      if (symmetric.checked && a !== b) {
        typed.set(b + a, input.value);
        Object.assign(inputs.get(b + a) ?? {}, { value: input.value });
      }
      write();
    });
    inputs.set(a + b, input);
    return el("td", {}, input);
  }

  function draw() {
    const heading = el(
      "tr",
      {},
      el("td"),
      letters.map((b) => el("th", { scope: "col" }, b)),
    );
    fill(
      find("table", dialog),
      heading,
      letters.map((a) =>
        el(
          "tr",
          {},
          el("th", { scope: "row" }, a),
          letters.map((b) => cell(a, b)),
        ),
      ),
    );
  }

  lettersField.value = matrix.alphabet;
  lettersField.oninput = () => {
    letters = [...new Set(lettersField.value.toUpperCase().replace(/\s/g, ""))];
    draw();
    write();
  };
  symmetric.checked = letters.every((a) => letters.every((b) => entry(a, b) === entry(b, a)));
  draw();
  dialog.showModal();
}

/** @param {Store<Params>} store @param {(changes: Params, notes: Note[]) => void} edit @param {() => object | undefined} lastUsed */
export function bindMatrixEditor(store, edit, lastUsed) {
  const field = find("#custom-matrix");
  acceptFiles(field, async ([file]) => {
    const [matrix] = await readFiles(field, FIELD, "matrix-file", [file]);
    if (matrix) edit({ matrix_text: matrix.text }, matrix.notes);
  });
  // An empty table starts as a copy of the scores in use, which is easier to change than to invent.
  findInput("[name=matrix]").addEventListener("change", async () => {
    if (store.state.matrix !== "custom" || store.state.matrix_text) return;
    const matrix = await postFor(FIELD, "matrix", { scoring: lastUsed() ?? { matrix: "BLOSUM62" } });
    if (matrix && !store.state.matrix_text) edit({ matrix_text: matrix.text }, []);
  });
  onClick("#edit-matrix", async () => {
    const matrix = await postFor(FIELD, "matrix", { scoring: scoringRequest(store.state) });
    if (matrix) openGrid(matrix, (matrix_text) => edit({ matrix_text }, []));
  });
  onClick("#matrix-done", () => /** @type {HTMLDialogElement} */ (find("#matrix-editor")).close());
}
