/* global document */
// Finding and tracing in the graph. The page is complete without it.
const drawing = document.getElementById("drawing");
const details = document.getElementById("details");
const nodes = [...drawing.querySelectorAll(".node")];
const edges = [...drawing.querySelectorAll(".edge")];

/** Dims all but these packages and the arrows between them, and brings one into view. */
function spotlight(chosen, traced) {
	const ids = new Set(chosen.map(({ id }) => id));
	for (const node of nodes) node.classList.toggle("dim", !ids.has(node.id));
	for (const { classList, dataset } of edges) {
		classList.toggle("dim", !ids.has(dataset.from) || !ids.has(dataset.to));
		classList.toggle("direct", dataset.from === traced?.id || dataset.to === traced?.id);
	}
	details.textContent = traced?.querySelector("title").textContent ?? "";
	if (chosen !== nodes) (traced ?? chosen[0])?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

function follow(id, tail, head) {
	const reached = new Set([id]);
	for (const next of reached) for (const { dataset } of edges) if (dataset[tail] === next) reached.add(dataset[head]);
	return reached;
}

/** Shows what a package needs and what needs it, however far away. */
function trace(node) {
	if (!node) return spotlight(nodes);
	const related = new Set([...follow(node.id, "from", "to"), ...follow(node.id, "to", "from")]);
	spotlight(
		nodes.filter(({ id }) => related.has(id)),
		node,
	);
}

drawing.addEventListener("click", ({ target }) => trace(target.closest(".node")));
drawing.addEventListener("keydown", ({ key, target }) => {
	if (key === "Enter" || key === "Escape") trace(key === "Enter" ? target.closest(".node") : null);
});

document.getElementById("find").addEventListener("input", ({ target }) => {
	const wanted = target.value.trim().toLowerCase();
	spotlight(wanted === "" ? nodes : nodes.filter(({ dataset }) => dataset.name.toLowerCase().includes(wanted)));
});
for (const key of document.querySelectorAll(".key")) {
	key.addEventListener("click", () => spotlight(nodes.filter(({ dataset }) => dataset.status === key.value)));
}
