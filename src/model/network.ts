export interface HttpRequest {
  url: string;
  method: 'GET' | 'POST';
  headers: Record<string, string>;
  body?: Uint8Array;
}

export interface HttpReply {
  status: number;
  /** By their names in lower case. */
  headers: Record<string, string>;
  body: Uint8Array;
}

/** The way out of the device. Only `services/` uses it. */
export interface Network {
  /** Rejects only when no answer came. Obsidian cannot stop a request, so a host may ignore the signal. */
  http(request: HttpRequest, signal?: AbortSignal): Promise<HttpReply>;
  /** A key, by the name that a setting gives it. Null if this device does not have it. */
  secret(name: string): Promise<string | null>;
  /** Ends early, and without failing, when the signal aborts. */
  wait(ms: number, signal?: AbortSignal): Promise<void>;
  /** How long an answer may take, where a host does not leave that to each service. */
  timeoutMs?: number;
}

/** A `wait` for any host that has timers. */
export function waitOnTimer(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, signal?.aborted ? 0 : ms);
    signal?.addEventListener('abort', end);
  });
}
