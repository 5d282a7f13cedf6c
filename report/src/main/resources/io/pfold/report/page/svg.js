// Gives each figure a link that saves it as SVG.
"use strict";
const Svg = (() => {
  const SPACE = "http://www.w3.org/2000/svg";

  function add(parent, tag, attributes, text = "") {
    const made = parent.appendChild(document.createElementNS(SPACE, tag));
    Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
    made.textContent = text;
    return made;
  }

  const sheet = (width, height) => add(document.createDocumentFragment(), "svg",
    { viewBox: `0 0 ${width} ${height}`, width, height, "font-family": "sans-serif", "font-size": 12 });

  // As much of a canvas context as the report's painters use.
  function context(parent) {
    let [path, dashes] = ["", []];
    return {
      beginPath() { path = ""; },
      moveTo(x, y) { path += `M${x} ${y}`; },
      lineTo(x, y) { path += `${path ? "L" : "M"}${x} ${y}`; },
      closePath() { path += "Z"; },
      arc(x, y, r) { path += `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`; },
      setLineDash(given) { dashes = given; },
      fill() { add(parent, "path", { d: path, fill: this.fillStyle }); },
      stroke() {
        add(parent, "path", { d: path, fill: "none", stroke: this.strokeStyle, "stroke-width": this.lineWidth, "stroke-dasharray": dashes.join(" ") || "none" });
      },
      fillRect(x, y, width, height) {
        add(parent, "rect", { x, y: Math.min(y, y + height), width, height: Math.abs(height), fill: this.fillStyle });
      },
      fillText(text, x, y) {
        const anchor = { left: "start", center: "middle", right: "end" }[this.textAlign];
        add(parent, "text", { x, y, dy: this.textBaseline === "top" ? "0.9em" : "0.35em", fill: this.fillStyle, "text-anchor": anchor }, text);
      },
    };
  }

  function ofBars(figure) {
    const cells = [...figure.querySelector(".bars").children];
    const svg = sheet(640, (20 * cells.length) / 3);
    for (let row = 0; 3 * row < cells.length; row++) {
      const length = 2.6 * parseFloat(cells[3 * row + 1].firstChild.style.width);
      add(svg, "text", { x: 310, y: 20 * row + 14, "text-anchor": "end" }, cells[3 * row].textContent);
      add(svg, "rect", { x: 320, y: 20 * row + 3, width: length, height: 14, fill: "#0b6bb0" });
      add(svg, "text", { x: 326 + length, y: 20 * row + 14 }, cells[3 * row + 2].textContent);
    }
    return svg;
  }

  // The page's styles do not travel with a drawing, so they are copied into it.
  function ofDrawing(drawing) {
    const copy = drawing.cloneNode(true);
    const names = ["fill", "stroke", "stroke-width", "marker-end", "text-anchor", "dominant-baseline", "font-size", "font-weight", "font-family", "paint-order"];
    const copies = copy.querySelectorAll("*");
    drawing.querySelectorAll("*").forEach((part, k) =>
      names.forEach(name => copies[k].setAttribute(name, getComputedStyle(part).getPropertyValue(name))));
    return copy;
  }

  function offer(figure, make) {
    const link = Object.assign(document.createElement("a"), { className: "save", textContent: "Save as SVG", href: "#" });
    link.download = (figure.querySelector("h3")?.textContent ?? "network").replace(/[^\p{L}\d]+/gu, "-") + ".svg";
    link.onclick = () => { link.href = "data:image/svg+xml," + encodeURIComponent(new XMLSerializer().serializeToString(make())); };
    figure.append(link);
  }

  for (const figure of document.querySelectorAll("figure:not(.plot)")) {
    offer(figure, () => (figure.querySelector(".bars") ? ofBars(figure) : ofDrawing(figure.querySelector("svg"))));
  }
  return { add, sheet, context, offer };
})();
