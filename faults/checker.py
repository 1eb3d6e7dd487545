"""Judges all the answers of a run, once it is over."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Optional

from history import POLICIES, right_answer


@dataclass(frozen=True)
class Observation:
    """One request for a decision. The status is 0 if no answer came."""

    policy: str
    number: int
    demanded_generation: int
    status: int
    text: str
    revision: Optional[str]
    decision: Optional[str]
    may_fail: bool


@dataclass(frozen=True)
class Evidence:
    # What each caller saw, in order. A caller keeps to one replica and asks one thing at a time.
    callers: dict[str, list[Observation]]
    # The generation of each policy's revisions, by the catalog's record of their commits.
    generations: dict[tuple[str, str], int]
    acknowledged_generations: set[int]
    decisions_owed: set[str]
    decisions_logged: set[str]


def violations(evidence: Evidence) -> Iterator[str]:
    for caller, observations in evidence.callers.items():
        for violation in violations_seen(observations, evidence.generations):
            yield f"{caller}: {violation}"
    stored = {(policy, generation) for (policy, _), generation in evidence.generations.items()}
    for generation in sorted(evidence.acknowledged_generations | set(evidence.generations.values())):
        missing = [policy for policy in POLICIES if (policy, generation) not in stored]
        if missing:
            kind = "lost write" if generation in evidence.acknowledged_generations else "half-applied commit"
            yield f"{kind}: the catalog lacks generation {generation} of {', '.join(missing)}"
    for decision in sorted(evidence.decisions_owed - evidence.decisions_logged):
        yield f"lost record: the log lacks the decision {decision}"


def violations_seen(observations: list[Observation], generations: dict[tuple[str, str], int]) -> Iterator[str]:
    newest = 0
    for seen in observations:
        if seen.status != 200:
            if not (seen.may_fail and seen.status in (0, 503)):
                yield f"no decision: {seen.policy} got {seen.status} {seen.text.strip()}"
            continue
        generation = generations.get((seen.policy, seen.revision or ""))
        if generation is None:
            yield f"wrong answer: {seen.policy} names the unknown revision {seen.revision}"
            continue
        if json.loads(seen.text) != right_answer(seen.policy, generation, seen.number):
            yield f"wrong answer: generation {generation} of {seen.policy} gave {seen.text.strip()} for {seen.number}"
        # Every commit changes every policy, so a replica that showed part of one would seem to go back in time.
        if generation < newest:
            yield f"half-applied commit: {seen.policy} is at generation {generation}, after {newest} was served"
        if generation < seen.demanded_generation:
            yield f"lost write: {seen.policy} is at generation {generation}, but {seen.demanded_generation} was demanded"
        newest = max(newest, generation)
    if newest == 0:
        yield "no decision: not one was answered"
