/** Each view's input in a line, for the projector. */
/** @import { CountedReply } from "#api" */
/** @import { Statement } from "../core/presenting.js" */
/** @import { Params } from "../core/store.js" */
import { formatReal, plural } from "../core/format.js";
import { chosen } from "../problem/statement.js";

/** @param {number | string} units */
const scale = (units) => `${units} score units per bit`;

/** @param {string} noun @returns {(reply: CountedReply) => Statement} */
function counted(noun) {
  return ({ blocks, pseudocount, units_per_bit }) => [
    `Pairs counted in ${plural(blocks.length, noun)}`,
    `pseudocount ${pseudocount}`,
    scale(units_per_bit),
  ];
}

/** @type {Record<string, (reply: any, params: Params) => Statement>} */
const BY_VIEW = {
  explore: ({ name, other }) => [other ? `${name} compared with ${other.name}` : name],
  logodds: counted("trusted alignment"),
  blosum: counted("block"),
  pam: ({ units_per_bit }) => [chosen("source"), scale(formatReal(units_per_bit))],
  divergence: (_, { length, seed }) => [`Simulated DNA of ${length} sites`, `random seed ${seed}`],
  gaps: (_, { units }) => ["Gap costs as probabilities", scale(units)],
};

/** @param {any} reply of the open tab @param {Params} params */
export function statement(reply, params) {
  return BY_VIEW[params.view](reply, params);
}
