/** A seeded source of random numbers: the xoshiro128** generator of Blackman and Vigna. */
export class Random {
  private readonly state = new Int32Array(4);
  private spareNormal = NaN;
  private path?: Random;

  /** Different streams of one seed are unrelated, so a result need not depend on the order of the work. */
  constructor(seed: number, stream: number = 0) {
    this.restart(seed, stream);
  }

  private restart(seed: number, stream: number): this {
    let counter = scramble(seed) ^ scramble(Math.imul(stream + 1, 0x632be5ab));
    for (let i = 0; i < 4; i++) this.state[i] = scramble((counter = (counter + 0x9e3779b9) | 0));
    this.spareNormal = NaN;
    return this;
  }

  /** A source for one path or member, so that how much it draws changes nothing that is drawn for the next. */
  fork(): Random {
    return new Random(this.bits(), this.bits());
  }

  /** As `fork`, for thousands of paths drawn in turn: each call restarts the one source that it returns. */
  forkInTurn(): Random {
    return (this.path ??= new Random(0)).restart(this.bits(), this.bits());
  }

  /** 32 random bits, as an unsigned integer. */
  bits(): number {
    const s = this.state;
    const result = Math.imul(rotate(Math.imul(s[1], 5), 7), 9);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotate(s[3], 11);
    return result >>> 0;
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    return (this.bits() + 0.5) / 2 ** 32;
  }

  /** A whole number from 0 to `count` − 1. */
  index(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Standard normal, by Marsaglia's polar method. */
  normal(): number {
    if (!Number.isNaN(this.spareNormal)) {
      const spare = this.spareNormal;
      this.spareNormal = NaN;
      return spare;
    }
    for (;;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const radius = u * u + v * v;
      if (radius >= 1) continue;
      const factor = Math.sqrt((-2 * Math.log(radius)) / radius);
      this.spareNormal = v * factor;
      return u * factor;
    }
  }

  /** Gamma with unit scale, by the method of Marsaglia and Tsang. */
  gamma(shape: number): number {
    if (shape < 1) return this.gamma(shape + 1) * this.uniform() ** (1 / shape);
    const d = shape - 1 / 3;
    const c = 1 / Math.sqrt(9 * d);
    for (;;) {
      const z = this.normal();
      const root = 1 + c * z;
      const v = root * root * root;
      if (v > 0 && Math.log(this.uniform()) < 0.5 * z * z + d * (1 - v + Math.log(v))) return d * v;
    }
  }

  /** Student's t, scaled to unit variance. */
  unitStudent(df: number): number {
    return this.normal() * Math.sqrt((df - 2) / (2 * this.gamma(df / 2)));
  }
}

function rotate(bits: number, by: number): number {
  return (bits << by) | (bits >>> (32 - by));
}

function scramble(value: number): number {
  let bits = value | 0;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
