// Swagger UI's own page starts it from an inline script, which the content security policy forbids.
const reference = document.getElementById("reference");

SwaggerUIBundle({ domNode: reference, url: reference.dataset.schema, validatorUrl: null, defaultModelsExpandDepth: 0 });
