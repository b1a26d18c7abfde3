import { passOnFromAddress } from "../problem/carrying.js";

passOnFromAddress();
