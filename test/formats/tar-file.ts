/** One entry of a tar: its header and its padded content. */
export function tarEntry(
  name,
  content = '',
  { kind = '0', link = '', size = Buffer.byteLength(content), folder = '' } = {},
) {
  const header = Buffer.alloc(512);
  Buffer.from(name).copy(header, 0, 0, 100);
  header.write(size.toString(8).padStart(11, '0'), 124);
  header.write((1_740_900_000).toString(8), 136);
  header.write(`        ${kind}${link}`, 148);
  header.write('ustar\x0000', 257);
  header.write(folder, 345);
  header.write(
    `${header
      .reduce((sum, byte) => sum + byte, 0)
      .toString(8)
      .padStart(6, '0')}\0`,
    148,
  );
  return Buffer.concat([header, Buffer.from(content), Buffer.alloc(-Buffer.byteLength(content) & 511)]);
}

export const tarOfEntries = (...entries) => Buffer.concat([...entries, Buffer.alloc(1024)]);

export const tarOf = (files) =>
  tarOfEntries(...Object.entries(files).map(([name, content]) => tarEntry(name, content)));
