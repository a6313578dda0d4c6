// The command-line options that the benchmarks on real tracks share.
import path from 'node:path'
import yargs, { type Argv } from 'yargs'

/** npm starts a script at the repository's root, wherever it was called. */
export function resolve(given: string): string {
  return path.resolve(process.env.INIT_CWD ?? '.', given)
}

export function commandLine(script: string): Argv<{ 'prob-specs-dir': string; keep?: string }> {
  return yargs(process.argv.slice(2))
    .scriptName(`npm run ${script} --`)
    .usage('$0 <folder of track checkouts> [track names...] -p <problem-specifications>')
    .options({
      'prob-specs-dir': {
        alias: 'p',
        type: 'string',
        demandOption: true,
        describe: 'A checkout of problem-specifications',
      },
      keep: { type: 'string', describe: 'A folder in which to leave the adopted copies' },
    })
    .demandCommand(1, 'Name the folder that contains the track checkouts.')
    .version(false)
    .strictOptions()
}
