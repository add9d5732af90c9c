import { readdirSync, readFileSync } from 'node:fs'

const folder = new URL('../../prisma/schema/', import.meta.url)

export const schema = readdirSync(folder)
  .map((file) => readFileSync(new URL(file, folder), 'utf8'))
  .join('\n')

/** The names of a model's fields that lead to other models. */
export function relationsOf(model: string) {
  const models = [...schema.matchAll(/^model (\w+)/gm)].map(([, name]) => name)
  const body = new RegExp(`^model ${model} \\{([^]*?)^\\}`, 'm').exec(schema)![1]
  return [...body.matchAll(/^ +(\w+) +(\w+)/gm)].filter(([, , type]) => models.includes(type)).map(([, name]) => name)
}
