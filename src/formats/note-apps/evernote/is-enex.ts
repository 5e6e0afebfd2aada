import type { InputFile } from '../../input-file';

export const isEnex = (file: InputFile): boolean => /^\s*(?:<[?!][^>]*>\s*)*<en-export[\s>/]/.test(file.opening);
