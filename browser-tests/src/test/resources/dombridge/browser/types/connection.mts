import EventHub, { connect, type Connection, type HubError } from "dombridge";

const hub: Connection = connect("http://127.0.0.1:5883", { auth: async () => "ticket", WebSocket });
hub.emit<number>("user:add", { name: "a" }, (error, result) => error?.code ?? result.toFixed());
const id: number = await hub.request<number>("user:add", { name: "a" }, { timeout: 500 });
hub.on("price:*", (data, callback) => callback(null, data));
hub.on("eventClient:state", (state) => state === "open");
hub.on("user:add", hub.makeListener((user: { name: string }) => user.name), {
  type: "unicast",
  cb: (error: HubError | null) => {},
});
hub.addEvent<{ name: string }>("user:add").emit({ name: "a" });
EventHub.getClientHub().close();

// @ts-expect-error: there is no such type
hub.on("a", () => {}, { type: "multicast" });
// @ts-expect-error: the data does not fit
hub.addEvent<string>("a").emit(1);
