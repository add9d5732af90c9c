import { execFileSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { bundleEntries, bundlePack } from '../../grader'
import { readArchive } from '../../server/coursework/packs/uploads/read-archive'
import { filesOf, tarGzOf, zipOf } from '../support/archives'
import { folderWith } from '../support/folders'
import { tinyPackFolder } from '../support/tiny-pack'

const folder = tinyPackFolder({ 'double/statement.en.md': '![](żółw.png)', 'double/żółw.png': Buffer.from([0xff, 0]) })
const files = filesOf(folder)
const x = Buffer.from('x')
const bundleOf = async (archive) => bundleEntries(await readArchive(await archive))
const renamed = (rename) => Object.fromEntries(Object.entries(files).map(([path, bytes]) => [rename(path), bytes]))

/** Changes each entry's record in a zip's directory. */
function patched(zip: Buffer, patch: (record: Buffer) => void) {
  for (let at = zip.indexOf('PK\x01\x02'); at >= 0; at = zip.indexOf('PK\x01\x02', at + 4)) patch(zip.subarray(at))
  return zip
}

function fromGit(format: string) {
  const copy = folderWith(files)
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=Sample', '-c', 'user.email=sample@example.test', ...args], {
      cwd: copy,
      stdio: 'pipe',
    })
  git('init')
  git('add', '.')
  git('commit', '-m', 'Sample')
  return git('archive', `--format=${format}`, '--prefix=tiny-main/', 'HEAD')
}

it.each([
  ['a zip of the folder’s content', () => zipOf(files)],
  [
    'a Windows zip',
    () =>
      zipOf({ ...renamed((path) => `My pack\\${path.replaceAll('/', '\\')}`), 'My pack\\double\\': Buffer.alloc(0) }),
  ],
  [
    'a macOS zip',
    () =>
      patched(
        zipOf({
          ...renamed((path) => `tiny/${path.normalize('NFD')}`),
          '__MACOSX/tiny/._pack.json': x,
          'tiny/.DS_Store': x,
        }),
        (record) => record.writeUInt16LE(0, 8),
      ),
  ],
  [
    'a macOS tar.gz',
    () =>
      tarGzOf({
        ...renamed((path) => `./${path}`),
        './._pack.json': x,
        './node_modules/a': { type: 'symlink', linkname: 'b' },
      }),
  ],
  ['a git host’s zip', () => fromGit('zip')],
  ['a git host’s tar.gz', () => fromGit('tar.gz')],
  ['a tar that a browser has unzipped', () => fromGit('tar')],
  [
    'a repository with the pack in a folder',
    () => zipOf({ ...filesOf(folder, 'course/pack/'), 'course/notes.txt': x }),
  ],
])('reads %s as the folder itself', async (_, make) => {
  expect(await bundleOf(make())).toEqual(await bundlePack(folder))
})

describe.each([zipOf, tarGzOf])('in archive format %#', (archiveOf) => {
  it('refuses a path that leaves the folder, and writes nothing', async () => {
    const outside = folderWith()
    for (const path of [join(outside, 'a'), `../../../../..${outside}/a`, 'double\\..\\..\\a', 'C:/a']) {
      await expect(bundleOf(archiveOf({ ...files, [path]: x }))).rejects.toThrow('lies outside')
    }
    expect(readdirSync(outside)).toEqual([])
  })

  it('refuses what unpacks to too much', async () => {
    await expect(bundleOf(archiveOf({ ...files, zeros: Buffer.alloc(65 * 2 ** 20) }))).rejects.toThrow(
      'more than 64 MiB',
    )
  })

  it('names what else is wrong', async () => {
    const two = { ...filesOf(folder, 'a/'), ...filesOf(folder, 'b/') }
    await expect(bundleOf(archiveOf(two))).rejects.toThrow('several packs (a, b)')
    await expect(bundleOf(archiveOf({ 'a.txt': x }))).rejects.toThrow('pack.json: is missing')
    await expect(bundleOf(archiveOf({ ...files, './pack.json': x }))).rejects.toThrow('is in the archive twice')
    await expect(bundleOf((await archiveOf(files)).subarray(0, 300))).rejects.toThrow('is damaged')
  })
})

it.each([
  ['a symbolic link in a tar', () => tarGzOf({ ...files, a: { type: 'symlink', linkname: '../b' } }), 'a: is a link'],
  ['a hard link', () => tarGzOf({ ...files, a: { type: 'link', linkname: '../b' } }), 'a: is a link'],
  ['a symbolic link in a zip', () => zipOf({ ...files, a: [x, { os: 3, attrs: 0o120777 << 16 }] }), 'a: is a link'],
  [
    'a zip that understates its sizes',
    () => patched(zipOf(files), (record) => record.writeUInt32LE(9, 24)),
    'too many bytes',
  ],
  ['a wrong checksum', () => patched(zipOf(files), (record) => record.writeUInt32LE(0, 16)), 'wrong checksum'],
  ['a password', () => patched(zipOf(files), (record) => record.writeUInt16LE(1, 8)), 'has a password'],
  [
    'too many files',
    () => zipOf(Object.fromEntries(Array.from({ length: 20_001 }, (_, at) => [at, [x, { level: 0 }]]))),
    'more than 20000',
  ],
  ['gzip inside gzip', async () => gzipSync(await tarGzOf(files)), 'not a zip or a tar.gz'],
  ['an empty file', () => Buffer.alloc(0), 'not a zip or a tar.gz'],
])('refuses %s', async (_, make, words) => {
  await expect(bundleOf(make())).rejects.toThrow(words)
})
