/** A flat vault on two subjects, whose bookmarks and settings name some of its notes. */
export const BOOKMARKED = {
  '.obsidian/bookmarks.json':
    '{\n "items": [\n  {\n   "type": "file",\n   "ctime": 1,\n   "path": "Cone packs.md"\n  },\n  {\n   "type": "group",\n   "ctime": 2,\n   "title": "Bake",\n   "items": [\n    {\n     "type": "file",\n     "ctime": 3,\n     "path": "Rye loaf.md"\n    }\n   ]\n  }\n ]\n}',
  '.obsidian/zk-prefixer.json': '{\n "template": "Zettel template"\n}',
  'Bagel boiling.md':
    'Bagel boiling. Mix flour, water and yeast into a dough, knead, let the dough rise, and bake the bread in a hot oven until the loaf has a crust.\n',
  'Baguette shaping.md':
    'Baguette shaping. Mix flour, water and yeast into a dough, knead, let the dough rise, and bake the bread in a hot oven until the loaf has a crust.\n',
  'Bisque firing schedule.md':
    'Bisque firing schedule. Load the kiln with pottery, set the cone and fire the glaze slowly. The kiln cools overnight; check the glaze and the clay on each shelf after firing.\n',
  'Board.md':
    '---\n\nkanban-plugin: board\n\n---\n\n## To do\n\n- [ ] Wedge\n\n%% kanban:settings\n```\n{"kanban-plugin":"board","new-note-template":"Card.md"}\n```\n%%\n',
  'Card.md': 'Owner:\n',
  'Cone packs.md':
    'Cone packs. Load the kiln with pottery, set the cone and fire the glaze slowly. The kiln cools overnight; check the glaze and the clay on each shelf after firing.\n',
  'Focaccia.md':
    'Focaccia. Mix flour, water and yeast into a dough, knead, let the dough rise, and bake the bread in a hot oven until the loaf has a crust.\n',
  'Glaze firing log.md':
    'Glaze firing log. Load the kiln with pottery, set the cone and fire the glaze slowly. The kiln cools overnight; check the glaze and the clay on each shelf after firing.\n',
  'Kiln element repair.md':
    'Kiln element repair. Load the kiln with pottery, set the cone and fire the glaze slowly. The kiln cools overnight; check the glaze and the clay on each shelf after firing.\n',
  'Kiln shelf wash.md':
    'Kiln shelf wash. Load the kiln with pottery, set the cone and fire the glaze slowly. The kiln cools overnight; check the glaze and the clay on each shelf after firing.\n',
  'Rye loaf.md':
    'Rye loaf. Mix flour, water and yeast into a dough, knead, let the dough rise, and bake the bread in a hot oven until the loaf has a crust.\n',
  'Sourdough starter.md':
    'Sourdough starter. Mix flour, water and yeast into a dough, knead, let the dough rise, and bake the bread in a hot oven until the loaf has a crust.\n',
  'Zettel template.md': '# {{title}}\n',
};
