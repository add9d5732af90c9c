import { join } from 'node:path'
import { expect, it, vi } from 'vitest'
import { withCleanup } from '../../server/base/cleanup'
import { loadDescription } from '../../server/coursework/packs/pack-versions'
import { storeBuiltInPacks } from '../../server/coursework/packs/store-built-in-packs'
import { upgradePackVersions } from '../../server/coursework/packs/upgrade-pack-versions'
import { restore } from '../../server/operations/backup/restore'
import { openContext } from '../../server/operations/context/open'
import { onEachDatabase } from '../support/context'
import { silentLog } from '../support/data-folder'
import { folderWith } from '../support/folders'
import { tinyPack } from '../support/tiny-pack'

const STARTER = `export function double(n: number): number | bigint {\n  throw new Error('not written yet')\n}\n`

onEachDatabase((world) => {
  async function storedVersion(statement: string) {
    const { ctx } = world
    const bundle = await tinyPack({ 'double/statement.en.md': statement })
    await storeBuiltInPacks(ctx, [bundle])
    const row = () => ctx.db.packVersion.findFirstOrThrow({ where: { hash: bundle.version } })
    const { id } = await row()
    const overwrite = async (data) => {
      await ctx.db.packVersion.update({ where: { id }, data })
      ctx.memory.descriptions.delete(id)
    }
    const read = () => loadDescription(ctx, id)
    const languages = async () => (await read()).exercises[0].languages
    /** As release 0.1.0 would have stored it, with starter code that has changed since. */
    const makeOld = async () => {
      const descriptionJson = JSON.stringify(await read()).replaceAll('not written yet', 'old starter')
      await overwrite({ descriptionJson })
    }
    return { bundle, row, overwrite, read, languages, makeOld }
  }

  it('stores signatures, and derives starter code for just the languages that the version names', async () => {
    const { row, overwrite, read, languages } = await storedVersion('New.')
    const { descriptionJson } = await row()
    expect(descriptionJson).not.toContain('not written yet')
    expect(await languages()).toMatchObject([{ id: 'typescript', starter: STARTER }, { id: 'python' }])
    expect((await read()).exercises[0]).not.toHaveProperty('api')

    await overwrite({ descriptionJson: descriptionJson.replace('["typescript","python"]', '["python","gone"]') })
    expect(await languages()).toMatchObject([{ id: 'python' }])
  })

  it('reads a version of release 0.1.0, and upgrades it once, under the same hash', async () => {
    const { ctx } = world
    const { row, read, languages, makeOld } = await storedVersion('Old.')
    const current = { row: await row(), description: await read() }
    await makeOld()
    expect((await languages())[0].starter).toContain('old starter')

    const describe = vi.spyOn(ctx.grader, 'describe')
    await upgradePackVersions(ctx)
    await upgradePackVersions(ctx)
    expect(describe).toHaveBeenCalledTimes(1)
    describe.mockRestore()
    expect(await read()).toEqual(current.description)
    expect(await row()).toEqual(current.row)
  })

  it('keeps the stored starter code of an old version that no longer loads, and upgrades the others', async () => {
    const broken = await storedVersion('Broken.')
    const sound = await storedVersion('Sound.')
    await broken.makeOld()
    await sound.makeOld()
    await broken.overwrite({ bundleJson: JSON.stringify({ ...broken.bundle, version: 'broken', code: 'throw 1' }) })

    await upgradePackVersions(world.ctx)
    expect((await broken.languages())[0].starter).toContain('old starter')
    expect((await sound.languages())[0].starter).toBe(STARTER)
  })
})

it('upgrades the version in a backup of release 0.1.0', async () => {
  const folder = join(folderWith(), 'data')
  await restore({ data: folder }, 'tests/releases/0.1.0.backup')
  await withCleanup(async (cleanup) => {
    const { ctx } = await openContext(cleanup, { storage: { folder }, log: silentLog })
    const { descriptionJson: released, ...row } = await ctx.db.packVersion.findFirstOrThrow()
    await upgradePackVersions(ctx)

    const { descriptionJson, ...upgraded } = await ctx.db.packVersion.findUniqueOrThrow({ where: { id: row.id } })
    expect(upgraded).toEqual(row)
    expect(descriptionJson).not.toContain('not written yet')
    const [exercise] = (await loadDescription(ctx, row.id)).exercises
    const { languages, ...texts } = JSON.parse(released).exercises[0]
    expect(exercise).toMatchObject(texts)
    expect(exercise.languages).toMatchObject([{ id: 'typescript', starter: STARTER }, { id: 'python' }])
  })
})
