// From the disk, Firefox gives each file a storage of its own. What the next page must know then
// travels in the link to it, and is taken out of the address on arrival.

const storageMayBeApart = location.protocol === "file:";

/**
 * Adds a value to a link that leads to another page on the disk.
 * @param {HTMLAnchorElement} link
 * @param {string} key
 * @param {string} value
 */
function carry(link, key, value) {
  if (!storageMayBeApart || link.protocol !== "file:") return;
  if (link.pathname === location.pathname || !link.pathname.endsWith(".html")) return;
  const parameters = new URLSearchParams(link.search);
  parameters.set(key, value);
  link.search = String(parameters);
}

/**
 * @param {string} key
 * @returns {string | null} What the link to this page carried.
 */
function takeCarried(key) {
  const address = new URL(location.href);
  const value = address.searchParams.get(key);
  if (value === null) return null;
  address.searchParams.delete(key);
  withStorage(() => history.replaceState(history.state, "", address));
  return value;
}
