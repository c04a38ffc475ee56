// The floor for a request: parses the JSON that comes in, and serializes a fixed reply.
import Fastify from 'fastify';

const reply = JSON.parse(process.argv[2]);
const app = Fastify();
app.post('/restconf/operations/rtpol::evaluate', (_, response) => void response.send(reply));
console.error(`Listening at ${await app.listen({ host: '127.0.0.1', port: 0 })}`);
