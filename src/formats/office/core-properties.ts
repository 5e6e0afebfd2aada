import { isProblem } from '../../model/problem';
import type { Stated } from '../documents/properties';
import { child, relationsOf, targetOfKind, xmlOfPart, type Parts } from './xml';

/** The title and author in an Office file's properties. Damage to these must not cost the document. */
export function statedIn(parts: Parts): Stated {
  try {
    const core = xmlOfPart(parts, targetOfKind(relationsOf(parts, ''), 'core-properties') ?? 'docProps/core.xml');
    return { title: child(core, 'title')?.text, author: child(core, 'creator')?.text };
  } catch (error) {
    if (isProblem(error)) return {};
    throw error;
  }
}
