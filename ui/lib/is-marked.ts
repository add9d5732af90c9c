import type { ItemScore } from '@/server/grades/scores/score'

/** Whether staff have given points, even 0, by the rubric or by an override. */
export function isMarked({ manual, override }: ItemScore): boolean {
  return override !== null || typeof manual?.points === 'number'
}
