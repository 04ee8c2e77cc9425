"""Problem files that go past a limit, each with words of its refusal. The tests and benchmarks/limits.py share them."""

import json

WALL = 'model = "conduction"\nfind = ["q"]\n{}\n[given]\nL = "1 m"\nk = "1 W/mK"\ndT = "1 K"\n'


def equations(*lines: str, find: str = "x", given: str = "") -> str:
    return f"equations = {json.dumps(lines)}\nfind = {json.dumps([find])}\n[given]\n{given}"


def thickness(value: str) -> str:
    return WALL.format("").replace('"1 m"', value)


def ode(text: str, *conditions: str) -> str:
    return f'model = "custom"\nunknown = "T(x)"\node = "{text}"\nconditions = {json.dumps(conditions)}\n'


def chain(count: int, link: str) -> list[str]:
    return [f"x_{i + 1} = {link.format(x=f'x_{i}')}" for i in range(count)]


ON_READING = {
    "file size": (WALL.format("#" * 1_000_001), "larger than 1 MB"),
    "nested lists": (thickness("[" * 5000 + "]" * 5000), "nested more than 20"),
    "nested tables": (thickness("{a=" * 5000 + "1" + "}" * 5000), "nested more than 20"),
    "dotted keys": ("a." * 100_000 + "a = 1", "nested more than 20"),
    "5,000 brackets": (equations("x = " + "(" * 5000 + "1" + ")" * 5000), "4000 characters"),
    "1,000 brackets": (equations("x = " + "(" * 1000 + "1" + ")" * 1000), "40 deep"),
    "LaTeX braces": (equations("$x = " + "{" * 1000 + "1" + "}" * 1000 + "$"), "40 deep"),
    "LaTeX roots": (equations("$x = " + r"\sqrt " * 500 + "2$"), "40 deep"),
    "signs": (equations("x = " + "-" * 3000 + "1"), "40 deep"),
    "brackets in a unit": (thickness('"1 ' + "(" * 5000 + "m" + ")" * 5000 + '"'), "200 characters"),
    "tower": (equations("x = 9^9^9^9"), "too large"),
    "tower in LaTeX": (equations("$x = 9^{9^{9^9}}$"), "too large"),
    "tower in a formula": (WALL.format("").replace('"1 W/mK"', '{ formula = "9^9^9^9*T" }'), "too large"),
    "tower in an ODE": (ode("diff(T, x) = 9^9^9^9", "T(0) = 0"), "too large"),
    "tower as a given": (thickness('"9^9^9^9 m"'), "more than one number"),
    "power of a power": (equations("x = ((a^99)^99)^99"), "too large"),
    "exponent of a given": (thickness('"1e999999999 m"'), "out of range"),
    "exponent in an equation": (equations("x = 1e999999999"), "out of range"),
    "power of a unit": (thickness('"1 m^999999999"'), "power"),
    "digits": (thickness("9" * 100_000), "thousands of digits"),
    "derivatives": (equations("y = " + "diff(" * 9 + "exp(x^2)" + ", x, 4)" * 9, find="y"), "8 times"),
    "Bessel order": (equations("x = besselj(100000, 100000)"), "order"),
    "layers": (WALL.format("layers = 1000000000"), "500"),
    "surfaces": ('model = "enclosure"\nsurfaces = 1000000', "60"),
    "shells": ('model = "exchanger"\narrangement = "shell-and-tube"\nshells = 1000000', "12"),
    "terms": ('model = "transient"\nterms = 1000000000', "terms"),
    "branches": (
        'model = "network"\nbranches = ' + json.dumps([[f"n{i}", f"n{i + 1}", "plane"] for i in range(1001)]),
        "1000",
    ),
    "variables": (
        'model = "similarity"\nmethod = "pi"\n[variables]\n' + "".join(f'v{i} = "m"\n' for i in range(21)),
        "20",
    ),
    "parts": ("".join(f'[part.p{i}]\nmodel = "fin"\n' for i in range(10_000)), "50 parts"),
    "a circle of like": ('[part.a]\nlike = "b"\n[part.b]\nlike = "a"\n', "circle"),
    "like itself": ('[part.a]\nlike = "a"\n', "circle"),
    "list": (thickness(json.dumps(["1 m"] * 100_000)), "1000 values"),
    "equations": (equations(*chain(501, "{x}")), "500 items"),
    "claims": (WALL.format("claims = " + json.dumps(["q = q"] * 501)), "500 items"),
    "names": (WALL.format("") + "".join(f"a{i} = 1\n" for i in range(10_001)), "10000 names"),
    "unknown names": (WALL.format("") + "".join(f"a{i} = 1\n" for i in range(9000)), "at least 20 faults"),
    "name": ("[part." + "a" * 500_000 + ']\nmodel = "fin"', "100 characters"),
    "formula": (WALL.format("").replace('"1 W/mK"', '{ formula = "/' + " " * 900_000 + '" }'), "4000 characters"),
    "title": (WALL.format(f'title = "{"w" * 900_000}"'), "characters"),
    "statement": (WALL.format(f'statement = "{"$x^2$ " * 150_000}"'), "characters"),
}

# Each is within every limit on size, and would take hours or all the memory.
ON_SOLVING = {
    "doubling formula": equations(*chain(60, "{x}^2 + sin({x})"), find="x_60"),
    "deepening formula": equations(*chain(499, "sin({x})"), find="x_499"),
    "tower through names": equations("a = 9^9", "b = 9^a", "x = 9^b"),
    "tower through givens": equations("x = a^a^a^a", given="a = 9"),
    "expansion": equations("(a + b + c + d + f + x)^200 = x*(a - b)^200"),
    "polynomial": equations("(x + 1)^300*(x + 2)^300*(x + 3)^300 = x^299 + a"),
    "derivative": equations("y = diff(diff(exp(sin(tan(x^x^x)))/ln(x + exp(x)), x, 4), x, 4)", find="y"),
    "no root": equations(*(f"x_{i}^2 + exp(x_{(i + 1) % 300}*x_{(i + 7) % 300}) = -1" for i in range(300)),
                         "y = a*x_1", find="y", given="a = 1"),
    "integral": ode("diff(T, x, 2) = exp(sin(x))*tan(x^3)^7/(1 + x^9 + ln(x))", "T(1) = 0", "T(2) = 0"),
    "nonlinear ODE": ode("diff(T, x, 2) = sin(T)*diff(T, x)^3 + exp(x*T)", "T(0) = a", "T(1) = b"),
    "fifty long walls": '[part.p]\nmodel = "conduction"\nlayers = 500\n'
    + "".join(f'[part.p{i}]\nlike = "p"\nlayers = {499 - i}\n' for i in range(49)),
    "fifty enclosures": "".join(f'[part.p{i}]\nmodel = "enclosure"\nsurfaces = {60 - i % 9}\n' for i in range(50)),
    "copied equations": '[part.p0]\nequations = ["a = b"]\n'
    + "".join(f'[part.p{i + 1}]\nlike = "p{i}"\nequations = {json.dumps(chain(500, "{x} + 1"))}\n' for i in range(49)),
    "long equations": equations(*(f"x_{i} = " + " + ".join(["a*b"] * 300) for i in range(500)), find="x_1"),
    "list with no root": equations("x^2 + exp(x*y) = -a", "y^2 + sin(x*y) = a", given=f"a = {list(range(1, 1001))}"),
    "list of hard roots": equations(*(f"x_{i} + sin(x_{(i + 1) % 400}*x_{(i + 7) % 400})/9 = a" for i in range(400)),
                                    find="x_1", given=f"a = {[i / 1000 for i in range(1, 1001)]}"),
}  # fmt: skip

# Each is judged by `verify`.
CLAIMS = {
    "tower in a claim": WALL.format('claims = ["q = 9^9^9^9"]'),
    "brackets in a claim": WALL.format(f'claims = ["q = {"(" * 5000}1{")" * 5000}"]'),
    "expansion in a claim": 'model = "fin"\nclaims = ["eta = (eta + m*L + Bi + 1)^200/(eta + m*L + Bi + 2)^200"]',
    "sum in a claim": 'model = "fin"\nclaims = ["eta = sum(sum(sum(sin(i*j*n), n, 1, 1e9), i, 1, 1e9), j, 1, 1e9)"]',
}
