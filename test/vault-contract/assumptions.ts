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

  test('a write is reported only if it changes the time or the size', async () => {
    const vault = await open({});
    const file = await vault.create('a.md', 'A', { mtime: 2000 });
    const seen = [];
    const listener = vault.on('modify', ({ stat }) => seen.push(stat.mtime));
    await vault.modify(file, 'B', { mtime: 2000 });
    await vault.modify(file, 'C', { mtime: 4000 });
    vault.offref(listener);
    expect(seen).toEqual([4000]);
  });

  test('a colon is refused anywhere in a path that the Vault API is given', async () => {
    const vault = await open({ 'a.md': 'A' });
    for (const path of ['a: b.md', 'a: b/a.md'])
      await expect(vault.rename(vault.getFileByPath('a.md'), path)).rejects.toThrow('\\ / :');
  });

  test('the adapter’s rename keeps a file indexed, even in a dot-folder, and its remove does not', async () => {
    const vault = await open({ 'a.md': 'A', '.store/b': '' });
    const file = vault.getFileByPath('a.md');
    await vault.adapter.rename('a.md', '.store/a');
    expect(vault.getFileByPath('.store/a')).toBe(file);
    await vault.adapter.rename('.store/a', 'c.md');
    expect(vault.getFileByPath('c.md')).toBe(file);
    await vault.adapter.remove('c.md');
    expect(vault.getFiles()).toEqual([]);
  });

  test('appending nothing indexes a file at once', async () => {
    const vault = await open({ '.stage/a.md': 'A' });
    await vault.adapter.rename('.stage/a.md', 'a.md');
    await vault.adapter.append('a.md', '', { mtime: 2000 });
    expect(vault.getFileByPath('a.md').stat).toMatchObject({ mtime: 2000, size: 1 });
  });

  test('bookmarks are read again from a newer file, and saved after a rename', async () => {
    const vault = await open({ 'a.md': 'A' });
    const path = `${vault.configDir}/bookmarks.json`;
    const pause = () => new Promise((done) => setTimeout(done, 200));
    await vault.adapter.mkdir(vault.configDir);
    await vault.adapter.write(path, '{"items":[{"type":"file","ctime":1,"path":"a.md"}]}');
    await pause();
    await vault.rename(vault.getFileByPath('a.md'), 'b.md');
    for (let tries = 0; tries < 20 && (await vault.adapter.read(path)).includes('a.md'); tries++) await pause();
    expect(JSON.parse(await vault.adapter.read(path)).items).toMatchObject([{ path: 'b.md' }]);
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
