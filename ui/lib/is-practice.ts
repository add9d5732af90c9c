import type { AssignmentView } from '@/server/grades/overview/assignment-view'

/** Whether it has nothing but practice questions, and so no score and nothing to finish. */
export function isPractice({ practice, exercises }: Pick<AssignmentView, 'practice' | 'exercises'>): boolean {
  return practice && exercises.every(({ kind }) => kind === 'question')
}
