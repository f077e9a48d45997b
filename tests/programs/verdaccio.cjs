// Forked with the path of a config. Verdaccio's own command cannot let the system pick its port.
const { runServer } = require("verdaccio");

runServer(process.argv[2]).then((server) => server.listen(0, "127.0.0.1", () => process.send(server.address().port)));
process.once("disconnect", () => process.exit());
