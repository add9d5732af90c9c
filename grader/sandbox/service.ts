/** What a language's prelude may ask of the host, with one scalar each way. */
export const SERVICE = {
  /** Answers whether to format at all. If so, `endPrint` must follow, with the text. */
  beginPrint: 0,
  endPrint: 1,
  /** For programs: standard input, standard output, and leaving with a status. */
  read: 2,
  write: 3,
  exit: 4,
  /** Refuses the import of the named module. */
  refuseImport: 5,
  /** Where `read` answers null, the input comes through a pipe. This waits for more, and is empty at the end. */
  receive: 6,
  /** For a validator: its arguments and the paths of its files as JSON, a file's text, and a path, a NUL and a text. */
  describeWorkspace: 7,
  readFile: 8,
  writeFile: 9,
} as const

/** How a prelude calls the host. `service` is one of `SERVICE`. */
export type Serve = (service: number, argument?: string | number) => unknown
