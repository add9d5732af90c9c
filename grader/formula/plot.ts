// Points for the picture of a wrong growth. They decide nothing, so doubles do.
import { Budget } from './budget'
import { calculate } from './calculator'
import { evaluate } from './evaluate'
import { attempt, Failure } from './failure'
import { HELD_VALUE, isHeld, type Pace, type Path } from './paths'
import { decimalText, fractionText, type Rational, whole } from './rational'
import type { Expression } from './types'

type Plot = { x: string; given: [number, number][]; answer: [number, number][] }

const WORK_AT_A_POINT = 100_000
const WIDE = Array.from({ length: 15 }, (_, index) => 4 ** (index + 1))
/** For formulas that soon pass the largest double. */
const NARROW = [2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 48, 64]

const toNumber = (value: Rational): number => Number(decimalText(value, true).replace('…', ''))

function paceText(pace: Pace, leader: string): string {
  if (isHeld(pace)) return `${HELD_VALUE}`
  const raised = (base: string, power: Rational): string[] => {
    const text = fractionText(power)
    return text === '0' ? [] : [text === '1' ? base : `${base}^(${text})`]
  }
  return [...raised(leader, pace.power), ...raised(`ln(${leader})`, pace.logPower)].join(' ')
}

function curve(formula: Expression, path: Path, sizes: number[]): [number, number][] {
  return sizes.flatMap((size): [number, number][] => {
    const point: Record<string, Rational> = {}
    for (const [name, pace] of Object.entries(path.paces)) {
      const value = isHeld(pace) ? HELD_VALUE : size ** toNumber(pace.power) * Math.log(size) ** toNumber(pace.logPower)
      if (!Number.isFinite(value)) return []
      point[name] = whole(Math.max(1, Math.round(value)))
    }
    const budget = new Budget(WORK_AT_A_POINT)
    const value = attempt(() => calculate(budget, (calculator) => evaluate(calculator, formula, point)))
    const height = value instanceof Failure ? 0 : toNumber(value.low)
    return height > 1e-300 && height < 1e300 ? [[size, height]] : []
  })
}

export function plotAlong(path: Path, given: Expression, answer: Expression): Plot {
  const followers = Object.entries(path.paces).filter(([name]) => name !== path.leader)
  const notes = followers.map(([name, pace]) => `${name} = ${paceText(pace, path.leader)}`)
  const x = notes.length === 0 ? path.leader : `${path.leader} (${notes.join(', ')})`
  const over = (sizes: number[]): Plot => ({ x, given: curve(given, path, sizes), answer: curve(answer, path, sizes) })
  const wide = over(WIDE)
  return Math.min(wide.given.length, wide.answer.length) > WIDE.length / 2 ? wide : over(NARROW)
}
