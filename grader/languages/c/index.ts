import { cpp } from '../cpp'
import type { Language } from '../language'

const HELP = '// Read standard input with scanf, getchar or fgets. Write the answer with printf.'

/** The compiler, the checks and the prices are those of C++. */
export const c: Language = {
  ...cpp,
  id: 'c',
  name: 'C',
  extensions: ['.c'],
  headerExtensions: ['.h'],
  programsOnly: true,
  signatures: () => HELP,
  starter: () =>
    `#include <assert.h>\n#include <stdio.h>\n\n${HELP}\nint main(void) {\n  assert(!"not written yet");\n}\n`,
}
