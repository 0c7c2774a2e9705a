"""The report on a function that did not come to its end."""

from malviz.own.attempt import Attempt
from malviz.temporal.checking.given import Given
from malviz.temporal.checking.report import Report
from malviz.temporal.labeling import Labeling


class UnfinishedReport(Report):
    """It is never ok, however good the labels so far are, and its text starts with the function's error."""

    def __init__(self, attempt: Attempt) -> None:
        network = attempt.instance.network
        super().__init__(Given.of(network, Labeling(network, attempt.labels)), attempt.instance.age)
        self._error = attempt.recording.error

    @property
    def ok(self) -> bool:
        """False, as the function has failed."""
        return False

    def __str__(self) -> str:
        return "\n".join([self._error, *self._failures()])
