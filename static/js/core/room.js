/** The address at which a room reaches this server: asking for it, showing it, and choosing another for this tab. */
/** @import { ShareReply } from "#api" */
import { post, Refusal } from "./api.js";
import { el } from "./dom.js";
import { versionedStorage } from "./storage.js";

const KEY = "alignlab.room";
const { load, save } = versionedStorage(1);
const changes = new EventTarget();

/** Also held here, since storage may be forbidden. @type {string | undefined} */
let chosen = load("sessionStorage", KEY).address;

/** @param {string | undefined} address */
function remember(address) {
  chosen = address;
  save("sessionStorage", KEY, { address });
}

/** @param {() => void} act */
export function whenAddressChosen(act) {
  changes.addEventListener("change", act);
}

/** A link as others on the network can open it, with its QR code. @param {string} link @returns {Promise<ShareReply>} */
export async function shared(link) {
  try {
    return await post("share", { link, address: chosen });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error.field !== "address") return { link, qr_code: null, notes: [error], address: null, addresses: [] };
    // The computer has left that network.
    remember(undefined);
    return shared(link);
  }
}

/** The QR code, and under it what to type to reach the site. @param {ShareReply} reply */
export function codeAndAddress({ link, qr_code, address }) {
  const site = address && new URL(".", link);
  const typed = site && (site.host + site.pathname).replace(/\/$/, "");
  return el(
    "div",
    { class: "room" },
    qr_code && el("img", { src: qr_code, alt: "A QR code of the link" }),
    typed && el("p", { class: "room-address", style: `--letters: ${typed.length}` }, typed),
  );
}

/** Nothing, unless there is a choice. @param {ShareReply} reply */
export function addressChooser({ address, addresses }) {
  if (addresses.length < 2) return null;
  const options = addresses.map((own) =>
    el("option", { value: own.address, selected: own.address === address }, `${own.adapter} · ${own.address}`),
  );
  const menu = el("select", { "data-keep-focus": "room-address" }, options);
  menu.addEventListener("change", () => {
    remember(menu.value);
    changes.dispatchEvent(new Event("change"));
  });
  return el("label", { class: "field room-chooser" }, el("span", {}, "The network that students are on"), menu);
}
