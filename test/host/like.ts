import type * as Api from 'obsidian';

type Replaced =
  | Api.App
  | Api.BaseComponent
  | Api.Component
  | Api.DataAdapter
  | Api.Editor
  | Api.Events
  | Api.FileManager
  | Api.MenuItem
  | Api.MetadataCache
  | Api.Modal
  | Api.Notice
  | Api.Scope
  | Api.Setting
  | Api.SettingGroup
  | Api.SettingTab
  | Api.TAbstractFile
  | Api.WorkspaceLeaf
  | Api.WorkspaceSidedock
  | Api.WorkspaceMobileDrawer;

type Loose<T> = T extends Replaced
  ? any // eslint-disable-line @typescript-eslint/no-explicit-any -- each of these has a stand-in, checked on its own
  : T extends Promise<infer Value>
    ? Promise<Loose<Value>>
    : T extends (infer Item)[]
      ? Loose<Item>[]
      : T extends (...given: infer Given) => infer Result
        ? (...given: { [At in keyof Given]: Loose<Given[At]> }) => Loose<Result>
        : T;

/** A stand-in may leave out members of Obsidian's class, but those it has must match `obsidian.d.ts`. */
export type Like<T> = { [Key in keyof T]?: Loose<T[Key]> };
