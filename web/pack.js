// usage: node pack.js BUILD VERSION
// Packs BUILD/module/alexg.wasm as the page BUILD/playground.html, and for npm.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

import * as esbuild from "esbuild";

const [build, version] = process.argv.slice(2);
const web = path.dirname(new URL(import.meta.url).pathname);
const wasm = path.join(build, "module/alexg.wasm");
const read = (/** @type {string[]} */ ...parts) => fs.readFileSync(path.join(...parts), "utf8");

/** @param {string} name @param {string} licence @param {string[]} files */
function sourceNotice(name, licence, ...files) {
  const folder = path.join(build, "module/sources", name);
  return [`${read(folder, "ORIGIN").trim()}, from Debian's source package ${name}: ${licence}`,
    ...files.map((file) => read(folder, file))].join("\n\n");
}

/** Of each npm package that a bundle took code from. @param {esbuild.Metafile[]} bundles */
function packageNotices(bundles) {
  const inputs = bundles.flatMap((bundle) => Object.keys(bundle.inputs));
  const folders = inputs.flatMap(
    (input) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  return [...new Set(folders)].sort().map((folder) => {
    const about = JSON.parse(read(web, folder, "package.json"));
    const file = fs.readdirSync(path.join(web, folder)).find((name) => /^licen/i.test(name));
    return `${about.name} ${about.version}, from npm: ${about.license}\n\n`
      + (file ? read(web, folder, file) : read(web, "module/viz-notice.txt"));
  });
}

/** @param {esbuild.Metafile[]} bundles */
function notices(bundles) {
  return [
    `alexg ${version} holds the libraries below, unchanged. To link it with another version of one,
put that into build/module/sources in alexg's source, and run \`tools/dev playground\`.`,
    sourceNotice("glib2.0", "LGPL 2.1 or later", "LICENSES/LGPL-2.1-or-later.txt"),
    sourceNotice("gmp", "mini-gmp, LGPL 3 or later", "COPYING.LESSERv3", "COPYINGv3"),
    sourceNotice("graphviz", "cgraph and cdt, EPL 1.0", "LICENSE"),
    sourceNotice("json-c", "MIT", "COPYING"),
    `wasi-libc\n\n${read("/usr/share/doc/wasi-libc/copyright")}`,
    `Apache License 2.0, for wasi-libc\n\n${read("/usr/share/common-licenses/Apache-2.0")}`,
    ...packageNotices(bundles),
  ].join(`\n\n${"=".repeat(78)}\n`);
}

async function packCommand() {
  const folder = path.join(build, "module/package");
  fs.rmSync(folder, { recursive: true, force: true });
  const { metafile } = await esbuild.build({
    absWorkingDir: web, entryPoints: ["command/main.js", "command/command.js"], outdir: folder,
    bundle: true, splitting: true, format: "esm", platform: "node", metafile: true, charset: "utf8",
  });
  fs.copyFileSync(wasm, path.join(folder, "alexg.wasm"));
  fs.writeFileSync(path.join(folder, "NOTICES.txt"), notices([metafile]));
  fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify({
    name: "alexg", version, type: "module", bin: { alexg: "main.js" }, engines: { node: ">=18" },
    description: "Runs, types, draws and steps through programs in ALEX, dPL and seqor",
  }, null, 2));
  execFileSync("npm", ["pack", "--silent", "--pack-destination", build], { cwd: folder });
  console.log(path.join(build, `alexg-${version}.tgz`));
}

await packCommand();
