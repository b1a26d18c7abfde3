/** The user's automaton as a table of transitions. The JSON parameter stays the one source. */
/** @import { AlignReply, AutomatonInput, Note } from "#api" */
/** @import { Params, Store } from "../core/store.js" */
import { stateDiagram } from "../align/diagram.js";
import { post, Refusal } from "../core/api.js";
import { el, fill, find, findInput, onClick } from "../core/dom.js";
import { showBesideField } from "../core/errors.js";
import { table } from "../core/figures.js";
import { readNumber } from "../core/form.js";
import { hasOwnAutomaton, problemRequest, readAutomaton } from "./params.js";

const TAKES = { "1,1": "A pair", "1,0": "x over a gap", "0,1": "y over a gap", "0,0": "Nothing" };
/** @type {AutomatonInput} */
const LINEAR_GAPS = {
  states: ["F"],
  transitions: [
    { from: "F", to: "F", di: 1, dj: 1, table: "s" },
    { from: "F", to: "F", di: 1, dj: 0, score: -8 },
    { from: "F", to: "F", di: 0, dj: 1, score: -8 },
  ],
};

/** One transition to a line. @param {AutomatonInput} automaton */
function written({ states, transitions }) {
  return `{"states": ${JSON.stringify(states)}, "transitions": [\n${transitions.map((t) => JSON.stringify(t)).join(",\n")}\n]}`;
}

/** @param {string} label @param {Record<string, string>} choices @param {string} chosen @param {(value: string) => void} change */
function menu(label, choices, chosen, change) {
  const options = Object.entries({ [chosen]: chosen, ...choices }).map(([value, text]) =>
    el("option", { value, selected: value === chosen }, text),
  );
  return el("select", { "aria-label": label, onchange: (event) => change(event.target.value) }, options);
}

/** Text that is no number is kept as text, which the server then refuses by name. @param {string} text @returns {any} */
function numberOrText(text) {
  try {
    return readNumber(text, "");
  } catch {
    return text;
  }
}

/** @param {Store<Params>} store @param {(changes: Params, notes: Note[]) => void} edit */
export function bindAutomatonEditor(store, edit) {
  const dialog = /** @type {HTMLDialogElement} */ (find("#automaton-editor"));
  const statesField = findInput("#automaton-states");
  let automaton = structuredClone(LINEAR_GAPS);
  let previewing = new AbortController();
  store.watch(["gap"], (params) => {
    if (hasOwnAutomaton(params) && !params.automaton) edit({ automaton: written(LINEAR_GAPS) }, []);
  });

  async function preview() {
    previewing.abort();
    previewing = new AbortController();
    const { signal } = previewing;
    try {
      /** @type {AlignReply} */
      const { model } = await post(
        "align",
        problemRequest({
          ...store.state,
          x: "",
          y: "",
          mode: "global",
          band: "",
          matrix: "simple",
          t_matrix: "simple",
        }),
        { signal },
      );
      fill(find("#automaton-diagram"), stateDiagram(model, [], -1));
      fill(find("#automaton-error"));
    } catch (error) {
      if (error instanceof Refusal) fill(find("#automaton-error"), error.message);
      else if (!signal.aborted) throw error;
    }
  }

  function save() {
    edit({ automaton: written(automaton) }, []);
    preview();
  }

  function drawRows() {
    const states = Object.fromEntries(automaton.states.map((name) => [name, name]));
    const rows = automaton.transitions.map((t, k) => {
      /** @param {object} changes */
      const change = (changes) => {
        Object.assign(t, changes);
        save();
      };
      const remove = () => {
        automaton.transitions.splice(k, 1);
        drawRows();
        save();
      };
      return [
        k + 1,
        menu("From", states, t.from, (from) => change({ from })),
        menu("To", states, t.to, (to) => change({ to })),
        menu("Takes", TAKES, `${t.di},${t.dj}`, (steps) => change({ di: Number(steps[0]), dj: Number(steps[2]) })),
        menu("Pair scores", { "": "None", s: "s", t: "t" }, t.table ?? "", (name) =>
          change({ table: name || undefined }),
        ),
        el("input", {
          "aria-label": "Adds",
          value: t.score ?? 0,
          oninput: (event) => change({ score: numberOrText(event.target.value) }),
        }),
        el(
          "button",
          { type: "button", class: "quiet", "aria-label": `Remove transition ${k + 1}`, onclick: remove },
          "×",
        ),
      ];
    });
    fill(find("#automaton-rows"), table(["", "From", "To", "Takes", "Pair scores", "Adds", ""], rows));
  }

  onClick("#edit-automaton", () => {
    try {
      automaton = readAutomaton(store.state.automaton);
      statesField.value = automaton.states.join(", ");
      drawRows();
    } catch {
      const clear = showBesideField(
        new Refusal("gap.automaton", "Correct the JSON first: it needs a list of states and a list of transitions."),
      );
      find("#automaton").addEventListener("input", () => clear?.(), { once: true });
      return;
    }
    preview();
    dialog.showModal();
  });
  statesField.addEventListener("input", () => {
    automaton.states = statesField.value.split(/[\s,;]+/).filter(Boolean);
    drawRows();
    save();
  });
  onClick("#add-transition", () => {
    automaton.transitions.push({
      from: automaton.states[0],
      to: automaton.states.at(-1) ?? "",
      di: 1,
      dj: 0,
      score: -1,
    });
    drawRows();
    save();
  });
  onClick("#automaton-done", () => dialog.close());
}
