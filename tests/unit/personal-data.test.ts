import { readdirSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { personalData } from '../../server/operations/privacy/personal-data'

it('exports every relation of User, and erasing one leaves none behind', () => {
  const folder = new URL('../../prisma/schema/', import.meta.url)
  const schema = readdirSync(folder)
    .map((file) => readFileSync(new URL(file, folder), 'utf8'))
    .join('\n')
  const models = [...schema.matchAll(/^model (\w+)/gm)].map(([, name]) => name)
  const fields = [.../^model User \{([^]*?)^\}/m.exec(schema)![1].matchAll(/^ +(\w+) +(\w+)/gm)]
  const relations = fields.filter(([, , type]) => models.includes(type)).map(([, name]) => name)
  const exported = relations.flatMap((name) => (name === 'works' ? ['answers', 'reviews'] : name))
  expect(Object.keys(personalData).sort()).toEqual(exported.sort())
  const staying = [...schema.matchAll(/^ +(\w+) +User\?? .*fields:(?!.*onDelete: Cascade).*/gm)]
  expect(new Set(staying.map(([, name]) => name))).toEqual(new Set(['author', 'reviewer', 'actor', 'subject']))
  for (const [line] of staying) expect(line).toContain('onDelete: SetNull')
})
