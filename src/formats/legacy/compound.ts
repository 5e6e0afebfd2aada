import { Binary, damaged } from './binary';

/** A folder in a compound file, the container of Office's older formats. Case does not count in names. */
export interface Storage {
  has(name: string): boolean;
  stream(name: string): Binary | undefined;
  /** The folders in it whose names start so, in the order of their names. */
  storages(prefix: string): Storage[];
}

const NO_MORE = 0xfffffffa;
const ENTRY_BYTES = 128;
const MINI_SECTOR_BYTES = 64;
const SMALLEST_FULL_STREAM = 4096;
const SECTORS_IN_HEADER = 109;
const [FOLDER, STREAM] = [1, 2];
/** Streams do not overlap in a sound file. This allows for reading each a few times. */
const MOST_READINGS = 6;

/** The sectors of a chain: as many as are wanted, or else all. */
function chainOf(start: number, table: Binary, wanted = Infinity): number[] {
  const sectors = new Set<number>();
  for (let sector = start; sector < NO_MORE && sectors.size < wanted; sector = table.u32(sector * 4)) {
    if (sectors.has(sector)) throw damaged();
    sectors.add(sector);
  }
  return [...sectors];
}

/** Some programs do not fill the last sector. */
function joined(area: Binary, sectors: number[], unit: number, size?: number): Binary {
  if (sectors.length * unit > area.size + unit || (size ?? 0) > sectors.length * unit) throw damaged();
  const bytes = new Uint8Array(size ?? sectors.length * unit);
  sectors.forEach((sector, at) => {
    const wanted = Math.min(unit, bytes.length - at * unit);
    const present = size === undefined ? Math.min(wanted, area.size - sector * unit) : wanted;
    bytes.set(area.part(sector * unit, present).bytes, at * unit);
  });
  return new Binary(bytes);
}

function allocationTable(file: Binary, area: Binary, unit: number): Binary {
  const count = file.u32(0x2c);
  if (count * unit > file.size) throw damaged();
  const numbersIn = (list: Binary, length: number): number[] => Array.from({ length }, (_, at) => list.u32(at * 4));
  const sectors = numbersIn(file.part(0x4c), SECTORS_IN_HEADER);
  for (let next = file.u32(0x44); sectors.length < count && next < NO_MORE; next = area.u32((next + 1) * unit - 4))
    sectors.push(...numbersIn(area.part(next * unit), unit / 4 - 1));
  return joined(
    area,
    sectors.slice(0, count).filter((sector) => sector < NO_MORE),
    unit,
  );
}

export function openCompound(bytes: Uint8Array): Storage {
  const file = new Binary(bytes);
  const unit = 2 ** file.u16(0x1e);
  if (unit !== 512 && unit !== 4096) throw damaged();
  const area = file.part(unit);
  const table = allocationTable(file, area, unit);
  const chained = (start: number, size?: number): Binary =>
    joined(area, chainOf(start, table, size === undefined ? size : size / unit), unit, size);
  const directory = chained(file.u32(0x30));
  const entryAt = (id: number): Binary => directory.part(id * ENTRY_BYTES, ENTRY_BYTES);
  let mini: { area: Binary; table: Binary } | undefined;
  let allowance = bytes.length * MOST_READINGS;

  function contentOf(entry: Binary): Binary {
    const [start, size] = [entry.u32(0x74), entry.u32(0x78)];
    if ((allowance -= size) < 0) throw damaged();
    if (size === 0) return new Binary();
    if (size >= SMALLEST_FULL_STREAM) return chained(start, size);
    mini ??= { area: chained(entryAt(0).u32(0x74)), table: chained(file.u32(0x3c)) };
    return joined(mini.area, chainOf(start, mini.table, size / MINI_SECTOR_BYTES), MINI_SECTOR_BYTES, size);
  }

  const seen = new Set([0]);
  const opened = new Map<Binary, Storage>();
  function storageOf(folder: Binary): Storage {
    const entries = new Map<string, Binary>();
    const waiting = [folder.u32(0x4c)];
    for (const id of waiting) {
      if (id >= NO_MORE || seen.has(id)) continue;
      seen.add(id);
      const entry = entryAt(id);
      entries.set(entry.characters(0, 32, true).split('\0')[0].toLowerCase(), entry);
      waiting.push(entry.u32(0x44), entry.u32(0x48));
    }
    const storage: Storage = {
      has: (name) => entries.has(name.toLowerCase()),
      stream(name) {
        const entry = entries.get(name.toLowerCase());
        return entry?.u8(0x42) === STREAM ? contentOf(entry) : undefined;
      },
      storages: (prefix) =>
        [...entries]
          .filter(([name, entry]) => name.startsWith(prefix.toLowerCase()) && entry.u8(0x42) === FOLDER)
          .sort(([one], [other]) => (one < other ? -1 : 1))
          .map(([, entry]) => opened.get(entry) ?? storageOf(entry)),
    };
    opened.set(folder, storage);
    return storage;
  }
  return storageOf(entryAt(0));
}
