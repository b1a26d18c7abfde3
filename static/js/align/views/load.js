/** @type {import("../../figure/stage.js").ViewLoader} */
export const loadView = (name) => import(`./${name}.js`);
