import { hierarchy, treemap, treemapSquarify } from 'd3-hierarchy';
import { setTooltip } from 'obsidian';
import { UNCLASSIFIED, type Group } from '../../model/plan';
import { needsLook } from '../../plan/members';
import { counted } from '../../text/wording';

export interface Tile {
  group: Group;
  count: number;
}

type Branch = { tile?: Tile; children?: Branch[] };

/** The least room, in pixels, in which a tile's name, its count and its keywords can be read. */
const ROOM_FOR_NAME = { width: 44, height: 24 };
const ROOM_FOR_COUNT = { width: 72, height: 58 };
const ROOM_FOR_KEYWORDS = { width: 110, height: 112 };

/** Draws each group with an area that matches its notes, and groups of one type side by side. */
export function drawTreemap(el: HTMLElement, tiles: Tile[], open: (id: string) => void): void {
  el.empty();
  const children = [...new Set(tiles.map(({ group }) => group.type))].map((type) => ({
    children: tiles.filter(({ group }) => group.type === type).map((tile) => ({ tile })),
  }));
  const root = hierarchy<Branch>({ children })
    .sum(({ tile }) => tile?.count ?? 0)
    .sort((a, b) => (b.value ?? 0) - (a.value ?? 0));
  const layout = treemap<Branch>().tile(treemapSquarify.ratio(1.2)).size([el.clientWidth, el.clientHeight]).round(true);

  for (const { data, x0, x1, y0, y1 } of layout
    .paddingInner(({ depth }) => (depth === 0 ? 6 : 3))(root)
    .leaves()) {
    if (!data.tile) continue;
    const { group, count } = data.tile;
    const fits = (room: typeof ROOM_FOR_NAME): boolean => x1 - x0 >= room.width && y1 - y0 >= room.height;
    const inbox = group.id === UNCLASSIFIED;
    const name = inbox ? group.folder : group.label;
    // The tree reaches every group by keyboard, so the tiles stay out of the tab order.
    const tile = el.createDiv({ cls: ['seedbed-tile', `mod-${group.type}`], attr: { role: 'button' } });
    tile.setCssProps({ '--x': `${x0}px`, '--y': `${y0}px`, '--width': `${x1 - x0}px`, '--height': `${y1 - y0}px` });
    tile.toggleClass('needs-look', !inbox && needsLook(group));
    tile.toggleClass('is-small', !fits(ROOM_FOR_COUNT));
    const upright = !fits(ROOM_FOR_NAME) && fits({ width: ROOM_FOR_NAME.height, height: ROOM_FOR_NAME.width });
    tile.toggleClass('is-upright', upright);
    if (fits(ROOM_FOR_NAME) || upright) tile.createDiv({ cls: 'seedbed-tile-name', text: name });
    if (fits(ROOM_FOR_COUNT)) tile.createDiv({ cls: 'seedbed-tile-count', text: counted(count, 'note') });
    if (fits(ROOM_FOR_KEYWORDS)) tile.createDiv({ cls: 'seedbed-tile-keywords', text: group.keywords.join(', ') });
    setTooltip(tile, `${name}, ${counted(count, 'note')}`);
    tile.addEventListener('click', () => open(group.id));
  }
}
