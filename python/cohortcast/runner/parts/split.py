"""A build in parts: a first pass over the whole study, the parts, and a last pass over what they found."""

import hashlib
import shutil
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from cohortcast.results.destination import DATABASE_NAME
from cohortcast.runner.database import memory_for, usual_memory
from cohortcast.runner.dbt import Session
from cohortcast.runner.parts.identity import study_digest
from cohortcast.runner.parts.job import Job, Rows
from cohortcast.runner.parts.merge import Merger
from cohortcast.runner.parts.packs import pack
from cohortcast.runner.parts.passes import KEYS, Passes
from cohortcast.runner.parts.plan import Part, Plan
from cohortcast.runner.parts.slices import write_slice
from cohortcast.runner.parts.store import Store, open_store
from cohortcast.runner.size import Size
from cohortcast.runner.stages import Listener, PartsProgress, StageProgress

if TYPE_CHECKING:
    from cohortcast.runner.parts.cluster import Cluster


class Split:
    """Creating one runs the first pass in `session`, and plans the parts. `limit` is the user's, of memory."""

    def __init__(self, session: Session, size: Size, limit: int | None, in_order: bool, listener: Listener) -> None:
        self._session, self._size, self._limit, self._in_order, self._listener = (
            session,
            size,
            limit,
            in_order,
            listener,
        )
        self.passes = Passes(session.graph)
        digest = study_digest(session.connection)
        session.run(self.passes.first, listener.progressed, keep=self.passes.kept)
        self.plan = Plan(session.connection, size.parts)
        parts = [(part.scenarios, sorted(part.areas)) for part in self.plan.parts]
        self._digest = hashlib.sha256(repr((digest, parts, in_order)).encode()).hexdigest()
        self._carried: dict[int, Rows] = {}
        self._started = time.monotonic()
        self._taken_up, self._pace = 0.0, size.seconds

    def pack(self) -> None:
        """Put what the later passes read in the session's file."""
        pack(self._session.connection, map(self.passes.graph.label, self.passes.kept))

    @contextmanager
    def merged(self, whole: Path, workspace: Path, cluster: "Cluster | None") -> Iterator[Path]:
        """Yield the whole results. The parts are kept for another try until these have been moved away."""
        with open_store(workspace.parent, self._digest, workspace) as store:
            memory = memory_for(self._limit or usual_memory())
            merger = Merger(self.passes, store, memory)
            parts = dict(enumerate(self.plan.parts))
            self._carried = {number: merger.carried(number) for number in parts if store.file(number).exists()}
            if self._carried:
                self._listener.sized(f"Taking up {self._done()} of {self.plan.count} parts from an earlier build.")
            self._started, self._taken_up = time.monotonic(), sum(parts[number].share for number in self._carried)
            self._report()
            waiting = [number for number in parts if number not in self._carried]
            # The top parts need their siblings' sums.
            for numbers in ([n for n in waiting if parts[n].is_top == is_top] for is_top in (False, True)):
                for number, built, carried in self._build(numbers, whole, store, cluster):
                    merger.add(number, parts[number], built, carried)
                    shutil.rmtree(built.parent)
                    self._carried[number] = carried
                    self._report()
            merger.finish(whole, len(parts), self._session.lacking, self._in_order, lambda _: self._report())
            yield store.results

    def _build(
        self, numbers: list[int], whole: Path, store: Store, cluster: "Cluster | None"
    ) -> Iterator[tuple[int, Path, Rows]]:
        """Yield each part's finished file, and what it carries, in their order."""
        for number in numbers:
            part = self.plan.parts[number]
            earlier = [at for at in range(number) if self.plan.parts[at].scenarios == part.scenarios]
            file = Path(tempfile.mkdtemp(dir=whole.parent), DATABASE_NAME)
            write_slice(self.passes, part, whole, map(store.file, earlier), file)
            given: list[Rows] = [{key: [(area,) for area in part.shared] for key in self.passes.shared}]
            earlier = earlier if part.shared and not part.is_top else []
            given += [self._carried[at] for at in earlier if at in self._carried]
            if cluster is None:
                [job] = self._jobs(part, [self.passes.each])
                yield number, file, job.run(file, given, partial(self._report, part))
                continue
            # Parts that run at once meet halfway, to hand on what their rounding leaves over.
            stages = self.passes.stages() if part.shared and not part.is_top else [self.passes.each]
            cluster.submit(
                number, file, self._jobs(part, stages), given, [at for at in earlier if at not in self._carried]
            )
            while cluster.is_busy or (number == numbers[-1] and cluster.has_parts):
                yield cluster.fetch()

    def _jobs(self, part: Part, stages: list[set[str]]) -> list[Job]:
        passes, size = self.passes, self._size
        stages = [stage - passes.sums if part.is_top else stage for stage in stages]
        memory = memory_for(self._limit or usual_memory())
        if self._limit is None:
            memory = max(memory, memory_for(None, int(size.series * part.share), int(size.single_ages * part.share)))
        return [
            Job(
                frozenset(stage),
                frozenset(
                    passes.gathered | passes.sums | {KEYS} | passes.graph.sources(set().union(*stages[at + 1 :]))
                ),
                passes.carried,
                self._session.lacking,
                memory,
                self._in_order,
            )
            for at, stage in enumerate(stages)
        ]

    def _done(self) -> int:
        return sum(not self.plan.parts[number].is_top for number in self._carried)

    def _report(self, running: Part | None = None, stages: list[StageProgress] | None = None) -> None:
        share = sum(self.plan.parts[number].share for number in self._carried)
        if not running:
            spent, new = time.monotonic() - self._started, share - self._taken_up
            self._pace = spent / new if new > 1e-9 else self._size.seconds
        if running and stages:
            share += running.share * sum(stage.done for stage in stages) / sum(stage.total for stage in stages)
        self._listener.parts_progressed(PartsProgress(self._done(), self.plan.count, share, self._pace * (1 - share)))
