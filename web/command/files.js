// WASI's files, on those of Node.js. A descriptor is the real one, and a path is as the user
// wrote it, so the parameter that names a folder is ignored.
import fs from "node:fs";

const { O_APPEND, O_CREAT, O_EXCL, O_RDONLY, O_RDWR, O_TRUNC, O_WRONLY } = fs.constants;
const OPEN = { create: 1, folder: 2, exclusive: 4, truncate: 8 };
const RIGHT = { read: 2n, write: 64n };
const TYPE = { other: 0, device: 2, folder: 3, file: 4, link: 7 };
const APPENDS = 1;
const FOLLOWS_LINKS = 1;
const FIRST_FOLDER = 1 << 20; // Windows cannot open a folder, so each gets a number of ours

/** @param {fs.BigIntStats | fs.Dirent} file */
function typeOf(file) {
  if (file.isFile()) return TYPE.file;
  if (file.isDirectory()) return TYPE.folder;
  if (file.isSymbolicLink()) return TYPE.link;
  return file.isCharacterDevice() ? TYPE.device : TYPE.other;
}

/** @param {number} how @param {bigint} rights @param {number} flags */
function openFlags(how, rights, flags) {
  const writing = rights & RIGHT.read ? O_RDWR : O_WRONLY;
  return (rights & RIGHT.write ? writing : O_RDONLY) | (flags & APPENDS ? O_APPEND : 0)
    | (how & OPEN.create ? O_CREAT : 0) | (how & OPEN.exclusive ? O_EXCL : 0)
    | (how & OPEN.truncate ? O_TRUNC : 0);
}

/** @param {fs.Dirent} entry @param {number} index */
function packEntry(entry, index) {
  const head = Buffer.alloc(24);
  head.writeBigUInt64LE(BigInt(index + 1), 0); // where the next one is
  head.writeBigUInt64LE(1n, 8); // any inode but 0
  head.writeUInt32LE(Buffer.byteLength(entry.name), 16);
  head[20] = typeOf(entry);
  return Buffer.concat([head, Buffer.from(entry.name)]);
}

/** As far as that is allowed. @param {string} to @param {fs.Stats} file */
function copyOwnership(to, { uid, gid, mode }) {
  const steps = [() => fs.chownSync(to, -1, gid), () => fs.chownSync(to, uid, -1),
    () => fs.chmodSync(to, mode & 0o777)];
  for (const step of steps) {
    try {
      step();
    } catch {
      // Only root may give a file away, and not every file system has modes.
    }
  }
}

/** @typedef {(...parameters: number[]) => void} Call */

/**
 * @param {import("../module/host.js").Memory} memory @param {() => void} onCreated
 * @returns {Imports}
 */
export function fileImports(memory, onCreated) {
  /** @type {Set<number>} */
  const opened = new Set();
  /** @type {Buffer[][]} */
  const folders = [];
  let modeOfNext = 0;

  /** @param {fs.BigIntStats} file @param {number} result */
  function describe(file, result) {
    const { dev, ino, nlink, size, atimeNs, mtimeNs, ctimeNs } = file;
    [dev, ino, BigInt(typeOf(file)), nlink, size, atimeNs, mtimeNs, ctimeNs].forEach(
      (field, index) => memory.at(result).setBigUint64(8 * index, field, true));
  }

  /** @param {Uint8Array} bytes @param {number} into @param {number} room @param {number} used */
  function copyOut(bytes, into, room, used) {
    memory.bytes(into, room).set(bytes.subarray(0, room));
    memory.setWord(used, Math.min(bytes.length, room));
  }

  /** @param {(path: string) => void} act @returns {Call} */
  const onPath = (act) => (_, path, length) => void act(memory.text(path, length));

  return {
    set_mode_of_next: (/** @type {number} */ mode) => void (modeOfNext = mode),
    /**
     * @type {(folder: number, lookup: number, path: number, length: number, how: number,
     *   rights: bigint, inherited: bigint, flags: number, result: number) => void}
     */
    path_open(_folder, _lookup, path, length, how, rights, _inherited, flags, result) {
      const name = memory.text(path, length);
      if (how & OPEN.folder) {
        folders.push(fs.readdirSync(name, { withFileTypes: true }).map(packEntry));
        memory.setWord(result, FIRST_FOLDER + folders.length - 1);
      } else {
        const descriptor = fs.openSync(name, openFlags(how, rights, flags), modeOfNext);
        opened.add(descriptor);
        if (how & OPEN.create) onCreated();
        memory.setWord(result, descriptor);
      }
    },
    /** @type {Call} */
    fd_close: (descriptor) => void (opened.delete(descriptor) && fs.closeSync(descriptor)),
    fd_sync: fs.fsyncSync,
    /** @type {(folder: number, into: number, room: number, from: bigint, used: number) => void} */
    fd_readdir(folder, into, room, from, used) {
      copyOut(Buffer.concat(folders[folder - FIRST_FOLDER].slice(Number(from))), into, room, used);
    },
    /** @type {Call} */
    fd_filestat_get: (file, result) => describe(fs.fstatSync(file, { bigint: true }), result),
    /** @type {Call} */
    path_filestat_get(_, lookup, path, length, result) {
      const stat = lookup & FOLLOWS_LINKS ? fs.statSync : fs.lstatSync;
      describe(stat(memory.text(path, length), { bigint: true }), result);
    },
    /** @type {Call} */
    path_readlink(_, path, length, into, room, used) {
      copyOut(fs.readlinkSync(memory.text(path, length), "buffer"), into, room, used);
    },
    /** WASI knows no modes, so here a replaced file is checked, and keeps its owner and mode.
     * @type {Call} */
    path_rename(_, from, fromLength, __, to, toLength) {
      const [source, target] = [memory.text(from, fromLength), memory.text(to, toLength)];
      if (fs.existsSync(target)) {
        fs.accessSync(target, fs.constants.W_OK);
        copyOwnership(source, fs.statSync(target));
      }
      fs.renameSync(source, target);
    },
    path_create_directory: onPath((name) => fs.mkdirSync(name, modeOfNext)),
    path_remove_directory: onPath(fs.rmdirSync),
    path_unlink_file: onPath(fs.unlinkSync),
  };
}
