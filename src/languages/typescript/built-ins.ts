/** The globals and global types that projects define for themselves until every target provides them. */
const NAMES = new Set(
  `AbortController AbortSignal AggregateError Array ArrayBuffer AsyncDisposable AsyncGenerator AsyncIterable
  AsyncIterator Awaited BigInt Blob BodyInit BroadcastChannel Buffer Capitalize Crypto CustomEvent DOMException DOMRect
  Date Disposable Document Element Error ErrorOptions Event EventListener EventSource EventTarget Exclude Extract File
  FileReader FormData Function Generator Headers HeadersInit Image Intl InstanceType IntersectionObserver Iterable
  Iterator JSON JSX Lowercase Map Math MessageChannel MessageEvent MutationObserver NoInfer Node NodeJS NonNullable
  Number Object Omit Parameters Partial Pick Promise PromiseLike PromiseSettledResult PromiseWithResolvers PropertyKey
  Proxy Range React ReadableStream Readonly Record Reflect RegExp Request RequestInfo RequestInit Required
  ResizeObserver Response ResponseInit ReturnType Set Storage String Symbol TextDecoder TextEncoder TransformStream URL
  URLSearchParams Uncapitalize Uppercase WeakMap WeakRef WeakSet WebSocket Window Worker WritableStream
  __dirname __filename atob btoa cancelAnimationFrame cancelIdleCallback clearImmediate clearInterval clearTimeout
  console crypto document exports fetch global globalThis isFinite isNaN localStorage location module navigator
  parseFloat parseInt performance process queueMicrotask reportError requestAnimationFrame requestIdleCallback require
  self sessionStorage setImmediate setInterval setTimeout structuredClone window
  after afterAll afterEach before beforeAll beforeEach describe expect it jest test vi`.split(/\s+/),
);

export function isBuiltIn(name: string): boolean {
  return NAMES.has(name) || /^(HTML|SVG)\w*Element$|^(Int|Uint|Float)\d+Array$/.test(name);
}

const GIVES_PROMISE =
  /^(json|text|blob|arrayBuffer|formData|next|read|readText|readFile|readdir|l?stat|mkdtemp|realpath|digest|(en|de)crypt|(generate|import|export|derive|wrap|unwrap)Key|deriveBits|createImageBitmap|convertToBlob|decodeAudioData|get(User|Display)Media|enumerateDevices|get(File|Directory)Handle|createWritable|show\w+Picker|fromAsync)$/;
/** Every method of these gives a promise, whatever its name, but for the few that only answer a question or listen. */
const ASYNCHRONOUS_API =
  /^(subtle|clipboard|fonts|caches|permissions|credentials|locks|serviceWorker|WebAssembly|promises|fsp|fsPromises)$/;
const SYNCHRONOUS_METHOD = /^(check|has|validate|\w+EventListener|\w+Sync|[A-Z]\w*)$/;
const GIVES_NULL =
  /^(get|get(Item|Attribute|ElementById|Context|Selection)|querySelector|closest|match|exec|find|findLast|pop|shift|at)$/;

export function usualResult(name: string, receiver = ""): "promise" | "nullable" | undefined {
  if (GIVES_PROMISE.test(name) || (ASYNCHRONOUS_API.test(receiver) && !SYNCHRONOUS_METHOD.test(name))) return "promise";
  return GIVES_NULL.test(name) ? "nullable" : undefined;
}
