"""LaTeX maths to MathML."""

import html
from functools import lru_cache
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element
from markupsafe import Markup

from question_bank.errors import InputError, shortened

_LAYOUT_ATTRIBUTES = (
    *("mathvariant", "stretchy", "fence", "form", "accent", "width", "displaystyle"),
    *("linethickness", "lspace", "rspace", "columnalign", "scriptlevel", "minsize", "maxsize"),
)
_BREAKS_BEFORE = ("=", "⇒", "+", "−", "≈")


def _text(element: Element) -> str:
    return html.unescape(element.text or "")


def _written(element: Element) -> str:
    """Written out here, because the converter's own output leaves `<` in text unescaped."""
    kept = ((k, v) for k, v in element.attrib.items() if k in _LAYOUT_ATTRIBUTES)
    attributes = "".join(f' {name}="{html.escape(value)}"' for name, value in kept)
    inside = html.escape(_text(element), quote=False) + "".join(map(_written, element))
    return f"<{element.tag}{attributes}>{inside}</{element.tag}>"


def _elements(latex: str) -> list[Element]:
    try:
        return list(convert_to_element(latex)[0])
    except Exception:  # The converter has a dozen unrelated errors for bad LaTeX.
        raise InputError(
            f"the maths ${shortened(latex)}$ cannot be read. Check its LaTeX."
        ) from None


@lru_cache(maxsize=8192)
def inline_mathml(latex: str) -> Markup:
    return Markup(f"<math>{''.join(map(_written, _elements(latex)))}</math>")


@lru_cache(maxsize=8192)
def wrapping_mathml(latex: str) -> Markup:
    """A line of working in pieces, since browsers never break a line inside `<math>`."""
    pieces, depth, follows_sign = [""], 0, True
    for element in _elements(latex):
        sign = _text(element) if element.tag in ("mo", "mi") else ""
        depth += (sign in ("(", "[", "⟨")) - (
            _text(element[0] if len(element) else element) in (")", "]", "⟩")
        )
        if sign in _BREAKS_BEFORE and depth <= 0 and not follows_sign:
            # The empty row keeps the sign an infix one, with its spacing.
            pieces.append("<mrow></mrow>")
        pieces[-1] += _written(element)
        follows_sign = sign in _BREAKS_BEFORE
    return Markup("<wbr>".join(f'<math displaystyle="true">{piece}</math>' for piece in pieces))
