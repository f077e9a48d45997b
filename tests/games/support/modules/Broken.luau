error("expected")
