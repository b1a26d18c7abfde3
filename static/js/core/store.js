/** What the user has chosen, exactly as typed. It is mirrored in the address. @typedef {Record<string, string>} Params */

/**
 * One object of state. Events change it, and views draw from it.
 * @template {object} State
 */
export class Store {
  /** @type {{keys: (keyof State)[] | null, act: (state: State) => void}[]} */
  #watchers = [];
  /** @type {Set<keyof State>} */
  #changed = new Set();

  /** @param {State} state */
  constructor(state) {
    this.state = state;
  }

  /** @param {Partial<State>} changes */
  set(changes) {
    const wasQuiet = this.#changed.size === 0;
    for (const key of /** @type {(keyof State)[]} */ (Object.keys(changes))) {
      if (!Object.is(this.state[key], changes[key])) this.#changed.add(key);
    }
    this.state = { ...this.state, ...changes };
    if (wasQuiet && this.#changed.size) queueMicrotask(() => this.#notify());
  }

  /** Call `act` once after each batch of changes to these keys (null for any).
   * @param {(keyof State)[] | null} keys @param {(state: State) => void} act */
  onChange(keys, act) {
    this.#watchers.push({ keys, act });
  }

  /** The same, and call it now as well.
   * @param {(keyof State)[] | null} keys @param {(state: State) => void} act */
  watch(keys, act) {
    this.onChange(keys, act);
    act(this.state);
  }

  #notify() {
    const changed = this.#changed;
    this.#changed = new Set();
    for (const { keys, act } of this.#watchers) {
      if (!keys || keys.some((key) => changed.has(key))) act(this.state);
    }
  }
}
