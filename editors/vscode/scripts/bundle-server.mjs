// Installs the server and its dependencies into `bundled`, as Python source that runs on every platform.
import { execFileSync } from "node:child_process";
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";

const python = process.env.PYTHON ?? (process.platform === "win32" ? "python" : "python3");
const options = [
  "--quiet",
  "--disable-pip-version-check",
  "--no-compile",
  "--no-warn-conflicts",
  "--target",
  "bundled",
];

rmSync("bundled", { recursive: true, force: true });
execFileSync(python, ["-m", "pip", "install", ...options, join("..", "..")], { stdio: "inherit" });

// MarkupSafe falls back to Python without its compiled part. Launchers and `direct_url.json` hold the builder's paths.
const unwanted = /^bin$|\.(so|pyd|pyc|c)$|(direct_url\.json|RECORD)$/;
for (const path of readdirSync("bundled", { recursive: true, encoding: "utf8" })) {
  if (unwanted.test(path)) rmSync(join("bundled", path), { recursive: true, force: true });
}
