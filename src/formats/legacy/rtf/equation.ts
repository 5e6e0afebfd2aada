import { latexOf } from '../../office/equation';
import type { Xml } from '../../office/xml';
import type { Fonts } from './header';
import { groupsIn, type Group } from './parse';

/** RTF has the elements of Word's equations as groups, each with an `m` before its name. */
function elementsIn(group: Group, fonts: Fonts): Xml[] {
  return groupsIn(group).flatMap((inner): Xml[] => {
    if (!inner.name.startsWith('m')) return elementsIn(inner, fonts);
    const name = inner.name.slice(1);
    if (name === 'r')
      return [
        {
          name,
          attributes: {},
          text: '',
          children: [{ name: 't', attributes: {}, children: [], text: fonts.plain(inner) }],
        },
      ];
    const children = elementsIn(inner, fonts);
    return [{ name, attributes: children.length > 0 ? {} : { ':val': fonts.plain(inner).trim() }, children, text: '' }];
  });
}

export const latexIn = (equation: Group, fonts: Fonts): string =>
  latexOf({ name: 'oMath', attributes: {}, children: elementsIn(equation, fonts), text: '' }).trim();
