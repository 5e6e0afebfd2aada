// A flat heap on four everyday subjects, whose file names say little. No recipe says that it is one.
const note = (heading, text) => `# ${heading}\n\n${text}\n`;

export const RECIPES = {
  'dal.md': note(
    'Tarka dal',
    'Fry onion and garlic, add 200 g lentils and 600 ml water. Simmer, then stir in 1 tsp cumin.',
  ),
  'saag.md': note('Saag aloo', 'Fry onion with 1 tsp turmeric, add 400 g potatoes and spinach. Simmer until soft.'),
  'ragu.md': note(
    'Ragù',
    'Fry onion and celery, brown 500 g mince, add 400 g tomatoes. Simmer two hours and stir often.',
  ),
  'risotto.md': note('Risotto', 'Fry onion in butter, add 300 g rice, and stir in 900 ml stock a ladle at a time.'),
  'flapjack.md': note('Flapjack', 'Melt 150 g butter with 3 tbsp syrup, stir in 250 g oats and bake in a low oven.'),
};

export const DOCKER = {
  'prune.md': note(
    'Freeing disk space in Docker',
    'Old images and stopped containers pile up. Prune each image and volume.',
  ),
  'compose.md': note(
    'Docker Compose for a database',
    'The compose file names the image, a volume and the port of each container.',
  ),
  'layers.md': note(
    'Smaller Docker images',
    'Each line of the build makes a layer. A slim base image starts the container sooner.',
  ),
  'shell.md': note(
    'A shell in a running container',
    'Exec into the container to look at its volume. The image needs bash.',
  ),
};

export const GIT = {
  'bisect.md': note(
    'Finding a bad commit with git',
    'Bisect checks out a commit half way along the branch until the fault is found.',
  ),
  'rebase.md': note('Tidying a git branch', 'An interactive rebase squashes each commit before the branch is merged.'),
  'stash.md': note('Putting work aside in git', 'Stash the changes, switch branch, commit the fix, and merge it.'),
  'reflog.md': note('A lost commit', 'The reflog remembers where the branch was before a rebase or a merge.'),
};

export const HIRING = {
  'after_the_offer.md': note(
    'After the offer',
    'Once the candidate accepts the offer, agree the salary and ask for a reference.',
  ),
  'panel.md': note(
    'The panel',
    'Each interview has two people, who score the candidate alone. The recruiter makes the offer.',
  ),
  'advert.md': note('Writing the advert', 'State the salary. A candidate should know what the interview asks of them.'),
  'turning down.md': note(
    'Saying no',
    'Ring each candidate who had an interview and gets no offer. The recruiter writes to the rest.',
  ),
};

export const STRAY = { 'zither.md': note('Zither', 'Tune its thirty strings downwards from concert pitch.') };

export const HOUSEHOLD = { ...RECIPES, ...DOCKER, ...GIT, ...HIRING, ...STRAY };
