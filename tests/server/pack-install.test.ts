import { execFileSync } from 'node:child_process'
import { expect, it } from 'vitest'
import { getExercise } from '../../server/grades/overview/get-exercise'
import { updateAssignment } from '../../server/coursework/assignments/update-assignment'
import { withoutCredentials } from '../../server/coursework/packs/clone-pack'
import { givePack, storeGivenPack } from '../../server/coursework/packs/give-pack'
import { preparePack } from '../../server/coursework/packs/install-pack'
import { listCoursePacks } from '../../server/coursework/packs/list-course-packs'
import { getSubmission } from '../../server/coursework/submissions/get-submission'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { createSubmission } from '../../server/coursework/submissions/create-submission'
import { updateFromForm } from '../../server/grades/edits/assignment-edits'
import { copyCourse } from '../../server/people/courses/copy-course'
import { onEachDatabase } from '../support/context'
import { makeCourse, makeUser, refused } from '../support/course'
import { openForm } from '../support/staff-edits'
import { checker, manifest, tinyPack, tinyPackFolder, WRONG } from '../support/tiny-pack'

const stricter = () =>
  tinyPackFolder({
    'double/exercise.ts': checker({ fields: 'input: z.object({ n: z.int() }), cases: () => [{ n: -4 }]' }),
  })
const ABSOLUTE = 'export const double = (n: number) => 2 * Math.abs(n)'

onEachDatabase((world) => {
  async function courseWithPack(source = tinyPackFolder()) {
    const { ctx } = world
    const made = await makeCourse(ctx)
    const admin = await makeUser(ctx, { isAdmin: true })
    const install = async (from: string) =>
      storeGivenPack(ctx, admin.id, await preparePack(ctx, admin, { course: made.course, source: from }))
    await install(source)
    await updateAssignment(ctx, made.teacher, { ...made.ref, exercises: [{ id: 'tiny/double' }] })
    const verdictOf = async (id: string) => (await getSubmission(ctx, made.teacher, { id })).verdict
    const send = (code: string) => made.submitAndGrade(made.student, code, { exercise: 'tiny/double' })
    return { ...made, install, verdictOf, send }
  }

  it('leaves students a language for an exercise that is offered in one alone', async () => {
    const { ctx } = world
    const { course, ref, teacher, student } = await makeCourse(ctx, { languages: ['typescript'] })
    const give = async (languages) => {
      const bundle = await tinyPack({ 'pack.json': JSON.stringify({ ...JSON.parse(manifest('double')), languages }) })
      await givePack(ctx, null, { course, bundle, origin: 'test' })
    }
    const assign = () =>
      updateAssignment(ctx, teacher, { ...ref, exercises: [{ id: ref.exercise }, { id: 'tiny/double' }] })
    await give(['python'])
    await expect(assign()).rejects.toThrow('tiny/double is offered only in python')
    await give(['typescript'])
    await assign()
    await give(['python'])
    const { exercise } = await getExercise(ctx, student, { ...ref, exercise: 'tiny/double' })
    expect(exercise.languages).toMatchObject([{ id: 'python' }])
  })

  it('keeps the languages that an assignment began with, in a copy too, until its instructor adds one', async () => {
    const { ctx } = world
    const { course, teacher, student } = await makeCourse(ctx)
    const ref = { course, assignment: 'tiny', exercise: 'tiny/double' }
    const give = async (languages) => {
      const bundle = await tinyPack({ 'pack.json': JSON.stringify({ ...JSON.parse(manifest('double')), languages }) })
      await givePack(ctx, null, { course, bundle, origin: 'test' })
    }
    const create = (slug) =>
      createAssignment(ctx, teacher, { course, slug, title: slug, exercises: [{ id: ref.exercise }] })
    const offered = async (fields = {}, actor = student) =>
      (await getExercise(ctx, actor, { ...ref, ...fields })).exercise.languages.map(({ id }) => id)
    await give(['python'])
    await create('tiny')
    await give(['typescript', 'python'])
    await create('later')
    await updateAssignment(ctx, teacher, { ...ref, languages: [] })
    expect(await offered()).toEqual(['python'])
    expect(await offered({ assignment: 'later' })).toEqual(['typescript', 'python'])
    const draft = { ...ref, language: 'typescript', source: WRONG }
    await refused(createSubmission(ctx, student, draft), 'language-not-allowed')

    const slug = `${course}-2`
    await copyCourse(ctx, teacher, { course, slug, title: 'Copy', days: 0 })
    expect(await offered({ course: slug }, teacher)).toEqual(['python'])

    const form = await openForm(ctx, teacher, ref)
    expect(form.languages).toEqual(['python'])
    await expect(updateFromForm(ctx, teacher, { ...form, languages: [] })).rejects.toThrow('at least one language')
    await updateFromForm(ctx, teacher, { ...form, languages: ['python', 'typescript'] })
    expect(await offered()).toEqual(['typescript', 'python'])
  })

  it('gives a pack to one course, keeps it when an update fails, and changes no grade by an update', async () => {
    const { ctx } = world
    const { course, teacher, install, send, verdictOf } = await courseWithPack()
    const other = await makeCourse(ctx)
    expect((await listCoursePacks(ctx, other.teacher, other)).map(({ id }) => id)).toEqual(['practice'])
    await refused(preparePack(ctx, teacher, { course, source: tinyPackFolder() }), 'forbidden')

    await expect(install(tinyPackFolder({ 'double/solutions/accepted/sum.ts': WRONG }))).rejects.toMatchObject({
      code: 'pack-refused',
      details: { problems: expect.arrayContaining([expect.stringContaining('double/solutions/accepted/sum.ts')]) },
    })
    await refused(install('/no/such/folder'), 'pack-unreadable')
    const before = await send(ABSOLUTE)

    expect(await install(stricter())).toMatchObject({ id: 'tiny', exercises: 1, questions: 0, updated: true })
    expect(await verdictOf(before)).toBe('accepted')
    expect(await verdictOf(await send(ABSOLUTE))).toBe('wrong-answer')
  })

  it('clones a branch, and leaves alone a course that shared the old version', async () => {
    const { ctx } = world
    const { courseId, install, student, ref } = await courseWithPack()
    const sharing = await makeCourse(ctx)
    const { packId } = await ctx.db.packGrant.findFirstOrThrow({ where: { courseId } })
    await ctx.db.packGrant.create({ data: { courseId: sharing.courseId, packId } })
    const [{ version }] = await listCoursePacks(ctx, sharing.teacher, sharing)

    const cwd = tinyPackFolder({ 'double/statement.en.md': 'From git.\n' })
    const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.test']
    for (const command of ['init -q -b spring', 'add .', 'commit -q -m pack']) {
      execFileSync('git', [...identity, ...command.split(' ')], { cwd })
    }
    await refused(install(`file://${cwd}#autumn`), 'pack-unreadable')
    await install(`git+file://${cwd}#spring`)

    const { exercise } = await getExercise(ctx, student, { ...ref, exercise: 'tiny/double' })
    expect(exercise.statement.en).toContain('From git.')
    expect((await listCoursePacks(ctx, sharing.teacher, sharing))[0].version).toBe(version)
  })
})

it('drops the credentials of a URL', () => {
  expect(withoutCredentials('at https://user:p@ss@example.test/a@b.git')).toBe('at https://example.test/a@b.git')
})
