import type { PackBundle } from '../../../grader/pack'
import { toActor } from '../../people/accounts/actor'
import { createAssignment } from '../../coursework/assignments/create-assignment'
import type { Context } from '../../base/context'
import { createCourse } from '../../people/courses/create-course'
import { availablePacks } from '../../coursework/packs/list-course-packs'
import { DAY, endOfMinute, toCourseTime } from '../../base/time'
import { SAMPLE_QUESTIONS } from './sample-questions'
import { createSampleQuiz } from './sample-quiz'
import { submitSamples } from './submit-samples'

const COURSE = 'sample'
const STUDENTS = 30
/** Groups of mistakes need many submissions, so the assignment that is due first gets most of them. */
const BUSY_SUBMISSIONS = 80
const QUIET_SUBMISSIONS = 4

export const SAMPLE_TEACHER = 'teacher@sample.test'

export function sampleStudent(number: number): string {
  return `student${number}@sample.test`
}

function sampleUser(ctx: Context, email: string, name: string, canCreateCourses = false) {
  const rights = { isSample: true, canCreateCourses }
  return ctx.db.user.upsert({
    where: { email },
    create: { email, name, emailVerified: true, ...rights },
    update: rights,
  })
}

/** One open assignment for each pack, which must already be stored, and a quiz. */
export async function createSampleCourse(ctx: Context, bundles: PackBundle[]): Promise<void> {
  const teacher = toActor(await sampleUser(ctx, SAMPLE_TEACHER, 'Sample Teacher', true))
  const { timeZone = 'UTC' } = new Intl.DateTimeFormat().resolvedOptions()
  const zone = timeZone === 'Etc/Unknown' ? 'UTC' : timeZone
  await createCourse(ctx, teacher, { slug: COURSE, title: 'Sample course', timeZone: zone })
  const { id: courseId } = await ctx.db.course.update({ where: { slug: COURSE }, data: { isSample: true } })

  const studentIds: string[] = []
  for (let number = 1; number <= STUDENTS; number++) {
    studentIds.push((await sampleUser(ctx, sampleStudent(number), `Sample Student ${number}`)).id)
  }
  await ctx.db.enrolment.createMany({ data: studentIds.map((userId) => ({ courseId, userId, role: 'student' })) })

  const packs = (await availablePacks(ctx, courseId)).filter(({ description }) => description.exercises.length > 0)
  function dueAt(index: number): string {
    const day = toCourseTime(new Date(ctx.now().getTime() + (14 + 7 * index) * DAY), zone).slice(0, 10)
    return endOfMinute(`${day}T23:59`)
  }
  for (const [index, { description }] of packs.entries()) {
    await createAssignment(ctx, teacher, {
      course: COURSE,
      slug: description.id,
      title: description.title.en,
      dueAt: dueAt(index),
      exercises: description.exercises.map(({ id }) => ({ id, ...SAMPLE_QUESTIONS[id] })),
    })
    const bundle = bundles.find(({ id }) => id === description.id)
    const submissions = index === 0 ? BUSY_SUBMISSIONS : QUIET_SUBMISSIONS
    // The first student is the one whom a visitor signs in as, and starts with a clean slate.
    if (bundle) await submitSamples(ctx, courseId, bundle, studentIds.slice(1), submissions)
  }
  await createSampleQuiz(ctx, teacher, { course: COURSE, dueAt: dueAt(packs.length) }, packs)
}
