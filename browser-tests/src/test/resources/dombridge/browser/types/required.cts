import { getClientHub } from "dombridge";

getClientHub("http://127.0.0.1:5883").on("eventHubReady", () => {});
