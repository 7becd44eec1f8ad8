// The service's token. It is kept by this tab alone, and never enters an address or a command that is shown.
import { ask, box, button, el } from "./dom.js";

const KEY = "shoal-token";
const forget = document.getElementById("forget");
let asking = null;

forget.hidden = !token();
forget.addEventListener("click", () => {
  sessionStorage.removeItem(KEY);
  location.reload();
});

export function token() {
  return sessionStorage.getItem(KEY);
}

/** Whether one was given. Requests that need it at the same time share one dialog. */
export function askForToken(refused) {
  asking ??= dialog(refused).finally(() => (asking = null));
  return asking;
}

async function dialog(refused) {
  const input = el("input", {
    type: "password",
    name: "token",
    required: true,
    pattern: "\\s*[!-~]+\\s*",
    title: "Letters, digits and signs, with no space",
    autocomplete: "current-password",
  });
  const answer = await ask(
    "This service needs its token",
    refused && box("bad", "", "That is not this service's token."),
    el("p", "Whoever runs the service can give it to you. It is kept until you close this tab."),
    el("label.field", "Token", input),
    el(
      "div.actions",
      el("button.primary", { value: "given" }, "Continue"),
      button("Not now", () => input.closest("dialog").close()),
    ),
  );
  if (answer) sessionStorage.setItem(KEY, input.value.trim());
  else sessionStorage.removeItem(KEY);
  forget.hidden = !answer;
  return Boolean(answer);
}
