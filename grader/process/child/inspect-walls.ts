import { networkInterfaces } from 'node:os'
import type { Walls } from '../replies'

/** Bubblewrap, macOS and Windows each add some of these to an empty environment. */
const SYSTEM_VARIABLES =
  /^(PWD|__CF_USER_TEXT_ENCODING|HOMEDRIVE|HOMEPATH|LOGONSERVER|PATH|SYSTEMDRIVE|SYSTEMROOT|TEMP|USERDOMAIN|USERNAME|USERPROFILE|WINDIR)$/i

/** Kills the process if the system gives it less stack than V8 was promised. */
function exhaustStack(): number {
  try {
    return exhaustStack() + 1
  } catch {
    return 0
  }
}

/** What the process itself can tell of its confinement. */
export function inspectWalls(): Walls {
  exhaustStack()
  const interfaces = Object.values(networkInterfaces()).flat()
  return {
    emptyEnvironment: Object.keys(process.env).every((name) => SYSTEM_VARIABLES.test(name)),
    permissionModel: ['fs.read', 'fs.write', 'child', 'worker'].every(
      (scope) => process.permission?.has(scope) === false,
    ),
    // In namespaces of its own it is the first child of bubblewrap's init, and has only a loopback.
    jailed: process.pid === 2 && interfaces.every((address) => address?.internal),
  }
}
