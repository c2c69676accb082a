// Added by `statebook serve`: reloads the page when the site changes, and keeps the reader's place.
(() => {
  "use strict";
  const version = document.currentScript?.dataset.version;
  const key = `statebook-place:${location.pathname}`;
  const folds = () => [...document.querySelectorAll("details")];
  const tabs = () => /** @type {HTMLInputElement[]} */ ([...document.querySelectorAll(".sb-tab > input")]);

  function reload() {
    // A page of errors has no place worth keeping, and must not erase the one before it.
    if (!document.querySelector("body > pre")) {
      const [open, chosen] = [folds().map((fold) => fold.open), tabs().map((tab) => tab.checked)];
      sessionStorage.setItem(key, JSON.stringify({ top: scrollY, open, chosen }));
    }
    history.scrollRestoration = "manual";
    location.reload();
  }

  function restorePlace() {
    /** @type {{top: number, open: boolean[], chosen?: boolean[]} | null} */
    const place = JSON.parse(sessionStorage.getItem(key) ?? "null");
    if (!place || document.querySelector("body > pre")) return;
    sessionStorage.removeItem(key);
    folds().forEach((fold, at) => (fold.open = place.open[at] ?? fold.open));
    for (const tab of tabs().filter((_, at) => place.chosen?.[at])) tab.checked = true;
    scrollTo(0, place.top);
    // Images that load later may have left the page too short.
    addEventListener("load", () => {
      scrollTo(0, place.top);
      history.scrollRestoration = "auto";
    });
  }

  /** @type {EventSource | undefined} */
  let events;
  // A browser allows six connections to a server, so only a page in view holds one.
  function listen() {
    events?.close();
    if (document.hidden) return;
    events = new EventSource("/_statebook/events");
    events.onmessage = ({ data }) => {
      if (data === version) return;
      events?.close();
      reload();
    };
  }

  addEventListener("DOMContentLoaded", restorePlace);
  addEventListener("pageshow", listen);
  addEventListener("pagehide", () => events?.close());
  document.addEventListener("visibilitychange", listen);
})();
