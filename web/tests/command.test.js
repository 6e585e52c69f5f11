// The npm package, installed and run as a user would, on each version of Node.js that we claim.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import nodeTest from "node:test";
import { setTimeout } from "node:timers/promises";

import { nodes } from "./nodes.js";
import { BUILD, native, ROOT, runProcess, scratchFolder } from "./support.js";

const release = native(["--version"]).output.trim().split(" ")[1];
const read = (file) => fs.readFileSync(file, "utf8");
const modeOf = (file) => fs.statSync(file).mode & 0o777;
const sharing = `${ROOT}/examples/sharing.alex`;
const LOOP = "defrec f n := f n; sum (range 1 100000); f 0";

/** Starts a process, and gathers all that it prints. */
function watch(...command) {
  const child = { process: spawn(...command), text: "" };
  for (const stream of [child.process.stdout, child.process.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => (child.text += text));
  }
  child.ending = once(child.process, "close").then(([status]) => status);
  child.says = async (text) => {
    while (!child.text.includes(text)) {
      assert.equal(child.process.exitCode, null, child.text);
      await setTimeout(20);
    }
  };
  return child;
}

function testPackage({ version, node }) {
  const test = (name, body) => nodeTest(`Node.js ${version}: ${name}`, body);
  const prefix = scratchFolder();
  const env = { ...process.env, PATH: `${path.dirname(node)}:${process.env.PATH}` };
  const program = `${prefix}/bin/alexg`;
  const alexg = (words, options) => runProcess(program, words, { env, ...options });

  test("npm installs it", () => {
    const done = runProcess("npm", ["install", "--global", "--offline", "--engine-strict",
      "--prefix", prefix, `${BUILD}/alexg-${release}.tgz`], { env });
    assert.equal(done.status, 0, done.errors);
  });

  test("results, messages and statuses are the native ones", () => {
    const cwd = scratchFolder();
    fs.writeFileSync(`${cwd}/übung λ.dpl`, "1 + true");
    for (const words of [["--version"], ["run", sharing], ["run", "-e", '(λx. x) "ü"'],
      ["run", "-e", "1 div 0"], ["run", "übung λ.dpl"], ["run", "missing.alex"], ["run", "."],
      ["run", "--wrong"], ["run", "--max-steps=9", sharing], ["run", "-e", "1", "-o", "no/such"],
      ["run", "übung λ.dpl", "-o", "./übung λ.dpl"], ["run", "--", "-"]]) {
      const options = { cwd, input: "6 * 7" };
      assert.deepEqual(alexg(words, options), native(words, options));
    }
  });

  test("nesting goes as deep as the native limit", () => {
    const input = `${"1 + (".repeat(9000)}1${")".repeat(9000)}`;
    assert.deepEqual(alexg(["run"], { input }), { status: 0, output: "9001\n", errors: "" });
  });

  test("-o replaces a file whole or not at all, and keeps its mode", () => {
    const cwd = scratchFolder();
    fs.writeFileSync(`${cwd}/out`, "old", { mode: 0o640 });
    assert.equal(alexg(["run", "-e", "1; 1 div 0", "-o", "out"], { cwd }).status, 1);
    assert.equal(read(`${cwd}/out`), "old");
    assert.equal(alexg(["run", "-e", "1", "-o", "out"], { cwd }).status, 0);
    assert.deepEqual([read(`${cwd}/out`), modeOf(`${cwd}/out`)], ["1\n", 0o640]);
    assert.deepEqual(fs.readdirSync(cwd), ["out"]);
  });

  test("pictures, pages and slides need no other program", () => {
    const cwd = scratchFolder();
    const alone = (...words) =>
      runProcess(node, [program, ...words], { cwd, env: { PATH: cwd } });
    assert.match(alone("dot", "-Tsvg", sharing).output, /<svg[^]*double/);
    assert.match(alone("walk", sharing).output, /"focuses":/);
    assert.equal(alone("walk", sharing, "--steps=3", "-o", "ours/").status, 0);
    native(["walk", sharing, "--steps=3", "-o", "theirs/"], { cwd });
    const [slide] = fs.readdirSync(`${cwd}/theirs`);
    assert.equal(read(`${cwd}/ours/${slide}`), read(`${cwd}/theirs/${slide}`));
    assert.match(alone("walk", sharing, "--steps=9", "-o", "ours/").errors, /earlier run: 1/);
    assert.match(alone("dot", sharing, "-o", "x.png").errors, /no `dot` on the PATH/);
    assert.match(alone("walk", sharing, "-o", "x.pdf").errors, /no `rsvg-convert` on the PATH/);
  });

  test("PNG comes from an installed Graphviz", () => {
    assert.match(alexg(["dot", "-Tpng", sharing]).output, /^.PNG/);
  });

  test("a reader may close the pipe", () => {
    const done = runProcess("bash",
      ["-o", "pipefail", "-c", '"$0" run -e "from 1" | head -c 8', program], { env });
    assert.deepEqual(done, { status: 0, output: "<1, 2, 3", errors: "" });
  });

  test("both engines run a long loop", () => {
    for (const engine of ["--engine=graph", "--engine=vm"]) {
      assert.deepEqual(alexg(["run", engine, "-e", "sum (range 1 300000)"]),
        { status: 0, output: "45000150000\n", errors: "" });
    }
  });

  test("a signal ends a loop as it does natively, and the temporary file is private", async () => {
    const place = /^<command line>:1:\d+: error: interrupted/m;
    for (const [signal, engine, status, message] of [["SIGINT", "graph", 130, place],
      ["SIGINT", "vm", 130, place], ["SIGTERM", "graph", 143, /^alexg: terminated$/m]]) {
      const cwd = scratchFolder();
      fs.writeFileSync(`${cwd}/out`, "old", { mode: 0o600 });
      const child = watch(program,
        ["run", `--engine=${engine}`, "-e", LOOP, "--stats", "-o", "out"], { cwd, env });
      await child.says("steps:");
      assert.deepEqual(fs.readdirSync(cwd).map((name) => modeOf(`${cwd}/${name}`)), [0o600, 0o600]);
      child.process.kill(signal);
      assert.equal(await child.ending, status);
      assert.match(child.text, message);
      assert.deepEqual([fs.readdirSync(cwd), read(`${cwd}/out`)], [["out"], "old"]);
    }
  });

  test("Ctrl-C ends a run whose output nobody reads", async () => {
    const child = spawn(program, ["run", "-e", "from 1"], { env });
    await once(child.stdout, "readable");
    await setTimeout(500); // to fill the pipe, though it must end either way
    child.kill("SIGINT");
    const [status, signal] = await once(child, "exit");
    assert.ok(status === 130 || signal === "SIGINT");
    child.stdout.destroy();
  });

  test("new files and folders have the native modes", () => {
    const [ours, theirs] = [alexg, native].map((run) => {
      const cwd = scratchFolder();
      fs.writeFileSync(`${cwd}/rsvg-convert`, "#!/bin/sh\nstat -c %a .\n", { mode: 0o755 });
      run(["walk", sharing, "--steps=1", "-o", "slides/"], { cwd });
      run(["walk", sharing, "--steps=1", "-o", "x.pdf"],
        { cwd, env: { ...env, PATH: `${cwd}:${env.PATH}` } });
      const names = fs.readdirSync(cwd, { recursive: true }).sort();
      return [read(`${cwd}/x.pdf`), names.map((name) => [name, modeOf(`${cwd}/${name}`)])];
    });
    assert.deepEqual(ours, theirs);
    assert.equal(ours[0], "700\n"); // of the folder that held the PDF's pages
  });

  /** `script` gives the command a terminal and types what it reads; windows.cjs does the rest. */
  const onConsole = (words) => watch("script", ["-qec", `exec "$ALEXG" ${words}`, "/dev/null"],
    { env: { ...env, ALEXG: program, SHELL: "/bin/sh", NO_COLOR: "1",
      NODE_OPTIONS: `--require "${ROOT}/web/tests/windows.cjs"` } });

  test("on Windows, results, messages and typed text keep their letters", async () => {
    for (const [words, typed, status, text] of [["check -e 'λx. x + 1'", "", 0, "int → int"],
      ["run -e 'λx. ü'", "", 3, "| λx. ü"], ["check", "λx. x + 1\n\x04", 0, "int → int"],
      ["check", "λx. x + 1\n\x16\x1a\n", 0, "int → int"]]) {
      const child = onConsole(words);
      child.process.stdin.write(typed);
      assert.equal(await child.ending, status);
      assert.ok(child.text.includes(text), child.text);
    }
  });

  test("on Windows, Ctrl-C says where the run was, with status 130", async () => {
    const child = onConsole(`run -e '${LOOP}'`);
    await child.says("5000050000");
    child.process.stdin.write("\x03");
    assert.equal(await child.ending, 130);
    assert.match(child.text, /error: interrupted: the run is in `f`/);
  });

  test("the examples in the help and in hints work in cmd.exe", () => {
    const text = alexg(["--help"]).output + alexg(["run", "-e", "1", "+"]).errors;
    const examples = text.match(/(?<=-e )["'].*/g);
    assert.equal(examples.length, 2);
    for (const example of examples) {
      const words = example.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
      assert.equal(alexg(["run", "-e", ...words]).status, 0);
    }
  });

  test("the prompt, which it lacks, says so", () => {
    const done = alexg(["repl"]);
    assert.equal(done.status, 2);
    assert.match(done.errors, /has no `repl`/);
  });
}

nodes().forEach(testPackage);
