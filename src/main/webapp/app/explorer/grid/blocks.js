// The blocks of one query's answer. It fetches those in view, gives up on those that have left it, and keeps the recent ones.
import { isAborted } from '../../shared/api.js';

const KEPT = 40;
const PAUSE = 60;

/** @template {{version: string}} Block */
export class Blocks {
  /** The version of the index that every block is from. @type {string | undefined} */
  version;
  /** @type {Map<string, Block>} */
  #loaded = new Map();
  /** @type {Map<string, AbortController>} */
  #pending = new Map();
  /** @type {string[]} */
  #wanted = [];
  #timer = 0;
  #read;
  #signal;
  onLoad = () => {};
  /** @type {(error: unknown) => void} */
  onError = () => {};

  /**
   * @param {(key: string, version: string | undefined, signal: AbortSignal) => Promise<Block>} read
   * @param {AbortSignal} signal ends all reading
   */
  constructor(read, signal) {
    this.#read = read;
    this.#signal = signal;
  }

  /** @param {string} key */
  get(key) {
    return this.#loaded.get(key);
  }

  /** @param {(block: Block) => boolean} test */
  find(test) {
    return [...this.#loaded.values()].find(test);
  }

  /** @param {string} key */
  async load(key) {
    const controller = new AbortController();
    this.#pending.set(key, controller);
    try {
      const block = await this.#read(key, this.version, AbortSignal.any([this.#signal, controller.signal]));
      this.version = block.version;
      this.#loaded.set(key, block);
      [...this.#loaded.keys()].slice(0, -KEPT).filter((old) => !this.#wanted.includes(old)).forEach((old) => this.#loaded.delete(old));
      return block;
    } finally {
      if (this.#pending.get(key) === controller) this.#pending.delete(key);
    }
  }

  /** Names the blocks in view. They are fetched after a pause, so that dragging the scroll bar asks for nothing on the way. @param {string[]} keys */
  want(keys) {
    if (keys.join() === this.#wanted.join()) return;
    this.#wanted = keys;
    for (const [key, controller] of this.#pending) {
      if (keys.includes(key)) continue;
      controller.abort();
      this.#pending.delete(key);
    }
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      for (const key of keys.filter((each) => !this.#loaded.has(each) && !this.#pending.has(each))) {
        this.load(key).then(() => this.onLoad(), (error) => isAborted(error) || this.onError(error));
      }
    }, PAUSE);
  }
}

/** The numbers of the blocks that hold the items from one to another. @param {number} first @param {number} last @param {number} size */
export function blocksBetween(first, last, size) {
  const start = Math.floor(Math.max(0, first) / size);
  return Array.from({ length: Math.max(start, Math.floor(last / size)) - start + 1 }, (_, at) => start + at);
}
