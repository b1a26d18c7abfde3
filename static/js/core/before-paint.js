// A plain script in the head, for what must be settled before the first paint.
// The oldest browsers must be able to read it too, so it keeps to ES5.

/** Safari 16.4, Chrome 111 and Firefox 113 are the first to have both of these. */
function isRecentEnough() {
  return "CompressionStream" in window && CSS.supports("color", "color-mix(in srgb, red, blue)");
}

function systemTheme() {
  return matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
}

function savedTheme() {
  try {
    return localStorage.getItem("alignlab.theme");
  } catch (_blocked) {
    return null;
  }
}

if (isRecentEnough()) document.documentElement.dataset.theme = savedTheme() || systemTheme();
else document.documentElement.className = "too-old";
