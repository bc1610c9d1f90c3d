"""Hear what a build says."""

from cohortcast.runner.stages import Listener


class Heard(Listener):
    """Calls `at_part` with the number of finished parts, as it changes."""

    def __init__(self, at_part=lambda done: None):
        self.said, self.progress, self._at_part = [], [], at_part

    def sized(self, forecast):
        self.said.append(forecast)

    def parts_progressed(self, parts):
        is_new = not self.progress or parts.done != self.progress[-1].done
        self.progress.append(parts)
        if is_new:
            self._at_part(parts.done)
