"""Speed and memory targets, each measured beside its peer."""
