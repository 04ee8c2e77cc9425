"""Solutions by scipy alone, for the models to agree with."""

import numpy as np
from scipy.integrate import solve_bvp

SIGMA = 5.670374419e-8


def layered_wall(power, faces, conductivities, sources, inner, outer, contacts=None):
    """T(s) and the outward flux q(s), in a wall whose area grows as s**power.

    Each conductivity is k(T, s) and each source q_gen(s). `inner` and `outer` are residuals of (T, outward flux).
    """
    count, contacts = len(conductivities), contacts or {}
    widths, on_axis = np.diff(faces), power and faces[0] == 0
    scales = np.array([100.0, 1e4] * count)[:, None]
    singular = np.zeros((2 * count, 2 * count))
    singular[1, 1] = -power * on_axis

    def slopes(u, y):
        rows, y = [], y * scales
        for i, width in enumerate(widths):
            s, T, q = faces[i] + u * width, y[2 * i], y[2 * i + 1]
            spreading = 0 if not power or (on_axis and i == 0) else power * q / s
            rows += [-width * q / conductivities[i](T, s), width * (sources[i](s) - spreading) + 0 * q]
        return np.array(rows) / scales

    def conditions(a, b):
        a, b = a * scales[:, 0], b * scales[:, 0]
        joints = [b[2 * i] - a[2 * i + 2] - contacts.get(i + 2, 0) * a[2 * i + 3] for i in range(count - 1)]
        joints += [(b[2 * i + 1] - a[2 * i + 3]) / 100 for i in range(count - 1)]
        return np.array([inner(a[0], a[1]), outer(b[-2], b[-1]), *joints]) / 100

    mesh, guess = np.linspace(0, 1, 30), np.tile([[4.0], [0.0]], (count, 30))
    found = solve_bvp(slopes, conditions, mesh, guess, S=singular if on_axis else None, tol=1e-9, max_nodes=20000)
    assert found.success, found.message

    def at(s):
        i = min(np.searchsorted(faces, s, side="right") - 1, count - 1)
        return tuple(found.sol((s - faces[i]) / widths[i])[2 * i : 2 * i + 2] * scales[:2, 0])

    return at
