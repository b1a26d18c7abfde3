"""One router to a subject, in the order of the API page. A route is a few lines around one operation."""

from app.web.routes import align, health, multiple, paths, scoring, search, sequences, share, significance, teaching

MODULES = (align, paths, sequences, scoring, significance, search, multiple, teaching, share, health)
