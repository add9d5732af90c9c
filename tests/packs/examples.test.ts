import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { pigeonhole } from '../support/cli'

async function report(exercise: string, solution: string) {
  const folder = `exercises/examples/${exercise}`
  const { stdout } = await pigeonhole(['grade', folder, `${folder}/solutions/${solution}`, '--json'])
  return JSON.parse(stdout)
}

it('gives a search that is right but linear its points for the answers, and a short list', async () => {
  const { points, checks } = await report('binary-search', 'over-budget/linear.py')
  expect(points).toBe(4)
  expect(checks[1].messageParams).toMatchObject({ length: '6', limit: '5' })
})

it('shows the exact bias of swapping with any place', async () => {
  const { checks } = await report('shuffle', 'wrong-answer/swaps-with-any.ts')
  expect(checks[0].message).toMatch(/with chance [45]\/27, but every order must have the chance 1\/6/)
})

it('tells nothing of a secret case but its verdict', async () => {
  const { checks } = await report('first-repeat', 'wrong-answer/zero_is_no_ticket.py')
  expect(checks[1]).toMatchObject({ verdict: 'wrong-answer', message: 'A secret case failed.' })
  expect(checks[1]).not.toHaveProperty('counterexample')
})

it('is quoted faithfully by the tutorial', () => {
  const squeezed = (text: string) => text.replace(/[\s,]/g, '')
  const guide = readFileSync('docs/author/tutorial.md', 'utf8')
  const quotes = [...guide.matchAll(/```ts\n\/\/ (examples\/\S+)\n([^`]*(?:`[^`]+)*?)```/g)]
  expect(quotes.length).toBeGreaterThan(3)
  for (const [, path, code] of quotes) {
    expect(squeezed(readFileSync(`exercises/${path}`, 'utf8'))).toContain(squeezed(code))
  }
})
