"""Evaluates a model at one frame outside the states, following docs/model-format.md and nothing else.

Usage: read_model.py MODEL CV...

It knows the default plugins only. The expected values of StoredModelTest come from it.
"""

import io
import math
import struct
import sys
import zlib

import numpy

content = open(sys.argv[1], "rb").read()
assert content[:12] in (b"PFOLDMOD\1\0\0\0", b"PFOLDMOD\2\0\0\0")
assert zlib.crc32(content[:-4]) == int.from_bytes(content[-4:], "little")
stream = io.BytesIO(content[12:-4])
cvs = [float(word) for word in sys.argv[2:]]
series = {}


def count():
    byte = stream.read(1)[0]
    return byte if byte < 128 else byte - 128 + 128 * count()


def number(code="<f"):
    return struct.unpack(code, stream.read(struct.calcsize(code)))[0]


def text():
    return stream.read(count()).decode()


def many(element):
    return [element() for _ in range(count())]


def source():
    kind = count()
    value = cvs[count()] if kind else series[text()]
    if kind == 2:
        count()
        return numpy.interp(value, many(number), many(number))
    return value


def factor():
    value, low, high, degree = source(), number(), number(), count()
    x = numpy.clip(2 * (value - low) / (high - low) - 1, -1, 1) if low < high else 0
    return [math.cos(k * math.acos(x)) for k in range(1, degree + 1)]


def basis():
    assert text() == "chebyshev"
    rows = numpy.array(sum(many(factor), [1.0]))
    functions = rows[many(count)] * rows[many(count)]
    if count():
        assert text() == "exponential"
        distance = abs((series[text()] - number()) / number())
        functions *= math.exp(-distance) if distance <= 16 else 0
    count()
    return functions


def squeezed(k):
    if k > 577:
        return 1 - squeezed(1154 - k)
    return k and (1 + (k - 1) % 32 / 32) * 2.0 ** ((k - 1) // 32 - 19)


def line():
    x = source()
    if text() == "even":
        low, high, bins = number(), number(), count()
        knots = [low + (high - low) * k / bins for k in many(count)]
    else:
        knots = [squeezed(k) for k in many(count)]
    return numpy.interp(x, knots, many(number))


def step():
    kind = text()
    if kind == "project":
        names, functions = many(text), basis()
        series.update({name: functions @ many(number) for name in names})
        return
    name = text()
    if kind == "seed":
        series[name] = [number(), number(), number()][2]
    elif kind == "copy":
        series[name] = series[text()]
    elif kind == "interpolate":
        series[name] = line()
    else:
        change = basis() @ many(number) if kind == "update" else line()
        series[name] = numpy.clip(series[name] + change, number(), number())


def atom():
    return text(), text(), text(), number("<i"), count(), text()


count(), many(text), text(), text(), count(), number("<d"), text(), count(), count()
many(lambda: (text(), text()))
many(lambda: (text(), many(atom), many(number), many(number)))
assert len(many(lambda: (text(), text()))) == len(cvs)
outputs = many(lambda: (text(), many(text)))
many(step)
assert not stream.read()
for output, names in outputs:
    print(output, *(f"{series[name]:.7f}" for name in names))
