// Sorts tables, and opens one recording's compressed detail at a time.
const chooser = byId("recording");
const collator = new Intl.Collator("en", { numeric: true });
let trials = [];

function sortBy(heading) {
  const body = heading.closest("table").tBodies[0];
  const isText = heading.classList.contains("text") && !body.rows[0]?.cells[heading.cellIndex].dataset.order;
  // Numbers start with the highest, which is usually the worst.
  const was = heading.getAttribute("aria-sort"), isAscending = was ? was === "descending" : isText;
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", isAscending ? "ascending" : "descending");
  const keyed = [...body.rows].map(row => {
    const cell = row.cells[heading.cellIndex];
    return { row, key: cell.dataset.order ?? (cell.title || cell.textContent) };
  });
  const compare = (a, b) => (isAscending ? 1 : -1) * (isText ? collator.compare(a, b) : a - b);
  keyed.sort((a, b) => (a.key === "") - (b.key === "") || compare(a.key, b.key) || a.row.dataset.row - b.row.dataset.row);
  body.replaceChildren(...keyed.map(({ row }) => row));
}

function showTrial(row) {
  document.querySelector("#trials-table [aria-current]")?.removeAttribute("aria-current");
  row?.setAttribute("aria-current", "true");
  viewer.show(row && trials[row.dataset.row]);
}

async function showRecording() {
  const index = chooser.value;
  const text = atob(byId(`data-${index}`).textContent), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const detail = await new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"))).json();
  if (index !== chooser.value) return;
  trials = detail.trials;
  // Escaped when the report was written, like the rest of the page.
  byId("recording-body").innerHTML = detail.html;
  byId("recording-body").dataset.index = index;
  showTrial(document.querySelector("#trials-table tbody tr"));
}

function follow(hash) {
  const index = /^#recording-(\d+)$/.exec(hash)?.[1];
  if (!byId(`data-${index}`)) return false;
  chooser.value = index;
  showRecording().then(() => byId("detail").scrollIntoView());
  return true;
}

function moveBy(step) {
  chooser.selectedIndex = (chooser.selectedIndex + step + chooser.length) % chooser.length;
  showRecording();
}

document.addEventListener("click", ({ target }) => {
  const [heading, trial, link] = ["th", "#trials-table tbody tr", "a"].map(selector => target.closest(selector));
  if (heading) sortBy(heading);
  if (link?.hash === location.hash) follow(link.hash);
  if (trial) {
    showTrial(trial);
    byId("trace").scrollIntoView({ block: "nearest" });
  }
});
addEventListener("hashchange", () => follow(location.hash));
chooser.onchange = showRecording;
byId("previous-recording").onclick = () => moveBy(-1);
byId("next-recording").onclick = () => moveBy(1);
if (chooser.length === 0) byId("detail").hidden = true;
else if (!follow(location.hash)) showRecording();
