import type { Assignment, AssignmentItem, Course, Enrolment, Submission } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { parseRow } from '../../base/database/rows'
import { teamMemberIds } from '../work/work-of'

export interface LoadedSubmission {
  submission: Submission
  item: AssignmentItem
  assignment: Assignment
  course: Course
  /** The reader's, in that course. */
  enrolment: Enrolment | null
  /** Null once they are erased. */
  author: { id: string; name: string; email: string | null } | null
  /** Those for whom it counts: its work's owner, or the members of its team. */
  peopleIds: string[]
  sourceJson: string
  reportJson: string | null
}

/** A submission of code, in one query, since every waiting student asks for it. Decides no access. */
export async function loadSubmission(
  ctx: Context,
  id: string,
  readerId: string,
): Promise<LoadedSubmission | undefined> {
  const [row] = await ctx.db.$queryRaw<{ related: string; sourceJson: string; reportJson: string | null }[]>`
    select source."sourceJson", grading."reportJson", json_build_object(
      'submission', s, 'item', item, 'assignment', assignment, 'course', course, 'enrolment', enrolment,
      'peopleIds', case when work."teamId" is null then array[work."ownerId"::text]
        else ${teamMemberIds(ctx, ctx.sql`work.id`)} end,
      'author', case when author.id is not null then json_build_object('id', author.id, 'email', author.email, 'name', coalesce(
        (select "listedName" from "Enrolment" where "courseId" = course.id and "userId" = author.id), author.name)) end
    )::text as related
    from "Submission" s
    join "SubmissionSource" source on source."submissionId" = s.id
    join "Work" work on work.id = s."workId"
    left join "User" author on author.id = s."userId"
    join "AssignmentItem" item on item.id = s."itemId"
    join "Assignment" assignment on assignment.id = item."assignmentId"
    join "Course" course on course.id = assignment."courseId"
    left join "Enrolment" enrolment on enrolment."courseId" = course.id and enrolment."userId" = ${readerId}::uuid
    left join "Grading" grading on grading.id = s."gradingId"
    where s.id = ${id}::uuid and s.kind = 'code'`
  return row && { ...parseRow<LoadedSubmission>(row.related), sourceJson: row.sourceJson, reportJson: row.reportJson }
}
