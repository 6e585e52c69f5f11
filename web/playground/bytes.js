// Base64 and compression, as the browser has them.

export const fromBase64 = (/** @type {string} */ text) => {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = characters.charCodeAt(index);
  return bytes;
};

/**
 * Throws a RangeError as soon as more than `most` bytes come out.
 * @param {Uint8Array<ArrayBuffer>} bytes @param {CompressionStream | DecompressionStream} stream
 */
export async function pipeThrough(bytes, stream, most = Infinity) {
  const reader = new Blob([bytes]).stream().pipeThrough(stream).getReader();
  const parts = [];
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    parts.push(part.value);
    most -= part.value.length;
    if (most < 0) throw new RangeError("too many bytes");
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

/** @param {Uint8Array<ArrayBuffer>} bytes in zlib's format @param {number} [most] */
export const inflate = (bytes, most) =>
  pipeThrough(bytes, new DecompressionStream("deflate"), most);
