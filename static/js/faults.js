// A notice when a live update fails, and a fresh CSRF token after signing in again.
(() => {
  let notice = null;

  function clearNotice() {
    notice?.remove();
    notice = null;
  }

  function showNotice(text, signIn) {
    if (notice?.dataset.text === text) return;
    clearNotice();
    notice = Object.assign(document.createElement("div"), { className: "alert alert-danger fault-notice" });
    notice.setAttribute("role", "alert");
    notice.dataset.text = text;
    notice.append(`${text} The results on this page may be out of date. `);
    if (signIn) {
      const link = { href: signIn, target: "_blank", textContent: "Sign in again in a new tab" };
      notice.append(Object.assign(document.createElement("a"), link));
    }
    document.querySelector("main").append(notice);
  }

  document.addEventListener("htmx:sendError", () => showNotice("The server cannot be reached."));
  document.addEventListener("htmx:responseError", ({ detail: { xhr } }) => {
    const ours = xhr.getResponseHeader("Content-Type")?.startsWith("text/plain");
    showNotice(ours ? xhr.responseText : `The server answered with error ${xhr.status}.`, xhr.getResponseHeader("X-Sign-In"));
  });
  document.addEventListener("htmx:afterRequest", ({ detail }) => detail.successful && clearNotice());

  // Signing in, perhaps in another tab, replaces the token that this page was drawn with.
  const csrfToken = () => document.cookie.match(/(?:^|; )csrftoken=(\w+)/)?.[1];
  document.addEventListener("htmx:configRequest", ({ detail }) => {
    if (!csrfToken() || detail.verb === "get") return;
    detail.headers["X-CSRFToken"] = csrfToken();
    detail.parameters.csrfmiddlewaretoken = csrfToken();
  });
  document.addEventListener("submit", ({ target }) => {
    const field = target.querySelector("[name=csrfmiddlewaretoken]");
    if (field && csrfToken()) field.value = csrfToken();
  }, true);
})();
