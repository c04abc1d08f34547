const section = document.getElementById("families");
const box = section.querySelector("input");
const families = Array.from(section.querySelectorAll("details"), (element) => {
  const list = element.querySelector("pre");
  return { element, list, lines: list.textContent.split("\n") };
});

// A line holds the number of its cluster, its size, and then its description.
function matches(line, terms) {
  const [number, , ...words] = line.trim().toLowerCase().split(/,?\s+/);
  return terms.every((term) =>
    /^\d+$/.test(term)
      ? number === term || words.includes(term)
      : words.some((word) => word.includes(term)),
  );
}

box.addEventListener("input", () => {
  const terms = box.value.toLowerCase().split(/[\s,]+/).filter(Boolean);
  let found = 0;
  for (const { element, list, lines } of families) {
    const shown = terms.length ? lines.filter((line) => matches(line, terms)) : lines;
    found += shown.length;
    element.hidden = !shown.length;
    element.open = terms.length ? !element.hidden : false;
    list.textContent = shown.join("\n");
  }
  section.querySelector("output").textContent = terms.length ? `${found} found` : "";
});
