/** Runs a refresh at most once at a time. However many calls arrive during a run, one more run follows. */
export function coalesced(refresh: () => Promise<unknown>, onError: (error: unknown) => void): () => void {
  let [running, wanted] = [false, false];
  const drain = async (): Promise<void> => {
    running = true;
    while (wanted) {
      wanted = false;
      await refresh().catch(onError);
    }
    running = false;
  };
  return () => {
    wanted = true;
    if (!running) void drain();
  };
}
