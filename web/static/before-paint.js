// Sets what the first view must know before it is painted. The page itself decides all this anew.

{
  /** @param {string} key */
  const stored = (key) => {
    try {
      return localStorage.getItem(key);
    } catch {
      // A frame or a private window may have no storage.
      return null;
    }
  };
  const root = document.documentElement;
  const systemTheme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  root.dataset.theme = stored("hyperapart.theme") ?? systemTheme;
  // A link or a draft is about to take the example's place.
  const hasOwnInput = location.hash.length > 1 || history.state !== null || stored("hyperapart.draft") !== null;
  root.classList.toggle("without-example", hasOwnInput);
}
