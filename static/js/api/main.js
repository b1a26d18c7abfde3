import { fill, find } from "../core/dom.js";
import { passOnFromAddress } from "../problem/carrying.js";

passOnFromAddress();

fill(find("#align-address"), new URL("api/v1/align", location.href).href);

const swagger = /** @type {any} */ (window).SwaggerUIBundle;

swagger({
  url: "openapi.json",
  dom_id: "#swagger",
  validatorUrl: null,
  tryItOutEnabled: true,
  defaultModelsExpandDepth: 0,
  /** Resolve routes against this page, so that they keep a proxy's sub-path. @param {{url: string}} request */
  requestInterceptor(request) {
    const route = request.url.indexOf("api/v1/");
    return route < 0 ? request : { ...request, url: new URL(request.url.slice(route), location.href).href };
  },
});
