/** The built-in objects, members and events that scripts use. TypeScript says what each name refers to. */
/** @import { Use } from "./oldest.js" */
import ts from "typescript";
import { compatibility } from "./oldest.js";

const { api, javascript } = compatibility;
const EVENT_SOURCES = ["Element", "HTMLElement", "Document", "Window"];

/** TypeScript's name for an interface, as MDN has it. @param {string} name */
function builtIn(name) {
  const plain = name.replace(/^Readonly|Constructor$/g, "");
  if (plain === "IteratorObject") return javascript.builtins.Iterator;
  if (/^(Int|Uint|Float)\d+\w*Array$/.test(plain)) return javascript.builtins.TypedArray;
  return javascript.builtins[plain] ?? api[plain];
}

/** A type's name and its ancestors', since MDN files a mixin's members under the interfaces that have it.
 * @param {ts.Type} type @returns {string[]} */
function lineage(type) {
  const parents = type.isUnionOrIntersection() ? type.types : (type.getBaseTypes() ?? []);
  return [type.symbol?.name ?? "", ...parents.flatMap(lineage)];
}

/** @param {ts.Program} program @param {ts.Identifier} node @returns {Omit<Use, "line"> | undefined} */
function namedFeature(program, node) {
  const checker = program.getTypeChecker();
  const declaration = checker.getSymbolAtLocation(node)?.declarations?.[0];
  if (!declaration || !program.isSourceFileDefaultLibrary(declaration.getSourceFile())) return undefined;
  const { text, parent } = node;
  if (!ts.isPropertyAccessExpression(parent) || parent.name !== node) {
    return { name: text, feature: builtIn(text) ?? api.Window[text] };
  }
  const declarer = ts.isInterfaceDeclaration(declaration.parent) ? [declaration.parent.name.text] : [];
  const owners = [...declarer, ...lineage(checker.getTypeAtLocation(parent.expression)), parent.expression.getText()];
  for (const owner of owners) {
    const feature = builtIn(owner)?.[text] ?? builtIn(owner)?.[`${text}_static`];
    if (feature) return { name: `${owner}.${text}`, feature };
  }
  return undefined;
}

/** @param {ts.StringLiteral} node @returns {Omit<Use, "line"> | undefined} */
function eventFeature({ text, parent }) {
  if (!ts.isCallExpression(parent) || !parent.expression.getText().endsWith("addEventListener")) return undefined;
  const feature = EVENT_SOURCES.map((source) => api[source][`${text}_event`]).find(Boolean);
  return { name: `${text} event`, feature };
}

/** @param {string[]} paths @returns {Use[][]} for each of them */
export function scriptUses(paths) {
  const { options } = ts.parseJsonConfigFileContent(
    ts.readConfigFile("tsconfig.json", ts.sys.readFile).config,
    ts.sys,
    ".",
  );
  const program = ts.createProgram(paths, { ...options, lib: ["lib.esnext.full.d.ts"] });
  return paths.map((path) => {
    const file = /** @type {ts.SourceFile} */ (program.getSourceFile(path));
    /** @type {Use[]} */
    const uses = [];
    /** @param {ts.Node} node */
    function visit(node) {
      const use =
        (ts.isIdentifier(node) && namedFeature(program, node)) || (ts.isStringLiteral(node) && eventFeature(node));
      if (use) uses.push({ ...use, line: file.getLineAndCharacterOfPosition(node.getStart()).line + 1 });
      ts.forEachChild(node, visit);
    }
    // The checker links each node to its parent.
    program.getTypeChecker();
    visit(file);
    return uses;
  });
}
