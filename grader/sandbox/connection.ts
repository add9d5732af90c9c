/** The other end of a program's standard input and output. */
export interface Pipe {
  write(text: string): void
  /** Waits for more input. The empty text means that it has ended. What it throws stops the program. */
  read(): string
}

/** What a validator has, and a submission never: a command line, a few files in memory, and a status that is read. */
export interface Workspace {
  /** Without the program's name. */
  args: string[]
  /** By absolute path. */
  files: Map<string, string>
  /** The one folder in which files can be written, with a slash at its end. */
  writable: string
  /** Set if the program leaves with a status. */
  exitStatus?: number
}

/** In place of a text, for a program whose input depends on what it writes. */
export class Connection {
  constructor(
    readonly pipe: Pipe,
    readonly workspace?: Workspace,
  ) {}
}

/** What the argument of a program's `main` stands for. */
export function programInput(argument: unknown): string | Connection {
  return argument instanceof Connection ? argument : String(argument)
}

const MAX_WRITTEN_FILES = 100
const MAX_WRITTEN_LENGTH = 10_000

/** Keeps only the start of a file, since no more of it is ever shown. */
export function appendToFile({ files, writable }: Workspace, path: string, text: string): void {
  if (!path.startsWith(writable) || (!files.has(path) && files.size >= MAX_WRITTEN_FILES)) return
  const before = files.get(path) ?? ''
  files.set(path, before + text.slice(0, MAX_WRITTEN_LENGTH - before.length))
}
