/** `pigeonhole/kit`: all that a pack may import. Installed packs depend on every name here, so none may go. */
export { z } from 'zod'

export type { Cell, GraphView, HeatMapView, Label, PlotView, TableView, Tone, View } from '../picture'
export { exercise, programExercise, type ProgramTester } from './exercise'
export { callback, capability, fn, fraction } from './signature'
export type { AnyTester, FailureDetail, Tester } from './tester'

export { Counter, requireIndex } from './capabilities/counter'
export { CountedMatrix, Matrix } from './capabilities/matrix'
export { EMPTY_WORD, Mem, Memory } from './capabilities/mem'
export { DealtPair, Pair, type Deal } from './capabilities/pair'
export { CountingRng, Rng } from './capabilities/rng'
export { Slots, SlotTable } from './capabilities/slots'

export { binomialAtLeast, binomialAtMost } from './binomial'
export { expectOutput, outputCase } from './compare-output'
export { enumerate } from './enumerate'
export { budgetPlot, expectGrowth } from './growth'
export { Odds, RISK_PER_TEST } from './odds'
export { arrayView, cell } from './views'
export { wordCell } from './word-cell'

export { Fraction } from './fraction'
export { keysInput, primeInput } from './inputs'
export { adversarialKeySets, affineHash, distinctKeys, collidingKeys, lookalikes, type AffineHash } from './keys'
export { allDistinct, gcd, isPrime, mod, modInverse, modPow, nextPrime, P61, product, range, sum } from './numbers'
export type { Random } from './random'
