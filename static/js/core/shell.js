import { serverReady } from "./api.js";
import { hideBanner } from "./banner.js";
import { find, findAll, onClick } from "./dom.js";
import { presentFromAddress } from "./presenting.js";
import { toggleTheme } from "./theme.js";
import { noteDeparture } from "./way-back.js";

/** @param {Event} event */
function closeMenus(event) {
  const isEscape = event instanceof KeyboardEvent && event.key === "Escape";
  if (event.type === "keydown" && !isEscape) return;
  for (const menu of findAll("details.menu[open]")) {
    if (isEscape || !menu.contains(/** @type {Node} */ (event.target))) menu.removeAttribute("open");
  }
}

function toggleFurtherPages() {
  const isOpen = find(".masthead nav").classList.toggle("is-open");
  find("#more-pages").setAttribute("aria-expanded", String(isOpen));
}

/** Following such a link would replace the address's fragment, which holds a long problem. @param {MouseEvent} event */
function scrollInPlaceOfFollowing(event) {
  const link = event.target instanceof Element && event.target.closest("a[data-scrolls]");
  if (!link) return;
  event.preventDefault();
  find(link.getAttribute("href") ?? "").scrollIntoView();
}

onClick("#theme", toggleTheme);
onClick("#more-pages", toggleFurtherPages);
onClick("#share", async () => (await import("./share.js")).openShare());
// The workbench has no such bar, and binds Present to its own state.
if (document.querySelector(".presenting")) presentFromAddress();
document.addEventListener("click", closeMenus);
document.addEventListener("click", noteDeparture);
document.addEventListener("click", scrollInPlaceOfFollowing);
document.addEventListener("keydown", closeMenus);
if (document.querySelector('[data-topic="warming"]')) serverReady().then(() => hideBanner("warming"));
