import { Hub, connect } from "dombridge";

interface Item {
  count: number;
}

const price = (item: Item) => item.count * 5;
Hub.subscribe("shop.cart", "price", price);
Hub.unsubscribe("shop.cart", "price", price);
Hub.subscribe("shop.**", "*", async () => {
  const topic: string = Hub.current().namespace + Hub.current().message;
  return topic + (await Hub.propagate<number>()).toFixed();
});
Hub.peer("shop.base", () => ({ price, clear: () => Hub.stopPropagation() }));
Hub.peer("shop.cart", { is: "shop.base" }, () => {});
Hub.peer("shop.till", { is: ["shop.base", "shop.cart"] }, () => ({ price }));
Hub.remote("shop.stock", connect());
export const total: Promise<number> = Hub.publish<number>("shop.cart", "price", { count: 2 });

// @ts-expect-error: the message is missing
Hub.publish("shop.cart");
// @ts-expect-error: a peer holds functions
Hub.peer("shop.odd", () => ({ price: 5 }));
// @ts-expect-error: a URL is no connection
Hub.remote("shop.stock", "/hub");
