export class Triangle {
  constructor(...sides: number[]) {
    throw new Error('Replace this line with your solution.')
  }

  get isEquilateral(): boolean {
    throw new Error('Replace this line with your solution.')
  }

  get isIsosceles(): boolean {
    throw new Error('Replace this line with your solution.')
  }

  get isScalene(): boolean {
    throw new Error('Replace this line with your solution.')
  }
}
