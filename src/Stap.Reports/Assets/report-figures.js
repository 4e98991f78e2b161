// Legends that hide series, and values on hover. Hover.cs writes the data. Text enters the page only as text nodes.
(() => {
  "use strict";

  const tooltip = document.querySelector(".tooltip");
  const ring = document.createElementNS("http://www.w3.org/2000/svg", "circle");
  ring.setAttribute("class", "hover-ring");
  ring.setAttribute("r", 7);

  function enableLegend(svg) {
    for (const entry of svg.querySelectorAll(".legend-entry")) {
      const toggle = () => {
        const hide = entry.getAttribute("aria-pressed") === "true";
        entry.setAttribute("aria-pressed", !hide);
        for (const part of svg.querySelectorAll(`.series[data-series="${entry.dataset.series}"]`)) {
          part.classList.toggle("off", hide);
        }
      };
      entry.setAttribute("role", "button");
      entry.setAttribute("tabindex", 0);
      entry.setAttribute("aria-pressed", true);
      entry.addEventListener("click", toggle);
      entry.addEventListener("keydown", event => {
        if (event.key === "Enter" || event.key === " ") {
          event.preventDefault();
          toggle();
        }
      });
    }
  }

  function readSeries(svg) {
    return [...svg.querySelectorAll("[data-points]")].map(element => ({ element, ...JSON.parse(element.dataset.points) }));
  }

  function readGrid(svg) {
    const image = svg.querySelector("[data-cells]");
    if (!image) {
      return null;
    }
    const grid = JSON.parse(image.dataset.cells);
    const values = new Float32Array(Uint8Array.from(atob(grid.values), byte => byte.charCodeAt(0)).buffer);
    return { ...grid, values, rows: values.length / grid.columns, box: image.getBBox() };
  }

  function nearestPoint(allSeries, pointer, reach) {
    let nearest = null;
    for (const { element, name, fields, points } of allSeries) {
      for (const point of element.classList.contains("off") ? [] : points) {
        const distance = Math.hypot(point[0] - pointer.x, point[1] - pointer.y);
        if (distance <= reach) {
          reach = distance;
          nearest = { name, fields, x: point[0], y: point[1], texts: point.slice(2) };
        }
      }
    }
    return nearest;
  }

  function cellUnder({ box, columns, rows, across, down, values, fields }, pointer) {
    const column = Math.floor((pointer.x - box.x) / box.width * columns);
    const row = Math.floor((pointer.y - box.y) / box.height * rows);
    if (column < 0 || column >= columns || row < 0 || row >= rows) {
      return null;
    }
    const centre = ([first, last], index, count) => {
      const steps = Math.max(count - 1, 1);
      return (first * (steps - index) + last * index) / steps;
    };
    const numbers = [centre(across, column, columns), centre(down, row, rows), values[row * columns + column]];
    const format = number => Number.isInteger(number) ? number : Number(number.toPrecision(5));
    return { name: "", fields, texts: numbers.map(number => Number.isNaN(number) ? "none" : String(format(number))) };
  }

  function hideReading() {
    tooltip.hidden = true;
    ring.remove();
  }

  function showReading(reading, svg, event) {
    const name = document.createElement("strong");
    name.textContent = reading.name;
    const lines = reading.texts.map((text, i) => text && `${reading.fields[i]}: ${text}`).filter(Boolean);
    tooltip.replaceChildren(name, lines.join("\n"));
    tooltip.hidden = false;
    const left = Math.min(event.clientX + 14, document.documentElement.clientWidth - tooltip.offsetWidth - 4);
    const above = event.clientY - tooltip.offsetHeight - 14;
    tooltip.style.left = `${Math.max(left, 0)}px`;
    tooltip.style.top = `${above >= 0 ? above : event.clientY + 18}px`;
    if ("x" in reading) {
      ring.setAttribute("cx", reading.x);
      ring.setAttribute("cy", reading.y);
      svg.append(ring);
    }
  }

  function enableHover(svg) {
    let data;
    const read = event => {
      data ??= { series: readSeries(svg), grid: readGrid(svg) };
      const pointer = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
      // On a heat map, a marker must not hide the cells around it.
      const reading = nearestPoint(data.series, pointer, data.grid ? 5 : 30) ?? (data.grid && cellUnder(data.grid, pointer));
      hideReading();
      if (reading) {
        showReading(reading, svg, event);
      }
    };
    svg.addEventListener("pointermove", read);
    svg.addEventListener("pointerdown", read);
    // A finger leaves as soon as it has tapped.
    svg.addEventListener("pointerleave", event => event.pointerType === "touch" || hideReading());
  }

  addEventListener("scroll", hideReading, { passive: true });
  for (const svg of document.querySelectorAll("figure > svg")) {
    enableLegend(svg);
    enableHover(svg);
  }
})();
