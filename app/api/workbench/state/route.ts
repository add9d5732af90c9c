import { jsonRoute } from '@/app/_lib/json-route'
import type { WorkState } from '@/ui/workbench/client'
import { exerciseRef } from '@/server/coursework/assignments/find-assignment'
import { getExercise } from '@/server/grades/overview/get-exercise'
import { listSubmissions } from '@/server/coursework/submissions/list-submissions'

export const POST = jsonRoute(exerciseRef, async (ctx, actor, ref): Promise<WorkState> => {
  // In this order, the score is never behind the verdicts beside it.
  const submissions = await listSubmissions(ctx, actor, ref)
  const { score, drafts } = await getExercise(ctx, actor, ref)
  return { submissions, score, drafts }
})
