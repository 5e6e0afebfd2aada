import type { Section } from './section';

export const trustedScripts: Section = ({ stored }) => {
  const { trustedSources } = stored.current;
  return {
    type: 'list',
    heading: 'Folders with trusted scripts',
    emptyState: 'None. Scripts in imported notes are switched off unless you trust their folder when you import it.',
    items: trustedSources.map((path) => ({ name: path })),
    onDelete: (index) => void stored.trust(trustedSources[index], false),
  };
};
