"""The order-keeping expression and its leaves."""
