// Gives a forked process the `parentPort` of a utility process, and takes Node's own channel out of its sight.
const send = process.send.bind(process);
delete process.send;
process.parentPort = {
  postMessage: (message) => send(structuredClone(message)),
  on: (_event, listener) => process.on('message', (data) => listener({ data })),
};
