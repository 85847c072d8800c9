"""These modules compare a student's answer with the right one."""
