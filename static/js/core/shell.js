import { serverReady } from "./api.js";
import { hideBanner, showBanner } from "./banner.js";
import { findAll, onClick } from "./dom.js";
import { toggleTheme } from "./theme.js";

const BANNER_MS = 2500;

async function share() {
  try {
    await navigator.clipboard.writeText(location.href);
    showBanner("share", "Link copied. It opens exactly this view.");
    setTimeout(() => hideBanner("share"), BANNER_MS);
  } catch {
    showBanner("share", "Copy the address from the address bar: it opens exactly this view.");
  }
}

/** @param {Event} event */
function closeMenus(event) {
  const isEscape = event instanceof KeyboardEvent && event.key === "Escape";
  if (event.type === "keydown" && !isEscape) return;
  for (const menu of findAll("details.menu[open]")) {
    if (isEscape || !menu.contains(/** @type {Node} */ (event.target))) menu.removeAttribute("open");
  }
}

onClick("#theme", toggleTheme);
onClick("#share", share);
document.addEventListener("click", closeMenus);
document.addEventListener("keydown", closeMenus);
if (document.querySelector('[data-topic="warming"]')) serverReady().then(() => hideBanner("warming"));
