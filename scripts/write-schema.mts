import { writeFileSync } from "node:fs";
import { editorSchema } from "../cli/sharing/config/config-schema.js";
import { ownPath } from "../cli/support/own-files.js";

writeFileSync(ownPath("schema", "lading.schema.json"), JSON.stringify(editorSchema(), undefined, "\t"));
