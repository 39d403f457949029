// Uses localStorage or sessionStorage, which some frames and private windows refuse, and which may be full.

/**
 * Calls `use` with the storage, and returns whether that worked.
 * @param {"localStorage" | "sessionStorage"} name given by name, since even reading the property may throw
 * @param {(storage: Storage) => void} use
 */
export function tryStorage(name, use) {
  try {
    use(window[name]);
    return true;
  } catch {
    return false;
  }
}
