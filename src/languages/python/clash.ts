import path from 'node:path'
import { KEYWORDS } from './syntax.ts'

/** The standard modules that are built in, or that pytest has loaded before it loads a suite. */
const LOADED = `
  abc argparse array ast asyncio atexit base64 bdb binascii bisect builtins bz2 calendar cmath cmd
  code codecs codeop collections concurrent contextlib contextvars copy copyreg csv dataclasses
  datetime decimal difflib dis email encodings enum errno faulthandler fcntl fnmatch fractions
  functools gc gettext glob grp gzip hashlib heapq http importlib inspect io ipaddress itertools
  json keyword linecache locale logging lzma marshal math numbers opcode operator os pathlib pdb
  pkgutil platform posix pprint pwd py pytest queue quopri random re readline reprlib select
  selectors shlex shutil signal site socket ssl stat statistics string struct subprocess sys
  sysconfig tempfile textwrap threading time token tokenize traceback types typing unicodedata
  unittest urllib uuid warnings weakref xml zipfile zlib`
  .trim()
  .split(/\s+/)

export function clash(file: string): string | undefined {
  const { name } = path.parse(file)
  const reason = LOADED.includes(name)
    ? 'Python already has a module with that name'
    : (KEYWORDS.includes(name) || /^\d/.test(name)) && 'Python cannot import that name'
  if (!reason) return undefined
  return `The solution cannot be the module "${name}": ${reason}. Rename its file, update files.solution in .meta/config.json, and generate the suite again.`
}
