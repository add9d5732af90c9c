// A synthetic course, written by SQL: nothing in it was submitted by a person or graded.
import { builtInPacks, sampleSolutions } from '../../grader'
import type { ExerciseDescription, SampleSolution } from '../../grader/pack'
import { toActor } from '../../server/people/accounts/actor'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import type { Context } from '../../server/base/context'
import { createCourse } from '../../server/people/courses/create-course'
import { availablePacks } from '../../server/coursework/packs/list-course-packs'
import { storeBuiltInPacks } from '../../server/coursework/packs/store-built-in-packs'
import { DAY, HOUR } from '../../server/base/time'
import { gradeByCommand } from '../faults/audit'
import { isInterpreted } from '../grading/languages'

export const COURSE = 'synthetic'
export const SUBMISSIONS_EACH = 100
const SECTIONS = 10

export interface Seeded {
  teacherId: string
  /** The assignment with the most exercises, and the exercise of it whose solutions are longest. */
  assignment: string
  exercise: string
  sectionId: string
}

async function addStudents(ctx: Context, courseId: string, students: number): Promise<void> {
  await ctx.db.$executeRaw`
    insert into "Section" (id, "courseId", name)
    select md5('section' || n)::uuid, ${courseId}::uuid, 'Section ' || n from generate_series(1, ${SECTIONS}::int) n`
  await ctx.db.$executeRaw`
    insert into "User" (id, name, email)
    select md5('user' || n)::uuid, 'Synthetic Student ' || n, 'student' || n || '@synthetic.test'
    from generate_series(1, ${students}::int) n`
  await ctx.db.$executeRaw`
    insert into "Enrolment" (id, "courseId", "userId", role, "sectionId")
    select gen_random_uuid(), ${courseId}::uuid, md5('user' || n)::uuid, 'student', md5('section' || n % ${SECTIONS}::int + 1)::uuid
    from generate_series(1, ${students}::int) n`
}

/** Each student's submissions fall on exercises at random, crowd towards the deadline, and are sometimes late. */
async function addSubmissions(
  ctx: Context,
  exercises: ExerciseDescription[],
  students: number,
  whole: boolean,
): Promise<void> {
  const kinds = exercises.map(({ id, maxPoints, checks, messages }, index) => {
    const keys = Object.keys(messages.en).filter((key) => /\{\w+\}.*\.$/.test(messages.en[key]))
    const mistakes = [...keys.slice(0, 4), 'kit.wrongResult'].map((key, at) => ({
      check: checks[at % checks.length].id,
      key,
    }))
    return { index, id, max: maxPoints, mistakes }
  })
  await ctx.db.$executeRaw`select setseed(0.5)`
  await ctx.db.$executeRaw`
    with drawn as materialized (
      select gen_random_uuid() as id, md5('user' || n)::uuid as "userId", floor(random() * ${kinds.length}::int)::int as index,
        random() < 0.35 as accepted, random() as credit, random() ^ 2 as mistake, 16 * random() ^ 3 - 0.002 as early,
        random() < 0.05 as late
      from generate_series(1, ${students}::int) n, generate_series(1, ${SUBMISSIONS_EACH}::int)
    ), placed as (
      select d.*, i.id as "itemId", i."packVersionId", k.max,
        k.mistakes -> floor(d.mistake * jsonb_array_length(k.mistakes))::int as made,
        a."dueAt" - case when late then -credit * 2 else early end * interval '24 hours' as at
      from drawn d
      join jsonb_to_recordset(${JSON.stringify(kinds)}::jsonb) k(index int, id text, max int, mistakes jsonb) using (index)
      join "AssignmentItem" i on i.exercise = k.id join "Assignment" a on a.id = i."assignmentId"
    ), works as (
      insert into "Work" (id, "itemId", "ownerId", seed)
      select distinct md5(concat("itemId", "userId"))::uuid, "itemId", "userId", '1' from placed
    )
    insert into "Submission" (id, "gradingId", "workId", "itemId", "userId", language, "receivedAt", seed, "packVersionId", status, priority,
      "gradedAt", verdict, points, "maxPoints", "failedCheck", "messageKey")
    select id, case when ${whole}::boolean then id end, md5(concat("itemId", "userId"))::uuid,
      "itemId", "userId", 'typescript', at, '1', "packVersionId", 'done', 0, at,
      case when accepted then 'accepted' else 'wrong-answer' end, case when accepted then max else floor(credit * max) end,
      max, case when not accepted then made ->> 'check' end, case when not accepted then made ->> 'key' end
    from placed order by at`
}

/** Only what the measured pages read: short reports on one assignment's failures. */
async function addReports(ctx: Context, assignment: string): Promise<void> {
  await ctx.db.$executeRaw`
    with failed as (
      update "Submission" s set "gradingId" = s.id from "AssignmentItem" i
      where i.id = s."itemId" and split_part(i.exercise, '/', 1) = ${assignment} and s."failedCheck" is not null
      returning s.*
    )
    insert into "Grading" (id, "submissionId", "packVersionId", verdict, points, "maxPoints", "reportJson", "createdAt")
    select id, id, "packVersionId", verdict, points, "maxPoints", json_build_object('checks', json_build_array(
      json_build_object('id', "failedCheck", 'messageKey', "messageKey", 'message', 'A synthetic failure.')))::text, "gradedAt"
    from failed`
}

/** Every program is one of the sample solutions: a class of copies is the most work for the similarity report. */
async function addSources(ctx: Context, exercise: string, samples: SampleSolution[]): Promise<void> {
  const sources = samples.map(({ source }) => JSON.stringify(source))
  await ctx.db.$executeRaw`
    insert into "SubmissionSource" ("submissionId", "sourceJson")
    select s.id, (${sources}::text[])[s.sequence % ${sources.length}::int + 1]
    from "Submission" s join "AssignmentItem" i on i.id = s."itemId" where i.exercise = ${exercise}`
}

/** The reports on a right and on a wrong sample solution. */
async function realReports(exercise: string): Promise<string[]> {
  const samples = builtInPacks().flatMap(sampleSolutions).filter(isInterpreted)
  const works = ['accepted', 'wrong-answer'].map((wanted) =>
    samples.find((sample) => sample.exercise === exercise && sample.verdict === wanted)!,
  )
  return gradeByCommand(works, '1')
}

/** Gives the other submissions a sample solution and a real report, so that the database has a real one's size. */
async function addBulk(ctx: Context, samples: SampleSolution[], reports: string[]): Promise<void> {
  const sources = samples.map(({ source }) => JSON.stringify(source))
  await ctx.db.$executeRaw`
    insert into "SubmissionSource" ("submissionId", "sourceJson")
    select s.id, source from "Submission" s
    join unnest(${sources}::text[]) with ordinality sample(source, n) on n = s.sequence % ${sources.length}::int + 1
    where not exists (select from "SubmissionSource" where "submissionId" = s.id)`
  await ctx.db.$executeRaw`
    insert into "Grading" (id, "submissionId", "packVersionId", verdict, points, "maxPoints", "reportJson", "createdAt")
    select id, id, "packVersionId", verdict, points, "maxPoints",
      case when verdict = 'accepted' then ${reports[0]} else ${reports[1]} end, "gradedAt"
    from "Submission" s where not exists (select from "Grading" g where g.id = s.id)`
}

/**
 * One assignment for each built-in pack, all past their deadline and with a late penalty. With `whole`, every submission
 * has a source and a report, and not only those that the dashboards read.
 */
export async function seed(ctx: Context, students: number, { whole = false } = {}): Promise<Seeded> {
  await storeBuiltInPacks(ctx, builtInPacks())
  const data = { name: 'Synthetic Teacher', email: 'teacher@synthetic.test', canCreateCourses: true }
  const teacher = toActor(await ctx.db.user.create({ data }))
  await createCourse(ctx, teacher, { slug: COURSE, title: 'Synthetic course', timeZone: 'America/New_York' })
  const { id: courseId } = await ctx.db.course.update({ where: { slug: COURSE }, data: { dropLowest: 1 } })
  const packs = (await availablePacks(ctx, courseId)).map(({ description }) => description)
  for (const [index, { id: slug, title, exercises }] of packs.entries()) {
    const dueAt = new Date(ctx.now().getTime() - 7 * (packs.length - index) * DAY).toISOString()
    const chosen = exercises.map(({ id }) => ({ id }))
    const terms = { dueAt, latePenaltyPercent: 10 }
    await createAssignment(ctx, teacher, { course: COURSE, slug, title: title.en, exercises: chosen, ...terms })
  }

  const [largest] = packs.toSorted((a, b) => b.exercises.length - a.exercises.length)
  const samples = sampleSolutions(builtInPacks().find(({ id }) => id === largest.id)!).filter(
    ({ language, verdict }) => language === 'typescript' && verdict === 'accepted',
  )
  const [{ exercise }] = samples.toSorted((a, b) => b.source.length - a.source.length)
  const reports = whole ? await realReports(exercise) : []
  async function fill(): Promise<void> {
    // Skips the checks of foreign keys, which would take most of the time.
    await ctx.db.$executeRaw`set local session_replication_role = replica`
    await addStudents(ctx, courseId, students)
    await addSubmissions(
      ctx,
      packs.flatMap(({ exercises }) => exercises),
      students,
      whole,
    )
    await addReports(ctx, largest.id)
    await addSources(
      ctx,
      exercise,
      samples.filter((sample) => sample.exercise === exercise),
    )
    if (whole) await addBulk(ctx, builtInPacks().flatMap(sampleSolutions).filter(isInterpreted), reports)
  }
  await ctx.transaction(fill, { timeout: HOUR })
  await ctx.db.$executeRaw`vacuum analyze`
  const { id: sectionId } = await ctx.db.section.findFirstOrThrow({ orderBy: { name: 'asc' } })
  return { teacherId: teacher.id, assignment: largest.id, exercise, sectionId }
}
