"""Runs rules on lexical strings, here and in HFST, and makes random grammars."""

import itertools
import subprocess
from collections import defaultdict

from morph.twolc import compile_rules


def forms(rules, lexical, longest=None):
    """Each surface string of at most `longest` symbols, with its least penalty."""
    longest = len(lexical) + 3 if longest is None else longest
    found, stack, seen = {}, [(0, rules.start, ())], set()
    while stack:
        node = index, state, surface = stack.pop()
        if node in seen or len(surface) > longest:
            continue
        seen.add(node)
        if index == len(lexical) and (penalty := rules.final(state)) is not None:
            text = "".join(surface)
            found[text] = min(penalty, found.get(text, penalty))
        for symbol in ("", *lexical[index : index + 1]):
            for out, target in rules.moves(state, symbol):
                stack.append((index + bool(symbol), target, (*surface, out) if out else surface))
    return found


def surfaces(text, lexical, conflicts="strict"):
    return sorted(forms(compile_rules(text, conflicts=conflicts), lexical))


def strings(symbols, longest):
    return [s for n in range(1, longest + 1) for s in itertools.product(symbols, repeat=n)]


def _run(*command, text=None):
    return subprocess.run(command, input=text, capture_output=True, check=True, timeout=60).stdout


def hfst_forms(folder, text, words, conflicts, longest):
    """HFST's surface strings for each word, or None if it refuses the rules."""
    try:
        compiled = _run("hfst-twolc", "-q", *["-R"] * (conflicts == "classic"), text=text.encode())
    except subprocess.CalledProcessError:
        return None
    (folder / "rules").write_bytes(compiled)
    nodes, lines = {(): 0}, []
    for word in words:
        for end, symbol in enumerate(word, 1):
            if word[:end] not in nodes:
                nodes[word[:end]] = len(nodes)
                spelt = symbol.replace(" ", "@_SPACE_@")
                lines.append(f"{nodes[word[: end - 1]]}\t{nodes[word[:end]]}\t{spelt}\t{spelt}\n")
        lines.append(f"{nodes[word]}\n")
    (folder / "words").write_bytes(_run("hfst-txt2fst", text="".join(lines).encode()))
    composed = _run("hfst-compose-intersect", "-q", "-1", folder / "words", "-2", folder / "rules")
    return _paths(_run("hfst-fst2txt", text=_run("hfst-minimize", text=composed)).decode(), longest)


def _paths(att, longest):
    arcs, finals = defaultdict(list), set()
    for fields in (line.replace("@_SPACE_@", " ").split("\t") for line in att.splitlines()):
        if len(fields) > 3:
            arcs[fields[0]].append((fields[1], *(() if s == "@0@" else (s,) for s in fields[2:4])))
        else:
            finals.add(fields[0])
    found, stack, seen = defaultdict(set), [("0", (), ())], set()
    while stack:
        node = state, lexical, surface = stack.pop()
        if node not in seen and len(surface) <= longest:
            seen.add(node)
            if state in finals:
                found[lexical].add("".join(surface))
            stack += [(target, lexical + upper, surface + lower) for target, upper, lower in arcs[state]]
    return found


def differences(folder, text, words, conflicts="strict", longest=4):
    expected = hfst_forms(folder, text, words, conflicts, longest)
    if expected is None:
        return None
    rules = compile_rules(text, conflicts=conflicts)
    ours = {word: set(forms(rules, word, longest)) for word in words}
    return {word: (expected[word], ours[word]) for word in words if expected[word] != ours[word]}


_TERMS = ["a", "b", "c", "a:", ":b", "a:b", "V", "V:", ":V", "V:0", ":0", "?", ".#.", "#", "#:", "D", "a:c"]
_SHAPES = ["[ {} | {} ]", "{} {}", "( {} )", "{}*", "{}+", "[ {} - {} ]", "[ {} & {} ]", "\\{}", "~{}", "${}"]
_SHAPES += ["$.{}", "{} / {}", "{}^2", "[ {} ]^1,2", "[ {} | {} - {} ]", "[ {} {} ]"]


def _pattern(random, depth, terms):
    if depth == 0 or random.random() < 0.45:
        return random.choice(terms)
    return random.choice(_SHAPES).format(*(_pattern(random, depth - 1, terms) for _ in range(3)))


def _contexts(random, terms):
    sides = [_pattern(random, 2, terms) if random.random() < 0.7 else "" for _ in range(4)]
    return " ".join(f"{sides[n]} _ {sides[n + 1]} ;" for n in range(0, random.choice([2, 2, 4]), 2))


def random_grammar(random):
    text = "Alphabet a b c a:b a:c a:0 b:0 c:a # ;\nSets V = a b ;\nDefinitions D = [ c | b: ] (a) ;\nRules\n"
    for number in range(random.randint(1, 3)):
        arrow = random.choice(["=>", "<=", "<=", "<=>", "<=>", "/<="])
        centre = random.choice(["a:b", "a:c", "a:0", "a", "b:0", "0:c", "V:0", "[ a:b | c:a ]", "X:Y", ""])
        terms, where = _TERMS, ""
        if centre == "X:Y":
            terms = [*_TERMS, "X", ":Y"]
            where = f"where X in ( a c ) Y in ( b a ) {random.choice(['matched', 'mixed', 'freely'])} ;"
        elif not centre:
            centre = f"<[ {random.choice(['a:b c', 'a:b+', 'b:0 ( c:a )', 'a:c | b:0 b:0'])} ]>"
            arrow = arrow.replace("=", "==")
        exceptions = f"except {_contexts(random, terms)}" if random.random() < 0.2 else ""
        text += f'"rule {number}" {centre} {arrow} {_contexts(random, terms)} {exceptions} {where}\n'
    return text
