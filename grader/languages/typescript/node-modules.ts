/** The modules of Node that have a stand-in in `guest/node`. */
// prettier-ignore
export const NODE_MODULES = [
  'assert', 'assert/strict', 'buffer', 'console', 'crypto', 'events', 'fs', 'fs/promises', 'module', 'os', 'path',
  'perf_hooks', 'process', 'readline', 'readline/promises', 'stream', 'stream/consumers', 'string_decoder', 'test',
  'timers', 'timers/promises', 'url', 'util',
] as const

export type NodeModule = (typeof NODE_MODULES)[number]
