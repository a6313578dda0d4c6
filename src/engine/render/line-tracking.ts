import type { EtaConfig } from 'eta'

// To report the line of an error, Eta inserts a statement without a semicolon before each tag's
// code. That breaks a tag which starts with a bracket, and separates an `else` from its `if`.

const LINE_STATEMENT =
  /^(?:__eta\.res\+='';\n)?(__eta\.line=\d+)\n((?:else|catch|finally|case|default)\b)?/gm

export const fixLineTracking: EtaConfig['plugins'][number] = {
  processFnString: (code: string) =>
    code.replace(LINE_STATEMENT, (_, note: string, keyword?: string) => keyword ?? `${note};\n`),
}
