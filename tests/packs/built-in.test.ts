import { readdirSync } from 'node:fs'
import { expect, it } from 'vitest'
import { builtInPacks, bundlePack, verifyPack } from '../../grader'

it.each(readdirSync('exercises').filter((name) => !name.includes('.')))(
  'the pack %s is built from its folder, and proves itself',
  async (id) => {
    const pack = await bundlePack(`exercises/${id}`)
    expect(builtInPacks().map(({ version }) => version)).toContain(pack.version)
    expect((await verifyPack(pack, { seeds: 1 })).problems).toEqual([])
  },
  1_200_000,
)
