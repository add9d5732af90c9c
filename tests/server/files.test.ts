import { createHash } from 'node:crypto'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { unzipSync } from 'fflate'
import { expect, it, onTestFinished } from 'vitest'
import { withDatabase } from '../../server/base/database/database'
import { openEmbedded } from '../../server/base/database/embedded'
import { openPostgresql } from '../../server/base/database/postgresql'
import { DAY, HOUR, MINUTE } from '../../server/base/time'
import { deleteAssignment } from '../../server/coursework/assignments/delete-assignment'
import { startExam } from '../../server/coursework/assignments/start-exam'
import { readChunks } from '../../server/coursework/files/chunks'
import { findFile } from '../../server/coursework/files/find-file'
import { MAX_FILE_BYTES, MAX_STORED_BYTES } from '../../server/coursework/files/limits'
import { savePagesDraft } from '../../server/coursework/files/page-drafts'
import { promiseAnswer } from '../../server/coursework/files/promised-answer'
import { removeAbandonedFiles } from '../../server/coursework/files/remove-unused'
import { announceUpload, uploadFile } from '../../server/coursework/files/upload-file'
import { moveMember } from '../../server/coursework/merge/move-member'
import { getOwnAnswer, handInAnswer, saveAnswerDraft } from '../../server/coursework/submissions/answers'
import { regroup } from '../../server/coursework/teams/regroup'
import { dump } from '../../server/operations/backup/dump'
import { restore } from '../../server/operations/backup/restore'
import { erasePerson } from '../../server/operations/privacy/erase-person'
import { exportArchive } from '../../server/operations/privacy/export-archive'
import { onEachDatabase } from '../support/context'
import { makeCourse, makeUser, refused } from '../support/course'
import { silentLog } from '../support/data-folder'
import { folderWith } from '../support/folders'
import { startPostgresql } from '../support/postgresql'
import { postgresBinFolder } from '../support/programs'
import { JPEG, pdf, photos, PNG, upload } from '../support/sample-files'

const rubric = [{ id: 'all', title: 'Overall', points: 10 }]
const written = (name: string) => ({ id: `written/${name}`, kind: 'written', title: name, question: 'Why?', rubric })
const sha256 = (content: Buffer) => createHash('sha256').update(content).digest('hex')

onEachDatabase((world) => {
  async function setUp(fields = {}) {
    const { ctx } = world
    const made = await makeCourse(ctx, { exercises: [written('proof'), written('other')], ...fields })
    const { student, course, courseId } = made
    const ref = { ...made.ref, exercise: 'written/proof' }
    return {
      ...made,
      ctx,
      ref,
      send: async (content: Buffer, by = student, more = {}) => (await upload(ctx, by, ref, content, more)).id,
      handIn: (ids: string[], by = student, text = '') =>
        handInAnswer(ctx, by, { ...ref, text, pages: ids.map((fileId) => ({ fileId })) }),
      async saveDraft(ids: string[], by = student) {
        const source = JSON.stringify(ids.map((fileId) => ({ fileId, type: 'image/png', page: 1, turns: 0 })))
        const revision = (await getOwnAnswer(ctx, by, ref)).pagesDraft?.revision ?? 0
        return savePagesDraft(ctx, by, { ...ref, source, revision })
      },
      download: async (id: string, by = student) => buffer(readChunks(ctx, await findFile(ctx, by, { course, id }))),
      async stored() {
        const where = { item: { assignment: { courseId } } }
        return (await ctx.db.storedFile.findMany({ where, orderBy: { id: 'asc' } })).map(({ id }) => id)
      },
    }
  }
  const pass = (time: number) => world.setTime(new Date(world.ctx.now().getTime() + time).toISOString())

  it('gives back a file of many chunks, once however often it is sent, and carries it through a backup', async () => {
    const { send, download, stored } = await setUp()
    const content = pdf(['Large'], { size: 1_400_000 })
    const [id, again] = await Promise.all([send(content), send(content)])
    expect([again, ...(await stored())]).toEqual([id, id])
    expect(sha256(await download(id))).toBe(sha256(content))
    expect(await download(await send(photos()['image/jpeg']))).toEqual(JPEG)

    const [file, data] = ['files.backup', 'data'].map((name) => join(folderWith(), name))
    await dump(world.database, file)
    // Into the other kind of database, where there is one.
    const other = world.database.kind === 'embedded' && postgresBinFolder() ? await startPostgresql() : undefined
    onTestFinished(() => other?.stop())
    await restore({ data, databaseUrl: other?.url }, file)
    const restored = other ? openPostgresql(other.url, silentLog) : openEmbedded(data, silentLog)
    const { rows } = await withDatabase(restored, ({ pool }) =>
      pool.query('select data from "FileChunk" where "fileId" = $1 order by position', [id]),
    )
    expect(rows.length).toBeGreaterThan(5)
    expect(sha256(Buffer.concat(rows.map(({ data }) => data)))).toBe(sha256(content))
  })

  it('serves others while an upload stalls, and keeps nothing of one that breaks off', async () => {
    const { ctx, ref, student, stored, handIn, download } = await setUp()
    async function* content() {
      yield pdf([], { size: 600_000 }).subarray(0, 590_000)
      const [id] = await stored()
      expect(await ctx.db.fileChunk.count({ where: { fileId: id } })).toBe(2)
      await refused(download(id), 'not-found')
      await refused(handIn([id]), 'file-missing')
      throw new Error('The connection is gone.')
    }
    await expect(uploadFile(ctx, student, { ...ref, content: content() })).rejects.toThrow('connection is gone')
    expect(await stored()).toEqual([])
  })

  it('keeps every version of the pages, and takes only the student’s own files for this item', async () => {
    const { ctx, ref, student, enrol, send, handIn } = await setUp()
    const [scan, photo] = [await send(pdf(['One', 'Two'])), await send(PNG)]
    const pages = [
      { fileId: photo, type: 'image/png', page: 1, turns: 1 },
      { fileId: scan, type: 'application/pdf', page: 2, turns: 0 },
    ] as const
    const hand = (input: object) => handInAnswer(ctx, student, { ...ref, text: '', ...input })
    const first = await hand({ pages })
    expect(first).toMatchObject({ text: '', pages })
    expect(await hand({ pages })).toEqual(first)
    expect((await hand({ pages: [pages[1], pages[0]] })).id).not.toBe(first.id)
    expect((await hand({ text: 'From a page that knows of no files' })).pages).toEqual([pages[1], pages[0]])
    expect((await hand({ text: 'Text alone', pages: [] })).pages).toEqual([])

    await refused(hand({ pages: [] }), 'invalid-input')
    await refused(hand({ pages: [{ fileId: photo, page: 2 }] }), 'invalid-input')
    await refused(handIn([photo, photo]), 'invalid-input')
    await refused(handIn([photo], await enrol('student')), 'file-missing')
    await refused(hand({ exercise: 'written/other', pages }), 'file-missing')
  })

  it('bounds a file, an answer, and what one person stores', async () => {
    const { ctx, ref, student, send, handIn, stored } = await setUp()
    const unread = { [Symbol.asyncIterator]: () => expect.unreachable() }
    await refused(uploadFile(ctx, student, { ...ref, content: unread, bytes: MAX_FILE_BYTES + 1 }), 'file-too-large')
    await refused(
      send(Buffer.concat([JPEG, Buffer.alloc(MAX_FILE_BYTES)]), student, { bytes: undefined }),
      'file-too-large',
    )

    const ids = [await send(JPEG), await send(PNG)]
    const resize = (bytes: number) => ctx.db.storedFile.updateMany({ where: { id: { in: ids } }, data: { bytes } })
    await resize(25 * 2 ** 20)
    await handIn(ids)
    const third = await send(pdf())
    await refused(handIn([...ids, third]), 'answer-too-large')

    // Room for the third file, and for one more of its length.
    await resize(Math.floor((MAX_STORED_BYTES - 2.5 * pdf().length) / 2))
    const outcomes = await Promise.allSettled(['A proo1', 'A proo2', 'A proo3'].map((title) => send(pdf([title]))))
    expect(outcomes.map((one) => (one.status === 'rejected' ? one.reason.code : 'ok')).sort()).toEqual([
      'ok',
      'storage-full',
      'storage-full',
    ])
    pass(2 * HOUR)
    const last = await send(pdf(['A proo4']))
    expect(await stored()).toEqual([...ids, last])
  })

  it('removes abandoned and half-received files, and none of a draft or of any version', async () => {
    const { ctx, send, handIn, saveDraft, stored } = await setUp()
    const ids: string[] = []
    for (const title of ['old', 'new', 'draft', 'removed', 'abandoned', 'half']) ids.push(await send(pdf([title])))
    const [old, latest, draft, removed, , half] = ids
    await handIn([old])
    await handIn([latest])
    await saveDraft([draft, removed])
    await ctx.db.storedFile.update({ where: { id: half }, data: { storedAt: null } })
    async function leftAfter(time: number) {
      pass(time)
      await removeAbandonedFiles(ctx)
      return stored()
    }
    expect(await leftAfter(HOUR / 2)).toEqual(ids)
    expect(await leftAfter(HOUR)).toEqual(ids.slice(0, 5))
    expect(await leftAfter(8 * DAY)).toEqual(ids.slice(0, 4))
    await saveDraft([draft])
    expect(await leftAfter(DAY)).toEqual(ids.slice(0, 4))
    expect(await leftAfter(8 * DAY)).toEqual([old, latest, draft])
    expect(await ctx.db.fileChunk.count({ where: { fileId: { in: ids.slice(3) } } })).toBe(0)
  })

  it.each(['dueAt', 'closesAt'])(
    'counts an upload from its ticket, across %s, if nothing else is new',
    async (deadline) => {
      const at = (time: string) => world.setTime(`2030-03-01T${time}:00Z`)
      const { ctx, ref, enrol, send, handIn } = await setUp({ [deadline]: '2030-03-01T12:00:00Z' })
      async function attempt({
        sent = PNG,
        text = 'Typed in time',
        ends = '12:10',
        handedIn = '12:14',
        ticketed = true,
      }) {
        const student = await enrol('student')
        at('11:55')
        await saveAnswerDraft(ctx, student, { ...ref, source: 'Typed in time', revision: 0 })
        at('11:58')
        const { ticket } = await announceUpload(ctx, student, { ...ref, sha256: sha256(PNG), bytes: PNG.length })
        async function* content() {
          at(ends)
          yield sent
        }
        if (ticketed) at(ends)
        const id = await send(sent, student, { content: content(), ticket: ticketed ? ticket : undefined })
        at(handedIn)
        const { inGrace } = await getOwnAnswer(ctx, student, ref)
        const { receivedAt, daysLate } = await handIn([id], student, text)
        return { inGrace, daysLate, time: receivedAt.toISOString().slice(11, 16) }
      }
      const expectLate = (fields: object) =>
        deadline === 'dueAt'
          ? expect(attempt(fields)).resolves.toMatchObject({ daysLate: 1 })
          : refused(attempt(fields), 'assignment-closed')

      expect(await attempt({})).toEqual({ inGrace: true, daysLate: 0, time: '11:58' })
      expect(await attempt({ ends: '11:58', handedIn: '11:59' })).toEqual({
        inGrace: false,
        daysLate: 0,
        time: '11:59',
      })
      await expectLate({ text: 'Typed afterwards' })
      await expectLate({ handedIn: '12:16' })
      await expectLate({ ends: '12:29', handedIn: '12:30' })
      await expectLate({ ticketed: false })
      await refused(attempt({ sent: JPEG }), 'file-damaged')
    },
  )

  it('takes after a timed exam only the answer that was last promised in it', async () => {
    const { ctx, ref, student, enrol, send, handIn } = await setUp({ timeLimitMinutes: 10 })
    const silent = await enrol('student')
    for (const who of [student, silent]) await startExam(ctx, who, ref)
    const [yes, no] = [pdf(['Yes', 'Because']), pdf(['No', 'Since'])]
    const announce = (content: Buffer, by = student) =>
      announceUpload(ctx, by, { ...ref, sha256: sha256(content), bytes: content.length })
    const photo = await send(PNG)
    const promise = (content: Buffer) =>
      promiseAnswer(ctx, student, {
        ...ref,
        text: 'See the pages',
        pages: [{ fileId: photo }],
        coming: [{ sha256: sha256(content), pages: 2 }],
      })
    pass(8 * MINUTE)
    const tickets = [await announce(yes), await announce(no), await announce(yes, silent)]
    await promise(no)
    pass(MINUTE)
    await promise(yes)
    const promisedAt = ctx.now()

    pass(3 * MINUTE)
    await refused(promise(no), 'assignment-closed')
    const [yesId, noId] = [await send(yes, student, tickets[0]), await send(no, student, tickets[1])]
    const unpromised = await send(yes, silent, tickets[2])
    expect((await getOwnAnswer(ctx, silent, ref)).inGrace).toBe(false)
    await refused(handIn([unpromised], silent), 'assignment-closed')

    expect((await getOwnAnswer(ctx, student, ref)).inGrace).toBe(true)
    const pagesWith = (fileId: string) => [{ fileId, page: 2, turns: 1 as const }, { fileId: photo }, { fileId }]
    const hand = (pages: object[], text = 'See the pages') => handInAnswer(ctx, student, { ...ref, text, pages })
    await refused(hand(pagesWith(noId)), 'assignment-closed')
    await refused(hand(pagesWith(yesId).slice(1)), 'assignment-closed')
    await refused(hand(pagesWith(yesId), ''), 'assignment-closed')
    expect((await hand(pagesWith(yesId))).receivedAt).toEqual(promisedAt)
    expect((await getOwnAnswer(ctx, student, ref)).inGrace).toBe(false)
  })

  it('shares a file with a team once it is handed in, and keeps it when its uploader is erased', async () => {
    const { ctx, courseId, student, enrol, send, handIn, saveDraft, download, stored } = await setUp()
    const [mate, admin] = [await enrol('student'), await makeUser(ctx, { isAdmin: true })]
    const [assignment] = await ctx.db.assignment.updateManyAndReturn({ where: { courseId }, data: { teamSize: 2 } })
    await ctx.transaction(() => regroup(ctx, assignment, { teams: [[student.id, mate.id]] }))
    const [shared, own] = [await send(PNG), await send(JPEG)]
    await saveDraft([shared, own])
    await refused(download(shared, mate), 'not-found')
    await handIn([shared])
    await refused(download(own, mate), 'not-found')

    await erasePerson(ctx, admin, { userId: student.id })
    expect(await stored()).toEqual([shared])
    expect(await download(shared, mate)).toEqual(PNG)
    expect((await handIn([shared], mate, 'With a note')).pages).toHaveLength(1)
    await erasePerson(ctx, admin, { userId: mate.id })
    expect(await stored()).toEqual([])
  })

  it('follows a merge of two accounts, and is in the export of the personal data', async () => {
    const { ctx, ref, courseId, student, enrol, send, handIn, saveDraft } = await setUp()
    const double = await enrol('student')
    const scan = pdf([], { size: 600_000 })
    const [own, moved, handedIn] = [await send(JPEG), await send(PNG, double), await send(scan, double)]
    await send(JPEG, await enrol('student'))
    await saveDraft([moved], double)
    await saveDraft([own])
    await handIn([handedIn], double)
    await ctx.transaction(() => moveMember(ctx, { courseId, fromId: double.id, toId: student.id }))
    const { pagesDraft } = await getOwnAnswer(ctx, student, ref)
    expect(JSON.parse(pagesDraft!.source)).toMatchObject([{ fileId: own }, { fileId: moved }])

    const { 'pigeonhole-data.json': json, ...files } = unzipSync(
      await buffer(await exportArchive(ctx, student, { userId: student.id })),
    )
    expect(Object.entries(files).map(([name, content]) => [name, sha256(Buffer.from(content))])).toEqual([
      [`files/${own}.jpg`, sha256(JPEG)],
      [`files/${moved}.png`, sha256(PNG)],
      [`files/${handedIn}.pdf`, sha256(scan)],
    ])
    expect(JSON.parse(Buffer.from(json).toString()).answers).toMatchObject([{ pages: [{ fileId: handedIn }] }])
  })

  it('goes with its assignment or course, and a student’s draft of pages keeps an assignment from deletion', async () => {
    const [tried, worked] = [await setUp(), await setUp()]
    const { ctx } = tried
    const ids = [await tried.send(PNG, tried.teacher), await worked.send(PNG)]
    await tried.handIn([ids[0]], tried.teacher)
    await deleteAssignment(ctx, tried.teacher, tried.ref)
    await worked.saveDraft([ids[1]])
    await refused(deleteAssignment(ctx, worked.teacher, worked.ref), 'has-submissions')
    await worked.handIn([ids[1]])
    await ctx.db.course.delete({ where: { id: worked.courseId } })
    expect(await ctx.db.fileChunk.count({ where: { fileId: { in: ids } } })).toBe(0)
  })
})
