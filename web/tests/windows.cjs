// For `node --require`: gives Node.js the faults that its docs describe for a console of Windows.
const fs = require("node:fs");
const tty = require("node:tty");

Object.defineProperty(process, "platform", { value: "win32" });

// The bytes of a file's read or write are in the console's code page.
const { readSync, writeSync } = fs;
fs.writeSync = (descriptor, text, ...rest) => {
  if (!tty.isatty(descriptor)) return writeSync(descriptor, text, ...rest);
  writeSync(descriptor, Buffer.from(text).toString("latin1"));
  return Buffer.byteLength(text);
};
fs.readSync = (descriptor, into, ...rest) => {
  const count = readSync(descriptor, into, ...rest);
  if (tty.isatty(descriptor)) into.set(into.subarray(0, count).map((b) => (b > 127 ? 63 : b)));
  return count;
};

// There are no signals: to send one ends the process with status 1.
process.kill = () => process.reallyExit(1);
