// What the tests share. `tools/dev playground --test` sets the variables.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export const { ROOT, BUILD, ALEXG } = process.env;

export function runProcess(program, words, options = {}) {
  const { status, stdout, stderr } =
    spawnSync(program, words, { input: "", encoding: "utf8", maxBuffer: Infinity, ...options });
  return { status, output: stdout, errors: stderr };
}

export const native = (words, options) => runProcess(ALEXG, words, options);

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "alexg-test-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

export const scratchFolder = () => fs.mkdtempSync(path.join(scratch, "folder-"));
