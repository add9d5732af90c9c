import type { Context } from '../../base/context'
import { createAssignment } from '../../coursework/assignments/create-assignment'
import type { AvailablePack } from '../../coursework/packs/list-course-packs'
import type { Actor } from '../../people/access'

/** Among them they have every kind of field. */
const QUESTIONS = [
  'static-dictionaries/probe-by-hand',
  'perfect-hashing/retry-odds',
  'cuckoo-hashing/birthday-chance',
  'hash-functions/universal-proof',
  'cuckoo-hashing/tabulation-by-hand',
]

/** Of those questions that the packs have. */
export async function createSampleQuiz(
  ctx: Context,
  teacher: Actor,
  place: { course: string; dueAt: string },
  packs: AvailablePack[],
): Promise<void> {
  const offered = packs.flatMap(({ description }) => description.questions.map(({ id }) => id))
  const exercises = QUESTIONS.filter((id) => offered.includes(id)).map((id) => ({ id }))
  if (exercises.length === 0) return
  await createAssignment(ctx, teacher, {
    ...place,
    slug: 'hashing-quiz',
    title: 'A quiz on hashing',
    instructions: 'Each student has their own numbers. An answer that cannot be read costs no attempt.',
    attemptLimit: 5,
    exercises,
  })
}
