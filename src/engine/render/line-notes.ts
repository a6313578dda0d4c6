import type { EtaConfig } from 'eta'

// To report the line of an error, Eta inserts a statement without a semicolon before each tag's
// code. That breaks a tag which starts with a bracket, and separates an `else` from its `if`.

const NOTE = /^(?:__eta\.res\+='';\n)?(__eta\.line=\d+)\n((?:else|catch|finally|case|default)\b)?/gm

export const tameLineNotes: EtaConfig['plugins'][number] = {
  processFnString: (code: string) =>
    code.replace(NOTE, (_, note: string, keyword?: string) => keyword ?? `${note};\n`),
}
