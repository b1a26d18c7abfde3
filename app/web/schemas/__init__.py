"""The requests and replies of the API."""
