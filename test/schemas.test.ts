import { expect, test } from 'vitest';
import * as z from 'zod/mini';
import { extractionSchema } from '../src/formats/tables/extraction';
import { userManifestSchema } from '../src/model/profile';
import { settingsSchema } from '../src/model/settings';
import { provenanceSchema } from '../src/notes/provenance';
import { importPlanSchema } from '../src/plan/import-plan';

const SCHEMAS = {
  extraction: extractionSchema,
  'import-plan': importPlanSchema,
  'provenance-frontmatter': provenanceSchema,
  settings: settingsSchema,
  'user-manifest': userManifestSchema,
};

// To write them again: npm test -- test/schemas.test.ts --update
test.each(Object.entries(SCHEMAS))('schemas/%s-schema.json is up to date', async (name, schema) => {
  const json = z.toJSONSchema(schema, { target: 'draft-7', io: 'input' });
  await expect(`${JSON.stringify(json, null, 2)}\n`).toMatchFileSnapshot(`../schemas/${name}-schema.json`);
});
