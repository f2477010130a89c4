"""Operations that change records."""
