"""The one home of evaluation, roots, quadrature and marching."""
