import type { Command } from 'commander'
import { databaseUrl, dataOption } from '../server-options'

interface Options {
  data: string
  name?: string
  admin?: boolean
  instructor?: boolean
}

async function add(email: string, { data, name, admin, instructor }: Options): Promise<void> {
  const { runCommand } = await import('../../server/operations/control/run-command')
  const user = { email, name, isAdmin: admin, canCreateCourses: instructor }
  const { created, link } = await runCommand({ data, databaseUrl: databaseUrl(), create: true }, 'user add', user)
  console.error(`${created ? 'Created the user' : 'The user exists'}. This link signs them in once, within seven days:`)
  console.log(link)
}

export function addUser(program: Command): void {
  program
    .command('user')
    .description('manage accounts')
    .command('add <email>')
    .description('create a user and print a one-time sign-in link; for an existing user, a new link')
    .option('--name <name>', 'the name that others see')
    .option('--admin', 'make them an administrator')
    .option('--instructor', 'let them create courses')
    .addOption(dataOption())
    .action(add)
}
