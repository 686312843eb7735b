"""Changes to a grammar's source texts that leave comments, order and spacing as they were."""
