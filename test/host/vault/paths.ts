export const normalizePath = (path: string) =>
  path
    .split(/[\\/]/)
    .filter(Boolean)
    .join('/')
    .replace(/[\u00a0\u202f]/g, ' ')
    .normalize('NFC') || '/';

export const isHidden = (path: string) => path.startsWith('.') || path.includes('/.');
export const nameOf = (path: string) => path.slice(path.lastIndexOf('/') + 1);
export const parentOf = (path: string) => path.slice(0, Math.max(0, path.lastIndexOf('/'))) || '/';
export const inside = (folder: string, name: string) => (folder === '/' ? name : `${folder}/${name}`);
