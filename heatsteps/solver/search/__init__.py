"""Which equations give the answers, and in what order."""
