// Puts Swagger UI, as django-ninja ships it, in place of the plain table of routes.
const docs = document.getElementById("api-docs");

SwaggerUIBundle({
  domNode: docs,
  url: docs.dataset.document,
  deepLinking: true,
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
