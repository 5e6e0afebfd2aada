import { statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { asOneText, notesOf, readAlone } from '../features/convert/convert';
import { datasetOf } from '../features/table/dataset';
import { sourceLabel } from '../formats/list';
import { Problem } from '../model/problem';
import { EXIT, readArguments, type Command } from './arguments';
import { nodePdf } from './node-pdf';
import { openFile } from './open-source';
import { print, printJson, tell, withProgress } from './terminal';

const FLAGS = {
  format: { type: 'string' },
  title: { type: 'string' },
  date: { type: 'string' },
  json: { type: 'boolean' },
} as const;

export const convert: Command = {
  usage: [
    [
      'convert <file> [--format F] [--title T] [--date D] [--json]',
      'Print the note that a file gives, or with --json a table’s dataset.',
    ],
  ],
  async run(words) {
    const { flags, plain } = readArguments(words, FLAGS, ['file to convert']);
    const stats = statSync(plain[0], { throwIfNoEntry: false });
    if (!stats?.isFile())
      throw new Problem(
        stats ? `${plain[0]} is not a file. For a folder, use “seedbed seed”.` : `There is no file at ${plain[0]}.`,
      );
    const file = openFile(plain[0], stats);
    if (flags.json) {
      const { json, failure } = await datasetOf(file, flags.title, Date);
      printJson(json);
      if (failure) throw new Problem(`${file.path} gives no table. ${failure}`);
      return EXIT.done;
    }
    const heap = await withProgress((job) => readAlone(file, { pdf: nodePdf, choices: flags }, job));
    tell(`Detected source: ${[...new Set(heap.documents.map(sourceLabel))].join(', ')}`);
    for (const { path, remarks } of [...heap.documents, ...heap.attachments])
      for (const remark of remarks) tell(`${path}: ${remark}`);
    for (const { path, reason } of heap.skipped) tell(`${path}: ${reason}`);
    print(asOneText(notesOf(heap, basename(dirname(resolve(plain[0]))))).trimEnd());
    return EXIT.done;
  },
};
