// Draws every figure.plot from the JSON inside it, and then sets its data-drawn to the number of values drawn.
"use strict";
(() => {
  const HEIGHT = 250;
  const FONT = "12px system-ui, sans-serif";
  const GREY = "#566270";
  const DISTINCT = ["#0b6bb0", "#d55e00", "#009e73", "#b2569a", "#c79100", "#56b4e9", "#1c2530"];
  const RAMP = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];

  function ramp(share) {
    const at = Math.max(0, Math.min(1, share)) * (RAMP.length - 1);
    const below = Math.min(RAMP.length - 2, Math.floor(at));
    const mix = (value, i) => Math.round(value + (RAMP[below + 1][i] - value) * (at - below));
    return "#" + RAMP[below].map((value, i) => mix(value, i).toString(16).padStart(2, "0")).join("");
  }

  function figure(value, digits = 4) {
    if (value == null) return "";
    const rounded = Number(value.toPrecision(digits));
    const size = Math.abs(rounded);
    return size !== 0 && (size < 1e-4 || size >= 1e6) ? rounded.toExponential().replace("+", "") : String(rounded);
  }

  const shows = (axis, value) => value != null && (!axis.log || value > 0);

  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  // The range of an axis: its values and what it must span, with a margin.
  function extent(axis, values, margin) {
    const all = [...values, axis.from, axis.to].filter(v => shows(axis, v)).map(v => (axis.log ? Math.log(v) : v));
    const low = all.reduce((a, b) => Math.min(a, b));
    const high = all.reduce((a, b) => Math.max(a, b));
    const flat = high - low <= 1e-9 * Math.abs(high);
    const pad = flat ? (axis.log ? 0.7 : Math.abs(high) / 10 || 1) : margin * (high - low);
    return [low - pad, high + pad].map(v => (axis.log ? Math.exp(v) : v));
  }

  function evenTicks(low, high) {
    const least = (high - low) / 6;
    const step = [1, 2, 5, 10].map(each => each * 10 ** Math.floor(Math.log10(least))).find(each => each >= least);
    return [0, 1, 2, 3, 4, 5, 6].map(i => (Math.ceil(low / step) + i) * step).filter(tick => tick <= high);
  }

  // Round values on a logarithmic axis, however few or many decades it spans.
  function logTicks(u, index, low, high) {
    const decades = Math.log10(high / low);
    if (decades < 0.9) return evenTicks(low, high);
    const steps = decades > 3.5 ? [1] : decades > 2 ? [1, 3] : [1, 2, 5];
    const stride = Math.ceil(decades / 6);
    const ticks = [];
    for (let power = Math.floor(Math.log10(low)); power <= Math.log10(high); power += stride) {
      ticks.push(...steps.map(step => step * 10 ** power).filter(tick => tick >= low && tick <= high));
    }
    return ticks;
  }

  function axisOptions(axis, upright, whole) {
    const widest = (u, labels) => 16 + 7.5 * Math.max(2, ...(labels ?? []).map(label => label.length));
    return {
      label: axis.label, labelFont: FONT, labelSize: 18, font: FONT, stroke: GREY, size: upright ? widest : 28,
      grid: { stroke: "#edf0f3", width: 1 }, ticks: { stroke: "#dde2e8", width: 1, size: 4 },
      values: (u, ticks) => ticks.map(tick => (whole && Math.abs(tick - Math.round(tick)) > 1e-6 ? "" : figure(tick, 6))),
      ...(axis.log && { splits: logTicks, filter: (u, ticks) => ticks }),
    };
  }

  // A series as rows in the order of x, without what the axes cannot show.
  function rowsOf(spec, series) {
    const kept = value => (shows(spec.y, value) ? value : null);
    return series.x
      .map((x, i) => ({ x, y: kept(series.y[i]), low: kept(series.low?.[i]), high: kept(series.high?.[i]) }))
      .filter(row => shows(spec.x, row.x))
      .sort((a, b) => a.x - b.x);
  }

  // Paints inside the axes, in CSS pixels.
  function paint(u, painter) {
    if (u.svg) return painter(Svg.context(u.svg), x => u.valToPos(x, "x"), y => u.valToPos(y, "y"));
    const { ctx, bbox } = u;
    ctx.save();
    ctx.translate(bbox.left, bbox.top);
    ctx.scale(uPlot.pxRatio, uPlot.pxRatio);
    ctx.beginPath();
    ctx.rect(0, 0, bbox.width / uPlot.pxRatio, bbox.height / uPlot.pxRatio);
    ctx.clip();
    ctx.setLineDash([]);
    painter(ctx, x => u.valToPos(x, "x"), y => u.valToPos(y, "y"));
    ctx.restore();
  }

  // uPlot's own points allow one value at each x, and have no error bars.
  function paintPoints(u, series) {
    paint(u, (ctx, px, py) => {
      ctx.fillStyle = series.colour;
      for (const { x, y, low, high } of series.rows.filter(row => row.y != null)) {
        if (low != null && high != null) ctx.fillRect(px(x) - 0.75, py(high), 1.5, py(low) - py(high));
        ctx.beginPath();
        ctx.arc(px(x), py(y), series.rows.length > 100 ? 1.8 : 3.5, 0, 2 * Math.PI);
        ctx.fill();
      }
    });
  }

  function paintLabel(u, mark) {
    paint(u, (ctx, px, py) => {
      Object.assign(ctx, { fillStyle: "#fff", font: "bold " + FONT, textBaseline: "middle", textAlign: "center" });
      ctx.beginPath();
      ctx.arc(px(mark.x), py(mark.y), 8, 0, 2 * Math.PI);
      ctx.fill();
      ctx.fillStyle = "#1c2530";
      ctx.fillText(mark.label, px(mark.x), py(mark.y));
    });
  }

  function paintMark(u, mark) {
    if (mark.y != null) return paintLabel(u, mark);
    paint(u, (ctx, px) => {
      const right = px(mark.x) > u.bbox.width / uPlot.pxRatio / 2;
      Object.assign(ctx, { fillStyle: GREY, font: FONT, textBaseline: "top", textAlign: right ? "right" : "left" });
      for (let y = 0; y < HEIGHT; y += 6) ctx.fillRect(px(mark.x) - 0.5, y, 1, 3);
      ctx.fillText(mark.label, px(mark.x) + (right ? -5 : 5), 2);
    });
  }

  // Returns the painter of a heat map and its colour key.
  function heatMap(heat, values) {
    const [low, high] = extent(heat.colour, values, 0);
    const share = v => (heat.colour.log ? Math.log(v / low) / Math.log(high / low) : (v - low) / (high - low));
    const cells = u => paint(u, (ctx, px, py) => heat.values.forEach((column, i) => column.forEach((value, j) => {
      if (!shows(heat.colour, value)) return;
      const [left, top] = [px(heat.x[i]), py(heat.y[j + 1])];
      ctx.fillStyle = ramp(share(value));
      ctx.fillRect(left, top, px(heat.x[i + 1]) - left + 0.6, py(heat.y[j]) - top + 0.6);
    })));
    const strip = element("i", { style: `background: linear-gradient(90deg, ${[0, 0.25, 0.5, 0.75, 1].map(ramp)})` });
    return { cells, low, high, key: element("div", { className: "colours" }, `${heat.colour.label}: ${figure(low, 3)}`, strip, figure(high, 3)) };
  }

  const centre = (edges, i) => edges[0] + (i + 0.5) * (edges[1] - edges[0]);

  // Marching squares between the centres of the cells. A square with an empty corner has no line.
  function paintContours(u, heat) {
    paint(u, (ctx, px, py) => heat.levels.forEach((level, rank) => {
      const main = 2 * rank + 1 === heat.levels.length;
      Object.assign(ctx, { strokeStyle: main ? "#e8112d" : "#e8112dcc", lineWidth: main ? 2.5 : 1.2 });
      ctx.setLineDash(main ? [] : [3, 3]);
      ctx.beginPath();
      for (let i = 0; i + 1 < heat.field.length; i++) {
        for (let j = 0; j + 1 < heat.field[i].length; j++) {
          const corners = [[i, j], [i + 1, j], [i + 1, j + 1], [i, j + 1]].map(([a, b]) => [a, b, heat.field[a][b]]);
          if (corners.some(corner => corner[2] == null)) continue;
          corners.flatMap((from, k) => {
            const to = corners[(k + 1) % 4];
            const part = (level - from[2]) / (to[2] - from[2]);
            return from[2] < level === to[2] < level ? [] : [[0, 1].map(axis => from[axis] + part * (to[axis] - from[axis]))];
          }).forEach(([a, b], k) => ctx[k % 2 ? "lineTo" : "moveTo"](px(centre(heat.x, a)), py(centre(heat.y, b))));
        }
      }
      ctx.stroke();
    }));
  }

  // One arrow for each block of cells, unless it is weak beside the strongest.
  function paintArrows(u, heat) {
    const block = Math.ceil(heat.flowX.length / 16);
    paint(u, (ctx, px, py) => {
      const [wide, high] = [px(heat.x[1]) - px(heat.x[0]), py(heat.y[1]) - py(heat.y[0])];
      const arrows = [];
      for (let i = 0; i < heat.flowX.length; i += block) {
        for (let j = 0; j < heat.flowX[i].length; j += block) {
          const sum = flow => flow.slice(i, i + block).flatMap(column => column.slice(j, j + block)).reduce((a, b) => a + b);
          const [dx, dy] = [wide * sum(heat.flowX), high * sum(heat.flowY)];
          const [x, y] = [px(centre(heat.x, i + (block - 1) / 2)), py(centre(heat.y, j + (block - 1) / 2))];
          const filled = heat.values[i + (block >> 1)]?.[j + (block >> 1)] != null;
          arrows.push({ x, y, size: filled ? Math.hypot(dx, dy) : 0, angle: Math.atan2(dy, dx) });
        }
      }
      const most = Math.max(...arrows.map(arrow => arrow.size));
      Object.assign(ctx, { fillStyle: "#fff", strokeStyle: "#1c2530", lineWidth: 0.7 });
      for (const { x, y, size, angle } of arrows.filter(arrow => arrow.size > 0.08 * most)) {
        const half = 12 * Math.sqrt(size / most);
        ctx.beginPath();
        for (const [along, across] of [[-1, -0.1], [0.2, -0.1], [0.2, -0.4], [1, 0], [0.2, 0.4], [0.2, 0.1], [-1, 0.1]]) {
          const [cos, sin] = [half * Math.cos(angle), half * Math.sin(angle)];
          ctx.lineTo(x + along * cos - across * sin, y + along * sin + across * cos);
        }
        ctx.closePath();
        ctx.fill();
        ctx.stroke();
      }
    });
  }

  function seriesOptions({ kind, name, colour, rows }) {
    return {
      label: name, stroke: colour, width: kind === "line" ? 2 : 1.25, value: (u, v) => figure(v),
      points: { show: kind === "line" && rows.length === 1, fill: colour },
      ...(kind === "guide" && { dash: [5, 4] }),
      ...(kind === "points" && { paths: () => null }),
      ...(kind === "bars" && { paths: uPlot.paths.bars({ size: [0.8, 60] }), fill: colour + "88" }),
    };
  }

  // The same picture in lines and text, at a size for a column of a paper.
  function asSvg(spec, [xRange, yRange], heat, overlay) {
    const [left, top, width, height] = [70, 10, 400, HEIGHT];
    const named = spec.series.length > 1 ? spec.series : [];
    const svg = Svg.sheet(left + width + (heat || named.length ? 130 : 20), top + height + 45);
    const inner = Svg.add(svg, "svg", { x: left, y: top, width, height });
    const share = (axis, [low, high], v) => (axis.log ? Math.log(v / low) / Math.log(high / low) : (v - low) / (high - low));
    const valToPos = (v, axis) => (axis === "x" ? width * share(spec.x, xRange, v) : height * (1 - share(spec.y, yRange, v)));
    const u = { svg: inner, valToPos, bbox: { width: width * uPlot.pxRatio }, series: [0, ...spec.series].map(() => ({ show: true })) };
    const through = (rows, key) => rows.map(row => valToPos(row.x, "x") + "," + valToPos(row[key], "y")).join(" ");
    heat?.cells(u);
    for (const { kind, colour, rows: all } of spec.series) {
      const rows = all.filter(row => row.y != null);
      const band = kind === "line" ? rows.filter(row => row.low != null && row.high != null) : [];
      Svg.add(inner, "polygon", { points: through(band, "high") + " " + through(band.reverse(), "low"), fill: colour, opacity: 0.2 });
      if (kind === "bars") {
        rows.forEach(row => Svg.add(inner, "polyline", { points: through([{ ...row, y: 0 }, row], "y"), stroke: colour, "stroke-width": (0.7 * width) / all.length }));
      } else if (kind !== "points") {
        Svg.add(inner, "polyline", { points: through(rows, "y"), fill: "none", stroke: colour, "stroke-width": 2, "stroke-dasharray": kind === "guide" ? "5 4" : "none" });
      }
    }
    overlay(u);
    Svg.add(svg, "rect", { x: left, y: top, width, height, fill: "none", stroke: GREY });
    const ticks = (axis, [low, high]) => (axis.log ? logTicks(null, 0, low, high) : evenTicks(low, high));
    for (const tick of ticks(spec.x, xRange)) {
      Svg.add(svg, "path", { d: "M" + (left + valToPos(tick, "x")) + " " + (top + height) + "v4", stroke: GREY });
      Svg.add(svg, "text", { x: left + valToPos(tick, "x"), y: top + height + 17, "text-anchor": "middle" }, figure(tick, 6));
    }
    for (const tick of ticks(spec.y, yRange)) {
      Svg.add(svg, "path", { d: "M" + left + " " + (top + valToPos(tick, "y")) + "h-4", stroke: GREY });
      Svg.add(svg, "text", { x: left - 7, y: top + valToPos(tick, "y") + 4, "text-anchor": "end" }, figure(tick, 6));
    }
    Svg.add(svg, "text", { x: left + width / 2, y: top + height + 38, "text-anchor": "middle" }, spec.x.label);
    Svg.add(svg, "text", { transform: "translate(14 " + (top + height / 2) + ") rotate(-90)", "text-anchor": "middle" }, spec.y.label);
    const level = k => ({ colour: ramp(k / 4), name: figure(spec.heat.colour.log ? heat.low * (heat.high / heat.low) ** (k / 4) : heat.low + (k * (heat.high - heat.low)) / 4, 2) });
    (heat ? [{ colour: "none", name: spec.heat.colour.label }, ...[4, 3, 2, 1, 0].map(level)] : named).forEach(({ colour, name }, k) => {
      Svg.add(svg, "rect", { x: left + width + 8, y: top + 18 * k, width: 12, height: 12, fill: colour });
      Svg.add(svg, "text", { x: left + width + (colour === "none" ? 8 : 25), y: top + 18 * k + 10 }, name);
    });
    return svg;
  }

  function draw(host, spec) {
    const coloured = spec.series.filter(series => series.kind !== "guide");
    for (const series of spec.series) {
      const rank = coloured.indexOf(series);
      const graded = () => ramp((0.85 * rank) / Math.max(1, coloured.length - 1));
      series.colour = rank < 0 ? GREY : spec.graded ? graded() : DISTINCT[rank % DISTINCT.length];
      series.rows = rowsOf(spec, series);
    }
    const rows = spec.series.flatMap(series => series.rows).filter(row => row.y != null);
    const cellValues = spec.heat?.values.flat().filter(value => shows(spec.heat.colour, value)) ?? [];
    if (rows.length + cellValues.length === 0) {
      host.append(element("p", { className: "empty" }, "The data give nothing to plot here."));
      return 0;
    }
    const heat = cellValues.length > 0 ? heatMap(spec.heat, cellValues) : null;
    const barred = spec.series.filter(series => series.kind === "bars");
    const barMargin = Math.max(0.02, ...barred.map(series => 0.5 / Math.max(1, series.rows.length - 1)));
    const xs = [...rows.map(row => row.x), ...(spec.heat?.x ?? [])];
    const ys = [...rows.flatMap(row => [row.y, row.low, row.high]), ...(spec.heat?.y ?? []), barred.length ? 0 : null];
    const xRange = extent(spec.x, xs, heat ? 0 : barMargin);
    const yRange = extent(spec.y, ys, heat ? 0 : 0.05);

    const table = (series, column) => [series.rows.map(row => row.x), series.rows.map(row => row[column])];
    const tables = [[xRange], ...spec.series.map(series => table(series, "y"))];
    const options = [{ label: spec.x.label, value: (u, v) => figure(v) }, ...spec.series.map(seriesOptions)];
    const bands = [];
    for (const series of spec.series.filter(each => each.kind === "line" && each.low)) {
      bands.push({ series: [options.length, options.length + 1], fill: series.colour + "30" });
      for (const edge of ["high", "low"]) {
        tables.push(table(series, edge));
        options.push({ stroke: "transparent", points: { show: false } });
      }
    }

    const overlay = u => {
      if (spec.heat?.field) paintContours(u, spec.heat);
      if (spec.heat?.flowX) paintArrows(u, spec.heat);
      spec.series.forEach((series, i) => series.kind === "points" && u.series[i + 1].show && paintPoints(u, series));
      spec.marks.filter(mark => shows(spec.x, mark.x)).forEach(mark => paintMark(u, mark));
    };
    const plot = new uPlot({
      width: host.clientWidth || 300, height: HEIGHT, padding: [10, 14, 0, 0], series: options, bands,
      scales: {
        x: { time: false, distr: spec.x.log ? 3 : 1, range: (u, low, high) => [low, high] },
        y: { distr: spec.y.log ? 3 : 1, range: () => yRange },
      },
      axes: [axisOptions(spec.x, false, xs.every(Number.isInteger)), axisOptions(spec.y, true, false)],
      legend: { show: spec.series.length > 1, live: false, markers: { width: 0, fill: (u, i) => spec.series[i - 1]?.colour } },
      cursor: { points: { show: false } },
      hooks: { drawAxes: heat ? [heat.cells] : [], draw: [overlay] },
    }, tables.length > 1 ? uPlot.join(tables) : tables[0], host);
    // The edges of a band are series to uPlot, but not to the reader.
    [...host.querySelectorAll(".u-series")].slice(spec.series.length).forEach(entry => entry.remove());
    if (heat) host.append(heat.key);
    Svg.offer(host.parentNode, () => asSvg(spec, [xRange, yRange], heat, overlay));
    new ResizeObserver(() => {
      if (host.clientWidth && plot.width !== host.clientWidth) plot.setSize({ width: host.clientWidth, height: HEIGHT });
    }).observe(host);
    return rows.length + cellValues.length;
  }

  for (const plot of document.querySelectorAll("figure.plot")) {
    // Each in a task of its own, so that one that fails leaves the others.
    queueMicrotask(() => {
      plot.dataset.drawn = draw(plot.querySelector("div"), JSON.parse(plot.querySelector("script").textContent));
    });
  }
})();
