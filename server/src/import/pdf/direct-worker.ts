import { getResolvedPDFJS } from 'unpdf';

interface Message {
  /** A piece of a page's operator list. */
  readonly chunk?: { readonly fnArray?: unknown[]; readonly argsArray?: unknown[] };
}

type Listener = (event: { data: Message }) => void;
type Worker = InstanceType<Awaited<ReturnType<typeof getResolvedPDFJS>>['PDFWorker']>;

/** Joins PDF.js's two halves in one thread. Its own port copies each path and glyph, which takes up to half the time. */
class DirectPort {
  private readonly listeners: Listener[] = [];

  addEventListener(_: string, listener: Listener): void {
    this.listeners.push(listener);
  }

  postMessage(message: Message): void {
    const { chunk } = message;
    // The sender empties these two lists and fills them again.
    const data = chunk?.fnArray
      ? { ...message, chunk: { ...chunk, fnArray: chunk.fnArray.slice(), argsArray: chunk.argsArray?.slice() } }
      : message;
    void Promise.resolve().then(() => this.listeners.forEach((listener) => listener({ data })));
  }
}

interface PdfJsGlobals {
  readonly pdfjsWorker: { readonly WorkerMessageHandler: { initializeFromPort(port: DirectPort): void } };
}

/** A worker for one document. */
export async function directWorker(): Promise<Worker> {
  const { PDFWorker } = await getResolvedPDFJS();
  const port = new DirectPort();
  // Spelt out, so that the library's build can put a variable of its own in place of the global.
  (globalThis as unknown as PdfJsGlobals).pdfjsWorker.WorkerMessageHandler.initializeFromPort(port);
  return PDFWorker.create({ port: port as never, verbosity: 0 });
}
