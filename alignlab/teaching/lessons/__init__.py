"""The lessons' order, examples, numbers and questions. Their text is in templates/lessons."""
