/**
 * Fetches a WebAssembly module. A release has them packed, and they are unpacked as they arrive.
 * @param {string} name
 * @returns {Promise<Response>}
 */
export async function fetchWasm(name) {
  const response = await fetch(new URL(name, import.meta.url));
  if (!name.endsWith(".xz")) return response;
  if (!response.ok || response.body === null) throw new Error(`${name} could not be loaded`);
  const { XzReadableStream } = await import("./xz.js");
  return new Response(new XzReadableStream(response.body), { headers: { "Content-Type": "application/wasm" } });
}
