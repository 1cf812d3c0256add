// Selected rows, as ranges of their positions, so that ten million cost no more than one.

export class Selection {
  /** Ordered and apart; each ends before its second number. @type {[number, number][]} */
  #ranges = [];

  get size() {
    return this.#ranges.reduce((sum, [start, end]) => sum + end - start, 0);
  }

  /** @param {number} row */
  has(row) {
    return this.#ranges.some(([start, end]) => start <= row && row < end);
  }

  clear() {
    this.#ranges = [];
  }

  /** Selects or releases the rows from one to another, with both. @param {number} one @param {number} other @param {boolean} selected */
  set(one, other, selected) {
    const [from, to] = [Math.min(one, other), Math.max(one, other) + 1];
    /** @type {[number, number][]} */
    const parts = this.#ranges.flatMap(([start, end]) => /** @type {[number, number][]} */ ([[start, Math.min(end, from)], [Math.max(start, to), end]]));
    if (selected) parts.push([from, to]);
    this.#ranges = [];
    for (const part of parts.filter(([start, end]) => start < end).sort(([a], [b]) => a - b)) {
      const last = this.#ranges.at(-1);
      if (last?.[1] === part[0]) last[1] = part[1];
      else this.#ranges.push(part);
    }
  }

  /** As the export route takes them. */
  windows() {
    return this.#ranges.map(([start, end]) => ({ offset: start, limit: end - start }));
  }
}
