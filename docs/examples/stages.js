// Draws a bar for each activity as the scheme places it. Add ?server=URL to the page's address for another server.
const server = new URLSearchParams(location.search).get('server') ?? 'http://localhost:5081';
const bars = document.getElementById('bars');
const status = document.getElementById('status');

// The answer is one JSON object to a line, and a chunk may end anywhere.
async function* events(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (rest + chunk.value).split('\n');
    rest = lines.pop();
    yield* lines.map((line) => JSON.parse(line));
  }
  if (rest) yield JSON.parse(rest);
}

// The scheme works backwards from the end, so the first stage's time is the whole width. JSON leaves out a zero.
function draw({ activityId, start = 0, finish = 0 }, width) {
  const bar = document.createElement('div');
  bar.textContent = activityId;
  bar.style.marginLeft = `${100 * start / width}%`;
  bar.style.width = `${100 * (finish - start) / width}%`;
  bars.prepend(bar);
}

try {
  const project = await (await fetch('warehouse.json')).json();
  const response = await fetch(new URL('/v1/solve', server), {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ project, options: { method: 'METHOD_RULES' } }),
  });
  let width;
  for await (const { stage, result, message } of events(response)) {
    width ??= stage?.time;
    stage?.choices?.forEach((choice) => draw(choice, width));
    if (result || message) status.textContent = result?.status ?? message;
  }
} catch {
  status.textContent = `No answer. Start the server with --allow-origin ${location.origin}`;
}
