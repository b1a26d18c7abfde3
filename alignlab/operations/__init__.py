"""One module to a job. Each has a request, a `plan_…` function that checks and costs it, and a typed reply."""
