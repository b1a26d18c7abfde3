/** The fields that every reply about a pair has.
 * @typedef {Pick<import("#api").AlignReply, "sequences" | "gap_cost" | "notes" | "substitution">} ProblemReply */
export {};
