/** Common systems of folders, as outlines to start from. */
export const SCHEMES: Record<string, string> = {
  PARA: `- Projects
  - *
- Areas: health, fitness, money, home, family, relationships, career
  - Meetings
    - *
  - *
- Resources
  - *
- Archive
`,
  'Work and life': `- Work
  - Projects
    - *
  - Meetings
    - *
- Personal
  - Health: fitness, doctor
  - Money: tax, bank, invoice, receipt
  - Home: garden, repairs
  - Travel
  - Recipes
  - Journal
- Topics
  - *
`,
  'Subjects only': `- *
`,
};
