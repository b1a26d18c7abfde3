/** The user's automaton as a table of transitions. The JSON parameter stays the one source. */
/** @import { AlignReply, AutomatonInput, Note, ScoringInput } from "#api" */
/** @import { Params, Store } from "../core/store.js" */

import { post, Refusal } from "../core/api.js";
import { el, fill, find, findInput, onClick } from "../core/dom.js";
import { showBesideField } from "../core/errors.js";
import { bareTable } from "../core/figures.js";
import { readList, readNumber } from "../core/form.js";
import { stateDiagram } from "../figure/diagram.js";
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
function written({ states, ends, transitions, tables }) {
  const lines = transitions.map((t) => JSON.stringify(t)).join(",\n");
  const endStates = ends?.length ? `, "ends": ${JSON.stringify(ends)}` : "";
  const ownTables = Object.keys(tables ?? {}).length ? `, "tables": ${JSON.stringify(tables)}` : "";
  return `{"states": ${JSON.stringify(states)}${endStates}, "transitions": [\n${lines}\n]${ownTables}}`;
}

/** A table is typed as a matrix's name, as its two scores, or in full. @param {string} text @returns {ScoringInput} */
function scoringOf(text) {
  const words = readList(text.replace(/,(?=\d)/g, "."));
  if (words.length > 2) return { matrix_text: text };
  return words.length === 2
    ? { match: numberOrText(words[0]), mismatch: numberOrText(words[1]) }
    : { matrix: text.trim() };
}

/** @param {ScoringInput} scoring */
function scoringText({ matrix, match, mismatch, matrix_text }) {
  return matrix ?? matrix_text ?? `${match} ${mismatch}`;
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

/** @param {AutomatonInput} automaton @param {string} old @param {string} name */
function renameState(automaton, old, name) {
  /** @param {string} state */
  const renamed = (state) => (state === old ? name : state);
  for (const t of automaton.transitions) Object.assign(t, { from: renamed(t.from), to: renamed(t.to) });
  automaton.ends = automaton.ends?.map(renamed);
}

/** @param {Store<Params>} store @param {(changes: Params, notes: Note[]) => void} edit */
export function bindAutomatonEditor(store, edit) {
  const dialog = /** @type {HTMLDialogElement} */ (find("#automaton-editor"));
  const statesField = findInput("#automaton-states");
  const endsField = findInput("#automaton-ends");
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
          mode: store.state.objective === "min" ? "global" : "local", // in which empty sequences always have an answer
          band: "",
          matrix: "simple",
          t_matrix: "simple",
          names: "",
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
    const tableNames = ["s", "t", ...Object.keys(automaton.tables ?? {})];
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
        menu(
          "Pair scores",
          { "": "None", ...Object.fromEntries(tableNames.map((name) => [name, name])) },
          t.table ?? "",
          (name) => change({ table: name || undefined }),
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
    fill(find("#automaton-rows"), bareTable(["", "From", "To", "Takes", "Pair scores", "Adds", ""], rows));
  }

  function drawTables() {
    const entries = Object.entries(automaton.tables ?? {});
    const keep = () => {
      automaton.tables = Object.fromEntries(entries);
      drawRows();
      save();
    };
    const rows = entries.map((entry, k) => {
      /** @param {string} name */
      const rename = (name) => {
        if (entries.some(([other]) => other === name))
          return fill(find("#automaton-error"), `Two tables are called ${name}.`);
        for (const t of automaton.transitions) if (t.table === entry[0]) t.table = name;
        entry[0] = name;
        return keep();
      };
      /** @param {string} text */
      const rescore = (text) => {
        entry[1] = scoringOf(text);
        keep();
      };
      const remove = () => {
        entries.splice(k, 1);
        keep();
        drawTables();
      };
      return [
        el("input", {
          "aria-label": "Table's name",
          value: entry[0],
          onchange: ({ target }) => rename(target.value.trim()),
        }),
        el(
          "textarea",
          {
            "aria-label": "Table's scores",
            rows: entry[1].matrix_text ? 6 : 1,
            wrap: "off",
            oninput: ({ target }) => rescore(target.value),
          },
          scoringText(entry[1]),
        ),
        el("button", { type: "button", class: "quiet", "aria-label": `Remove table ${k + 1}`, onclick: remove }, "×"),
      ];
    });
    fill(
      find("#automaton-tables"),
      rows.length > 0 && bareTable(["Table", "A matrix's name, match and mismatch, or a pasted table", ""], rows),
    );
  }

  onClick("#edit-automaton", () => {
    try {
      automaton = readAutomaton(store.state.automaton);
      statesField.value = automaton.states.join(", ");
      endsField.value = automaton.ends?.join(", ") ?? "";
      drawRows();
      drawTables();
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
    const states = readList(statesField.value);
    const changed = automaton.states.filter((name, k) => name !== states[k]);
    const isRenaming = states.length === automaton.states.length && changed.length === 1;
    const name = states[automaton.states.indexOf(changed[0])];
    if (isRenaming && !automaton.states.includes(name)) renameState(automaton, changed[0], name);
    automaton.states = states;
    endsField.value = automaton.ends?.join(", ") ?? "";
    drawRows();
    save();
  });
  endsField.addEventListener("input", () => {
    automaton.ends = readList(endsField.value);
    save();
  });
  onClick("#add-table", () => {
    const tables = automaton.tables ?? {};
    let number = 1;
    while (`table${number}` in tables) number++;
    automaton.tables = { ...tables, [`table${number}`]: { match: 1, mismatch: -1 } };
    drawTables();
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
