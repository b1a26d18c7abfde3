import { hideBanner, showBanner } from "./banner.js";
import { COMPACT_FORM, unpackMatrices } from "./compact.js";

const RETRY_MS = 1000;
// Up to this many letters in a pair, the compact form saves little, and costs the server more than JSON does.
const MOST_LETTERS_AS_JSON = 60;

/** @typedef {{done: number, total: number, [partial: string]: any}} Progress */
/** @typedef {{signal?: AbortSignal, onProgress?: (progress: Progress) => void, onWait?: (why: string) => void}} Watch */

/** Input that the server or the page refuses. `field` is a dotted path into the request. */
export class Refusal extends Error {
  /** @param {string} field @param {string} message @param {string} [code] */
  constructor(field, message, code = "value_error") {
    super(message);
    this.field = field;
    this.code = code;
  }
}

/** @param {number} milliseconds */
function pause(milliseconds) {
  return new Promise((resume) => setTimeout(resume, milliseconds));
}

/** Resolves once the server answers and its kernels are ready. */
export async function serverReady() {
  while (!(await fetch("api/v1/health").catch(() => null))?.ok) await pause(RETRY_MS);
}

/** @param {{detail: {loc: (string | number)[], msg: string, type: string}[]}} reply */
function refusalOf({ detail: [fault] }) {
  return new Refusal(fault.loc.slice(1).join("."), fault.msg, fault.type);
}

/** The last line is the result; those before it are progress. @param {Response} response @param {Watch} watch */
async function readLines(response, watch) {
  let pending = "";
  const reader = /** @type {ReadableStream<BufferSource>} */ (response.body)
    .pipeThrough(new TextDecoderStream())
    .getReader();
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const lines = part.value.split("\n");
    lines[0] = pending + lines[0];
    pending = lines.pop() ?? "";
    for (const line of lines) {
      const message = JSON.parse(line);
      if (message.progress) watch.onProgress?.(message.progress);
      else if (message.detail) throw refusalOf(message);
      else {
        await reader.read();
        return message;
      }
    }
  }
  throw new TypeError("The reply was cut short");
}

/** @param {{x?: unknown, y?: unknown}} body */
function acceptedType({ x, y }) {
  const isSmallPair = typeof x === "string" && typeof y === "string" && x.length + y.length <= MOST_LETTERS_AS_JSON;
  return isSmallPair ? "application/x-ndjson" : `application/x-ndjson; matrices=${COMPACT_FORM}`;
}

/** Resolves to undefined if it is worth trying again. @param {string} route @param {object} body @param {Watch} watch */
async function attempt(route, body, watch) {
  const isFile = body instanceof Blob;
  const response = await fetch(`api/v1/${route}`, {
    method: "POST",
    headers: {
      Accept: acceptedType(body),
      "Content-Type": isFile ? "application/octet-stream" : "application/json",
    },
    body: isFile ? body : JSON.stringify(body),
    signal: watch.signal,
  });
  if (response.ok)
    return response.headers.get("Content-Type")?.includes("ndjson") ? readLines(response, watch) : response.json();
  if (response.status === 503) {
    watch.onWait?.("The server is busy. Trying again…");
    // Spread out, so that a whole class does not return in the same instant.
    await pause(RETRY_MS * (Number(response.headers.get("Retry-After") ?? 1) + Math.random()));
    return undefined;
  }
  if (response.status === 502 || response.status === 504) throw new TypeError("The proxy cannot reach the server");
  const reply = await response.json().catch(() => null);
  throw reply?.detail ? refusalOf(reply) : new Refusal("", `The server failed to answer (status ${response.status}).`);
}

/** Keeps trying while the server is busy or away.
 * @param {string} route @param {object} body @param {Watch} [watch] @returns {Promise<any>} */
export async function post(route, body, watch = {}) {
  for (;;) {
    watch.signal?.throwIfAborted();
    try {
      const reply = await attempt(route, body, watch);
      if (reply) return reply.compact_matrices ? unpackMatrices(reply) : reply;
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      await pause(RETRY_MS); // also keeps the banner from flashing while the page is being left
      showBanner("away", "The server is not answering. Your input is kept, and the page goes on when it is back.");
      watch.onWait?.("Waiting for the server…");
      await serverReady();
      hideBanner("away");
    }
  }
}
