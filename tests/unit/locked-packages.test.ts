import { expect, test } from 'vitest'
import { lockedPackages } from '../../scripts/build/locked-packages'
import { steps } from '../../scripts/build/steps'

const folders = (names: string[]) => lockedPackages(names).map((entry) => entry.split(' ')[0])

test('a step depends on its packages and on theirs, and on no others', () => {
  expect(folders(['pg'])).toContain('node_modules/postgres-array')
  expect(folders(['fflate'])).toEqual(['node_modules/fflate'])
})

test('a misspelt package is refused, and no step names one', () => {
  expect(() => lockedPackages(['fflat'])).toThrow('no package "fflat"')
  for (const { packages } of steps) if (packages) expect(lockedPackages(packages)).not.toEqual([])
})
