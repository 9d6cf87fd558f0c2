/** When translating pays. These change the host's time and memory, and nothing that a guest sees. */

/** An instruction that has been interpreted this often waits for the next batch. */
export const HOT = 100;
/** Each module has a fixed cost, so a batch waits until hot instructions have run this often. */
export const BATCH_DELAY = 2000;
/** Everything is thrown away when this many instructions have been translated, to bound memory. */
export const MOST_INSTRUCTIONS = 50_000;
/** Clocks after which bytes that kept changing may be translated again. */
export const FORGIVE_AFTER = 1 << 27;
/** A port must be steady for this many clocks to be worth reading from translated code. */
export const SHORTEST_STEADY = 512;
