import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { updateAssignment } from '../../server/coursework/assignments/update-assignment'
import { givePack } from '../../server/coursework/packs/give-pack'
import { showQuestion } from '../../server/coursework/packs/pack-questions'
import { variantOf } from '../../server/coursework/questions/variants'
import { createSubmission } from '../../server/coursework/submissions/create-submission'
import { getSubmission } from '../../server/coursework/submissions/get-submission'
import { saveDraft } from '../../server/coursework/work/save-draft'
import { getAssignment } from '../../server/grades/overview/get-assignment'
import { getQuestion } from '../../server/grades/overview/get-question'
import { applyRegrade } from '../../server/grades/regrade/apply-regrade'
import { regradeSubmission } from '../../server/grades/regrade/regrade-submission'
import { startRegrade } from '../../server/grades/regrade/start-regrade'
import type { World } from './context'
import { makeCourse } from './course'
import { quizManifest, quizPack } from './quiz-pack'

export const EVERY = 'quiz/every'
const SUMS = ['a', 'b', 'c', 'd']
export const POOL = SUMS.map((name) => ({ id: `quiz/${name}` }))

export const SUM = `import { question } from 'pigeonhole/kit'
export default question({ title: 'A sum', difficulty: 'easy', params: (random) => ({ n: 10 + random.int(0, 1000000) }) })
  .number({ id: 'sum', title: 'The sum', points: 2, answer: ({ n }) => n + 1 })
`

export const sumFiles = (name: string, code = SUM, statement = 'Add one to {{n}}.') => ({
  [`${name}/question.ts`]: code,
  [`${name}/statement.en.md`]: statement,
  [`${name}/solution.en.md`]: 'The secret is to count.',
})

export const packWith = (changes = {}) =>
  quizPack({
    'pack.json': quizManifest({ questions: ['every', ...SUMS] }),
    'every/messages.pl.json': JSON.stringify({ inverted: 'Podziel.', 'proof.secretFalse.feedback': 'secret powód' }),
    ...Object.assign({}, ...SUMS.map((name) => sumFiles(name))),
    ...changes,
  })

let firstPack: ReturnType<typeof packWith>

/** A course with a student, and an assignment `quiz` with these settings. */
export async function setUpQuiz({ ctx }: World, fields = {}) {
  const made = await makeCourse(ctx)
  const { course, teacher, student } = made
  const install = async (bundle) => givePack(ctx, null, { course, origin: 'test', bundle: await bundle })
  await install((firstPack ??= packWith()))
  const assign = (slug, more) =>
    createAssignment(ctx, teacher, { course, slug, title: slug, exercises: [{ id: EVERY }], ...more })
  await assign('quiz', fields)
  const ref = { course, assignment: 'quiz' }
  const at = (exercise = EVERY) => ({ ...ref, exercise })
  const see = async (who = student, exercise = EVERY) => (await getQuestion(ctx, who, at(exercise))).question
  const source = (answers) => ({ language: 'answers', source: JSON.stringify(answers) })

  async function rightAnswers(who = student, exercise = EVERY) {
    const where = { exercise, assignment: { slug: 'quiz', courseId: made.courseId } }
    const item = await ctx.db.assignmentItem.findFirstOrThrow({ where })
    return (await showQuestion(ctx, await variantOf(ctx, item, who.id), { reveal: true })).solution!.answers
  }
  async function answer(answers, who = student, exercise = EVERY) {
    const { id } = await createSubmission(ctx, who, { ...at(exercise), ...source(answers) })
    await made.grade(id)
    return getSubmission(ctx, who, { id })
  }
  async function regrade() {
    const id = (await startRegrade(ctx, teacher, ref))!
    for (const { submissionId } of await ctx.db.regradeEntry.findMany({ where: { regradeId: id } })) {
      await regradeSubmission(ctx, { id: 'test', grader: ctx.grader, stopping: false }, submissionId)
    }
    await applyRegrade(ctx, teacher, { ...ref, id })
  }
  return {
    ...made,
    ctx,
    firstPack,
    ref,
    at,
    install,
    assign,
    see,
    rightAnswers,
    answer,
    regrade,
    draft: (answers, revision = 0, exercise = EVERY, who = student) =>
      saveDraft(ctx, who, { ...at(exercise), ...source(answers), revision }),
    view: (who = student) => getAssignment(ctx, who, ref),
    listed: async (who = student) => (await getAssignment(ctx, who, ref)).exercises.map(({ id }) => id),
    edit: (changes) => updateAssignment(ctx, teacher, { ...ref, withdraw: true, ...changes }),
  }
}
