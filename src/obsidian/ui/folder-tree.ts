import { folderOf, nameOf } from '../../notes/paths';
import { compareNames } from '../../text/wording';

export interface TreeNode<Value> {
  path: string;
  name: string;
  /** Missing for a folder that only holds other things. */
  value?: Value;
  /** Its own count and that of everything under it. */
  count: number;
  children: TreeNode<Value>[];
}

export interface TreeRow<Value> {
  node: TreeNode<Value>;
  depth: number;
  /** Its place among its siblings, from 1, and their number. */
  position: number;
  siblings: number;
}

/** Folders come first, then names in order. A second entry for one path goes under the first. */
export function buildTree<Value>(entries: { path: string; value: Value; count: number }[]): TreeNode<Value>[] {
  const top: TreeNode<Value> = { path: '', name: '', count: 0, children: [] };
  const nodes = new Map([['', top]]);
  const nodeAt = (path: string): TreeNode<Value> => {
    let node = nodes.get(path);
    if (!node) {
      node = { path, name: nameOf(path), count: 0, children: [] };
      nodes.set(path, node);
      nodeAt(folderOf(path)).children.push(node);
    }
    return node;
  };
  for (const { path, value, count } of entries) {
    const node = nodeAt(path);
    if (node.value === undefined) Object.assign(node, { value, count });
    else node.children.push({ path, name: node.name, value, count, children: [] });
  }
  const settle = (node: TreeNode<Value>): number => {
    for (const child of node.children) node.count += settle(child);
    node.children.sort(
      (a, b) => Number(a.value !== undefined) - Number(b.value !== undefined) || compareNames(a.name, b.name),
    );
    return node.count;
  };
  settle(top);
  return top.children;
}

/** The rows that show while the folders at these paths are folded. */
export function visibleRows<Value>(roots: TreeNode<Value>[], folded: ReadonlySet<string>): TreeRow<Value>[] {
  const rows: TreeRow<Value>[] = [];
  const add = (nodes: TreeNode<Value>[], depth: number): void =>
    nodes.forEach((node, index) => {
      rows.push({ node, depth, position: index + 1, siblings: nodes.length });
      if (node.children.length > 0 && !folded.has(node.path)) add(node.children, depth + 1);
    });
  add(roots, 0);
  return rows;
}
