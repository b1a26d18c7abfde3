import { readFileSync } from "node:fs";

/** Written by test_units.py. */
export const { catalogue, aligned, inBothForms } = JSON.parse(readFileSync(process.env.REPLIES, "utf8"));
