// Puts Swagger UI, as django-ninja ships it, in place of the plain table of routes.
const docs = document.getElementById("api-docs");

SwaggerUIBundle({
  domNode: docs,
  url: docs.dataset.document,
  defaultModelsExpandDepth: 0,
  tryItOutEnabled: true,
  validatorUrl: null,
  // The curl line that it shows is for a script, which needs a token and no CSRF header.
  showMutatedRequest: false,
  syntaxHighlight: false,
  requestInterceptor(request) {
    request.headers["X-CSRFToken"] = docs.dataset.csrfToken;
    return request;
  },
});

// Swagger UI leaves these without a name for a screen reader, and its code out of a keyboard's reach.
const NAMES = {
  ".copy-to-clipboard button": "Copy",
  ".body-param__text": "Request body",
  ".examples-select-element": "Example",
};

new MutationObserver(() => {
  for (const [selector, name] of Object.entries(NAMES)) {
    for (const control of docs.querySelectorAll(selector)) control.ariaLabel = name;
  }
  for (const control of docs.querySelectorAll("[data-param-name] :is(input, select)")) {
    control.ariaLabel = control.closest("[data-param-name]").dataset.paramName;
  }
  for (const code of docs.querySelectorAll("pre")) code.tabIndex = 0;
}).observe(docs, { childList: true, subtree: true });
