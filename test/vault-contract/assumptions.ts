/** What the stand-in takes Obsidian's own `Vault` to do. It also runs inside Obsidian, to see whether that is so. */
export function assumptions({ test, expect }, open, ignoresCase: boolean) {
  test('create and rename refuse a taken path and a missing folder', async () => {
    const vault = await open({ 'a.md': 'A', 'b.md': 'B' });
    await expect(vault.create('a.md', 'new')).rejects.toThrow('already exists');
    await expect(vault.adapter.rename('a.md', 'b.md')).rejects.toThrow('Destination file already exists!');
    await expect(vault.create('missing/c.md', 'C')).rejects.toThrow('ENOENT');
    await expect(vault.adapter.rename('a.md', 'missing/a.md')).rejects.toThrow('ENOENT');
    expect([await vault.adapter.read('a.md'), await vault.adapter.read('b.md')]).toEqual(['A', 'B']);
  });

  test('a file in a dot-folder is unseen, and is indexed late once it moves out', async () => {
    const vault = await open({ '.stage/a.md': 'A' });
    expect(await vault.create('.stage/b.md', 'B')).toBeNull();
    await vault.adapter.rename('.stage/a.md', 'a.md');
    expect(vault.getFiles()).toEqual([]);
    const created = await new Promise((resolve) => {
      const listener = vault.on('create', (file) => (vault.offref(listener), resolve(file)));
    });
    expect(created.path).toBe('a.md');
  });

  test('an indexed file is at its new path at once, with its times', async () => {
    const vault = await open({});
    const file = await vault.create('a.md', 'A', { ctime: 1000, mtime: 2000 });
    await vault.rename(file, 'b.md');
    expect(vault.getFileByPath('a.md')).toBeNull();
    expect(vault.getFileByPath('b.md').stat).toEqual({ ctime: 1000, mtime: 2000, size: 1 });
  });

  test('text loses its byte-order mark and bytes keep it', async () => {
    const { adapter } = await open({ 'a.md': '\ufeffA' });
    expect(await adapter.read('a.md')).toBe('A');
    expect([...new Uint8Array(await adapter.readBinary('a.md'))]).toEqual([0xef, 0xbb, 0xbf, 0x41]);
  });

  if (ignoresCase)
    test('a case-insensitive disk refuses names that the index does not find', async () => {
      const vault = await open({ 'Notes/a.md': 'A' });
      expect(vault.getFolderByPath('notes')).toBeNull();
      await expect(vault.createFolder('notes')).rejects.toThrow('already exists');
      await expect(vault.create('notes/A.md', '')).rejects.toThrow('already exists');
      await vault.adapter.rename('Notes/a.md', 'Notes/A.md');
      expect(vault.getFiles().map((file) => file.path)).toEqual(['Notes/A.md']);
    });
}
