"""From whatever a teacher has collected to a marked class."""
