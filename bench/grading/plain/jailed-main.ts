/** The baseline's guest: a process that runs one solution, and asks the judge about every capability call. */
import type { Api, Shape } from '../../../grader/shape'
import { Line } from './line'
import { compileModule } from './module'

const judge = new Line(3)
const [code, api] = judge.receive<[string, Api]>()
const call = compileModule(code, api)()
judge.send([])

function withStubs(shape: Shape, value: unknown, position: number): unknown {
  const stub =
    (method: string) =>
    (...args: unknown[]) => {
      judge.send([args, position, method])
      return judge.receive()[0]
    }
  if (shape.kind === 'callback') return stub('')
  if (shape.kind !== 'capability') return value
  return { ...(value as object), ...Object.fromEntries(shape.methods.map(({ name }) => [name, stub(name)])) }
}

for (;;) {
  const [name, values] = judge.receive<[string, unknown[]]>()
  const { params } = api.functions.find((signature) => signature.name === name)!
  const args = params.map(({ shape }, i) => withStubs(shape, values[i], i))
  judge.send([call(name, args)])
}
