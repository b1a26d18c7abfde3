import { findAll } from "../core/dom.js";
import { passOnNotation } from "../problem/carrying.js";

passOnNotation(findAll(".masthead nav a"));
