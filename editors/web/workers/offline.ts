/** The service worker. It keeps one whole version of the site. A newer one takes over when all its tabs are closed. */
declare const self: ServiceWorkerGlobalScope;
/** The build fills these in. */
declare const SITE_FILES: string[];
declare const SITE_VERSION: string;

// Several copies of the site may share a host, and with it the caches.
const PREFIX = `grammar-ls ${self.registration.scope} `;
const NAME = PREFIX + SITE_VERSION;

async function keepAll(): Promise<void> {
  const cache = await caches.open(NAME);
  await cache.addAll(SITE_FILES.map((file) => new Request(file, { cache: "no-cache" })));
}

async function dropOthers(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== NAME);
  await Promise.all(old.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function answer(request: Request): Promise<Response> {
  const path = request.url.replace(/[?#].*/s, "");
  const kept = await caches.match(path.endsWith("/") ? `${path}index.html` : path, { cacheName: NAME });
  // Some hosts redirect `index.html` to its folder, and a browser opens no page from a redirected answer.
  return kept ? new Response(kept.body, kept) : fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(keepAll()));
self.addEventListener("activate", (event) => event.waitUntil(dropOthers()));
self.addEventListener("fetch", (event) => event.respondWith(answer(event.request)));

export {};
