"""Minimal DFAs by Brzozowski's derivatives: an oracle that shares no method with lexer-gen."""

import re
from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Star:
    inner: "Regex"


@dataclass(frozen=True)
class Group:
    inner: "Regex"


Factor = str | Star | Group
# A set of alternatives, each of them a sequence.
Regex = frozenset[tuple[Factor, ...]]
# What is left to match of each rule.
State = tuple[Regex, ...]

NOTHING: Regex = frozenset()
EPSILON: Regex = frozenset({()})


def analyse(rules: Sequence[str]) -> tuple[int, list[int]]:
    """The minimal DFA's size without its dead state, and the rules that never win."""
    alphabet = sorted(set(re.sub(r"[()|*+?]", "", "".join(rules))))
    pending: list[State] = [tuple(map(parse, rules)), (NOTHING,) * len(rules)]
    edges: dict[State, list[State]] = {}
    while pending:
        state = pending.pop()
        if state not in edges:
            edges[state] = [tuple(derive(rule, letter) for rule in state) for letter in alphabet]
            pending += edges[state]

    block = {state: winner(state) for state in edges}
    winners = {block[target] for targets in edges.values() for target in targets}
    never_matched = [rule for rule in range(1, len(rules) + 1) if rule not in winners]
    while True:
        blocks: dict[tuple[int, ...], int] = {}
        finer = {
            state: blocks.setdefault(tuple(block[it] for it in [state, *targets]), len(blocks))
            for state, targets in edges.items()
        }
        if len(blocks) == len(set(block.values())):
            return len(blocks) - 1, never_matched
        block = finer


def winner(state: State) -> int:
    return next((number for number, rule in enumerate(state, 1) if nullable(Group(rule))), 0)


def parse(text: str) -> Regex:
    """Reads single characters, parentheses and `| * + ?`."""
    open_groups: list[list[list[Factor]]] = [[[]]]
    for character in text:
        factors = open_groups[-1][-1]
        if character == "(":
            open_groups.append([[]])
        elif character == ")":
            group = Group(frozenset(map(tuple, open_groups.pop())))
            open_groups[-1][-1].append(group)
        elif character == "|":
            open_groups[-1].append([])
        elif character in "*+?":
            inner: Regex = frozenset({(factors.pop(),)})
            if character == "+":
                factors.append(Group(inner))
            factors.append(Group(inner | EPSILON) if character == "?" else Star(inner))
        else:
            factors.append(character)
    return frozenset(map(tuple, open_groups[0]))


def nullable(factor: Factor) -> bool:
    if isinstance(factor, Group):
        return any(all(map(nullable, alternative)) for alternative in factor.inner)
    return isinstance(factor, Star)


def derive(regex: Regex, letter: str) -> Regex:
    result: set[tuple[Factor, ...]] = set()
    for alternative in regex:
        for index, head in enumerate(alternative):
            result |= {rest + alternative[index + 1 :] for rest in derive_factor(head, letter)}
            if not nullable(head):
                break
    return frozenset(result)


def derive_factor(factor: Factor, letter: str) -> Regex:
    if isinstance(factor, Star):
        return frozenset((*rest, factor) for rest in derive(factor.inner, letter))
    if isinstance(factor, Group):
        return derive(factor.inner, letter)
    return EPSILON if factor == letter else NOTHING
