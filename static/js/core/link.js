/** @import { Params } from "./store.js" */

// Proxies and mail programs cut addresses at about this length; a fragment is never sent to them.
const LONGEST_QUERY = 2000;
const FRAGMENT_PREFIX = "#v1.";

/** @param {BlobPart} input @param {GenericTransformStream} transform */
function through(input, transform) {
  return new Response(new Blob([input]).stream().pipeThrough(transform));
}

/** @param {Params} params */
function queryOf(params) {
  return new URLSearchParams(params).toString().replaceAll("%2C", ",");
}

/** The query, or for long state the compressed fragment. @param {Params} params */
export async function encodeLink(params) {
  const query = queryOf(params);
  if (query.length > LONGEST_QUERY) return packLink(params);
  return query ? `?${query}` : "";
}

/** The compressed fragment, whose checksum shows whether it arrived whole. @param {Params} params */
export async function packLink(params) {
  const query = queryOf(params);
  const packed = new Uint8Array(await through(query, new CompressionStream("deflate")).arrayBuffer());
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  return FRAGMENT_PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Rejects if the fragment is damaged or from a later release.
 * @param {{search: string, hash: string}} address @returns {Promise<Params>} */
export async function decodeLink({ search, hash }) {
  const params = Object.fromEntries(new URLSearchParams(search));
  if (!/^#v\d+\./.test(hash)) return params;
  if (!hash.startsWith(FRAGMENT_PREFIX)) throw new Error("Unknown link version");
  const base64 = hash.slice(FRAGMENT_PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
  const packed = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const query = await through(packed, new DecompressionStream("deflate")).text();
  return { ...Object.fromEntries(new URLSearchParams(query)), ...params };
}

/** @param {{search: string}} address @returns {string} "present", or nothing */
export function displayIn({ search }) {
  return new URLSearchParams(search).get("display") === "present" ? "present" : "";
}

/** The address with `display` in its query, or without it, and all else as it was.
 * @param {string} address @param {string} display */
export function withDisplay(address, display) {
  const [, path, query = "", fragment = ""] = /^([^?#]*)(?:\?([^#]*))?(#.*)?$/.exec(address) ?? [];
  const others = query.split("&").filter((pair) => pair && !pair.startsWith("display="));
  const joined = [...others, ...(display ? [`display=${display}`] : [])].join("&");
  return path + (joined && `?${joined}`) + fragment;
}

/** @param {string} page @param {Params} params */
export async function pageLink(page, params) {
  return `./${page}${await encodeLink(params)}`;
}
