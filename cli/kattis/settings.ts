import { posix } from 'node:path'
import { z } from 'zod'
import { withConstants, words, type Metadata } from './metadata'
import type { PackageFolder } from './package-folder'

const score = z
  .preprocess((value) => (value === 'unbounded' ? undefined : value), z.coerce.number().nonnegative().optional())
  .optional()

/** The legacy format may name the validator beside its flags. */
const flags = z.union([words, z.object({ flags: words.default([]) }).transform((named) => named.flags)])

/** An argument of the current format may hold spaces. */
const argumentList = z.union([z.array(z.coerce.string()), words])

const schema = z.object({
  output_validator_flags: flags.optional(),
  output_validator_args: argumentList.optional(),
  args: words.default([]),
  require_pass: words.default([]),
  max_score: score,
  score_aggregation: z.string().optional(),
  /** The two keys above, as the drafts of 2023 had them. */
  scoring: z.object({ score, aggregation: z.string().optional(), require_pass: words.optional() }).optional(),
  accept_score: score,
  grader_flags: words.optional(),
  grading: z.enum(['default', 'custom']).optional(),
})

/** They concern judges and their tools, and change nothing for a student. */
const IMMATERIAL = /^(on_reject|range|description|input_validator_(flags|args)|(in|out)put_visualizer_args)$/

export type Settings = z.infer<typeof schema> & { place: string }

/** The YAML files under `data/`. */
export class SettingsReader {
  private readonly known = new Map<string, Settings>()

  constructor(
    private readonly folder: PackageFolder,
    private readonly metadata: Metadata,
  ) {}

  file(place: string): Settings {
    const settings = this.known.get(place) ?? {
      place,
      ...this.folder.yaml(place, schema, IMMATERIAL, (text) => withConstants(text, this.metadata)),
    }
    this.known.set(place, settings)
    return settings
  }

  /** The legacy name first, then the current one. */
  group(path: string): Settings {
    return this.file(this.folder.has(`${path}/testdata.yaml`) ? `${path}/testdata.yaml` : `${path}/test_group.yaml`)
  }

  /** Each key comes from the nearest group that gives it. */
  inherited<Key extends keyof Settings>(path: string, key: Key): Settings[Key] | undefined {
    return this.upwards(path).find((settings) => settings[key] !== undefined)?.[key]
  }

  /** Of a group and of those around it, the nearest first. */
  upwards(path: string): Settings[] {
    return path === '.' ? [] : [this.group(path), ...this.upwards(posix.dirname(path))]
  }
}
