export class HighScores {
  readonly scores: number[]

  constructor(scores: number[]) {
    this.scores = scores
  }

  latest = () => this.scores.at(-1)
  personalBest = () => Math.max(...this.scores)
  personalTopThree = () => [...this.scores].sort((a, b) => b - a).slice(0, 3)
}
