import { fill, find, findInput } from "../core/dom.js";

/** Put a slider at the value that the server used, which it chooses while the parameter is empty.
 * @param {HTMLElement} section @param {string} name @param {number | null} value null where the setting does not apply */
export function showUsedValue(section, name, value) {
  Object.assign(findInput(`[name=${name}]`, section), { value: value ?? 0, disabled: value === null });
  fill(find(`[data-slider=${name}]`, section), value ?? "none");
}
