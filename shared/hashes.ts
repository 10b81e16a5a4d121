/** Two independent 32-bit hashes: both sides need them at once, and Web Crypto is asynchronous. */
export function hashesOf(text: string): [number, number] {
  let a = 0x811c9dc5;
  let b = 0x9e3779b9;
  for (let i = 0; i < text.length; i++) {
    a = Math.imul(a ^ text.charCodeAt(i), 0x01000193);
    b = Math.imul((b << 13) | (b >>> 19), 0x85ebca6b) + text.charCodeAt(i);
  }
  return [a >>> 0, b >>> 0];
}
