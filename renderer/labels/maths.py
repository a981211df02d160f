"""Maths in labels. TeX sets it properly; the other formats get the nearest plain characters."""

import re

FORMULA = re.compile(r"(?<!\\)\$((?:[^$\\]|\\.)+)\$")

_COMMANDS = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho varsigma sigma tau"
    " upsilon varphi chi psi omega epsilon phi Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
    " leq geq neq approx equiv infty in subset subseteq cup cap emptyset wedge vee neg forall exists"
    " rightarrow leftarrow leftrightarrow Rightarrow times cdot pm ell partial oplus otimes top bot"
)
_CHARACTERS = "αβγδεζηθικλμνξπρςστυφχψωϵϕΓΔΘΛΞΠΣΥΦΨΩ≤≥≠≈≡∞∈⊂⊆∪∩∅∧∨¬∀∃→←↔⇒×·±ℓ∂⊕⊗⊤⊥"
SYMBOLS = dict(zip(_COMMANDS.split(), _CHARACTERS, strict=True))
SCRIPTS = {
    "_": dict(zip("0123456789+-ijkn", "₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖₙ", strict=True)),
    "^": dict(zip("0123456789+-in", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁱⁿ", strict=True)),
}


def approximate(text: str) -> str:
    def script(found: re.Match[str]) -> str:
        table, body = SCRIPTS[found[1]], found[2].strip("{}")
        return "".join(table[c] for c in body) if set(body) <= set(table) else found[0]

    def formula(found: re.Match[str]) -> str:
        plain = re.sub(r"\\([A-Za-z]+)", lambda name: SYMBOLS.get(name[1], name[0]), found[1])
        return re.sub(r"([_^])(\{[^{}]*\}|.)", script, plain)

    return FORMULA.sub(formula, text)
