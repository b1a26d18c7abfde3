const STORAGE_KEY = "alignlab.theme";
const NAMES = /** @type {const} */ ([
  "text",
  "muted",
  "line",
  "edge",
  "surface",
  "accent",
  "danger",
  "pair",
  "x_gap",
  "y_gap",
  "skip",
  "cell-low",
  "cell-high",
]);

/** @typedef {Record<typeof NAMES[number] | "font", string>} Theme */

/** @type {Theme | null} */
let current = null;
const changes = new EventTarget();

/** The stylesheet's colours as rgb() strings, for what is drawn on a canvas or by Plotly. @returns {Theme} */
export function theme() {
  if (current) return current;
  const probe = document.body.appendChild(document.createElement("span"));
  const colours = NAMES.map((name) => {
    probe.style.color = `var(--${name})`;
    return [name, getComputedStyle(probe).color];
  });
  current = /** @type {Theme} */ ({ ...Object.fromEntries(colours), font: getComputedStyle(probe).fontFamily });
  probe.remove();
  return current;
}

/** @param {() => void} redraw */
export function onThemeChange(redraw) {
  changes.addEventListener("change", redraw);
}

/** @param {"light" | "dark"} name */
function useTheme(name) {
  document.documentElement.dataset.theme = name;
  current = null;
  changes.dispatchEvent(new Event("change"));
}

let isChosenHere = false;

function isChosen() {
  try {
    return isChosenHere || Boolean(localStorage.getItem(STORAGE_KEY));
  } catch {
    return false;
  }
}

matchMedia("(prefers-color-scheme: dark)").addEventListener("change", ({ matches }) => {
  if (!isChosen()) useTheme(matches ? "dark" : "light");
});

export function toggleTheme() {
  const chosen = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
  isChosenHere = true;
  useTheme(chosen);
  try {
    localStorage.setItem(STORAGE_KEY, chosen);
  } catch {
    // Storage is blocked, as in some frames; the choice then lasts for this page only.
  }
}

/** @param {string} colour an rgb() string */
export function channels(colour) {
  return (colour.match(/[\d.]+/g) ?? []).slice(0, 3).map(Number);
}
