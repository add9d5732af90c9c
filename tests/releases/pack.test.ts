import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { folderWith } from '../support/folders'
import { pigeonhole } from '../support/server'
import { differences } from './differences'
import { record, unpack } from './release'
import { startQuietServer } from '../support/quiet-server'

describe('the pack that `pigeonhole new` of 0.1.0 made', () => {
  const pack = unpack('pack', folderWith())
  const solution = (path: string) => join(pack, 'pair-sum/solutions', path)

  it('verifies', async () => {
    const { status, stdout, stderr } = await pigeonhole(['verify', pack, '--seeds', '1', '--jobs', '1'])
    expect(status, stdout + stderr).toBe(0)
  })

  it('gives the report that the release gave for the same source and seed', async () => {
    const file = solution('wrong-answer/same-position.ts')
    const source = readFileSync(file, 'utf8')
    const { report } = record.writes.find(({ answer }) => answer.body.source === source)!.answer.body
    const { stdout } = await pigeonhole(['grade', join(pack, 'pair-sum'), file, '--seed', report.seed, '--json'])
    expect(differences(report, JSON.parse(stdout))).toEqual([])
  })

  it('installs on a new server, which grades with it', async () => {
    const server = await startQuietServer()
    onTestFinished(server.stop)
    await server.command('pack', 'install', pack, '--course', 'sample')
    const token = await server.token('teacher@sample.test')
    const exercise = 'my-pack/pair-sum'
    await server.api(token, '/courses/sample/assignments', { slug: 'old', title: 'Old', exercises: [{ id: exercise }] })

    const source = readFileSync(solution('accepted/reference.py'), 'utf8')
    const work = { assignment: 'old', exercise, language: 'python', source }
    const { id } = await (await server.api(token, '/courses/sample/submissions', work)).json()
    expect((await server.graded(token, id)).report).toMatchObject({ verdict: 'accepted', points: 10 })
  })
})
