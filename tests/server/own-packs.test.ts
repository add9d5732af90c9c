import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { buffer } from 'node:stream/consumers'
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import { updateAssignment } from '../../server/coursework/assignments/update-assignment'
import { listCoursePacks } from '../../server/coursework/packs/list-course-packs'
import { setOwnPackRules } from '../../server/coursework/packs/own-pack-rules'
import { installUpload } from '../../server/coursework/packs/uploads/install-upload'
import { discardUpload, sendArchive, sendRepository } from '../../server/coursework/packs/uploads/send-pack'
import { getUpload } from '../../server/coursework/packs/uploads/upload-view'
import { claimUpload, verifyUpload } from '../../server/coursework/packs/uploads/verify-upload'
import { gradePreview, previewAttachment, previewExercise } from '../../server/coursework/submissions/preview-exercise'
import { runCode } from '../../server/coursework/submissions/run-code'
import { installUploadFromForm } from '../../server/grades/edits/pack-edits'
import { beat, recoverLostWork } from '../../server/operations/worker/heartbeat'
import { startWorker } from '../../server/operations/worker/worker'
import { filesOf, zipOf } from '../support/archives'
import { onEachDatabase } from '../support/context'
import { makeCourse, makeUser, refused } from '../support/course'
import { bubblewrapPath } from '../support/programs'
import { manifest, RIGHT, tinyPackFolder, WRONG } from '../support/tiny-pack'

/** Serves a folder as the repository /pack.git on this machine, to those who send the password. */
async function serveRepository(folder: string) {
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=Sample', '-c', 'user.email=sample@example.test', ...args], {
      cwd: folder,
      stdio: 'pipe',
    })
  git('init', '--initial-branch=term')
  git('add', '.')
  git('commit', '-m', 'Sample')
  const asked: string[] = []
  const server = createServer(async (request, response) => {
    const { pathname, search } = new URL(request.url!, 'http://localhost')
    asked.push(pathname)
    if (pathname.startsWith('/moved'))
      return response.writeHead(301, { location: `/pack.git/info/refs${search}` }).end()
    if (request.headers.authorization !== `Basic ${btoa('me:s3cret')}`) {
      return response.writeHead(401, { 'www-authenticate': 'Basic realm="git"' }).end()
    }
    const first = request.method === 'GET'
    const upload = spawn('git', ['upload-pack', '--stateless-rpc', ...(first ? ['--advertise-refs'] : []), folder])
    upload.stdin.on('error', () => {}).end(await buffer(request))
    response.writeHead(200, { 'content-type': `application/x-git-upload-pack-${first ? 'advertisement' : 'result'}` })
    if (first) response.write('001e# service=git-upload-pack\n0000')
    upload.stdout.pipe(response)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, asked }
}

describe.skipIf(!bubblewrapPath())('an instructor’s own pack', () =>
  onEachDatabase((world) => {
    beforeEach(() => void vi.stubEnv('PIGEONHOLE_BUBBLEWRAP', 'required').stubEnv('no_proxy', '127.0.0.1'))
    afterEach(() => void vi.unstubAllEnvs())

    async function setUp(gitHosts = '') {
      const { ctx } = world
      const made = await makeCourse(ctx)
      const { course, teacher } = made
      const admin = await makeUser(ctx, { isAdmin: true })
      await setOwnPackRules(ctx, admin, { allowed: true, gitHosts })
      async function send(changes = {}, actor = teacher) {
        const read = async () => zipOf(filesOf(tinyPackFolder(changes)))
        return { course, id: (await sendArchive(ctx, actor, { course, name: 'tiny.zip', read })).id }
      }
      async function verified(ref) {
        await verifyUpload(ctx, (await claimUpload(ctx, 'worker'))!, new AbortController().signal)
        return getUpload(ctx, teacher, ref)
      }
      return { ...made, ctx, admin, send, verified }
    }

    it('needs bubblewrap, the administrator’s leave and an instructor', async () => {
      const { ctx, admin, teacher, enrol, send } = await setUp()
      await refused(send({}, await enrol('assistant')), 'forbidden')
      await refused((async () => setOwnPackRules(ctx, teacher, { allowed: true, gitHosts: '' }))(), 'forbidden')
      await refused(setOwnPackRules(ctx, admin, { allowed: true, gitHosts: 'example.test/team' }), 'invalid-input')
      vi.stubEnv('PIGEONHOLE_BUBBLEWRAP', 'auto')
      await refused(send(), 'own-packs-off')
      vi.stubEnv('PIGEONHOLE_BUBBLEWRAP', 'required')
      await setOwnPackRules(ctx, admin, { allowed: false, gitHosts: '' })
      await refused(send(), 'own-packs-off')
    })

    it('reaches no other course, even under the id of a pack that the other has', async () => {
      const { ctx, course, courseId, teacher, student, send, verified } = await setUp()
      const other = await makeCourse(ctx)
      const ofOther = () =>
        Promise.all([
          listCoursePacks(ctx, other.teacher, other),
          ctx.db.assignmentItem.findMany({
            where: { assignment: { courseId: other.courseId } },
            orderBy: { id: 'asc' },
          }),
        ])
      const before = await ofOther()
      const statement = { 'double/statement.en.md': '[ours](ours.txt)', 'double/ours.txt': 'ours' }
      const ref = await send({ 'pack.json': manifest('double').replace('tiny', 'practice'), ...statement })
      expect(await verified(ref)).toMatchObject({ status: 'verified', pack: 'practice', exercisesDone: 1 })
      for (const stray of [ref, { ...ref, course: other.course }]) {
        await refused(getUpload(ctx, other.teacher, stray), 'not-found')
        await refused(installUpload(ctx, other.teacher, stray), 'not-found')
        await refused(discardUpload(ctx, other.teacher, stray), 'not-found')
      }

      const { preview } = await installUploadFromForm(ctx, teacher, ref).catch((error) => error)
      expect(preview.notes).toMatchObject([{ key: 'packUpdate', values: { list: 'Week 1' } }])
      expect(await listCoursePacks(ctx, teacher, { course })).toMatchObject([{ builtIn: true }])
      await installUploadFromForm(ctx, teacher, { ...ref, confirmed: preview.token })
      await refused(installUpload(ctx, teacher, ref), 'pack-not-verified')
      expect(await listCoursePacks(ctx, teacher, { course })).toMatchObject([{ id: 'practice', builtIn: false }])
      expect(await ofOther()).toEqual(before)
      const file = { pack: 'practice', path: 'double/ours.txt' }
      expect((await previewAttachment(ctx, teacher, { course, ...file })).bytes.toString()).toBe('ours')
      await refused(previewAttachment(ctx, other.teacher, { course: other.course, ...file }), 'not-found')
      const audited = await ctx.db.auditEntry.findMany({ where: { courseId, action: { startsWith: 'pack.' } } })
      expect(audited.map(({ action, actorId }) => [action, actorId]).sort()).toEqual([
        ['pack.installed', teacher.id],
        ['pack.sent', teacher.id],
      ])

      const code = { course, exercise: 'practice/double', language: 'typescript', source: RIGHT }
      expect(await gradePreview(ctx, teacher, code)).toMatchObject({ verdict: 'accepted', points: 5 })
      expect(await ctx.db.submission.count()).toBe(0)
      await refused(previewExercise(ctx, student, code), 'forbidden')
    })

    it('runs only where bubblewrap is required, and its submissions wait for such a worker', async () => {
      const { ctx, ref: week, course, teacher, student, enrol, submit, send, verified } = await setUp()
      const ref = await send()
      await verified(ref)
      await installUpload(ctx, teacher, ref)
      const exercise = 'tiny/double'
      await updateAssignment(ctx, teacher, { ...week, exercises: [{ id: 'practice/double' }, { id: exercise }] })

      vi.stubEnv('PIGEONHOLE_BUBBLEWRAP', 'auto')
      const code = { exercise, language: 'typescript', source: RIGHT }
      await refused(runCode(ctx, student, { ...week, ...code }), 'own-pack-needs-bubblewrap')
      await refused(gradePreview(ctx, teacher, { course, ...code }), 'own-pack-needs-bubblewrap')
      const own = await submit(student, RIGHT, { exercise })
      const builtIn = await submit(await enrol('student'), RIGHT)
      const row = (id) => ctx.db.submission.findUniqueOrThrow({ where: { id } })
      const graded = (id) => vi.waitUntil(async () => (await row(id)).status === 'done', { timeout: 60_000 })
      onTestFinished(await startWorker(ctx, world.database, ctx.grader, 1))
      await graded(builtIn)
      expect(await row(own)).toMatchObject({ status: 'queued', tries: 0 })

      vi.stubEnv('PIGEONHOLE_BUBBLEWRAP', 'required')
      await graded(own)
      expect(await row(own)).toMatchObject({ verdict: 'accepted', tries: 1 })
    })

    it('is refused with its problems, and cannot then be installed or assigned', async () => {
      const { ctx, ref: week, teacher, send, verified } = await setUp()
      const ref = await send({ 'double/solutions/accepted/sum.ts': WRONG, 'notes.txt': '' })
      expect(await verified(ref)).toMatchObject({
        status: 'refused',
        problems: [expect.stringContaining('sum.ts')],
        warnings: [expect.stringContaining('notes.txt')],
      })
      await refused(installUpload(ctx, teacher, ref), 'pack-not-verified')
      await refused(updateAssignment(ctx, teacher, { ...week, exercises: [{ id: 'tiny/double' }] }), 'unknown-exercise')
    })

    it('outlives a worker that stops or dies, but not one that it keeps bringing down', async () => {
      const { ctx, teacher, send, verified } = await setUp()
      const ref = await send()
      await verifyUpload(ctx, (await claimUpload(ctx, 'stopping'))!, AbortSignal.abort())
      expect((await getUpload(ctx, teacher, ref)).status).toBe('waiting')
      await beat(ctx, 'dying', 1, [])
      await claimUpload(ctx, 'dying')
      expect(await claimUpload(ctx, 'worker')).toBeUndefined()
      await recoverLostWork(ctx, 0)
      expect((await verified(ref)).status).toBe('verified')

      const deadly = await send()
      for (const worker of ['a', 'b', 'c']) await claimUpload(ctx, worker)
      expect(await verified(deadly)).toMatchObject({
        status: 'refused',
        problems: [expect.stringContaining('3 times')],
      })
    })

    it('comes from a listed git host alone, and its token is not kept', async () => {
      const { origin, asked } = await serveRepository(tinyPackFolder())
      const { ctx, admin, course, teacher, verified } = await setUp()
      const fetch = (url: string) => sendRepository(ctx, teacher, { course, url })
      const withToken = origin.replace('//', '//me:s3cret@')
      await refused(fetch(`${withToken}/pack.git`), 'git-host-not-listed')
      await setOwnPackRules(ctx, admin, { allowed: true, gitHosts: origin })
      for (const url of [`file://${tinyPackFolder()}`, tinyPackFolder()])
        await refused(fetch(url), 'git-host-not-listed')

      expect(await fetch(`${withToken}/moved`)).toMatchObject({
        status: 'refused',
        problems: [expect.stringContaining('301')],
      })
      expect(asked).toEqual(['/moved/info/refs'])
      expect((await fetch(`${origin}/pack.git`)).status).toBe('refused')
      const { id } = await fetch(`${withToken}/pack.git#term`)
      expect(await verified({ course, id })).toMatchObject({ status: 'verified', origin: `${origin}/pack.git#term` })
      expect(JSON.stringify([await ctx.db.packUpload.findMany(), await ctx.db.auditEntry.findMany()])).not.toContain(
        's3cret',
      )
    })
  }),
)
