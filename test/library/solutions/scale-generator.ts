const SHARPS = 'A A# B C C# D D# E F F# G G#'.split(' ')
const FLATS = 'A Bb B C Db D Eb E F Gb G Ab'.split(' ')
const FLAT_KEYS = 'F Bb Eb Ab Db Gb d g c f bb eb'.split(' ')

export function chromatic(tonic: string) {
  const notes = FLAT_KEYS.includes(tonic) ? FLATS : SHARPS
  const start = notes.indexOf(tonic[0].toUpperCase() + tonic.slice(1))
  return [...notes.slice(start), ...notes.slice(0, start)]
}

export function interval(tonic: string, intervals: string) {
  const notes = chromatic(tonic)
  let at = 0
  return [notes[0], ...[...intervals].map((step) => notes[(at += ' mMA'.indexOf(step)) % 12])]
}
