"""One router to a subject."""
