import { Command, CommanderError } from 'commander'
import manifest from '../package.json'
import { addBackup } from './commands/backup'
import { addDoctor } from './commands/doctor'
import { addGrade } from './commands/grade'
import { addImport } from './commands/import'
import { addList } from './commands/list'
import { addLogin } from './commands/login'
import { addNew } from './commands/new'
import { addPack } from './commands/pack'
import { addPull } from './commands/pull'
import { addRestore } from './commands/restore'
import { addRoster } from './commands/roster'
import { addServe } from './commands/serve'
import { addSubmit } from './commands/submit'
import { addToken } from './commands/token'
import { addTrace } from './commands/trace'
import { addUser } from './commands/user'
import { addVariant } from './commands/variant'
import { addVerify } from './commands/verify'
import { addWorker } from './commands/worker'
import { inert } from './terminal'

// In the order of the help text. All are loaded at each start, so each imports its heavy parts inside its action.
const commands = [
  addServe,
  addWorker,
  addLogin,
  addPull,
  addSubmit,
  addList,
  addVariant,
  addGrade,
  addTrace,
  addVerify,
  addPack,
  addUser,
  addToken,
  addBackup,
  addRestore,
  addRoster,
  addNew,
  addImport,
  addDoctor,
]

const program = new Command('pigeonhole')
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError('(add --help for usage)')
  .exitOverride()
for (const add of commands) add(program)

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? undefined : 2))

try {
  await program.parseAsync()
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2
  } else {
    const { explainToOperator } = await import('../server/base/database/outage')
    const failure = error instanceof Error ? error : new Error(String(error))
    console.error(inert(`error: ${process.env.PIGEONHOLE_DEBUG ? failure.stack : explainToOperator(failure)}`))
    process.exitCode = 2
  }
}
