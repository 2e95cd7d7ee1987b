/** Text from a file as people save it. Bytes of a legacy code page become U+FFFD, as they do in Node.js. */
export function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  // Without a byte-order mark UTF-16 still shows, since source starts with an ASCII character.
  const isLittleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const isBigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  const text = isBigEndian
    ? Buffer.from(bytes.subarray(0, bytes.length & ~1))
        .swap16()
        .toString('utf16le')
    : bytes.toString(isLittleEndian ? 'utf16le' : 'utf8');
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
}
