"""Solution → blocks, in no format."""
