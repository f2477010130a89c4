// What MARC 21 defines, with its names.

import { get } from "../request.js";

export const definitions = await get("/editor/definitions");
export const shown = (code) => code.replace(" ", "#");
