"""The checker finds each kind of violation, and none in a good run."""

import json
import unittest
from dataclasses import replace
from typing import Any

from checker import Evidence, Observation, violations
from history import POLICIES, right_answer


def answer(policy: str, generation: int) -> Observation:
    text = json.dumps(right_answer(policy, generation, 7))
    return Observation(policy, 7, 0, 200, text, f"r{generation}", "d", may_fail=False)


GENERATIONS = {(policy, f"r{generation}"): generation for policy in POLICIES for generation in (1, 2)}
GOOD = Evidence({"caller": [answer("red", 1), answer("green", 2)]}, GENERATIONS, {1, 2}, {"d"}, {"d"})


class CheckerTest(unittest.TestCase):
    def assert_finds(self, kind: str, *observations: Observation, **changes: Any) -> None:
        evidence = replace(GOOD, callers={"caller": [answer("red", 1), *observations]}, **changes)
        found = list(violations(evidence))
        self.assertEqual(len(found), 1, found)
        self.assertIn(kind, found[0])

    def test_a_good_run(self) -> None:
        self.assertEqual(list(violations(GOOD)), [])

    def test_an_answer_from_another_revision_than_it_names(self) -> None:
        self.assert_finds("wrong answer", replace(answer("red", 1), revision="r2"))
        self.assert_finds("wrong answer", replace(answer("red", 1), revision="r3"))

    def test_a_commit_that_is_served_or_stored_in_part(self) -> None:
        self.assert_finds("half-applied", answer("red", 2), answer("green", 1))
        self.assert_finds("half-applied", generations={**GENERATIONS, ("red", "r3"): 3})

    def test_a_write_that_is_not_served_or_not_stored(self) -> None:
        self.assert_finds("lost write", replace(answer("red", 1), demanded_generation=2))
        self.assert_finds("lost write", acknowledged_generations={3})

    def test_a_decision_that_is_not_logged(self) -> None:
        self.assert_finds("lost record", decisions_logged=set())

    def test_a_refusal_without_an_excuse(self) -> None:
        self.assert_finds("no decision", replace(answer("red", 1), status=503))
        self.assert_finds("no decision", replace(answer("red", 1), status=500, may_fail=True))

    def test_a_caller_that_got_nothing(self) -> None:
        self.assertEqual(len(list(violations(replace(GOOD, callers={"caller": []})))), 1)
