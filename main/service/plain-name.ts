/** One part of a path, on any system. A long name loses its middle and keeps its ending. */
export function plainName(name: string): string {
  const letters = [...name.replace(/[\p{Cc}<>:"/\\|?*]/gu, '_').replace(/^[. ]+|[. ]+$/g, '')];
  // File systems allow 255 bytes.
  while (Buffer.byteLength(letters.join('')) > 240) letters.splice(letters.length >> 1, 1);
  return letters.join('') || 'unnamed';
}
