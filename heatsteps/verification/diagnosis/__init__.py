"""Why a claim fails."""
