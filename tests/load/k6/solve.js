// Streams solves through gRPC, and fails unless each ends with a schedule or a refusal that says when to retry.
//
//   k6 run tests/load/k6/solve.js [--vus 16] [--duration 30s] [-e HOST=127.0.0.1:5080] [-e REQUEST=search] [-e KEY=...]
import { check, sleep } from 'k6';
import { Counter } from 'k6/metrics';
import grpc from 'k6/net/grpc';

export const options = {
  vus: 16,
  duration: '10s',
  thresholds: { checks: ['rate==1'], solved: ['count>0'] },
};

const { HOST = '127.0.0.1:5080', REQUEST = 'rule', KEY } = __ENV;
const request = JSON.parse(open(`../ghz/${REQUEST}-request.json`));
const metadata = KEY ? { authorization: `Bearer ${KEY}` } : {};
const client = new grpc.Client();
const solved = new Counter('solved');
const refused = new Counter('refused');

function solve() {
  return new Promise((resolve) => {
    const stream = new grpc.Stream(client, 'mmrcps.v1.SchedulerService/Solve', { metadata });
    const outcome = {};
    stream.on('data', (event) => { outcome.schedule = event.result?.schedule; });
    stream.on('error', (error) => resolve({ error }));
    stream.on('end', () => resolve(outcome));
    stream.write(request);
    stream.end();
  });
}

export default async function () {
  if (__ITER === 0) client.connect(HOST, { plaintext: true, reflect: true, reflectMetadata: metadata });

  const { schedule, error } = await solve();
  const isBusy = error?.message.includes('Try again shortly') ?? false;
  solved.add(schedule ? 1 : 0);
  refused.add(isBusy ? 1 : 0);
  check(schedule, { 'solved or told to wait': () => Boolean(schedule) || isBusy });
  if (isBusy) sleep(0.1);
}
