/** @import { Refusal } from "./api.js" */
import { el, findAll } from "./dom.js";

let nextId = 0;

/** The innermost visible `[data-field]` that covers a path such as gap.open. @param {string} path */
function fieldFor(path) {
  const unseen = '[hidden], [data-display="present"] .tabbed > .sidebar';
  const fields = findAll("[data-field]").filter((field) => !field.closest(unseen));
  for (let parts = path.split("."); parts.length; parts = parts.slice(0, -1)) {
    const field = fields.find((node) => node.dataset.field?.split(" ").includes(parts.join(".")));
    if (field) return field;
  }
  return undefined;
}

/** Put a refusal beside its field. Returns what takes it away again, or null if the page has no such field.
 * @param {Refusal} refusal */
export function showBesideField(refusal) {
  const field = fieldFor(refusal.field);
  if (!field) return null;
  const row = field.closest(".fields") ?? field;
  if (row.nextElementSibling?.textContent === refusal.message) return () => {};
  const message = el("p", { class: "error", role: "alert", id: `error-${nextId++}` }, refusal.message);
  const control = field.querySelector("textarea, select, input:not([type=file])");
  row.after(message);
  field.closest("details")?.setAttribute("open", "");
  control?.setAttribute("aria-invalid", "true");
  control?.setAttribute("aria-describedby", message.id);
  return () => {
    message.remove();
    control?.removeAttribute("aria-invalid");
    control?.removeAttribute("aria-describedby");
  };
}
