/** As much of the Language Server Protocol as it takes to ask a server questions. */
import type { ChildProcessWithoutNullStreams } from 'node:child_process';

export function connect(server: ChildProcessWithoutNullStreams) {
  const pending = new Map<number, { resolve: (result: unknown) => void; reject: (error: Error) => void }>();
  let lastId = 0;
  let unread = Buffer.alloc(0);

  function send(message: object): void {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  function takeMessage() {
    const header = /Content-Length: (\d+)[^]*?\r\n\r\n/.exec(unread.toString('latin1'));
    if (!header) return undefined;
    const start = header.index + header[0].length;
    const end = start + Number(header[1]);
    if (unread.length < end) return undefined;
    const body = unread.subarray(start, end);
    unread = unread.subarray(end);
    return JSON.parse(body.toString());
  }

  server.stdout.on('data', (chunk: Buffer) => {
    unread = Buffer.concat([unread, chunk]);
    for (let message = takeMessage(); message; message = takeMessage()) {
      const { id, method, result, error } = message;
      if (method === undefined && error) pending.get(id)?.reject(new Error(error.message));
      else if (method === undefined) pending.get(id)?.resolve(result);
      else if (id !== undefined) send({ id, result: null });
    }
  });
  server.on('close', () =>
    pending.forEach(({ reject }) => reject(new Error('The language server has ended'))),
  );

  return {
    notify: (method: string, params?: object) => send({ method, params }),
    request: <T>(method: string, params?: object) =>
      new Promise<unknown>((resolve, reject) => {
        pending.set(++lastId, { resolve, reject });
        send({ id: lastId, method, params });
      }) as Promise<T>,
  };
}
