// SQL for the tables of 0001_init, which never change. It adds a large class to the sample course of the release.
import type pg from 'pg'

export const STUDENTS = 2000
const ASSIGNMENTS = 20
const ATTEMPTS = 5
export const SUBMISSIONS = STUDENTS * ASSIGNMENTS * ATTEMPTS

const ADD_STUDENTS = `
  with student as (
    insert into "User" (id, name, email)
    select gen_random_uuid(), 'Sample Student ' || n, 'bench' || n || '@sample.test'
    from generate_series(1, ${STUDENTS}) n returning id
  )
  insert into "Enrolment" (id, "courseId", "userId", role)
  select gen_random_uuid(), course.id, student.id, 'student' from student, "Course" course`

/** Each has a copy of one item of the sample course: an exercise with a question and a rubric. */
const ADD_ASSIGNMENTS = `
  with assignment as (
    insert into "Assignment" (id, "courseId", slug, title)
    select gen_random_uuid(), course.id, 'bench' || n, 'Week ' || n
    from generate_series(1, ${ASSIGNMENTS}) n, "Course" course returning id
  )
  insert into "AssignmentItem" (id, "assignmentId", position, exercise, "packVersionId", points, question, "rubricJson")
  select gen_random_uuid(), assignment.id, 0, exercise, "packVersionId", points, question, "rubricJson"
  from assignment, "AssignmentItem" where exercise = 'my-pack/pair-sum'
  returning id`

const BENCH_STUDENTS = `(select id from "User" where email like 'bench%') student`

/** Copies of the sample course's submissions to that exercise, each with its source and its report. */
const ADD_SUBMISSIONS = `
  with original as (
    select s.*, "sourceJson", "reportJson", row_number() over (order by sequence) - 1 as place, count(*) over () as total
    from "Submission" s join "SubmissionSource" on "submissionId" = s.id join "Grading" g on g.id = s."gradingId"
    where s."itemId" = (select "itemId" from "Submission" order by sequence limit 1)
  ), copy as materialized (
    select gen_random_uuid() as "newId", gen_random_uuid() as "newGradingId", student.id as "studentId", original.*
    from generate_series(1, ${ATTEMPTS}) attempt, ${BENCH_STUDENTS}, original
    where place = (attempt + ascii(right(student.id::text, 1))) % total order by attempt
  ), submission as (
    insert into "Submission" (id, "itemId", "userId", language, "receivedAt", "idempotencyKey", seed, "packVersionId",
      status, priority, tries, "gradedAt", "gradingId", verdict, points, "maxPoints", "failedCheck", "messageKey")
    select "newId", $1, "studentId", language, "receivedAt", "newId", seed, "packVersionId",
      status, priority, tries, "gradedAt", "newGradingId", verdict, points, "maxPoints", "failedCheck", "messageKey"
    from copy
  ), source as (
    insert into "SubmissionSource" ("submissionId", "sourceJson") select "newId", "sourceJson" from copy
  )
  insert into "Grading" (id, "submissionId", "packVersionId", verdict, points, "maxPoints", "reportJson", "createdAt")
  select "newGradingId", "newId", "packVersionId", verdict, points, "maxPoints", "reportJson", "gradedAt" from copy`

/** Two versions from each student, of which one is marked. */
const ADD_MARKED_ANSWERS = `
  with answer as (
    insert into "Answer" (id, "itemId", "userId", "textJson", "receivedAt")
    select gen_random_uuid(), $1, student.id, to_json(repeat('By induction on n. ', 50) || version)::text, now()
    from generate_series(1, 2) version, ${BENCH_STUDENTS} returning *
  )
  insert into "Review" ("itemId", "userId", "answerId", "seenId", "marksJson", "updatedAt")
  select distinct on ("userId") "itemId", "userId", id, id, '{"idea":2,"proof":3}', now()
  from answer order by "userId", sequence desc`

export interface Counts {
  submissions: number
  answers: number
  marks: number
}

/** Resolves to what the database then holds, with the sample course's own rows. */
export async function addLargeClass(pool: pg.Pool): Promise<Counts> {
  await pool.query(ADD_STUDENTS)
  const { rows: items } = await pool.query<{ id: string }>(ADD_ASSIGNMENTS)
  for (const [index, { id }] of items.entries()) {
    await pool.query(ADD_SUBMISSIONS, [id])
    if (index % 4 === 0) await pool.query(ADD_MARKED_ANSWERS, [id])
    // Without statistics, the checks of foreign keys would go on scanning tables that were small at first.
    if (index === 0) await pool.query('analyze')
    await pool.query('checkpoint')
  }
  await pool.query('vacuum (analyze)')
  await pool.query('checkpoint')
  const { rows } = await pool.query<Counts>(`
    select (select count(*) from "Submission")::int as submissions,
      (select count(*) from "Answer")::int as answers, (select count(*) from "Review")::int as marks`)
  return rows[0]
}
