// Moves through the frames of a replay. Each is a list of pieces of HTML, which are laid out already.

/** @type {{ pieces: string[], frames: number[][] }} */
const record = JSON.parse(part("record").textContent ?? "");
const last = record.frames.length - 1;
const slider = /** @type {HTMLInputElement} */ (part("slider"));
let step = 0;
/** @type {string | undefined} The pane that fills the page. */
let large;

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
function part(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {number} wanted */
function show(wanted) {
  step = Math.max(0, Math.min(last, wanted));
  part("slide").innerHTML = record.frames[step].map(piece => record.pieces[piece]).join("");
  if (large) document.getElementById(large)?.classList.add("large");
  part("spoken").textContent = part("sentence").textContent;
  slider.value = String(step);
  part("count").textContent = `step ${step} of ${last}`;
}

slider.max = String(last);
slider.oninput = () => show(Number(slider.value));
part("back").onclick = () => show(step - 1);
part("next").onclick = () => show(step + 1);
part("slide").onclick = event => {
  const pane = /** @type {Element} */ (event.target).closest("section")?.id;
  large = pane === large ? undefined : pane;
  show(step);
};
onkeydown = event => {
  const wanted = { ArrowLeft: step - 1, ArrowUp: step - 1, PageUp: step - 1, Home: 0,
    ArrowRight: step + 1, ArrowDown: step + 1, PageDown: step + 1, End: last }[event.key];
  if (wanted === undefined || event.altKey) return;
  event.preventDefault();
  show(wanted);
};
show(Number(location.hash.slice(1)) | 0);
