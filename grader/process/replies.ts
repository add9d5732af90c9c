import { z } from 'zod'
import type { QuestionOutline } from '../engine/question/describe'
import type { CheckerDescription } from '../packs/describe'
import type { Label, Replay, TreeNode, View } from '../picture'
import { fieldKinds } from '../question'
import { fieldSchema } from '../questions/field'
import type { Instance } from '../questions/placeholders'
import { MAX_MEMORY_MEGABYTES, verdicts, type Counterexample, type Json, type Report, type RunReport } from '../report'
import { traceRefusals, type TraceReport } from '../trace'
import { apiSchema } from './api-schema'
import { holdsTogether, traceFields } from './trace-schema'

// Pack code shares a process with whatever writes a reply, so no reply is trusted to have the shape that pages expect.

const text = z.string()
const params = z.record(text, text)
/** A reply was parsed from JSON, so whatever is present is JSON. */
const json = z.custom<Json>((value) => value !== undefined)
/** JSON spells an infinite coordinate `null`, and a flawed picture must not cost the verdict. */
const coordinate = z.number().catch(0)
const point = z.tuple([coordinate, coordinate])
const label: z.ZodType<Label> = z.union([text, z.object({ key: text, params, text })])
const tone = z.enum(['active', 'bad', 'good', 'muted'])
const cell = z.union([label, z.null(), z.object({ value: label.nullable(), tone })])
const tickedAxis = z.object({ label, ticks: z.array(text) })
const scaledAxis = z.object({ label, log: z.boolean().optional() })
const marks = { label: text.optional(), tone: tone.optional() }

const treeNode = z.object({
  label: text,
  tone: tone.optional(),
  children: z.array(z.int().nullable()),
  isRepeat: z.boolean().optional(),
  wrongParent: z.object({ label: text.nullable(), node: z.int().optional() }).optional(),
})
const MAX_TREE_NODES = 2500

/** Whoever draws a tree walks it by recursion, and relies on meeting each node once. */
function formsTree(nodes: TreeNode[]): boolean {
  const links = nodes.flatMap(({ children }, from) => children.flatMap((to) => (to === null ? [] : { from, to })))
  const leadDown = links.every(({ from, to }) => from < to && to < nodes.length)
  return leadDown && new Set(links.map(({ to }) => to)).size === links.length
}

const view: z.ZodType<View> = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('table'),
    title: label,
    columns: z.array(label).optional(),
    rows: z.array(z.object({ label: label.optional(), cells: z.array(cell) })),
  }),
  z.object({
    kind: z.literal('graph'),
    title: label,
    nodes: z.array(z.object({ id: text, ...marks, at: point.optional() })),
    edges: z.array(z.object({ from: text, to: text, ...marks, directed: z.boolean().optional() })),
  }),
  z.object({
    kind: z.literal('heatmap'),
    title: label,
    x: tickedAxis,
    y: tickedAxis,
    cells: z.array(z.array(z.object({ value: coordinate, text, tone: tone.optional() }))),
  }),
  z.object({
    kind: z.literal('plot'),
    title: label,
    x: scaledAxis,
    y: scaledAxis,
    series: z.array(z.object({ label, points: z.array(point), limit: z.boolean().optional() })),
  }),
  z.object({
    kind: z.literal('tree'),
    title: label,
    nodes: z.array(treeNode).max(MAX_TREE_NODES).refine(formsTree).catch([]),
    isSubtree: z.boolean().optional(),
  }),
])

const replay: z.ZodType<Replay> = z.object({
  steps: z.array(
    z.object({
      kind: z.enum(['call', 'capability', 'return', 'note']),
      text: label,
      result: text.optional(),
      line: z.int().optional(),
      file: text.optional(),
      output: text.optional(),
      skipped: z.int().optional(),
      views: z.array(z.int()).optional(),
    }),
  ),
  views: z.array(view),
  broken: z.int().optional(),
})

const counterexample: z.ZodType<Counterexample> = z.object({
  input: json,
  luck: text,
  call: text.optional(),
  expected: text.optional(),
  seen: text.optional(),
  views: z.array(view).optional(),
  replay: replay.optional(),
})

const points = z.number().nonnegative()
const heading = { title: text, titleKey: text, passed: z.boolean() }
const printed = { output: text.optional(), outputTruncated: z.boolean().optional() }
const failure = {
  verdict: z.enum(verdicts).optional(),
  message: text.optional(),
  messageKey: text.optional(),
  messageParams: params.optional(),
  location: z.object({ line: z.number(), column: z.number().optional() }).optional(),
  traceback: text.optional(),
  notes: z.array(z.object({ key: text, params, text })).optional(),
}

const report: z.ZodType<Report> = z.object({
  exercise: text,
  language: text,
  seed: text,
  verdict: z.enum(verdicts),
  points,
  maxPoints: points,
  fuel: z.number(),
  checks: z.array(
    z.object({
      id: text,
      ...heading,
      points,
      maxPoints: points,
      ...failure,
      counterexample: counterexample.optional(),
    }),
  ),
  ...printed,
})

const trialResult = z.object({ check: text, ...heading, ...failure, run: counterexample.optional() })

const runReport: z.ZodType<RunReport> = z.object({
  exercise: text,
  language: text,
  verdict: z.enum([...verdicts, 'bad-input']),
  results: z.array(trialResult),
  ...printed,
})

const traceReport: z.ZodType<TraceReport> = z.object({
  exercise: text,
  language: text,
  result: trialResult.optional(),
  trace: z
    .object({ ...traceFields, replay: replay.optional() })
    .refine(holdsTogether)
    .optional(),
  refusal: z.enum(traceRefusals).optional(),
})

const checkerDescription: z.ZodType<CheckerDescription> = z.object({
  difficulty: z.enum(['easy', 'medium', 'hard']),
  maxPoints: points,
  messages: params.refine((messages) => 'title' in messages, 'the title is missing'),
  checks: z.array(
    z.object({ id: text, title: text, titleKey: text, points, requires: z.array(text), examples: z.array(json) }),
  ),
  slips: z.array(z.string()),
  falseFailure: z.number(),
  fuel: z.number(),
  heavy: z.boolean(),
  cappedChecks: z.array(text),
  api: apiSchema,
  languages: z.array(text).optional(),
})

const grading = z.object({
  report,
  usage: z.array(
    z.object({
      check: text,
      share: z.number(),
      callShare: z.number(),
      checkShare: z.number(),
      megabytes: z.number().optional(),
      called: z.array(text),
      failedCase: z.number().optional(),
      secretFailure: text.optional(),
    }),
  ),
  freshGuests: z.number(),
  /** Time inside the process, without the wait for a turn. */
  milliseconds: z.number(),
  /** The cause of a `platform-error`, for authors and logs. */
  error: text.optional(),
})

const searchFailures = z.array(z.object({ check: text, input: text, verdict: z.enum(verdicts), message: text }))

const questionOutline: z.ZodType<QuestionOutline> = z.object({
  difficulty: z.enum(['easy', 'medium', 'hard']),
  hasParams: z.boolean(),
  fields: z.array(z.object({ name: text, kind: z.enum(fieldKinds), title: text, points })),
  texts: params.refine((texts) => 'title' in texts, 'the title is missing'),
  mistakes: z.record(text, z.array(text)),
})

const instance: z.ZodType<Instance> = z.object({
  title: text,
  fields: z.array(fieldSchema),
  values: z.record(text, z.union([z.array(label), view])),
})

const keyProblem = z.object({
  part: text,
  mistake: text.optional(),
  problem: z.enum(['unreadable', 'unusable', 'right', 'repeated']),
})

const walls = z.object({ emptyEnvironment: z.boolean(), permissionModel: z.boolean(), jailed: z.boolean() })

export type Walls = z.infer<typeof walls>
export type Grading = z.infer<typeof grading>

export const resultSchemas = {
  inspect: walls,
  describe: checkerDescription,
  grade: grading,
  run: runReport,
  trace: traceReport,
  search: searchFailures,
  'try-run': runReport.nullable(),
  outline: questionOutline,
  draw: z.record(text, json),
  instantiate: instance,
  'grade-answers': report,
  'grade-fields': report,
  'check-key': z.array(keyProblem),
}

export const replySchema = z.union([
  z.object({ error: text }),
  z.object({ needsMegabytes: z.int().min(1).max(MAX_MEMORY_MEGABYTES) }),
  z.object({ result: z.unknown(), residentBytes: z.number() }),
])
export type Reply = z.infer<typeof replySchema>
