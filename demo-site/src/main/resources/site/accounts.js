const hub = EventHub.connect();
const element = (id) => document.getElementById(id);

const outcomes = {
  "user:add": "Your account is ready.",
  "user:changePassword": "Your password has changed.",
  "user:logout": "You have logged out.",
};

/** Sends a request to whichever module owns its name, and tells whether it succeeded. */
async function ask(name, data) {
  element("problem").textContent = element("outcome").textContent = "";
  try {
    const { user, instance } = await hub.request(name, data);
    element("who").textContent = user ? `Logged in as ${user}` : "Log in, or make an account";
    element("username").defaultValue = user ?? "";
    element("login").hidden = Boolean(user);
    element("change").hidden = !user;
    element("instance").textContent = instance;
    element("outcome").textContent = outcomes[name] ?? "";
    return true;
  } catch (error) {
    element("problem").textContent = error.message;
    element("instance").textContent = error.data?.instance ?? "nobody";
    return false;
  }
}

for (const form of document.forms) {
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (form.ariaBusy) return;
    form.ariaBusy = "true";
    if (await ask(event.submitter.value, Object.fromEntries(new FormData(form)))) {
      form.reset();
      element("who").focus();
    }
    form.ariaBusy = null;
  });
}

const refresh = () => ask("user:current");
element("ask").addEventListener("click", refresh);
hub.on("eventClient:gap", refresh);
refresh();
