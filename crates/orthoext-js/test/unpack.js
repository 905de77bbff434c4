// Puts the built package into node_modules by way of its tarball, so that the tests see what a user gets.

import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync } from "node:fs";

const folder = "node_modules/orthoext";
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
const tarball = execFileSync("npm", ["pack", "--silent", "../../../../target/npm"], { cwd: folder, encoding: "utf8" }).trim();
execFileSync("tar", ["xzf", tarball, "--strip-components=1"], { cwd: folder });
rmSync(`${folder}/${tarball}`);
