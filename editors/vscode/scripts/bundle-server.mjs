// Adds the server: as source in `bundled` for the user's Python, and with a Python of its own in `dist/runtime`.
import { readFileSync, rmSync } from "node:fs";
import { buildRuntime, installServer } from "../../runtime/build.mjs";
import { writeNotices } from "../../runtime/notices.mjs";

installServer("bundled");
await buildRuntime("bundled", "dist/runtime");
writeNotices(JSON.parse(readFileSync("dist/inputs.json", "utf8")), "bundled", "dist/notices.txt");
rmSync("dist/inputs.json");
