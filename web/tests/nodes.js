// The versions of Node.js on which the package is tested: the one that runs the tests, and the
// oldest and the newest that the docs claim. micromamba fetches those two into the build folder.
import fs from "node:fs";

import { BUILD, ROOT, runProcess } from "./support.js";

export const CLAIMED = JSON.parse(fs.readFileSync(`${ROOT}/web/command/versions.json`, "utf8"));

/** The program `node` of that version. Without micromamba there may be none. */
function fetchNode(version) {
  const folder = `${BUILD}/nodes/${version}`;
  const node = `${folder}/bin/node`;
  const works = () => runProcess(node, ["--version"]).output === `v${version}\n`;
  if (works()) return [{ version, node }];
  if (runProcess("micromamba", ["--version"]).status === null) {
    const lack = `the package on Node.js ${version}, since micromamba is not installed`;
    if (process.env.EVERY_NODE === "required") throw new Error(`cannot test ${lack}`);
    console.log(`skipped: ${lack}`);
    return [];
  }
  fs.rmSync(folder, { recursive: true, force: true });
  const { errors } = runProcess("micromamba", ["create", "--quiet", "--yes", "--prefix", folder,
    "--override-channels", "--channel", "conda-forge", `nodejs=${version}`]);
  if (!works()) throw new Error(`micromamba did not install Node.js ${version}\n${errors}`);
  return [{ version, node }];
}

export const nodes = () => [{ version: process.versions.node, node: process.execPath },
  ...Object.values(CLAIMED).flatMap(fetchNode)];
