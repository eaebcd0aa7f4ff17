// The page keeps its own files, and offers a new version once that has come whole. `service.ts` is the other side.

import { part } from "./dom";

export async function workOffline(): Promise<void> {
  // A page that came without https has no service worker, and a private window may refuse one.
  if (!("serviceWorker" in navigator)) return;
  const registration = await navigator.serviceWorker.register("service.js").catch(() => undefined);
  if (!registration) return;
  const offer = () => {
    part("update").hidden = !registration.waiting || !navigator.serviceWorker.controller;
  };
  const watch = () => registration.installing?.addEventListener("statechange", offer);
  registration.addEventListener("updatefound", watch);
  watch();
  offer();
  part("update").addEventListener("click", () => {
    navigator.serviceWorker.addEventListener("controllerchange", () => {
      location.reload();
    });
    if (registration.waiting) registration.waiting.postMessage("take over");
    else location.reload();
  });
}
