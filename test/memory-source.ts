/** 2019-05-06, at noon in every time zone's same day. */
export const LONG_AGO = new Date(2019, 4, 6, 12).getTime();

/** A source folder in memory. A file whose content is an `Error` cannot be read. */
export function memorySource(files, name = 'Heap') {
  const bytesAt = (path) => (typeof files[path] === 'string' ? new TextEncoder().encode(files[path]) : files[path]);
  return {
    place: { kind: 'disk', path: `/home/${name}`, name: name.split('/').at(-1) },
    async list(folder) {
      const prefix = folder ? `${folder}/` : '';
      const inside = Object.keys(files).filter((path) => path.startsWith(prefix));
      return [...new Set(inside.map((path) => path.slice(prefix.length).split('/')[0]))].map((entry) => {
        const kind = prefix + entry in files ? 'file' : 'folder';
        return { name: entry, kind, size: bytesAt(prefix + entry)?.length ?? 0, created: LONG_AGO, modified: LONG_AGO };
      });
    },
    async read(path, range) {
      if (files[path] instanceof Error) throw files[path];
      return range ? bytesAt(path).slice(range.start, range.end) : bytesAt(path);
    },
  };
}
