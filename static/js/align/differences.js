/** A long alignment in full: wrapped, and as a list of the places where the sequences differ. */
/** @import { Alignment } from "#api" */
/** @import { GridView } from "../grid/view.js" */
/** @import { Bench } from "../figure/bench.js" */
import { el, fill, find } from "../core/dom.js";
import { clamp, formatCount, plural } from "../core/format.js";

const LINE = 60;
const MONOSPACE_WIDTH = 0.61; // in ems, for the widest of the usual fonts
const MOST_IN_THE_STRIP = 12; // columns, where it is narrowest
const AT_ONCE = 200;
const COLUMNS_TO_A_PAGE = 60_000;
const LONGEST_QUOTE = 30;
const OVERVIEW_BARS = 40;
const NEARBY_LETTERS = 10;
const ABOUT_SPLIT_GAPS =
  "With linear costs, many short gaps cost the same as one long gap, so a single insertion or deletion may be listed in " +
  "pieces. Affine gaps keep it together.";

/** @param {string[]} columns of one row */
function countLetters(columns) {
  return columns.filter((letter) => letter !== "-" && letter !== ".").length;
}

/** @param {Alignment} alignment @param {number} characters that a line has room for
 * @param {number} [from] the first column, from 0 @param {number} [to] the column after the last */
export function wrapped({ x, y, midline, x_start, y_start, length }, characters, from = 0, to = length) {
  const rows = [[...x], [...y]];
  const positions = [x_start, y_start].map((start, k) => start + countLetters(rows[k].slice(0, from)));
  const digits = String(Math.max(x_start, y_start) + length).length;
  const line = clamp(Math.floor((characters - 2 * digits - 4) / 10) * 10, 10, LINE);
  const blocks = [];
  for (let start = from; start < to; start += line) {
    const end = Math.min(start + line, to);
    const [top, bottom] = rows.map((row, k) => {
      const piece = row.slice(start, end);
      const letters = countLetters(piece);
      positions[k] += letters;
      return `${"xy"[k]} ${String(positions[k] - letters + Math.sign(letters)).padStart(digits)} ${piece.join("")} ${positions[k]}`;
    });
    blocks.push(`${top}\n${" ".repeat(digits + 3)}${midline.slice(start, end)}\n${bottom}`);
  }
  return blocks.join("\n\n");
}

/** @param {Alignment} alignment */
function differencesOf({ x, y, midline, x_start, y_start }) {
  const [top, bottom] = [[...x], [...y]];
  /** @type {{kind: string, i: number, j: number, letters: string}[]} */
  const found = [];
  let [i, j, before] = [x_start, y_start, ""];
  top.forEach((a, k) => {
    const b = bottom[k];
    const kind = a === "-" ? "only y has" : b === "-" ? "only x has" : midline[k] === "|" ? "" : "change";
    [i, j] = [i + Number(a !== "-"), j + Number(b !== "-")];
    const letters = kind === "change" ? `${a} → ${b}` : a === "-" ? b : a;
    if (kind === before && kind.startsWith("only")) found[found.length - 1].letters += letters;
    else if (kind) found.push({ kind, i, j, letters });
    before = kind;
  });
  return found;
}

/** Whether two gaps in one sequence lie so close that they may be pieces of one.
 * @param {ReturnType<typeof differencesOf>} differences */
function hasNearbyGaps(differences) {
  return differences.slice(1).some((second, k) => {
    const first = differences[k];
    const pairsBetween = Math.min(second.i - first.i, second.j - first.j);
    return second.kind !== "change" && second.kind === first.kind && pairsBetween <= NEARBY_LETTERS;
  });
}

/** A bar for each stretch of x, as tall as its count of differences.
 * @param {ReturnType<typeof differencesOf>} differences @param {Alignment} alignment @param {(index: number) => void} listFrom */
function overview(differences, { x_start, x_end }, listFrom) {
  const width = Math.ceil((x_end - x_start) / OVERVIEW_BARS) || 1;
  const counts = Array(Math.ceil((x_end - x_start) / width) || 1).fill(0);
  for (const { i } of differences) counts[Math.floor(Math.max(0, i - x_start - 1) / width)]++;
  const most = Math.max(...counts);
  let before = 0;
  const bars = counts.map((count, k) => {
    const [first, start] = [before, x_start + k * width];
    before += count;
    const title = `x ${formatCount(start + 1)}–${formatCount(Math.min(start + width, x_end))}: ${plural(count, "difference")}`;
    return el("div", { title, style: `--share: ${count / most}`, onclick: () => listFrom(first) });
  });
  const caption = `Differences along x, in stretches of ${plural(width, "letter")}; the tallest bar has ${formatCount(most)}. Choose a bar to list from there.`;
  return [el("div", { class: "bars", "aria-hidden": "true" }, bars), el("p", { class: "hint" }, caption)];
}

/** @param {Bench} bench @param {GridView} grid */
export function keepDifferences(bench, grid) {
  /** @type {Alignment | undefined} */
  let shown;

  /** Its place, as a button that leads there, and its letters. @param {ReturnType<typeof differencesOf>[number]} difference */
  function described({ kind, i, j, letters }) {
    const onclick = () => {
      grid.zoomTo({ i, j });
      bench.pick(bench.placeAt(i, j));
      find("#stage").scrollIntoView();
    };
    const quoted =
      letters.length > LONGEST_QUOTE
        ? `${letters.slice(0, LONGEST_QUOTE)}… (${plural(letters.length, "letter")})`
        : letters;
    return [
      el("button", { class: "small", onclick }, `x ${formatCount(i)}, y ${formatCount(j)}`),
      kind === "change" ? ` ${quoted}` : ` ${kind} ${quoted}`,
    ];
  }

  /** @param {ReturnType<typeof differencesOf>} rest */
  function list(rest) {
    const entries = rest.slice(0, AT_ONCE).map((difference) => el("li", {}, described(difference)));
    const more = el(
      "li",
      {},
      el("button", { onclick: () => more.replaceWith(...list(rest.slice(AT_ONCE))) }, "Show more"),
    );
    return rest.length > AT_ONCE ? [...entries, more] : entries;
  }

  const pre = find("#wrapped pre");
  // A million columns at once would take the browser seconds to lay out.
  const pages = el("select", { "aria-label": "Columns shown", onchange: () => wrapFromTheTop() });
  pre.before(pages);

  /** @param {number} length */
  function offerPages(length) {
    const starts = Array.from({ length: Math.ceil(length / COLUMNS_TO_A_PAGE) }, (_, k) => k * COLUMNS_TO_A_PAGE);
    const options = starts.map((start) => {
      const end = Math.min(start + COLUMNS_TO_A_PAGE, length);
      return el("option", { value: start }, `Columns ${formatCount(start + 1)}–${formatCount(end)}`);
    });
    fill(pages, options);
    pages.hidden = options.length < 2;
  }

  function wrap() {
    if (!shown || !pre.clientWidth) return;
    const characterWidth = MONOSPACE_WIDTH * Number.parseFloat(getComputedStyle(pre).fontSize);
    const from = Number(pages.value);
    fill(pre, wrapped(shown, pre.clientWidth / characterWidth, from, Math.min(from + COLUMNS_TO_A_PAGE, shown.length)));
  }

  function wrapFromTheTop() {
    wrap();
    pre.scrollTop = 0;
  }

  addEventListener("resize", wrap);
  bench.watch(() => {
    const { alignment } = bench;
    if (alignment === shown) return;
    shown = alignment;
    // In the repeat modes y's positions start again with each match.
    const isWanted = alignment && alignment.length > MOST_IN_THE_STRIP && !alignment.matches;
    for (const section of ["#wrapped", "#differences"]) find(section).hidden = !isWanted;
    const isLong = isWanted && !bench.live.state.matrices;
    find("#wrapped").classList.toggle("is-long", Boolean(isLong));
    const onwards = isLong
      ? { href: "#differences", textContent: "Differences ↓" }
      : { href: "#histograms", textContent: "Is it chance? ↓" };
    Object.assign(find("#to-below"), onwards);
    if (!isWanted) return;
    const differences = differencesOf(alignment);
    const gaps = differences.filter(({ kind }) => kind !== "change");
    offerPages(alignment.length);
    wrapFromTheTop();
    fill(
      find("#differences .verdict"),
      `${plural(differences.length - gaps.length, "changed letter")} and ${plural(gaps.length, "gap")}.`,
    );
    // However long, a gap is one difference, and so hardly shows in the bars.
    const [longest] = gaps.sort((a, b) => b.letters.length - a.letters.length);
    fill(find("#longest-gap"), isLong && longest && ["Longest gap: ", ...described(longest)]);
    const isLinear = bench.live.state.reply?.gap.model === "linear";
    fill(find("#split-gaps"), isLong && isLinear && hasNearbyGaps(differences) && ABOUT_SPLIT_GAPS);
    /** @param {number} index */
    const listFrom = (index) => {
      fill(find("#differences ol"), list(differences.slice(index)));
      find("#differences ol").scrollTop = 0;
    };
    fill(find("#differences .overview"), differences.length > AT_ONCE && overview(differences, alignment, listFrom));
    listFrom(0);
  });
}
