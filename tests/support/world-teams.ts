import type { Context } from '../../server/base/context'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { runGradingJob } from '../../server/coursework/grading/run-grading-job'
import { handInAnswer } from '../../server/coursework/submissions/answers'
import { createSubmission } from '../../server/coursework/submissions/create-submission'
import { makeTeam } from '../../server/coursework/teams/assign-teams'
import { inviteToTeam } from '../../server/coursework/teams/invitations'
import type { Actor } from '../../server/people/access'

interface Course {
  people: Record<'instructor' | 'student' | 'classmate', Actor>
  enrol(name: string): Promise<Actor>
}

/**
 * In `pairs`, `classmate` is the teammate of someone who has handed in, and `student` is in another team.
 * In `forming`, `student` has sent an invitation and received one.
 */
export async function addTeams(ctx: Context, place: { course: string; exercise: string }, { people, enrol }: Course) {
  const { instructor, student, classmate } = people
  const rubric = [{ id: 'proof', title: 'The proof', points: 4 }]
  const exercises = [{ id: place.exercise, question: 'Why?', rubric }]
  for (const slug of ['pairs', 'forming']) {
    await createAssignment(ctx, instructor, {
      course: place.course,
      slug,
      title: `Teams: ${slug}`,
      exercises,
      teamSize: 2,
    })
  }
  const [sender, partner] = [await enrol('Teammate'), await enrol('Partner')]
  const pairs = { ...place, assignment: 'pairs' }
  await makeTeam(ctx, instructor, { ...pairs, members: [sender.id, classmate.id] })
  await makeTeam(ctx, instructor, { ...pairs, members: [partner.id, student.id] })
  const source = '// teamCode\nexport const double = (n) => 2 * n'
  const { id } = await createSubmission(ctx, sender, { ...pairs, language: 'typescript', source })
  await runGradingJob(ctx, { id: 'test', grader: ctx.grader, stopping: false }, id)
  await handInAnswer(ctx, sender, { ...pairs, text: 'teamAnswer' })

  const forming = { ...place, assignment: 'forming' }
  await inviteToTeam(ctx, student, { ...forming, classmate: sender.name })
  await inviteToTeam(ctx, partner, { ...forming, classmate: student.email! })
  return { submission: id, sender }
}
