// Everything from the first table on can be shown a row or a paragraph at a time.
const pieces = [...document.querySelectorAll("main > :not(table), main thead, main tbody tr")];
const start = pieces.findIndex((piece) => piece.tagName === "THEAD") + 1;
let shown = null;
function show(count) {
  shown = count === null ? null : Math.min(Math.max(count, start), pieces.length);
  pieces.forEach((piece, index) => piece.classList.toggle("later", shown !== null && index >= shown));
  if (shown !== null) pieces[shown - 1].scrollIntoView({ block: "nearest" });
}
if (start > 0) {
  document.querySelector("nav").hidden = false;
  document.querySelector("nav button").onclick = (event) => { event.target.blur(); show(start); };
  document.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if ([" ", "Enter", "ArrowRight"].includes(event.key)) show(shown === null ? start : shown + 1);
    else if (["b", "ArrowLeft", "Backspace"].includes(event.key) && shown !== null) show(shown - 1);
    else if (event.key === "s") show(start);
    else if (["r", "q", "Escape"].includes(event.key)) show(null);
    else return;
    event.preventDefault();
  });
  if (location.hash === "#step") show(start);
}
