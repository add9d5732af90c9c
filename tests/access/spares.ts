// New objects for the requests that change or remove one, so that the world itself stays as it is.
import { randomUUID } from 'node:crypto'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { setExtension } from '../../server/coursework/assignments/extensions'
import { createQuestion } from '../../server/coursework/fixed-questions/save-question'
import { createCourse } from '../../server/people/courses/create-course'
import { fixedQuestion, NUMBER } from '../support/fixed-question'
import { COURSE, DOUBLE, inDays, place, type World } from '../support/world'

export const spareName = () => randomUUID()
export const spareStudent = async (world: World) => (await world.enrol('Spare')).id
export const assignmentFields = () => ({ slug: spareName(), title: 'Spare', exercises: [{ id: DOUBLE }] })

export async function spareAssignment({ ctx, people }: World, fields = {}) {
  const { slug } = await createAssignment(ctx, people.instructor, { course: COURSE, ...assignmentFields(), ...fields })
  return { course: COURSE, assignment: slug }
}

export async function spareExtension(world: World) {
  const terms = { ...place(), userId: await spareStudent(world), dueAt: inDays(4) }
  return (await setExtension(world.ctx, world.people.instructor, terms)).id
}

export async function spareRegrade(world: World) {
  const ref = await spareAssignment(world)
  const { id: assignmentId } = await world.ctx.db.assignment.findFirstOrThrow({ where: { slug: ref.assignment } })
  const { id } = await world.ctx.db.regrade.create({ data: { assignmentId, createdAt: new Date() } })
  return { ...ref, id }
}

/** With `members`, it has the same people in the same roles as the world's course, but for the student view. */
export async function spareCourse({ ctx, people, courseId }: World, { members = false, isSample = false } = {}) {
  const { slug } = await createCourse(ctx, people.instructor, { slug: spareName(), title: 'Spare' })
  const { id } = await ctx.db.course.update({ where: { slug }, data: { isSample } })
  const where = { courseId, role: { not: 'instructor' } } as const
  const others = members ? await ctx.db.enrolment.findMany({ where }) : []
  await ctx.db.enrolment.createMany({
    data: others.map(({ userId, role, droppedAt }) => ({ courseId: id, userId, role, droppedAt })),
  })
  return slug
}

export async function sparePack({ ctx, courseId }: World) {
  const slug = spareName()
  const pack = await ctx.db.pack.create({ data: { slug, builtIn: false } })
  const bundleJson = '{}'
  const descriptionJson = JSON.stringify({ id: slug, version: slug, title: { en: 'Spare' }, exercises: [] })
  const version = await ctx.db.packVersion.create({
    data: { packId: pack.id, hash: slug, bundleJson, descriptionJson, createdAt: new Date() },
  })
  await ctx.db.pack.update({
    where: { id: pack.id },
    data: { currentVersionId: version.id, grants: { create: { courseId } } },
  })
  return { course: COURSE, pack: slug }
}

/** An exam that a student began yesterday. */
export async function spareSitting(world: World) {
  const ref = await spareAssignment(world, { timeLimitMinutes: 60 })
  const userId = await spareStudent(world)
  const { id: assignmentId } = await world.ctx.db.assignment.findFirstOrThrow({ where: { slug: ref.assignment } })
  await world.ctx.db.examStart.create({ data: { assignmentId, userId, startedAt: new Date(inDays(-1)) } })
  return { ...ref, userId, minutes: 10 }
}

export async function spareQuestion({ ctx, people }: World) {
  const question = { course: COURSE, ...fixedQuestion([NUMBER]), title: spareName() }
  return { course: COURSE, name: (await createQuestion(ctx, people.instructor, question)).name }
}

export async function spareUpload({ ctx, courseId }: World) {
  const data = { courseId, origin: 'spare.zip', status: 'refused', createdAt: new Date() } as const
  return { course: COURSE, id: (await ctx.db.packUpload.create({ data })).id }
}
