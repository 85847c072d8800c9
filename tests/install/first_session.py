"""One cell that touches each library that we rest on, through public names only."""

import io
import json
from pathlib import Path

import ipywidgets
import sympy
import traitlets
from IPython import get_ipython
from IPython.display import display

import boustro_widget as bw

OF_ONES, OF_BELL = [1, 2, 4, 9, 24], [1, 2, 5, 16, 60]  # A000667 and A000764

triangle = bw.TriangleWidget("ones", 5)
assert triangle.output == OF_ONES
heard = []
triangle.observe(lambda change: heard.append((change.new, triangle.output)), "rows")
with triangle.hold_trait_notifications():
    triangle.rows = 4
    triangle.sequence = "bell"
assert heard == [(4, OF_BELL[:4])]
triangle.set_state({"rows": 5})  # A page's edit arrives in this way.
assert triangle.output == OF_BELL


class Short(bw.TriangleWidget):
    @traitlets.validate("rows")
    def _at_most_five(self, proposal):
        if proposal.value > 5:
            raise traitlets.TraitError("too many rows")
        return proposal.value


short, slider = Short("ones", 3), ipywidgets.IntSlider(3)
traitlets.link((slider, "value"), (short, "rows"))
slider.value = 5
try:
    with short.hold_trait_notifications():
        short.sequence = "bell"
        short.rows = 6
except traitlets.TraitError as error:
    assert str(error) == "too many rows"
assert short.output == OF_ONES

widgets = [
    triangle,
    bw.DoubleOxWidget("ones", 3, practice=True),
    bw.OxenWidget("unit", 3, oxen=3),
    bw.PathWidget(4),
]
for widget in widgets:
    assert bw.restore(json.loads(json.dumps(widget.snapshot()))).snapshot() == widget.snapshot()
    display(widget)
get_ipython().run_line_magic("load_ext", "boustro_widget")
display(get_ipython().run_line_magic("boustro", "1, 1, 2, 5"))

picture = io.BytesIO()
triangle.figure().savefig(picture, format="svg")
assert b"<svg" in picture.getvalue()
triangle.to_html("triangle.html")
assert "TriangleWidget of bell" in Path("triangle.html").read_text(encoding="utf-8")

bw.write_sequence("terms.xlsx", OF_BELL)
assert bw.read_sequence("terms.xlsx").take(5) == OF_BELL
assert bw.read_sequence("terms.ods").take(5) == OF_BELL

a, b = sympy.symbols("a b")
assert bw.transform([a, b]) == [a, a + b]
assert bw.transform("ones", 800)[:5] == OF_ONES  # From this length on, gmpy2 does the work.
