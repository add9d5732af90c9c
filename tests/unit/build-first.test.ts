import { expect, test } from 'vitest'
import { steps } from '../../scripts/build/steps'
import { stepsNeeded } from '../support/build-first'

const needs = (project: string, file: string) => stepsNeeded(process.cwd(), project, `tests/${file}.test.ts`)

test('the web app is built only for a test that starts it', () => {
  expect(needs('unit', 'unit/score')).toEqual([])
  expect(needs('server', 'server/accounts')).not.toContain('web')
  expect(needs('packs', 'cli/commands')).not.toContain('web')
  expect(needs('server', 'server/api')).toContain('web')
  // These reach the server's helper through another.
  expect(needs('server', 'access/access')).toContain('web')
  expect(needs('browser', 'browser/workbench')).toContain('web')
})

test('no step of the build is unknown to the tests', () => {
  const needed = [...needs('packs', 'cli/commands'), ...needs('server', 'server/api')]
  expect(new Set(needed)).toEqual(new Set(steps.map(({ name }) => name)))
})
