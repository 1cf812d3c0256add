// One direction of scrolling through content that may be far longer than a browser lets an element be.

/** Below every browser's limit, and small enough to be exact in single precision. */
const LONGEST = 6_000_000;
/** This much at each end scrolls one to one, so that the first and last rows are not jumped over. */
const EDGE = 100_000;

/** @param {number} position @param {number} from the range that it is in @param {number} to */
function project(position, from, to) {
  if (from === to || position <= EDGE) return position;
  if (position >= from - EDGE) return to - (from - position);
  return EDGE + ((position - EDGE) * (to - 2 * EDGE)) / (from - 2 * EDGE);
}

export class ScrollAxis {
  /** How far the content is scrolled, in its own pixels. */
  offset = 0;
  /** The size to give the element. */
  size = 0;
  #range = 0;
  #barRange = 0;
  #viewport = 0;
  #bar = 0;

  /** @param {number} content @param {number} viewport */
  measure(content, viewport) {
    this.size = Math.min(content, LONGEST);
    this.#viewport = viewport;
    this.#range = Math.max(0, content - viewport);
    this.#barRange = Math.max(0, this.size - viewport);
    this.moveTo(this.offset);
  }

  /** @param {number} offset */
  moveTo(offset) {
    this.offset = Math.max(0, Math.min(offset, this.#range));
  }

  /**
   * Follows the scroll bar. A wheel or a finger moves it a little, and the content as much. Its thumb moves it a lot, and
   * the content in proportion.
   * @param {number} bar
   */
  follow(bar) {
    const step = bar - this.#bar;
    if (step === 0) return;
    this.#bar = bar;
    const isSmall = this.#range > this.#barRange && Math.abs(step) <= 2 * this.#viewport && bar > 0 && bar < this.#barRange - 1;
    this.moveTo(isSmall ? this.offset + step : project(bar, this.#barRange, this.#range));
  }

  /** Puts the scroll bar where the content is. @param {(bar: number) => number} place sets it, and says where it ended up */
  align(place) {
    const wanted = project(this.offset, this.#range, this.#barRange);
    if (Math.abs(wanted - this.#bar) >= 1) this.#bar = place(wanted);
  }
}
