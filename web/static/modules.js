// Downloads, unpacks and compiles the WebAssembly modules that index.html names.

import initUnpacker, { unpack } from "./unpack.js";

/** @typedef {"unpack" | "page" | "worker" | "fast"} Name */

/** @type {Promise<unknown> | undefined} */
let unpacker;

/** @param {Name} name */
export function listed(name) {
  const meta = /** @type {HTMLMetaElement} */ (document.querySelector(`meta[name=hyperapart-${name}]`));
  return { address: meta.content, bytes: Number(meta.dataset.bytes) };
}

/**
 * @param {Name} name
 * @param {(bytes: number) => void} [onBytes] Hears of each piece that arrives.
 * @returns {Promise<WebAssembly.Module>}
 */
export async function compile(name, onBytes) {
  const { address } = listed(name);
  if (address.endsWith(".zz")) return WebAssembly.compile(await inflate(await download(address, onBytes)));
  if (!address.endsWith(".xz")) return WebAssembly.compile(await download(address, onBytes));

  unpacker ??= initUnpacker({ module_or_path: compile("unpack") }).catch((reason) => {
    unpacker = undefined;
    throw reason;
  });
  const [packed] = await Promise.all([download(address, onBytes), unpacker]);
  const code = unpack(packed);
  if (code === undefined) throw new Error(`${address} is damaged`);
  return WebAssembly.compile(code);
}

/** @param {Uint8Array<ArrayBuffer>} packed */
function inflate(packed) {
  return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();
}

/**
 * @param {string} address
 * @param {(bytes: number) => void} [onBytes]
 */
async function download(address, onBytes) {
  const response = await fetch(address);
  if (!response.ok || response.body === null) throw new Error(`${address} gave status ${response.status}`);
  const reader = response.body.getReader();
  const pieces = [];
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    pieces.push(piece.value);
    onBytes?.(piece.value.length);
  }
  return new Uint8Array(await new Blob(pieces).arrayBuffer());
}
