/** Gmail writes its own labels in the account's language. These are English, German, French, Spanish, Italian, Portuguese and Dutch. */
const SPAM = /^(?:spam|junk(?: e-?mail)?)$/i;
const TRASH = /^(?:trash|bin|deleted (?:items|messages)|papierkorb|corbeille|papelera|cestino|lixeira|prullenbak)$/i;
const STATES = new RegExp(
  `^(?:${[
    'inbox|sent|opened|unread|archived|important|category[ _].+|imap_.+',
    'posteingang|gesendet|geöffnet|ungelesen|archiviert|wichtig|kategorie.+',
    'boîte de réception|envoyés?|messages envoyés|ouverts?|non lus?|archivés?|catégorie.+',
    'recibidos|enviados?|abiertos?|no leídos?|archivados?|importantes?|categor[íi]a.+',
    'posta in arrivo|inviati|aperti|da leggere|archiviati|importanti',
    'caixa de entrada|abertas?|não lidas?|arquivadas?',
    'verzonden|geopend|ongelezen|gearchiveerd|belangrijk|categorie.+',
  ].join('|')})$`,
  'i',
);

export type Unwanted = 'Spam' | 'Trash';

/** The labels in an `X-Gmail-Labels` header. One that holds a comma is in quotes. */
export const labelsIn = (header: string): string[] =>
  (header.match(/(?:"[^"]*"|[^,])+/g) ?? []).map((label) => label.trim().replace(/^"(.*)"$/, '$1')).filter(Boolean);

export function unwantedBy(labels: string[]): Unwanted | null {
  if (labels.some((label) => SPAM.test(label))) return 'Spam';
  return labels.some((label) => TRASH.test(label)) ? 'Trash' : null;
}

/** Leaves out what only says where a message is, or whether it was read. */
export const ownLabels = (labels: string[]): string[] => labels.filter((label) => !STATES.test(label));
