// The first view is a copy of the page on its default example, which shows while the page loads.
// Only its text area works. `cargo xtask first-view` makes the copy.

const root = document.documentElement;
const area = /** @type {HTMLTextAreaElement} */ (document.querySelector("textarea"));
const notice = /** @type {HTMLElement} */ (document.getElementById("loading"));

// The content security policy forbids the attribute `style`, but lets a script set styles.
for (const element of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-style]"))) {
  element.style.cssText = element.dataset.style ?? "";
}

let isEdited = area.value !== area.defaultValue;
let hasFocus = document.activeElement === area;
/** Ends when no character is half typed, as with a dead key or an input method. */
let composed = Promise.resolve();

if (isEdited) noteEdit();
else if (root.classList.contains("without-example") && !hasFocus) area.value = "";

function noteEdit() {
  isEdited = true;
  root.classList.add("without-example");
  // The area takes its height from this copy of its text.
  document.querySelector(".editor .mirror")?.replaceChildren(area.value.slice(0, 2000));
}

area.addEventListener("input", noteEdit);
area.addEventListener("focus", () => (hasFocus = true));
// The area also loses the focus when the page replaces it, which is not the user's doing.
area.addEventListener("blur", () => queueMicrotask(() => (hasFocus &&= !area.isConnected)));
area.addEventListener("compositionstart", () => {
  composed = new Promise((resolve) => area.addEventListener("compositionend", () => resolve(), { once: true }));
});

/** @param {number} share */
export function showProgress(share) {
  notice.querySelector("progress")?.setAttribute("value", String(share));
}

/** @param {unknown} reason */
export function showFailure(reason) {
  notice.setAttribute("role", "alert");
  notice.textContent = `hyperapart could not be loaded (${String(reason)}). Copy your text, and reload the page.`;
}

/**
 * Between the removal of this view and the page's first effects, key presses have no text area to go to.
 * @param {KeyboardEvent} event
 */
function catchKey(event) {
  if (area.isConnected || !hasFocus || event.key.length > 1 || event.ctrlKey || event.metaKey) return;
  area.setRangeText(event.key, area.selectionStart, area.selectionEnd, "end");
  isEdited = true;
  event.preventDefault();
}

/** @param {Event} event The page's own text area sends this once it listens. */
function passInputOn(event) {
  const successor = /** @type {HTMLTextAreaElement} */ (event.target);
  removeEventListener("keydown", catchKey, { capture: true });
  root.classList.remove("loading", "without-example");
  if (isEdited) {
    successor.value = area.value;
    successor.dispatchEvent(new Event("input", { bubbles: true }));
  }
  if (!hasFocus) return;
  successor.focus();
  if (successor.value === area.value) successor.setSelectionRange(area.selectionStart, area.selectionEnd, area.selectionDirection);
  else successor.select();
}

/**
 * Has the page take over, with the text, the selection and the focus.
 * @param {() => Promise<unknown>} startPage
 */
export async function handOver(startPage) {
  await composed;
  addEventListener("keydown", catchKey, { capture: true });
  addEventListener("editor-ready", passInputOn, { capture: true, once: true });
  await startPage();
}
