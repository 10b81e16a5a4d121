export type SaveState = { is: 'saved' } | { is: 'saving' } | { is: 'failed'; error: unknown };

const retryMs = 5000;

/** Writes each value at once and in order. Values that arrive during a write collapse into the newest. */
export function autosave<Value>(
  write: (value: Value) => Promise<unknown>,
  report: (state: SaveState) => void,
) {
  let unsaved: Value | undefined;
  let writing: Promise<void> | undefined;
  let retry: ReturnType<typeof setTimeout> | undefined;

  async function drain() {
    try {
      while (unsaved !== undefined) {
        const value: Value = unsaved;
        await write(value);
        if (unsaved === value) unsaved = undefined;
      }
      report({ is: 'saved' });
    } catch (error) {
      report({ is: 'failed', error });
      retry = setTimeout(flushQuietly, retryMs);
      throw error;
    } finally {
      writing = undefined;
    }
  }

  /** Resolves once all is on disk; rejects if it cannot be. */
  async function flush() {
    if (unsaved === undefined) return;
    // A failure stays on show through its retries, so that the message does not flicker.
    if (retry === undefined) report({ is: 'saving' });
    clearTimeout(retry);
    await (writing ??= drain());
    retry = undefined;
  }

  /** The failure has been reported as a state. */
  function flushQuietly() {
    flush().catch(() => {});
  }

  function save(value: Value) {
    unsaved = value;
    flushQuietly();
  }

  function giveUp() {
    clearTimeout(retry);
    unsaved = retry = undefined;
    report({ is: 'saved' });
  }

  return { save, flush, giveUp };
}
