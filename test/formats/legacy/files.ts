import CFB from 'cfb';

/** A compound file with these streams, by their paths. */
export function compound(streams) {
  const file = CFB.utils.cfb_new();
  for (const [path, bytes] of Object.entries(streams)) CFB.utils.cfb_add(file, `/${path}`, Buffer.from(bytes));
  return Buffer.from(CFB.write(file, { type: 'buffer' }));
}

/** The same file with one stream edited. */
export function edited(bytes, name, edit) {
  const file = CFB.read(Buffer.from(bytes), { type: 'buffer' });
  const entry = CFB.find(file, name);
  const content = Buffer.from(entry.content);
  edit(content);
  entry.content = content;
  return Buffer.from(CFB.write(file, { type: 'buffer' }));
}

export const u16 = (...numbers) => Buffer.from(Uint16Array.from(numbers).buffer);
export const u32 = (...numbers) => Buffer.from(Uint32Array.from(numbers).buffer);
export const f64 = (number) => Buffer.from(Float64Array.of(number).buffer);
export const wide = (text) => Buffer.from(text, 'utf16le');
export const narrow = (text) => Buffer.from(text, 'latin1');
export const joined = (...parts) =>
  Buffer.concat(parts.flat().map((part) => (typeof part === 'number' ? Buffer.of(part) : part)));

/** One of Excel's records. */
export const record = (kind, ...parts) => joined(u16(kind, joined(...parts).length), ...parts);

/** A workbook of one sheet. The version is 0x600 for Excel 97 and 0x500 for Excel 95. */
export function workbook(opening, cells, version = 0x600) {
  const name = version === 0x600 ? joined(1, 0, narrow('A')) : joined(1, narrow('A'));
  const head = (start) =>
    joined(record(0x809, u16(version, 5)), opening, record(0x85, u32(start), 0, 0, name), record(0x0a));
  const stream = joined(head(head(0).length), record(0x809, u16(version, 0x10)), cells, record(0x0a));
  return compound({ [version === 0x600 ? 'Workbook' : 'Book']: stream });
}

/**
 * The streams of an Outlook item. A key is a property's id, with its type if its value is bytes; `to`, `files` and
 * `message` hold other items.
 */
export function item({ to = [], files = [], message, ...properties }, headerBytes = 32, folder = '') {
  const streams = {};
  const fixed = [Buffer.alloc(headerBytes)];
  for (const [id, value] of Object.entries(properties)) {
    if (typeof value === 'string') streams[`${folder}__substg1.0_${id}001F`] = wide(value);
    else if (Buffer.isBuffer(value)) streams[`${folder}__substg1.0_${id}`] = value;
    else {
      const number = value instanceof Date ? (BigInt(+value) + 11_644_473_600_000n) * 10_000n : BigInt(value);
      fixed.push(
        u16(value instanceof Date ? 0x40 : 3, parseInt(id, 16), 0, 0),
        Buffer.from(BigUint64Array.of(number).buffer),
      );
    }
  }
  return Object.assign(
    streams,
    { [`${folder}__properties_version1.0`]: Buffer.concat(fixed) },
    ...to.map((each, at) => item(each, 8, `${folder}__recip_version1.0_#0000000${at}/`)),
    ...files.map((each, at) => item(each, 8, `${folder}__attach_version1.0_#0000000${at}/`)),
    message && item(message, 24, `${folder}__substg1.0_3701000D/`),
  );
}

/** RTF as Outlook packs it. Its first 11 characters, `{\rtf1\ansi`, are a reference to the preset window. */
export function packedRtf(rest) {
  const end = (207 + 11 + rest.length) % 4096;
  const tokens = [
    Buffer.of(0, 9),
    ...[...narrow(rest)].map((byte) => Buffer.of(byte)),
    Buffer.of(end >> 4, (end & 15) << 4),
  ];
  const runs = [];
  for (let at = 0; at < tokens.length; at += 8) {
    const run = tokens.slice(at, at + 8);
    runs.push(
      run.reduce((flags, token, place) => flags | ((token.length - 1) << place), 0),
      ...run,
    );
  }
  return joined(u32(joined(runs).length + 12, 11 + rest.length), narrow('LZFu'), u32(0), runs);
}
