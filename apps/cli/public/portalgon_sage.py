r"""Portalgon for the surfaces of sage-flatsurf.

Each function sends a surface of finite type to the ``portalgon`` command and brings the exact
answer back over the surface's own field: QQ, AA, or a number field with a real embedding::

    sage: import portalgon_sage as portalgon
    sage: S = translation_surfaces.regular_octagon()
    sage: a = S.base_ring().gen()
    sage: T = matrix([[1, 10^30 * (2 + 2*a)], [0, 1]]) * S
    sage: len(portalgon.delaunay(T).polygons())
    1
    sage: portalgon.translation_equivalent(S, T)
    True

As in sage-flatsurf, every vertex is a marked point, unless ``keep_flat=False``. The command is the
one in the environment variable PORTALGON, or else the one beside this file, or else on the PATH.
"""

import json
import operator
import os
import re
import shlex
import subprocess
import tempfile
import warnings
from collections import namedtuple
from pathlib import Path

from flatsurf import MutableOrientedSimilaritySurface, Polygon
from flatsurf.geometry.categories import ConeSurfaces
from sage.all import AA, QQ, SR, ZZ, NumberField, RealField, matrix, pi, vector
from sage.categories.number_fields import NumberFields
from sage.rings.qqbar import number_field_elements_from_algebraics

__all__ = [
    "PortalgonError",
    "cylinders",
    "delaunay",
    "flow",
    "homology",
    "read",
    "saddle_connections",
    "stratum_component",
    "translation_equivalent",
    "unfold",
    "veech_group",
    "write",
]

Cylinder = namedtuple("Cylinder", "holonomy area modulus")
Decomposition = namedtuple("Decomposition", "cylinders undecided_area")
Cusp = namedtuple("Cusp", "direction cylinders matrix")
Witness = namedtuple("Witness", "kind direction cylinders")
VeechGroup = namedtuple(
    "VeechGroup",
    "is_lattice generators witness cusps elliptic_orders genus euler_characteristic lyapunov_sum",
    defaults=[None] * 6,
)
Homology = namedtuple("Homology", "intersection periods action")


class PortalgonError(ValueError):
    """The command refused its input. The message names the place and the cause."""


def _decimal(text):
    """A decimal such as -1.5e3, exactly and at any length."""
    digits, _, exponent = text.lower().partition("e")
    whole, _, fraction = digits.partition(".")
    return ZZ(whole + fraction, 10) * QQ(10) ** (int(exponent or 0) - len(fraction))


def _whole(text):
    return int(text) if len(text) < 16 else ZZ(text)


def _load(text):
    return json.loads(text, parse_float=_decimal, parse_int=_whole)


_TOKEN = re.compile(r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|\w+|\S")
_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_FUNCTIONS = {
    "sqrt": lambda x: AA(x).sqrt(),
    "cos": lambda x: AA(SR(x).cos()),
    "sin": lambda x: AA(SR(x).sin()),
    "tan": lambda x: AA(SR(x).sin()) / AA(SR(x).cos()),
}


def _evaluate(text, names):
    """An expression of a portalgon file. It is parsed, and never run as code."""
    if not isinstance(text, str):
        return QQ(text)
    tokens = ["", *reversed(_TOKEN.findall(text))]

    def expect(token):
        if tokens.pop() != token:
            raise PortalgonError(f"{text[:60]!r} is not a number")

    def chain(operand, signs):
        value = operand()
        while tokens[-1] in signs:
            value = _OPERATORS[tokens.pop()](value, operand())
        return value

    def total():
        return chain(lambda: chain(factor, ("*", "/")), ("+", "-"))

    def factor():
        if tokens[-1] in ("+", "-"):
            return _OPERATORS[tokens.pop()](0, factor())
        value = atom()
        if tokens[-1] != "^":
            return value
        tokens.pop()
        return value ** ZZ(factor())

    def atom():
        if tokens[-1] in names:
            return names[tokens.pop()]
        if re.match(r"\.?\d", tokens[-1]):
            return _decimal(tokens.pop())
        function = _FUNCTIONS[tokens.pop()] if tokens[-1] in _FUNCTIONS else lambda x: x
        expect("(")
        value = total()
        expect(")")
        return function(value)

    value = total()
    expect("")
    return value


def _embedded(x):
    """A number as an element of AA. A number field must say where its generator lies."""
    field = getattr(x, "parent", lambda: QQ)()
    if field not in NumberFields() or x in QQ:
        return AA(x)
    if field.coerce_embedding() is None:
        raise PortalgonError(f"{field} has no real embedding")
    return x.polynomial()(AA(field.gen()))


class _Numbers:
    """One number field that holds a surface's coordinates and some more numbers, as text and back."""

    def __init__(self, surface, more=()):
        if not surface.is_finite_type():
            raise PortalgonError("the surface must have finitely many polygons")
        ring = surface.base_ring()
        corners = [surface.polygon(label).vertices() for label in surface.labels()]
        numbers = [x for polygon in corners for corner in polygon for x in corner] + list(more)
        is_field = ring in NumberFields() and ring.is_absolute()
        if is_field and all(ring.has_coerce_map_from(_parent(x)) for x in more):
            self.ring, numbers = ring, [ring(x) for x in numbers]
            self.generator = ring.gen()
        elif is_field or ring is AA or ring is ZZ:
            field, numbers, embedding = number_field_elements_from_algebraics(
                [_embedded(x) for x in numbers], minimal=True
            )
            self.ring, self.generator = AA, AA(embedding(field.gen()))
        else:
            raise PortalgonError(f"expected QQ, AA or an absolute number field, found {ring}")
        texts = iter([str(QQ(x) if x in QQ else x.polynomial("a")) for x in numbers])
        self.polygons = [[[next(texts), next(texts)] for _ in polygon] for polygon in corners]
        self.more = list(texts)
        self.known = {}

    def field(self):
        """The file's `field`, with enough digits to tell the generator from its conjugates."""
        if self.generator in QQ:
            return {}
        root, polynomial = _embedded(self.generator), self.generator.minpoly()
        others = [x for x in polynomial.roots(AA, multiplicities=False) if x != root]
        closeness = max([abs(root / (x - root)).ceil().nbits() for x in others], default=0)
        near = RealField(100 + closeness)(root).str()
        text = str(polynomial.change_variable_name("a"))
        return {"field": {"name": "a", "polynomial": text, "near": near}}

    def read(self, text):
        if text not in self.known:
            self.known[text] = self.ring(_evaluate(text, {"a": self.generator, "pi": pi}))
        return self.known[text]


def _parent(x):
    return x.parent() if hasattr(x, "parent") else ZZ if isinstance(x, int) else SR


def _to_file(surface, numbers):
    index = {label: i for i, label in enumerate(surface.labels())}
    gluings = []
    for label, i in index.items():
        for side in range(len(numbers.polygons[i])):
            other = surface.opposite_edge(label, side)
            if other is not None and (i, side) <= (index[other[0]], other[1]):
                gluings.append([[i, side], [index[other[0]], int(other[1])]])
    return {"version": 2, **numbers.field(), "polygons": numbers.polygons, "gluings": gluings}


def _to_surface(polygons, gluings, ring, check, category=None):
    surface = MutableOrientedSimilaritySurface(ring, category=category)
    for corners in polygons:
        surface.add_polygon(Polygon(vertices=corners, base_ring=ring, check=check))
    for (p, i), (q, j) in gluings:
        surface.glue((p, i), (q, j))
    surface.set_immutable()
    return surface


def _command():
    beside = Path(__file__).with_name("main.js")
    default = ["node", str(beside)] if beside.exists() else ["portalgon"]
    return shlex.split(os.environ.get("PORTALGON", "")) or default


def _call(arguments, folder=None):
    """What the command prints, parsed. What it has to say besides becomes warnings."""
    done = subprocess.run([*_command(), *arguments], capture_output=True, encoding="utf-8")
    said = done.stderr.replace(folder + os.sep, "") if folder else done.stderr
    # Status 1 is an answer: the surfaces differ.
    if done.returncode not in (0, 1) or not done.stdout:
        raise PortalgonError(said.strip())
    for line in said.splitlines():
        warnings.warn(line, stacklevel=3)
    return _load(done.stdout)


def _run(name, files, flags, keep_flat=False, output=("-o", "-")):
    """What a command writes with `-o`. Numbers are exact, so the tolerance is 0."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"surface-{i + 1}.json") for i in range(len(files))]
        for path, file in zip(paths, files):
            path.write_text(json.dumps(file))
        flags = [*flags, "--tolerance=0", *(["--keep-flat"] if keep_flat else []), *output]
        return _call([name, *map(str, paths), *flags], folder)


def _result(name, surface, flags, keep_flat=False):
    numbers = _Numbers(surface)
    file = _run(name, [_to_file(surface, numbers)], flags, keep_flat)
    polygons = [[[numbers.read(x) for x in corner] for corner in p] for p in file["polygons"]]
    return _to_surface(polygons, file["gluings"], numbers.ring, check=False)


def write(surface, path):
    """Writes a portalgon file, exactly. Polygons are numbered in the order of their labels."""
    Path(path).write_text(json.dumps(_to_file(surface, _Numbers(surface))))


def _squared(length, names):
    """A length's square. That of a mesh's edge is read off, since AA is slow to find it rational."""
    root = re.fullmatch(r"sqrt\((\d+)\)(?:\*2\^(-?\d+))?", str(length))
    if root:
        return ZZ(root[1], 10) * QQ(4) ** int(root[2] or 0)
    value = _evaluate(length, names)
    return value * abs(value)


def _triangle(squares, place):
    """The corners of the counter-clockwise triangle whose sides have these squares."""
    aa, bb, cc = squares
    dot = (aa + cc - bb) / 2
    if min(squares) <= 0 or aa * cc <= dot**2:
        raise PortalgonError(f"{place}: no triangle has these lengths")
    a = AA(aa).sqrt()
    return [[0, 0], [a, 0], [dot / aa * a, AA(cc - dot**2 / aa).sqrt()]]


def read(path, weld=None):
    """The surface of any file that the command takes, exactly.

    It is over the file's `field` or QQ, or over AA if it has `sqrt`, `cos` or triangles by their
    lengths, as a mesh does. `weld` is True, False or a distance, as the command's flags are.
    """
    flags = [] if weld is None else [f"--weld-distance={float(weld)}"]
    if isinstance(weld, bool):
        flags = ["--weld" if weld else "--no-weld"]
    file = _call(["convert", *flags, "-o", "-", "--", os.fspath(path)])
    ring, names = QQ, {"pi": pi}
    if "field" in file:
        name, near = file["field"]["name"], _evaluate(file["field"]["near"], {})
        polynomial = _evaluate(file["field"]["polynomial"], {name: QQ[name].gen()})
        root = min(polynomial.roots(AA, multiplicities=False), key=lambda x: abs(x - near))
        ring = NumberField(root.minpoly(), name, embedding=root)
        names[name] = ring.gen()
    if re.search(r"\b(sqrt|cos|sin|tan|lengths)\b", str(file["polygons"])):
        ring, names = AA, {key: x if x is pi else _embedded(x) for key, x in names.items()}
    squares = {
        i: [_squared(x, names) for x in p["lengths"]]
        for i, p in enumerate(file["polygons"])
        if isinstance(p, dict)
    }
    polygons = [
        _triangle(squares[i], f"{path}: polygon {i}")
        if i in squares
        else [[_evaluate(x, names) for x in corner] for corner in p]
        for i, p in enumerate(file["polygons"])
    ]

    # sage-flatsurf would silently undo a side's earlier gluing.
    free = {(p, i) for p, corners in enumerate(polygons) for i in range(len(corners))}
    for k, pair in enumerate(file["gluings"]):
        glued = set(map(tuple, pair))
        if not glued <= free:
            raise PortalgonError(f"{path}: gluing {k}: a side is missing, or is glued already")
        free -= glued

    # sage-flatsurf would compare glued sides in AA, which is too slow for a mesh.
    if len(squares) == len(polygons):
        fits = all(squares[p][i] == squares[q][j] for (p, i), (q, j) in file["gluings"])
        category = ConeSurfaces() if fits else None
        return _to_surface(polygons, file["gluings"], ring, check=False, category=category)

    # A file may list a polygon clockwise, and sage-flatsurf may not.
    sides = []
    for corners in polygons:
        area = sum(x * v - y * u for (x, y), (u, v) in zip(corners, corners[1:] + corners[:1]))
        sides.append(range(len(corners))[:: 1 if area > 0 else -1])
        if area < 0:
            corners[1:] = corners[:0:-1]
    gluings = [[(p, sides[p][i]) for p, i in pair] for pair in file["gluings"]]
    return _to_surface(polygons, gluings, ring, check=True)


def delaunay(surface, keep_flat=True):
    """The Delaunay cells of a translation or half-translation surface, in its own directions."""
    return _result("delaunay", surface, ["--keep-directions"], keep_flat)


def unfold(surface):
    """The least translation cover of a rational cone surface, or of a billiard table's double."""
    return _result("unfold", surface, [])


def translation_equivalent(first, second, keep_flat=True):
    """Whether some isometry that keeps every direction takes one surface to the other."""
    files = [_to_file(surface, _Numbers(surface)) for surface in (first, second)]
    return _run("isometric", files, ["--translation"], keep_flat)["isometric"]


def saddle_connections(surface, length, keep_flat=True):
    """The vectors of a (half-)translation surface's saddle connections, up to a length.

    The shortest come first. sage-flatsurf's method of this name takes the square of the length.
    """
    if length < 0:
        raise PortalgonError("the length is negative")
    squared = length**2
    numbers = _Numbers(surface, [QQ(squared) if squared in QQ else squared])
    flags = [f"--length=sqrt({numbers.more[0]})"]
    found = _run("connections", [_to_file(surface, numbers)], flags, keep_flat)["connections"]
    if found and "exactVector" not in found[0]:
        raise PortalgonError("a cone surface has no exact vectors: unfold it first")
    plane = numbers.ring**2
    return [plane([numbers.read(x) for x in c["exactVector"]]) for c in found]


def _cylinder(exact, numbers):
    holonomy = vector(numbers.ring, [numbers.read(x) for x in exact["vector"]])
    return Cylinder(holonomy, numbers.read(exact["area"]), numbers.read(exact["modulus"]))


def cylinders(surface, direction, keep_flat=True, budget=None):
    """The maximal cylinders in a direction, and the area in which the budget found none."""
    numbers = _Numbers(surface, direction)
    flags = ["--direction=" + ",".join(numbers.more)]
    flags += [] if budget is None else [f"--budget={budget}"]
    result = _run("cylinders", [_to_file(surface, numbers)], flags, keep_flat)
    found = [_cylinder(cylinder["exact"], numbers) for cylinder in result["cylinders"]]
    return Decomposition(found, numbers.read(result["exact"]["undecidedArea"]))


def veech_group(surface, keep_flat=True, budget=None):
    """The Veech group in SL(2, R) of a connected translation or half-translation surface.

    `is_lattice` is True, or False with a `witness`, or None if the budget of iso-Delaunay regions
    ended. Unless it is True, `generators` are only the elements found, and the invariants are None.
    """
    numbers = _Numbers(surface)
    flags = [] if budget is None else [f"--budget={budget}"]
    group = _run("veech", [_to_file(surface, numbers)], flags, keep_flat, output=["--json"])

    def element(entries):
        return matrix(numbers.ring, 2, 2, [numbers.read(x) for x in entries])

    def direction(found):
        along = vector(numbers.ring, [numbers.read(x) for x in found["direction"]])
        return along, [_cylinder(exact, numbers) for exact in found.get("cylinders", [])]

    generators = [element(entries) for entries in group["generators"]]
    if not group["isLattice"]:
        found = group.get("witness")
        witness = found and Witness(found["kind"], *direction(found))
        return VeechGroup(group["isLattice"], generators, witness)
    return VeechGroup(
        True,
        generators,
        cusps=[Cusp(*direction(cusp), element(cusp["matrix"])) for cusp in group["cusps"]],
        elliptic_orders=group["ellipticOrders"],
        genus=group["genus"],
        euler_characteristic=QQ(group["eulerCharacteristic"]),
        lyapunov_sum=group["lyapunovSum"] and QQ(group["lyapunovSum"]),
    )


def _exactly(value, numbers, is_exact=False):
    """A result whose exact numbers are in the ring, and whose rounded ones are floats."""
    exact = "exact vector twist lengths translations saf basis values ratio polygons"
    if isinstance(value, dict):
        return {
            key: _exactly(member, numbers, is_exact or key in exact.split())
            for key, member in value.items()
        }
    if isinstance(value, list):
        return [_exactly(member, numbers, is_exact) for member in value]
    if is_exact and value is not None:
        return numbers.read(value)
    return float(value) if _parent(value) is QQ else value


def flow(surface, direction, keep_flat=True, budget=None):
    """The cylinders and minimal components in a direction, with the fields of `flow --json`."""
    numbers = _Numbers(surface, direction)
    flags = ["--direction=" + ",".join(numbers.more)]
    flags += [] if budget is None else [f"--budget={budget}"]
    return _exactly(_run("flow", [_to_file(surface, numbers)], flags, keep_flat), numbers)


def homology(surface, derivative=None, power=1, keep_flat=True):
    """The intersection form and periods of a basis, and the action on it of an affine map."""
    numbers = _Numbers(surface, [] if derivative is None else derivative.list())
    flags = ["--matrix=" + ",".join(numbers.more), f"--power={power}"] if numbers.more else []
    result = _run("homology", [_to_file(surface, numbers)], flags, keep_flat)
    rank = len(result["basis"])
    intersection, action = (
        matrix(ZZ, rank, rank, [ZZ(n) for row in result[key] for n in row])
        if key in result
        else None
        for key in ("intersection", "action")
    )
    periods = result["periods"]
    periods = periods and [vector(numbers.ring, [numbers.read(x) for x in v]) for v in periods]
    return Homology(intersection, periods, action)


def stratum_component(surface):
    """The component's name, as `info` gives it, or None if the stratum is connected."""
    info = _run("info", [_to_file(surface, _Numbers(surface))], [], output=["--json"])
    if "stratumUndecided" in info:
        raise PortalgonError(info["stratumUndecided"])
    return info["stratumComponent"]
