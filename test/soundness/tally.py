"""Counts the outcomes of a search for faults, and shows each fault as it is found."""

from collections import Counter


class Tally:
    def __init__(self) -> None:
        self.counts: Counter[tuple[str, str]] = Counter()
        self.faults = 0

    def count(self, group: str, outcome: str) -> None:
        self.counts[group, outcome] += 1

    def share(self, group: str, outcome: str) -> float:
        total = sum(count for key, count in self.counts.items() if key[0] == group)
        return self.counts[group, outcome] / max(total, 1)

    def fault(self, title: str, evidence: str = "") -> None:
        self.faults += 1
        print(f"FAULT: {title}\n{evidence}".rstrip(), flush=True)

    def demand(self, group: str, outcome: str, least: float) -> None:
        """A verifier that refuses everything makes no mistake, and must not pass."""
        if self.share(group, outcome) < least:
            self.fault(f"{group}: fewer than {least:.0%} are {outcome}")

    def close(self) -> int:
        """Prints the totals, and returns the exit status."""
        for (group, outcome), count in sorted(self.counts.items()):
            print(f"{group}: {count} {outcome} ({self.share(group, outcome):.1%})")
        print(f"{sum(self.counts.values())} checked, {self.faults} faults")
        return 1 if self.faults or not self.counts else 0
