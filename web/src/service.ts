// The service worker. It serves the files of one version, all of which it fetched before it took over.
//
// Scripts and progress are in the browser's storage, which it never touches.

/** The build gives these. The version is a hash of the files. */
declare const FILES: string[];
declare const VERSION: string;

/** As much of a service worker as is used here. Its own types cannot stand beside those of a document. */
interface Service {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: ServiceEvent) => void): void;
}

interface ServiceEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const service = self as unknown as Service;
/** One host may have the page in several folders. */
const PREFIX = `gbsh ${service.registration.scope} `;
const cacheName = PREFIX + VERSION;

service.addEventListener("install", (event) => {
  const requests = FILES.map((file) => new Request(file, { cache: "no-cache" }));
  event.waitUntil(caches.open(cacheName).then((cache) => cache.addAll(requests)));
});

service.addEventListener("message", () => void service.skipWaiting());

service.addEventListener("activate", (event) => {
  const dropOthers = async () => {
    for (const name of await caches.keys())
      if (name.startsWith(PREFIX) && name !== cacheName) await caches.delete(name);
    await service.clients.claim();
  };
  event.waitUntil(dropOthers());
});

service.addEventListener("fetch", (event) => {
  const address = event.request.url.replace(/index\.html(?=$|[?#])/, "");
  const kept = caches.match(address, { cacheName, ignoreSearch: true, ignoreVary: true });
  event.respondWith(kept.then((response) => response ?? fetch(event.request)));
});

export {};
