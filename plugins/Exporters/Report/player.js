"use strict";
// Steps through the frames in #frames. Users' text goes only into canvases and textContent.
const data = JSON.parse(document.getElementById("frames").textContent);
const element = (id) => document.getElementById(id);
const slider = element("position");
const MARGIN = 18;
const REACH = 12;
const UNMATCHED = -1;
const panels = data.cameras.map(panelOf);
let timer = null;
let hovered = null;

// One area for all frames, so that movement shows.
function panelOf(name, view) {
  const columns = data.cameras.length === 2 || data.cameras.length === 4 ? 2 : 3;
  const canvas = document.createElement("canvas");
  canvas.width = Math.floor(980 / columns);
  canvas.height = Math.floor(0.75 * canvas.width);
  element("views").append(canvas);
  const points = data.frames.flatMap((frame) => frame.views[view].flatMap((object) => object.points));
  const [left, right] = extent(points.map((point) => point[0]));
  const [top, bottom] = extent(points.map((point) => point[1]));
  const scale = Math.min((canvas.width - 2 * MARGIN) / (right - left), (canvas.height - 4 * MARGIN) / (bottom - top));
  const place = ([x, y]) => [
    canvas.width / 2 + scale * (x - (left + right) / 2),
    canvas.height / 2 + MARGIN + scale * (y - (top + bottom) / 2),
  ];
  canvas.onmousemove = (event) => hover(view, event);
  return { name, canvas, place };
}

function extent(values) {
  const low = values.reduce((a, b) => Math.min(a, b), Infinity);
  return [low, values.reduce((a, b) => Math.max(a, b), low + 1)];
}

function pointsIn(view) {
  return data.frames[slider.value].views[view].flatMap((object) => object.points.map((point) => ({ object, point })));
}

function isLinked(point) {
  return hovered !== null && (point === hovered || (point[2] !== UNMATCHED && point[2] === hovered[2]));
}

function hover(view, event) {
  const { canvas, place } = panels[view];
  const zoom = canvas.width / canvas.clientWidth;
  let nearest = REACH;
  hovered = null;
  for (const { point } of pointsIn(view)) {
    const [x, y] = place(point);
    const distance = Math.hypot(x - zoom * event.offsetX, y - zoom * event.offsetY);
    if (distance < nearest) {
      nearest = distance;
      hovered = point;
    }
  }
  draw();
}

function circle(context, [x, y], radius, colour, isFilled) {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.fillStyle = colour;
  context.strokeStyle = colour;
  if (isFilled) context.fill();
  else context.stroke();
}

function drawObject(context, place, object) {
  for (const point of object.points) {
    if (point[2] === UNMATCHED) circle(context, place(point), 1, "#aaa", true);
    else circle(context, place(point), 2, object.colour, point[3] >= data.sure);
  }
  if (object.points.length < 2) return;
  const [x, y] = place(object.points.reduce((a, b) => (b[1] < a[1] ? b : a)));
  context.fillStyle = object.colour;
  context.textAlign = "center";
  context.fillText(object.label, x, y - 7);
}

function draw() {
  const frame = data.frames[slider.value];
  const linked = [];
  panels.forEach(({ name, canvas, place }, view) => {
    const context = canvas.getContext("2d");
    context.reset();
    context.font = "12px sans-serif";
    context.fillText(`camera ${name}`, 6, 15);
    frame.views[view].forEach((object) => drawObject(context, place, object));
    for (const { object, point } of pointsIn(view).filter((own) => isLinked(own.point))) {
      circle(context, place(point), 7, "#000", false);
      linked.push(`camera ${name}: object ${object.id}, point ${point[4]}`);
    }
  });
  const shown = data.frames.length < data.total ? ` (${data.frames.length} of ${data.total} frames are here)` : "";
  element("number").textContent = `frame ${frame.number}${shown}`;
  element("hovered").textContent = describe(linked);
}

function describe(linked) {
  if (hovered === null) return "Point at a landmark to see its partner. Filled: sure; hollow: unsure; grey: unmatched.";
  return `${linked.join(" ↔ ")}; ${hovered[2] === UNMATCHED ? "unmatched" : `confidence ${hovered[3]}`}`;
}

function step(frames) {
  slider.value = (Number(slider.value) + frames + data.frames.length) % data.frames.length;
  hovered = null;
  draw();
}

function togglePlaying() {
  clearInterval(timer);
  timer = timer === null ? setInterval(() => step(1), 120) : null;
  element("play").textContent = timer === null ? "Play" : "Pause";
}

slider.max = data.frames.length - 1;
slider.oninput = () => step(0);
element("back").onclick = () => step(-1);
element("next").onclick = () => step(1);
element("play").onclick = togglePlaying;
draw();
