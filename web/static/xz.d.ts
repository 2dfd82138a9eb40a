// `cargo xtask build` writes this module.
export { XzReadableStream } from "xz-decompress";
