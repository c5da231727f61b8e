// One trial's trace and scanpath, with zooming and panning.
const byId = id => document.getElementById(id);

const viewer = (() => {
  // In the order of EventType.
  const TYPES = ["fixation", "saccade", "microsaccade", "pso", "pursuit", "blink", "loss"];
  const [LEFT, RIGHT, STRIP, AXIS, GAP, MIN_SPAN_MS] = [58, 16, 16, 40, 12, 10];
  const [INK, MUTED, FAINT] = ["#22262b", "#5f6770", "#eef0f2"];
  const style = getComputedStyle(document.documentElement);
  const colors = Object.fromEntries(TYPES.map(type => [type, style.getPropertyValue(`--${type}`)]));
  const label = type => type === "pso" ? "PSO" : type;
  const round = (value, digits = 3) => String(+value.toFixed(digits));
  const canvas = byId("trace");
  let trial, from, to, chosen, dragX = null;

  // The first number is the scale; the others are steps from the last value, or null for none.
  function unpack(steps) {
    let value = 0;
    return Float64Array.from(steps.slice(1), step => step === null ? NaN : (value += step) / steps[0]);
  }

  function firstWhere(items, test) {
    let [low, high] = [0, items.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (test(items[middle])) high = middle; else low = middle + 1;
    }
    return low;
  }

  function ticks(min, max, count) {
    const rough = (max - min) / count, power = 10 ** Math.floor(Math.log10(rough));
    const step = power * [1, 2, 5, 10].find(multiple => multiple * power >= 0.8 * rough);
    const first = Math.ceil(min / step);
    return Array.from({ length: Math.floor(max / step) - first + 1 }, (_, i) => (first + i) * step);
  }

  function cleared(target) {
    target.width = target.clientWidth * devicePixelRatio;
    target.height = target.clientHeight * devicePixelRatio;
    const pen = target.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = `12px ${getComputedStyle(target).fontFamily}`;
    pen.textBaseline = "middle";
    pen.lineJoin = "round";
    return pen;
  }

  function write(pen, text, x, y, align, color = MUTED) {
    pen.fillStyle = color;
    pen.textAlign = align;
    pen.fillText(text, x, y);
  }

  const plotWidth = () => canvas.clientWidth - LEFT - RIGHT;
  const xOf = ms => LEFT + plotWidth() * (ms - from) / (to - from);
  const msAt = x => from + (to - from) * (x - LEFT) / plotWidth();

  function shade(pen, events, top, height, opacity) {
    const width = plotWidth();
    for (const event of events) {
      const [left, right] = [event.onset, event.offset].map(ms => LEFT + width * Math.min(1, Math.max(0, (ms - from) / (to - from))));
      pen.globalAlpha = opacity(event);
      pen.fillStyle = colors[event.type];
      pen.fillRect(left, top, right - left, height);
    }
    pen.globalAlpha = 1;
  }

  function drawPanel(pen, events, name, values, top, height, leastSpan) {
    const { time } = trial, width = plotWidth();
    const start = Math.max(0, firstWhere(time, ms => ms >= from) - 1), end = Math.min(time.length, firstWhere(time, ms => ms > to) + 1);
    let [min, max] = values === trial.speed ? [0, leastSpan] : [Infinity, -Infinity];
    for (let i = start; i < end; i++) {
      if (values[i] < min) min = values[i];
      if (values[i] > max) max = values[i];
    }
    const middle = min <= max ? (min + max) / 2 : 0, half = 0.56 * Math.max(leastSpan, max - min);
    const yOf = value => top + height * (middle + half - value) / (2 * half);
    for (const tick of ticks(middle - half, middle + half, 4)) {
      write(pen, round(tick), LEFT - 6, yOf(tick), "right");
      pen.fillStyle = FAINT;
      pen.fillRect(LEFT, Math.round(yOf(tick)), width, 1);
    }
    shade(pen, events, top, height, event => (event.type === "fixation" ? 0.16 : 0.4) + (event === chosen ? 0.2 : 0));
    pen.save();
    pen.translate(8, top + height / 2);
    pen.rotate(-Math.PI / 2);
    write(pen, name, 0, 0, "center", INK);
    pen.restore();

    pen.save();
    pen.beginPath();
    pen.rect(LEFT, top, width, height);
    pen.clip();
    pen.fillStyle = pen.strokeStyle = INK;
    const xAt = i => LEFT + width * (time[i] - from) / (to - from);
    if (end - start > 8 * width) {
      // A stroke through this many points is slow, so each column of pixels gets its range.
      for (let i = start; i < end;) {
        const column = Math.floor(xAt(i));
        let [low, high] = [Infinity, -Infinity];
        for (; i < end && xAt(i) < column + 1; i++) {
          if (values[i] < low) low = values[i];
          if (values[i] > high) high = values[i];
        }
        if (low <= high) pen.fillRect(column, yOf(high), 1, Math.max(1, yOf(low) - yOf(high)));
      }
    } else {
      pen.beginPath();
      for (let i = start; i < end; i++) {
        if (Number.isNaN(values[i])) continue;
        const [x, y] = [xAt(i), yOf(values[i])], isFirst = i === start || Number.isNaN(values[i - 1]);
        if (isFirst) pen.moveTo(x, y); else pen.lineTo(x, y);
        if (end - start < width / 5) pen.fillRect(x - 1.5, y - 1.5, 3, 3);
        else if (isFirst) pen.fillRect(x - 0.5, y - 0.5, 1, 1);
      }
      pen.stroke();
    }
    pen.restore();
  }

  function drawScanpath(events) {
    const pen = cleared(byId("scanpath")), { clientWidth, clientHeight } = pen.canvas, [left, right, bottom, top, aspect] = trial.field;
    const width = Math.min(clientWidth, clientHeight * aspect) - 1, height = width / aspect;
    const fixations = events.filter(event => event.x !== null);
    const place = event => [width * (event.x - left) / (right - left), height * (event.y - top) / (bottom - top)];
    pen.strokeStyle = MUTED;
    pen.strokeRect(0.5, 0.5, width, height);
    pen.beginPath();
    if (fixations.length <= 300) fixations.forEach(event => pen.lineTo(...place(event)));
    pen.stroke();
    for (const event of fixations.includes(chosen) ? [...fixations, chosen] : fixations) {
      pen.beginPath();
      pen.arc(...place(event), fixations.length > 300 ? 1.5 : Math.min(14, 0.28 * Math.sqrt(event.duration)), 0, 2 * Math.PI);
      pen.fillStyle = event === chosen ? INK : colors.fixation;
      pen.fill();
      if (fixations.length <= 300) pen.stroke();
    }
  }

  function describe(event) {
    const lines = [label(event.type), `${round(event.onset)} to ${round(event.offset)} ms`, `lasts ${round(event.duration)} ms`];
    if (event.x !== null) lines.push(`at ${event.x}, ${event.y} ${trial.unit}`);
    if (event.amplitude !== null) lines.push(`amplitude ${event.amplitude}°`);
    if (event.peak !== null) lines.push(`peak velocity ${event.peak}°/s`);
    return lines.join("\n");
  }

  function draw() {
    const pen = cleared(canvas), bottom = canvas.clientHeight - AXIS;
    const events = trial.events.slice(firstWhere(trial.events, event => event.offset > from), firstWhere(trial.events, event => event.onset >= to));
    shade(pen, events, 0, STRIP, () => 1);
    if (trial.time.length > 0) {
      const height = (bottom - STRIP) / 3;
      [["Horizontal (°)", trial.x, 0.5], ["Vertical (°)", trial.y, 0.5], ["Speed (°/s)", trial.speed, 20]]
        .forEach(([name, values, leastSpan], i) => drawPanel(pen, events, name, values, STRIP + i * height + GAP, height - GAP, leastSpan));
    }
    pen.fillStyle = MUTED;
    pen.fillRect(LEFT, bottom, plotWidth(), 1);
    const [msPerUnit, unit] = to - from > 3000 ? [1000, "s"] : [1, "ms"];
    for (const tick of ticks(from, to, Math.max(2, plotWidth() / 100))) {
      pen.fillRect(Math.round(xOf(tick)), bottom, 1, 5);
      write(pen, round(tick / msPerUnit), xOf(tick), bottom + 14, "center");
    }
    write(pen, `Time in the recording (${unit})`, LEFT + plotWidth() / 2, bottom + 32, "center", INK);
    drawScanpath(events);
    byId("event").textContent = chosen ? describe(chosen) : "";
    const isWhole = from <= trial.start && to >= trial.end;
    byId("command").textContent = `${trial.command}${isWhole ? "" : ` --from-ms ${Math.floor(from)} --to-ms ${Math.ceil(to)}`} -o figure.png`;
  }

  function view(start, span) {
    span = Math.min(Math.max(span, MIN_SPAN_MS), trial.end - trial.start);
    from = Math.max(trial.start, Math.min(start, trial.end - span));
    to = from + span;
    draw();
  }

  function zoom(factor, aroundMs = (from + to) / 2) {
    factor = Math.max(factor, MIN_SPAN_MS / (to - from));
    view(aroundMs - (aroundMs - from) * factor, (to - from) * factor);
  }

  function step(direction) {
    const { events } = trial;
    if (events.length === 0) return;
    const index = chosen ? events.indexOf(chosen) + direction : firstWhere(events, event => event.offset > from);
    chosen = events[Math.max(0, Math.min(index, events.length - 1))];
    const span = Math.max(300, 1.6 * chosen.duration);
    view(chosen.onset + (chosen.duration - span) / 2, span);
  }

  function note() {
    const hasMovements = trial.events.some(event => event.type !== "loss" && event.type !== "blink");
    return [
      trial.cut && (trial.events.length === 0 ? "To keep the report small, this trial's events and trace are left out." : "To keep the report small, only the start of this trial is here."),
      !trial.cut && !hasMovements && "This trial has no events.",
      !trial.cut && trial.time.length === 0 && "It has no trace to draw.",
      trial.thinned && trial.time.length > 0 && "The trace is thinned to its peaks, so it lacks samples when you zoom in; the events' times are exact.",
    ].filter(Boolean).join(" ");
  }

  function show(packed) {
    byId("viewer").hidden = !packed;
    trial = null;
    if (!packed) return;
    const events = packed.events.map(([type, onset, duration, x, y, amplitude, peak]) => ({ type: TYPES[type], onset, offset: onset + duration, duration, x, y, amplitude, peak }));
    const start = packed.span[0] ?? 0, end = Math.max(packed.span[1] ?? events.at(-1)?.offset ?? 0, start + MIN_SPAN_MS);
    trial = { ...packed, events, start, end, time: unpack(packed.time), x: unpack(packed.x), y: unpack(packed.y), speed: unpack(packed.speed) };
    chosen = null;
    canvas.style.height = trial.time.length > 0 ? "" : `${STRIP + AXIS + GAP}px`;
    byId("trial-name").textContent = trial.name;
    byId("trace-note").textContent = note();
    byId("key").replaceChildren(...TYPES.filter(type => events.some(event => event.type === type)).map(type => {
      const [item, swatch] = [document.createElement("span"), document.createElement("i")];
      swatch.style.background = colors[type];
      item.append(swatch, label(type));
      return item;
    }));
    view(start, Infinity);
  }

  canvas.addEventListener("wheel", event => {
    const isSideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
    // With nothing left to zoom out, the wheel scrolls the page.
    if (!isSideways && event.deltaY > 0 && from <= trial.start && to >= trial.end) return;
    event.preventDefault();
    if (isSideways) view(msAt(LEFT + event.deltaX), to - from);
    else zoom(Math.exp(Math.max(-120, Math.min(120, event.deltaY)) / 400), msAt(event.offsetX));
  }, { passive: false });
  canvas.addEventListener("pointerdown", event => {
    dragX = event.offsetX;
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("lostpointercapture", () => dragX = null);
  canvas.addEventListener("pointermove", event => {
    if (dragX !== null) {
      view(msAt(LEFT + dragX - event.offsetX), to - from);
      dragX = event.offsetX;
      return;
    }
    const ms = msAt(event.offsetX), pointed = trial.events[firstWhere(trial.events, e => e.offset > ms)];
    if (pointed?.onset <= ms && pointed !== chosen) {
      chosen = pointed;
      draw();
    }
  });
  canvas.addEventListener("keydown", event => {
    const pan = share => view(from + share * (to - from), to - from);
    const action = { ArrowLeft: () => pan(-0.2), ArrowRight: () => pan(0.2), "+": () => zoom(0.5), "=": () => zoom(0.5), "-": () => zoom(2) }[event.key];
    if (!action || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    action();
  });
  byId("zoom-in").onclick = () => zoom(0.5);
  byId("zoom-out").onclick = () => zoom(2);
  byId("zoom-all").onclick = () => view(trial.start, Infinity);
  byId("previous-event").onclick = () => step(-1);
  byId("next-event").onclick = () => step(1);
  addEventListener("resize", () => trial && draw());
  return { show };
})();
