import { expect, test } from 'vitest'
import { z } from 'zod'
import english from '../../messages/en/errors.json'
import { invalidField } from '../../server/base/errors'
import { fieldProblems } from '../../server/base/field-problems'
import { line, parseInput } from '../../server/base/input'

test('every problem has a message, and a sentence of its own', () => {
  expect(Object.keys(english.fields).sort()).toEqual(Object.keys(fieldProblems).sort())
  const sentences = Object.values(fieldProblems)
  expect(new Set(sentences).size).toBe(sentences.length)
})

test('a refused field has a key beside its English sentence', () => {
  const fields = { title: 'Must not be empty' }
  expect(invalidField('title', 'empty')).toMatchObject({
    message: 'title: Must not be empty',
    details: { fields, fieldKeys: { title: 'empty' } },
  })

  const schema = z.object({ title: line, count: z.number() })
  const details = {
    fields: { ...fields, count: expect.stringContaining('expected number') },
    fieldKeys: { title: 'empty', count: undefined },
  }
  expect(() => parseInput(schema, { title: ' ', count: 'x' })).toThrow(expect.objectContaining({ details }))
})
