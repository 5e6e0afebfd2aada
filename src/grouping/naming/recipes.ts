import type { Groupable } from '../../model/cluster';

const START_LENGTH = 1500;
const RECIPE_SHARE = 0.6;

const MEASURE = /\d ?(?:g|kg|ml|oz|cups?|tsp|tbsp|teaspoons?|tablespoons?|cloves?)\b|\d ?(?:克|毫升|г|мл)|[大小]さじ/gi;
const COOKING = /\b(?:bake|simmer|stir|oven|serves?|fry|boil|whisk|roast|knead)\b/i;

/** The word for recipes in each language, with its word for their ingredients. */
const INGREDIENTS = Object.entries({
  Recipes: /\bingredients\b/i,
  Rezepte: /\bzutaten\b/i,
  Recettes: /\bingrédients\b/i,
  Ricette: /\bingredienti\b/i,
  Recetas: /\bingredientes\b[^]*(?:ción| y )/i,
  Receitas: /\bingredientes\b[^]*(?:ção|preparo| e )/i,
  Recepten: /\bingrediënten\b/i,
  Рецепты: /ингредиенты/i,
  レシピ: /材料[^]*(?:作り方|さじ)/,
  菜谱: /(?:食材|[原用配材]料)[^]*[锅炒煮蒸烤盐]/,
});

function kindOf({ text }: Groupable): string | undefined {
  const start = text.slice(0, START_LENGTH);
  const measured = (start.match(MEASURE) ?? []).length >= 2;
  if (!measured) return /\bingredients\b/i.test(start) ? 'Recipes' : undefined;
  return INGREDIENTS.find(([, sign]) => sign.test(start))?.[0] ?? (COOKING.test(start) ? 'Recipes' : undefined);
}

export const RECIPE_NAMES = INGREDIENTS.map(([name]) => name);
export const isRecipe = (note: Groupable): boolean => kindOf(note) !== undefined;

/** Recipes seldom say that they are recipes, so their words alone would name them after an ingredient. */
export function recipesName(notes: Groupable[]): string | undefined {
  const kinds = notes.map(kindOf);
  return kinds.find((kind) => kind && kinds.filter((other) => other === kind).length >= RECIPE_SHARE * notes.length);
}
